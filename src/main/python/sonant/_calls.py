"""The package's functions. Each checks its arguments, calls the worker, and wraps the result."""

from __future__ import annotations

import os
from collections.abc import Iterable
from typing import Any, Union

from numpy.typing import ArrayLike

from . import _arguments, _worker
from ._errors import InputError
from ._values import Analysis, CorpusSummary, Sound, Spectrogram, TableSummary

AnyPath = Union[str, "os.PathLike[str]"]
#: An audio file, or samples with their rate.
AnySound = Union[AnyPath, Sound, tuple[ArrayLike, int]]

_SAMPLE_FORMATS: dict[object, str] = {16: "pcm_16", 24: "pcm_24", "float": "float"}
#: The others need not travel.
_SYNTHESIS_ARRAYS = ("f0", "envelope", "mcep", "aperiodicity", "bap")


def analyze(x: AnySound | ArrayLike, fs: int | None = None, **options: object) -> Analysis:
    """F0, the spectral envelope and other features, as `sonant analyze` gives them.

    `x` is a path, a pair (samples, fs), or an array of shape (samples,) or (samples, channels) at `fs` Hz. The options
    are the command's, with underscores: `features=["f0", "mcep"]`, `method="sdce-mfa"`, `hop_ms=10`, `f0_min=70`. `f0`
    is a file, an Analysis, an array with a value for each frame, or a pair (seconds, hz).
    """
    return _analysis(_worker.call("analyze", _arguments.options(options), sound=_arguments.sound("x", x, fs)))


def spectrogram(x: AnySound | ArrayLike, fs: int | None = None, **options: object) -> Spectrogram:
    """The F0-adaptive Gaussian spectrogram, with a row for every sample unless `start`, `end` or `stride` say less."""
    return Spectrogram(**_worker.call("spectrogram", _arguments.options(options), sound=_arguments.sound("x", x, fs)))


def shift(x: AnySound | ArrayLike, fs: int | None = None, **options: object) -> Sound:
    """Changes a voice's pitch, duration or formants: `semitones=4`, `pitch=1.5`, `time=2`, `formant=1.2`.

    `pitch_curve` is a file or a pair (seconds, ratios). The result is not turned down, so it may pass 1.
    """
    return _sound(_worker.call("shift", _arguments.options(options), sound=_arguments.sound("x", x, fs)))


def cross(
    voice: AnySound | ArrayLike, carrier: AnySound | ArrayLike, fs: int | None = None, **options: object
) -> Sound:
    """Makes a carrier speak with a voice. The result has the voice's duration, and the carrier's rate and channels.

    `fs` is the rate of whichever is a bare array.
    """
    given = {"voice": voice, "carrier": carrier}
    bare = [name for name, value in given.items() if not isinstance(value, (str, os.PathLike, tuple))] or list(given)
    sounds = {name: _arguments.sound(name, value, fs if name in bare else None) for name, value in given.items()}
    return _sound(_worker.call("cross", _arguments.options(options), **sounds))


def synthesize(analysis: Analysis | AnyPath, **options: object) -> Sound:
    """Turns `f0`, `envelope` or `mcep`, and `aperiodicity` or `bap` into sound: `pitch=1.5`, `time=2`, `seed=1`.

    `analysis` comes from `analyze` or `load`, is made by hand, or is the path of a STEM.json.
    """
    plain = _arguments.options(options)
    if not isinstance(analysis, Analysis):
        return _sound(_worker.call("synthesize", plain, path=_arguments.existing("analysis", analysis)))
    facts = _arguments.options(
        {"samples": analysis.samples, "fft_size": analysis.fft_size, "mcep_alpha": analysis.mcep_alpha}
    )
    facts["fs"] = _arguments.rate("fs", analysis.fs)
    facts["hop_seconds"] = _arguments.positive("hop_seconds", analysis.hop_seconds)
    arrays = {name: _arguments.rows(name, analysis[name]) for name in _SYNTHESIS_ARRAYS if name in analysis}
    return _sound(_worker.call("synthesize", plain, arrays=arrays, **facts))


