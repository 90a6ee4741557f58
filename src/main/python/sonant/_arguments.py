"""Checks what callers give, and puts it into the forms that the wire carries. Every error names the argument."""

from __future__ import annotations

import math
import numbers
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError
from ._values import Analysis
from ._worker import warn

_MIN_RATE = 8_000
_MAX_RATE = 192_000
_MOST_CHANNELS = 64
_MOST_VALUES = 2**31 - 16
#: As for a file. Not far above this, the power of a long window overflows a float32.
_LARGEST_SAMPLE = 1e12

#: The options that name a file, and what their points are called if they can also be given as (seconds, values).
_FILE_OPTIONS = {
    "f0": "hz",
    "melody": "hz",
    "pitch_curve": "ratios",
    "time_map": "output_seconds",
    "textgrids": None,
    "segments": None,
}


def number(name: str, value: object) -> float:
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool) or not isinstance(value, numbers.Real) or not math.isfinite(value):
        raise InputError(f"{name} is {_show(value)}; it must be a finite number")
    return float(value)


def positive(name: str, value: object) -> float:
    result = number(name, value)
    if result <= 0:
        raise InputError(f"{name} is {value}; it must be above 0")
    return result


def whole(name: str, value: object, least: int, most: int) -> int:
    result = number(name, value)
    if not (result.is_integer() and least <= result <= most):
        raise InputError(f"{name} is {value}; it must be a whole number from {least} to {most}")
    return int(result)


def rate(name: str, value: object) -> int:
    return whole(name, value, _MIN_RATE, _MAX_RATE)


def path(name: str, value: object) -> Path:
    if not isinstance(value, (str, os.PathLike)) or not os.fspath(value) or "\0" in os.fsdecode(value):
        raise InputError(f"{name} is {_show(value)}; it must be a path")
    if os.path.abspath(os.fsdecode(value)).startswith(("/dev/std", "/dev/fd/", "/proc/self/")):
        raise InputError(f"{name} is {value}, a stream that only this process has; give a file or an array")
    return Path(os.fsdecode(value))


def existing(name: str, value: object) -> Path:
    """A path, or Python's own FileNotFoundError."""
    result = path(name, value)
    result.stat()
    return result


def array(name: str, value: object, dimensions: tuple[int, ...], shape: str) -> NDArray[Any]:
    """Real numbers in one of some numbers of dimensions, not empty. `shape` describes them to the user."""
    if isinstance(value, np.ma.MaskedArray) and np.any(value.mask):
        raise InputError(f"{name} has masked values; fill them first")
    try:
        values = np.asarray(value)
    except (TypeError, ValueError, RuntimeError) as error:
        raise InputError(f"{name} is not an array of numbers: {error}") from error
    if values.dtype.kind not in "fiu":
        raise InputError(f"{name} is {_show(value)}; it must be an array of real numbers")
    if values.ndim not in dimensions:
        raise InputError(f"{name} has shape {values.shape}; it must be {shape}")
    if not 0 < values.size <= _MOST_VALUES:
        raise InputError(f"{name} " + ("has over 2^31 values; split it" if values.size else "is empty"))
    return values


def finite(name: str, values: NDArray[Any], dtype: str) -> NDArray[Any]:
    """A contiguous array of the wire's type."""
    with np.errstate(over="ignore", under="ignore"):
        result = np.ascontiguousarray(values, dtype)
    good = np.isfinite(result)
    if not good.all():
        index = np.unravel_index(np.argmin(good), good.shape)
        place = ", ".join(map(str, index))
        raise InputError(f"{name}[{place}] is {values[index]}; it must be finite in {result.dtype}")
    return result


def samples(name: str, values: NDArray[Any]) -> NDArray[np.float32]:
    result = finite(name, values, "<f4")
    peak = max(result.max(), -result.min())
    if peak > _LARGEST_SAMPLE:
        raise InputError(f"{name} reaches {peak:.3g}, where full scale is 1; scale it down")
    return result


def matrix(name: str, value: object) -> NDArray[np.float32]:
    return finite(name, array(name, value, (2,), "(frames, columns)"), "<f4")


def rows(name: str, value: object) -> NDArray[np.float32]:
    """A feature as (frames, columns). The worker checks its values."""
    values = array(name, value, (1, 2), "(frames,) or (frames, columns)")
    with np.errstate(over="ignore", under="ignore"):
        return np.ascontiguousarray(values.reshape(len(values), -1), "<f4")


def contour(name: str, value: object) -> NDArray[Any]:
    """A value for each frame, also as the one column in which models give it."""
    values = array(name, value, (1, 2), "(frames,) or (frames, 1)")
    if values.size != len(values):
        raise InputError(f"{name} has shape {values.shape}; it must be (frames,) or (frames, 1)")
    return values.reshape(-1)


def vector(name: str, value: object) -> NDArray[np.float64]:
    return finite(name, array(name, value, (1,), "(frames,)"), "<f8")


