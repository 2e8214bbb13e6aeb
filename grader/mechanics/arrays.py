"""The value type of the solvers, and the check that they all make on sizes."""

import numpy as np
from numpy.typing import NDArray

from grader.errors import InputError

Array = NDArray[np.float64]
Value = Array | float


def require_positive(**sizes: Value) -> None:
    for name, size in sizes.items():
        if not np.all(np.isfinite(size) & (np.asarray(size) > 0)):
            raise InputError(f"{name} must be greater than zero.")
