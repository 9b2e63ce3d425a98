"""Short names for the kinds of array that the package passes about."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating]
Indices: TypeAlias = NDArray[np.integer]
Mask: TypeAlias = NDArray[np.bool_]
Numbers: TypeAlias = float | Array | Indices  # one for all spiders, or a row for each