def f0(name: str, value: object) -> NDArray[np.float64]:
    """F0 for each frame. As in an F0 file, NaN and negative values are unvoiced: log F0 has -1e10 or -inf there."""
    values = contour(name, value)
    return vector(name, np.where(values > 0, values, 0))


def sound(name: str, value: object, fs: object = None) -> object:
    """A path, an array with `fs`, or a pair of an array and its rate."""
    is_path = isinstance(value, (str, os.PathLike))
    is_pair = isinstance(value, tuple) and len(value) == 2 and not isinstance(value[0], numbers.Number)
    if fs is not None and (is_path or is_pair):
        raise InputError(f"fs is given, but {name} has its own rate; to resample, use rate")
    if is_path:
        return existing(name, value)
    if is_pair and isinstance(value, tuple):
        value, fs = value
    values = array(name, value, (1, 2), "(samples,) or (samples, channels)")
    if fs is None:
        raise InputError(f"{name} is an array, so it needs its sample rate, fs; give ({name}, fs)")
    if values.ndim == 2 and values.shape[1] > min(_MOST_CHANNELS, values.shape[0]):
        raise InputError(f"{name} has shape {values.shape}; it must be (samples, channels), so transpose it")
    floats = samples(name, _to_full_scale(name, values))
    return {"samples": np.ascontiguousarray(np.atleast_2d(floats.T)), "fs": rate("fs", fs)}


def options(given: Mapping[str, object]) -> dict[str, object]:
    """Keywords as plain values. The worker knows their names and limits, so a new option needs nothing here."""
    plain = {name: _option(name, value) for name, value in given.items() if value is not None}
    if "f0_confidence" in plain and "f0" in plain and not isinstance(plain["f0"], Path):
        raise InputError("f0_confidence needs an F0 file with confidences; in an array, set the doubtful F0 to 0")
    return plain


def _option(name: str, value: object) -> object:
    if name in _FILE_OPTIONS:
        column = _FILE_OPTIONS[name]
        if column is None or isinstance(value, (str, os.PathLike)):
            return existing(name, value)
        return _points(name, value, column)
    if isinstance(value, (np.generic, np.ndarray)):
        value = value.tolist()
    if isinstance(value, (list, tuple, set, frozenset)):
        return [_option(name, element) for element in value]
    if isinstance(value, os.PathLike):
        return path(name, value)
    return value if isinstance(value, (str, int)) else number(name, value)


def _points(name: str, value: object, column: str) -> object:
    """A curve from (seconds, values) or from rows of both. F0 may also be an Analysis, or a value for each frame."""
    read = f0 if column == "hz" else vector
    if isinstance(value, Analysis) and "f0" in value:
        value = value.times, value.f0
    elif isinstance(value, Mapping) and set(value) == {"seconds", column}:
        value = value["seconds"], value[column]
    else:
        _warn_if_ambiguous(name, value, column)
    if not (isinstance(value, tuple) and len(value) == 2):
        shape = ("(frames,) or " if name == "f0" else "") + "(points, 2), with seconds first"
        values = array(name, value, (1, 2), shape)
        if values.size == len(values) and name == "f0":
            return read(name, values)
        if values.shape[1:] != (2,):
            raise InputError(f"{name} has shape {values.shape}; it must be {shape}")
        value = values[:, 0], values[:, 1]
    return {"seconds": vector(name, value[0]), column: read(name, value[1])}


def _warn_if_ambiguous(name: str, value: object, column: str) -> None:
    """A tuple is read as two columns and a list as rows, and with two points both readings may make sense."""
    if not (isinstance(value, (tuple, list)) and len(value) == 2):
        return
    if not all(isinstance(part, (tuple, list)) and len(part) == 2 for part in value):
        return
    table = array(name, value, (2,), "(points, 2)")
    read, other = (table, table.T) if isinstance(value, tuple) else (table.T, table)
    likely = (other[1] == 0) | (other[1] >= 20) if column == "hz" else (other[1] >= 0.25) & (other[1] <= 4)
    if name == "time_map":
        likely = np.diff(other[1]) > 0
    if other[0, 0] < other[0, 1] and likely.all() and not np.array_equal(read, other):
        meant = {"seconds": read[0].tolist(), column: read[1].tolist()}
        warn(f"{name} could be two points or two columns, and is read as {meant}; give such a dict to be clear")


def _to_full_scale(name: str, values: NDArray[Any]) -> NDArray[Any]:
    """Integers are read as in a WAV file, which is how scipy.io.wavfile gives them."""
    kind = values.dtype.kind, values.dtype.itemsize
    if kind in (("i", 2), ("i", 4)):
        return values / 2.0 ** (8 * values.dtype.itemsize - 1)
    if kind == ("u", 1):
        return values / 128.0 - 1
    if values.dtype.kind != "f":
        raise InputError(f"{name} holds {values.dtype}, whose full scale is unknown; give floats, int16 or int32")
    return values


def _show(value: object) -> str:
    if isinstance(value, np.ndarray):
        return f"an array of {value.dtype}"
    text = repr(value)
    return text if len(text) <= 40 else f"a {type(value).__name__}"
