"""pyworld's functions, on Sonant's methods: `import sonant.pyworld as pw`.

The names, arguments, defaults, shapes and scales are pyworld's, and every result is float64. The values are Sonant's,
so they are close to WORLD's but not the same. Arguments that tune WORLD's own algorithms have no effect.
"""

from __future__ import annotations

import math
import zlib
from collections import deque
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _worker
from ._errors import InputError
from ._positions import Positions

Array = NDArray[np.float64]

#: The version of pyworld whose functions these are.
__version__ = "0.3.5+sonant"

default_frame_period = 5.0
default_f0_floor = 71.0
default_f0_ceil = 800.0

_LOWEST_F0 = 10
#: A lower F0 is no voice's, and would need a huge FFT.
_LOWEST_VOICE = 20
_LARGEST_FFT = 65_536
#: WORLD's highest aperiodicity. Callers take the logarithm of 1 minus it.
_ALMOST_ONE = 1 - 1e-12
#: The least ratio of a refined F0 to the given one.
_NEAR = 0.8

#: The latest results of the tracker, which stonemask need not measure again.
_tracked: deque[tuple[int, ...]] = deque(maxlen=256)


def dio(
    x: ArrayLike,
    fs: int,
    f0_floor: float = default_f0_floor,
    f0_ceil: float = default_f0_ceil,
    channels_in_octave: float = 2.0,
    frame_period: float = default_frame_period,
    speed: int = 1,
    allowed_range: float = 0.1,
) -> tuple[Array, Array]:
    """F0 in Hz, 0 where unvoiced, and the frames' times in seconds, from Sonant's tracker.

    `channels_in_octave`, `speed` and `allowed_range` have no effect.
    """
    return harvest(x, fs, f0_floor, f0_ceil, frame_period)


def harvest(
    x: ArrayLike,
    fs: int,
    f0_floor: float = default_f0_floor,
    f0_ceil: float = default_f0_ceil,
    frame_period: float = default_frame_period,
) -> tuple[Array, Array]:
    """F0 in Hz, 0 where unvoiced, and the frames' times in seconds: the same as `dio`."""
    samples, fs = _samples(x), _arguments.rate("fs", fs)
    period = _frame_period(frame_period, fs)
    floor = _arguments.number("f0_floor", f0_floor)
    ceil = min(_arguments.number("f0_ceil", f0_ceil), fs / 2 - 1)
    if not _LOWEST_F0 <= floor < ceil:
        raise InputError(f"f0_floor is {f0_floor}; it must be at least {_LOWEST_F0}, and under f0_ceil and fs / 2")
    options = {"features": "f0", "hop_ms": period, "f0_min": floor, "f0_max": ceil}
    f0 = _analyze(samples, fs, options)["f0"]
    # WORLD counts in floating point, so where a hop ends with the sound it may have a frame more or less.
    frames = np.arange(int(1000.0 * len(samples) / fs / period) + 1)
    hz, seconds = f0[np.minimum(frames, len(f0) - 1), 0], frames * period / 1000.0
    _tracked.append(_fingerprint(samples, fs, hz, seconds))
    return hz, seconds


def stonemask(x: ArrayLike, f0: ArrayLike, temporal_positions: ArrayLike, fs: int) -> Array:
    """Replaces each voiced F0 by the one that Sonant's tracker measures there, if the two are within 20 %.

    Other values stay as they are. The F0 of `dio` and `harvest` is already the tracker's, and comes back at once.
    """
    samples, fs = _samples(x), _arguments.rate("fs", fs)
    hz, seconds = _track(f0, temporal_positions, fs)
    if _fingerprint(samples, fs, hz, seconds) in _tracked.copy():
        return hz
    positions = Positions(samples, fs, seconds, hz)
    options = {
        "features": "f0",
        "hop_ms": positions.hop_ms,
        "f0_min": float(hz[hz >= _LOWEST_VOICE].min(initial=default_f0_floor / _NEAR)) * _NEAR,
        "f0_max": min(max(default_f0_ceil, float(hz.max()) / _NEAR), fs / 2 - 1),
    }
    # The tracker's warnings would be about a range that the caller never chose.
    result, _ = _worker.call_quietly("analyze", _on_cpu(options), sound=_sound(positions.samples, fs))
    measured = _doubles(positions.pick(result["arrays"]["f0"])[:, 0])
    return np.where(np.abs(measured - hz) < (1 - _NEAR) * hz, measured, hz)


def cheaptrick(
    x: ArrayLike,
    f0: ArrayLike,
    temporal_positions: ArrayLike,
    fs: int,
    q1: float = -0.15,
    f0_floor: float = default_f0_floor,
    fft_size: int | None = None,
) -> Array:
    """The spectral envelope as power, (frames, fft_size / 2 + 1), by TANDEM-STRAIGHT.

    `f0_floor` only chooses the FFT size, if none is given. `q1` has no effect.
    """
    size = get_cheaptrick_fft_size(fs, f0_floor) if fft_size is None else fft_size
    return _spectra("envelope", x, f0, temporal_positions, fs, size)


