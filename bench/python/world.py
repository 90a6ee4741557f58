"""The WORLD vocoder as a peer, through the shared library that WORLD_LIB names, called as pyworld calls it."""

from __future__ import annotations

import ctypes

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_OPTION_BYTES = 64


class World:
    """WORLD's four analysis calls, with their default options."""

    def __init__(self, path: str) -> None:
        self._library = ctypes.CDLL(path)

    def dio(self, x: Array, fs: int) -> tuple[Array, Array]:
        option = ctypes.create_string_buffer(_OPTION_BYTES)
        self._library.InitializeDioOption(option)
        frames = self._library.GetSamplesForDIO(fs, len(x), ctypes.c_double(5))
        f0, times = np.zeros(frames), np.zeros(frames)
        self._library.Dio(x.ctypes, len(x), fs, option, times.ctypes, f0.ctypes)
        return f0, times

    def stonemask(self, x: Array, f0: Array, times: Array, fs: int) -> Array:
        refined = np.zeros(len(f0))
        self._library.StoneMask(x.ctypes, len(x), fs, times.ctypes, f0.ctypes, len(f0), refined.ctypes)
        return refined

    def cheaptrick(self, x: Array, f0: Array, times: Array, fs: int) -> Array:
        option = self._cheaptrick_option(fs)
        power, rows = _matrix(len(f0), self._library.GetFFTSizeForCheapTrick(fs, option))
        self._library.CheapTrick(x.ctypes, len(x), fs, times.ctypes, f0.ctypes, len(f0), option, rows.ctypes)
        return power

    def d4c(self, x: Array, f0: Array, times: Array, fs: int) -> Array:
        size = self._library.GetFFTSizeForCheapTrick(fs, self._cheaptrick_option(fs))
        option = ctypes.create_string_buffer(_OPTION_BYTES)
        self._library.InitializeD4COption(option)
        noise, rows = _matrix(len(f0), size)
        self._library.D4C(x.ctypes, len(x), fs, times.ctypes, f0.ctypes, len(f0), size, option, rows.ctypes)
        return noise

    def _cheaptrick_option(self, fs: int) -> object:
        option = ctypes.create_string_buffer(_OPTION_BYTES)
        self._library.InitializeCheapTrickOption(fs, option)
        return option


def _matrix(frames: int, fft_size: int) -> tuple[Array, NDArray[np.uintp]]:
    """An array of spectra, and C's pointers to its rows."""
    values = np.zeros((frames, fft_size // 2 + 1))
    return values, (values.ctypes.data + values.strides[0] * np.arange(frames)).astype(np.uintp)
