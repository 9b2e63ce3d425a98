import numpy as np
import pytest
from matplotlib.markers import MarkerStyle

from mbwoa_edu.film.marker_shapes import CORNERS


@pytest.mark.parametrize("marker", CORNERS)
def test_the_corners_are_matplotlibs_and_in_order(marker):
    style = MarkerStyle(marker)
    theirs = style.get_path().transformed(style.get_transform()).vertices[:-1]
    ways = [np.roll(P, k, 0) for P in (theirs, theirs[::-1]) for k in range(len(P))]
    assert any(np.allclose(CORNERS[marker], way, atol=1e-3) for way in ways)
