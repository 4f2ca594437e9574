"""NumPy arrays as the rows of a batch."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
import numpy.typing as npt

_FIELDS = ("x", "y", "z", "range", "bearing", "elevation", "doppler", "time")

# Up to here a float32 holds a length to within a millimetre.
_LARGEST_SINGLE = 1e4


def as_rows(points: npt.ArrayLike, fields: Sequence[str] | None) -> tuple[npt.NDArray[Any], list[str] | None]:
    """One row for each point, and the fields of its numbers unless they are the node's."""
    array = np.asarray(points)
    names = array.dtype.names
    if names is not None:
        chosen = list(fields) if fields else [name for name in _FIELDS if name in names]
        if "x" in chosen and not fields:
            # Drivers give ranges beside coordinates, and a batch has one or the other.
            chosen = [name for name in chosen if name not in ("range", "bearing", "elevation")]
        if not chosen:
            raise ValueError(f"The points have the fields {', '.join(names)}, and need x and y, or range and bearing.")
        return np.column_stack([array[name].ravel() for name in chosen]), chosen
    if array.size == 0:
        array = np.empty((0, len(fields) if fields else 2))
    if array.ndim < 2:
        raise ValueError(f"The points must have a row for each, not the shape {array.shape}.")
    return array.reshape(-1, array.shape[-1]), list(fields) if fields else None


def fit_single_precision(rows: npt.NDArray[Any]) -> bool:
    """Whether float32 keeps what matters of them. It does not for map coordinates."""
    if rows.dtype == np.float32:
        return True
    return not np.any(np.abs(rows[np.isfinite(rows)]) > _LARGEST_SINGLE)
