"""Array types."""

from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

if TYPE_CHECKING:
    import scipy

Ints: TypeAlias = NDArray[np.int64]
Floats: TypeAlias = NDArray[np.float64]
Bools: TypeAlias = NDArray[np.bool_]
Array: TypeAlias = NDArray[Any]
Sparse: TypeAlias = "scipy.sparse.csr_array"
"""In quotes, since `scipy.sparse` is slow to load and the app starts without it."""

TIE = 1e-9
"""Two floating values tie when they agree to this relative tolerance."""