def load(path: AnyPath) -> Analysis:
    """Reads a STEM.json and the arrays beside it, as `sonant analyze` wrote them."""
    return _analysis(_worker.call("load", path=_arguments.existing("path", path)))


def analyze_corpus(
    inputs: AnyPath | Iterable[AnyPath], output: AnyPath, *, force: bool = False, sync: bool = False, **options: object
) -> CorpusSummary:
    """Analyses files, folders and lists into the folder `output`, as `sonant analyze` does. It skips finished files."""
    corpus = _corpus(inputs, output, force, sync)
    return CorpusSummary(**_worker.call("analyze_corpus", _arguments.options(options), **corpus))


def shift_corpus(
    inputs: AnyPath | Iterable[AnyPath],
    output: AnyPath,
    *,
    force: bool = False,
    sync: bool = False,
    bits: int | str = 16,
    **options: object,
) -> CorpusSummary:
    """Shifts files, folders and lists into the folder `output`: `copies=3, semitones_range=(-2, 2)`."""
    corpus = {**_corpus(inputs, output, force, sync), "format": _sample_format(bits)}
    return CorpusSummary(**_worker.call("shift_corpus", _arguments.options(options), **corpus))


def table(folder: AnyPath, output: AnyPath, **options: object) -> TableSummary:
    """Writes a folder of results as CSV, as `sonant table` does. The options are `textgrids` and `tier`."""
    paths = {"folder": _arguments.existing("folder", folder), "output": _arguments.path("output", output)}
    return TableSummary(**_worker.call("table", _arguments.options(options), **paths))


def read(path: AnyPath) -> Sound:
    """Reads an audio file of any supported format."""
    return _sound(_worker.call("read", sound=_arguments.existing("path", path)))


def write(path: AnyPath, x: AnySound | ArrayLike, fs: int | None = None, *, bits: int | str = 16) -> None:
    """Writes an audio file, with `bits` 16, 24 or "float". Sound that would clip is turned down, with a warning."""
    sound = _arguments.sound("x", x, fs)
    _worker.call("write", path=_arguments.path("path", path), sound=sound, format=_sample_format(bits))


def resample(x: AnySound | ArrayLike, fs: int | None = None, *, rate: int) -> Sound:
    """The sound at `rate` Hz, with no delay and no aliasing."""
    return _sound(_worker.call("resample", sound=_arguments.sound("x", x, fs), rate=_arguments.rate("rate", rate)))


def configure(*, backend: str | None = None, device: int | None = None, threads: int | None = None) -> None:
    """Sets this process's defaults for the keywords of the same names. They hold for `sonant.pyworld` too."""
    _worker.engine_defaults = _arguments.options({"backend": backend, "device": device, "threads": threads})


def backend() -> str:
    """One line on the back end in use, and on why it was chosen."""
    return str(_worker.call("backend"))


def _corpus(inputs: object, output: object, force: bool, sync: bool) -> dict[str, Any]:
    several = inputs if isinstance(inputs, Iterable) and not isinstance(inputs, str) else [inputs]
    paths = [_arguments.path("inputs", value) for value in several]
    return {"inputs": paths, "output": _arguments.path("output", output), "force": bool(force), "sync": bool(sync)}


def _sample_format(bits: object) -> str:
    if not isinstance(bits, (int, str)) or bits not in _SAMPLE_FORMATS:
        raise InputError(f'bits is {bits!r}; it must be 16, 24 or "float"')
    return _SAMPLE_FORMATS[bits]


def _analysis(result: dict[str, Any]) -> Analysis:
    for name in result["arrays"].keys() & result.pop("vectors"):
        result["arrays"][name] = result["arrays"][name].reshape(-1)
    return Analysis(**result)


def _sound(result: dict[str, Any]) -> Sound:
    channels = result["samples"]
    return Sound(channels[0] if len(channels) == 1 else channels.T.copy(), result["fs"])