def d4c(
    x: ArrayLike,
    f0: ArrayLike,
    temporal_positions: ArrayLike,
    fs: int,
    threshold: float = 0.85,
    fft_size: int | None = None,
) -> Array:
    """Aperiodicity from 0.001, (frames, fft_size / 2 + 1), and almost 1 where `f0` is 0. `threshold` has no effect."""
    size = get_cheaptrick_fft_size(fs) if fft_size is None else fft_size
    noise = _spectra("aperiodicity", x, f0, temporal_positions, fs, size)
    return np.minimum(noise, _ALMOST_ONE, out=noise)


def wav2world(
    x: ArrayLike, fs: int, fft_size: int | None = None, frame_period: float = default_frame_period
) -> tuple[Array, Array, Array]:
    """F0, the spectral envelope and aperiodicity."""
    f0, times = dio(x, fs, frame_period=frame_period)
    return f0, cheaptrick(x, f0, times, fs, fft_size=fft_size), d4c(x, f0, times, fs, fft_size=fft_size)


def synthesize(
    f0: ArrayLike,
    spectrogram: ArrayLike,
    aperiodicity: ArrayLike,
    fs: int,
    frame_period: float = default_frame_period,
) -> Array:
    """The sound, of int(frames * frame_period * fs / 1000) samples."""
    fs = _arguments.rate("fs", fs)
    period = _frame_period(frame_period, fs)
    power = _power(spectrogram)
    noise = _arguments.matrix("aperiodicity", aperiodicity)
    if noise.shape != power.shape:
        raise InputError(f"aperiodicity has shape {noise.shape}; it must be that of spectrogram, {power.shape}")
    # As in WORLD, an F0 whose period outlasts the FFT is unvoiced. Models give such values.
    hz = _arguments.f0("f0", f0)
    hz = np.where(hz < fs // (2 * (power.shape[1] - 1)) + 1, 0, hz)
    _require_under_half(hz, fs)
    if len(hz) != len(power):
        raise InputError(f"f0 has {len(hz)} frames and spectrogram has {len(power)}; they must be the same")
    length = int(len(hz) * period * fs / 1000)
    noise = np.clip(noise, 0, 1) if _is_ratio(noise) else noise
    arrays = {"f0": _arguments.rows("f0", hz), "envelope": power, "aperiodicity": noise}
    sound = _worker.call("synthesize", _on_cpu({}), fs=fs, hop_seconds=period / 1000, samples=length, arrays=arrays)
    return _doubles(sound["samples"][0])


def code_spectral_envelope(spectrogram: ArrayLike, fs: int, number_of_dimensions: int) -> Array:
    """WORLD's coding of an envelope, (frames, number_of_dimensions)."""
    power = _power(spectrogram)
    dimensions = _arguments.whole("number_of_dimensions", number_of_dimensions, 1, power.shape[1] // 2)
    return _code("code_spectral_envelope", "spectrogram", power, fs, dimensions=dimensions)


def decode_spectral_envelope(coded_spectral_envelope: ArrayLike, fs: int, fft_size: int) -> Array:
    """The envelope, (frames, fft_size / 2 + 1), of WORLD's coding."""
    coded = _arguments.matrix("coded_spectral_envelope", coded_spectral_envelope)
    return _code("decode_spectral_envelope", "coded_spectral_envelope", coded, fs, fft_size=_fft_size(fft_size))


def code_aperiodicity(aperiodicity: ArrayLike, fs: int) -> Array:
    """Aperiodicity in dB at WORLD's bands, (frames, get_num_aperiodicities(fs))."""
    return _code("code_aperiodicity", "aperiodicity", _arguments.matrix("aperiodicity", aperiodicity), fs)


def decode_aperiodicity(coded_aperiodicity: ArrayLike, fs: int, fft_size: int) -> Array:
    """The aperiodicity, (frames, fft_size / 2 + 1), of WORLD's bands."""
    coded = _arguments.matrix("coded_aperiodicity", coded_aperiodicity)
    noise = _code("decode_aperiodicity", "coded_aperiodicity", coded, fs, fft_size=_fft_size(fft_size))
    return np.minimum(noise, _ALMOST_ONE, out=noise)


def get_cheaptrick_fft_size(fs: int, f0_floor: float = default_f0_floor) -> int:
    """The FFT size that WORLD chooses: the power of two above three periods of `f0_floor`."""
    periods = 3 * _arguments.positive("fs", fs) / _arguments.positive("f0_floor", f0_floor)
    return 2 << int(math.log2(periods + 1))


def get_cheaptrick_f0_floor(fs: int, fft_size: int) -> float:
    """The lowest F0 that WORLD analyses at an FFT size. `cheaptrick` here also takes lower ones."""
    return 3 * _arguments.positive("fs", fs) / (_arguments.whole("fft_size", fft_size, 4, 2**31) - 3)


def get_num_aperiodicities(fs: int) -> int:
    """The number of WORLD's bands: one every 3 kHz up to 15 kHz, and none within 3 kHz of fs / 2."""
    return max(0, int(min(15_000, _arguments.positive("fs", fs) / 2 - 3000) / 3000))


def _spectra(feature: str, x: object, f0: object, temporal_positions: object, rate: object, fft_size: object) -> Array:
    samples, fs, wanted = _samples(x), _arguments.rate("fs", rate), _fft_size(fft_size)
    hz, seconds = _track(f0, temporal_positions, fs)
    if ((hz > 0) & (hz < _LOWEST_VOICE)).any():
        _worker.warn(f"f0 has values under {_LOWEST_VOICE} Hz, which count as unvoiced; give Hz, not its logarithm")
        hz = np.where(hz < _LOWEST_VOICE, 0, hz)
    # The window needs three periods. If they do not fit, every second or fourth bin of a larger FFT serves.
    size = max(wanted, get_cheaptrick_fft_size(fs, float(hz[hz > 0].min(initial=200)) - 1))
    positions = Positions(samples, fs, seconds, hz)
    options = {
        "features": feature,
        "hop_ms": positions.hop_ms,
        "fft_size": size,
        "f0": {"seconds": positions.seconds, "hz": positions.hz},
        "f0_min": max(_LOWEST_F0, 3 * fs / (size - 1)),
        "f0_max": math.nextafter(fs / 2, 0),
    }
    return _doubles(positions.pick(_analyze(positions.samples, fs, options)[feature][:, ::size // wanted]))


def _analyze(samples: NDArray[np.float32], fs: int, options: dict[str, Any]) -> dict[str, Array]:
    result, warnings = _worker.call_quietly("analyze", _on_cpu(options), sound=_sound(samples, fs), doubles=True)
    for message in warnings:
        _worker.warn(message.replace("f0_min", "f0_floor").replace("f0_max", "f0_ceil"))
    arrays: dict[str, Array] = result["arrays"]
    return arrays


def _code(call: str, name: str, values: NDArray[np.float32], fs: object, **arguments: int) -> Array:
    rate = _arguments.rate("fs", fs)
    try:
        return _doubles(_worker.call(call, _on_cpu({}), doubles=True, values=values, fs=rate, **arguments))
    except InputError as error:
        raise InputError(f"{name} of shape {values.shape} at fs {rate}: {error}") from None


def _on_cpu(options: dict[str, Any]) -> dict[str, Any]:
    """Loader processes call these by the dozen, and each would take a GPU's memory. Only "cuda" lets them."""
    return options if _worker.engine_defaults.get("backend") == "cuda" else {**options, "backend": "cpu"}


def _samples(x: object) -> NDArray[np.float32]:
    values = _arguments.array("x", x, (1,), "(samples,), one channel")
    if values.dtype.kind != "f":
        raise InputError(f"x holds {values.dtype}; convert it to floats, as pyworld also demands")
    return _arguments.samples("x", values)


def _sound(samples: NDArray[np.float32], fs: int) -> dict[str, object]:
    return {"samples": samples[np.newaxis], "fs": fs}


def _track(f0: object, temporal_positions: object, fs: int) -> tuple[Array, Array]:
    hz = _arguments.f0("f0", f0)
    _require_under_half(hz, fs)
    seconds = _arguments.vector("temporal_positions", temporal_positions)
    if len(seconds) < len(hz):
        raise InputError(f"temporal_positions has {len(seconds)} values and f0 has {len(hz)}; each F0 needs its time")
    return hz, seconds[:len(hz)]  # As in pyworld, f0 sets the number of frames.


def _fingerprint(samples: NDArray[np.float32], fs: int, hz: Array, seconds: Array) -> tuple[int, ...]:
    return fs, len(samples), zlib.crc32(samples.data), hash(hz.tobytes()), hash(seconds.tobytes())


def _require_under_half(hz: Array, fs: int) -> None:
    if hz.max() >= fs / 2:
        raise InputError(f"f0[{hz.argmax()}] is {hz.max()}; it must be under fs / 2")


def _power(spectrogram: object) -> NDArray[np.float32]:
    power = _arguments.matrix("spectrogram", spectrogram)
    if power.shape[1] < 2:
        raise InputError(f"spectrogram has shape {power.shape}; it must be (frames, fft_size / 2 + 1)")
    if not 0 <= power.min() <= power.max() <= 1e24:
        raise InputError(f"spectrogram is from {power.min()} to {power.max()}; it must be power from 0 to 1e24, not dB")
    return power


def _is_ratio(aperiodicity: NDArray[np.float32]) -> bool:
    """WORLD clips what a model's aperiodicity overshoots by. Values far outside are dB, which the worker refuses."""
    return bool(-1 <= aperiodicity.min() and aperiodicity.max() <= 2)


def _frame_period(value: object, fs: int) -> float:
    period = _arguments.number("frame_period", value)
    if period * fs < 1000:
        raise InputError(f"frame_period is {value}; it is in milliseconds, and must be at least one sample")
    return period


def _fft_size(value: object) -> int:
    size = _arguments.whole("fft_size", value, 16, _LARGEST_FFT)
    if size & (size - 1):
        raise InputError(f"fft_size is {size}; it must be a power of two")
    return size


def _doubles(values: NDArray[Any]) -> Array:
    return np.ascontiguousarray(values, np.float64)
