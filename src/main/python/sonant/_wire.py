"""The messages between the client and the worker. Wire.java, the other end, describes them."""

from __future__ import annotations

import io
import json
import struct
import sys
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

_GREETING = b"sonant worker\n"
_LENGTHS = struct.Struct("<IQ")
_PIECE_VALUES = 1 << 16
_HUGE_PAGE = 1 << 21


def encode(message: dict[str, object]) -> list[memoryview]:
    """A message's bytes. It may hold paths, and contiguous arrays: float32 matrices and float64 vectors."""
    arrays: list[memoryview] = []

    def placeholder(value: object) -> object:
        if isinstance(value, Path):
            return {"$path": value.absolute().as_uri()}
        assert isinstance(value, np.ndarray)
        arrays.append(value.reshape(-1).view(np.uint8).data)
        if value.ndim == 1:
            return {"$doubles": value.size}
        return {"$floats": value.shape}

    header = json.dumps(message, default=placeholder, allow_nan=False).encode()
    return [memoryview(_LENGTHS.pack(len(header), sum(map(len, arrays))) + header), *arrays]


def write(pipe: io.FileIO, parts: list[memoryview]) -> None:
    for part in parts:
        while part:
            part = part[pipe.write(part):]


def await_greeting(pipe: io.FileIO) -> None:
    """Skips whatever the JVM prints before the worker starts."""
    while not (line := pipe.readline()).endswith(_GREETING):
        if not line:
            raise EOFError


def read(pipe: io.FileIO) -> dict[str, Any]:
    """A reply. Its matrices are float32, or float64 if the request had `doubles`, which the reply repeats."""
    header_length, _ = _LENGTHS.unpack(_read_bytes(pipe, _LENGTHS.size))
    message: dict[str, Any] = json.loads(_read_bytes(pipe, header_length))
    _read_arrays(pipe, message, np.dtype("f8" if message.get("doubles") else "f4"))
    return message


def _read_arrays(pipe: io.FileIO, entries: dict[str, Any], dtype: np.dtype[Any]) -> None:
    for name, value in entries.items():
        if isinstance(value, dict) and isinstance(value.get("$floats"), list):
            rows, columns = value["$floats"]
            entries[name] = _read_floats(pipe, rows * columns, dtype).reshape(rows, columns)
        elif isinstance(value, dict):
            _read_arrays(pipe, value, dtype)


def _read_floats(pipe: io.FileIO, count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Converts in pieces that stay in the cache, while the worker writes the next."""
    values = _allocate(count, dtype)
    buffer = np.empty(min(count, _PIECE_VALUES), "<f4")
    for start in range(0, count, _PIECE_VALUES):
        piece = buffer[:count - start]
        _fill(pipe, piece.data.cast("B"))
        values[start:start + len(piece)] = piece
    return values


def _allocate(count: int, dtype: np.dtype[Any]) -> NDArray[Any]:
    """Touching fresh memory can cost more than computing an envelope, so a large array lies on huge pages.

    On Linux NumPy asks for them from 4 MiB on, and they cover only the aligned part of an array.
    """
    size = count * dtype.itemsize
    if size < _HUGE_PAGE or sys.platform != "linux":
        return np.empty(count, dtype)
    rest_of_page = -size % _HUGE_PAGE
    memory = np.empty(size + _HUGE_PAGE + (rest_of_page if rest_of_page < size / 8 else 0), np.uint8)
    start = -memory.ctypes.data % _HUGE_PAGE
    return memory[start:start + size].view(dtype)


def _read_bytes(pipe: io.FileIO, count: int) -> bytearray:
    data = bytearray(count)
    _fill(pipe, memoryview(data))
    return data


def _fill(pipe: io.FileIO, target: memoryview) -> None:
    while target:
        count = pipe.readinto(target)
        if not count:
            raise EOFError
        target = target[count:]
