import json
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def platemo():
    path = Path(__file__).parent / "data/platemo-values.json"
    return json.loads(path.read_text("utf-8"))


@pytest.fixture
def rng():
    return np.random.default_rng(0)
