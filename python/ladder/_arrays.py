"""From what users pass to the doubles that the library takes."""

import math
import numbers
import reprlib
from collections.abc import Iterator, Sequence
from typing import Any, SupportsFloat, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
Values: TypeAlias = ArrayLike | SupportsFloat | Sequence[SupportsFloat | None]

LARGEST_INTEGER = 2**53


def place(field: str, index: Sequence[int]) -> str:
    return f"{field}[{', '.join(map(str, index))}]" if len(index) else field


def _converted(field: str, index: Sequence[int], value: Any, missing: float | None) -> float:
    if value is None and missing is not None:
        return missing
    is_complex = isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real)
    if not is_complex and not isinstance(value, (str, bytes, np.datetime64, np.timedelta64)):
        try:
            return float(value)
        except OverflowError:
            raise ValueError(f"{place(field, index)} is past the range of a double") from None
        except (TypeError, ValueError):
            pass
    raise ValueError(f"{place(field, index)} is {reprlib.repr(value)}; give a real number")


def doubles(field: str, values: Any, *, most_axes: int = 1, missing: float | None = None) -> Array:
    """A contiguous array, which may be `values` itself. None stands for `missing`."""
    if isinstance(values, Iterator):
        values = list(values)
    try:
        array = np.asarray(values)
    except ValueError:
        raise ValueError(f"{field} has rows of different lengths") from None
    if array.ndim > most_axes:
        wanted = ("one number", "one dimension", "at most two dimensions")[most_axes]
        raise ValueError(f"{field} has the shape {array.shape}; give {wanted}")
    rows = array.ndim > 1 and isinstance(values, Sequence)
    for i, row in enumerate(values if rows else [values]):
        if isinstance(row, np.ma.MaskedArray) and row.mask.any():
            index = [i] * rows + list(np.argwhere(row.mask)[0])
            raise ValueError(f"{place(field, index)} is masked; give a number")
    if array.dtype.kind in "biuf":
        return np.require(array, np.dtype(float), ["C", "A"]).view(float)
    # NumPy turns every item of [1, "two"] into text.
    items = array if array.dtype.kind in "mM" else np.asarray(values, dtype=object)
    return np.array([_converted(field, index, item, missing)
                     for index, item in np.ndenumerate(items)]).reshape(items.shape)


def vector(field: str, values: Any) -> Array:
    array = doubles(field, values)
    if array.ndim == 0:
        raise ValueError(f"{field} is one number; give a list or an array")
    return array


def number(field: str, value: Any, missing: float | None = None) -> float:
    result = float(doubles(field, value, most_axes=0, missing=missing))
    if math.isnan(result):
        raise ValueError(f"{field} is NaN; give a number")
    return result


def flag(field: str, value: Any) -> bool:
    if not isinstance(value, (numbers.Integral, np.bool_)) or value not in (0, 1):
        raise ValueError(f"{field} is {reprlib.repr(value)}; give True or False")
    return bool(value)


def require_unrounded(field: str, given: Any, rounded: Any) -> None:
    """In an integer problem, rounding a large integer would change the question."""
    rounded = np.asarray(rounded)
    large = np.isfinite(rounded) & (np.abs(rounded) >= LARGEST_INTEGER)
    if not large.any() or isinstance(given, Iterator):
        return
    for index, item in np.ndenumerate(np.asarray(given, dtype=object)):
        if large[index] and item != int(rounded[index]):
            raise ValueError(f"{place(field, index)} is an integer that no double holds")


def frozen(array: Array) -> Array:
    copy = array.copy()
    copy.flags.writeable = False
    return copy
