import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def platemo():
    return json.loads((Path(__file__).parent / "data/platemo-values.json").read_text())


@pytest.fixture
def rng():
    return np.random.default_rng(0)
