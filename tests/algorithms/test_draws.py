from collections import Counter

import numpy as np
import pytest
from midrun import UNLIKELY
from scipy.stats import chisquare

from mbwoa_edu.algorithms.draws import draw_different, draw_pairs


def test_every_ordered_triple_is_equally_likely(rng):
    counts = Counter(map(tuple, draw_different(rng, 4, 24_000, 3)))
    assert len(counts) == 24
    assert all(len(set(triple)) == 3 for triple in counts)
    assert chisquare(list(counts.values())).pvalue > UNLIKELY


def test_too_few_are_drawn_with_replacement(rng):
    assert set(draw_different(rng, 2, 50, 3).flat) == {0, 1}


def test_pairs_follow_the_odds(rng):
    first, second = draw_pairs(rng, np.array([0.6, 0, 0.3, 0.1]), 20_000).T
    assert (first != second).all()
    assert np.bincount(first) / 20_000 == pytest.approx([0.6, 0, 0.3, 0.1], abs=0.015)
    assert (second[first == 0] == 2).mean() == pytest.approx(0.75, abs=0.02)
