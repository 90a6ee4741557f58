"""The package's functions. Each checks its arguments, calls the worker, and wraps the result."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any, Union

from numpy.typing import ArrayLike

from . import _arguments, _worker
from ._values import Analysis, CorpusSummary, Sound, Spectrogram, TableSummary

AnyPath = Union[str, "os.PathLike[str]"]
#: An audio file, or samples with their rate.
AnySound = Union[AnyPath, Sound, tuple[ArrayLike, int]]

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

    `scale="D:major"` tunes the voice. `pitch_curve`, `melody` and `time_map` are each a file, or a pair of seconds
    and ratios, Hz or the output's seconds. The result is not turned down, so it may pass 1.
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


def analyze_corpus(inputs: AnyPath | Iterable[AnyPath], output: AnyPath, **options: object) -> CorpusSummary:
    """Analyses files, folders and lists into the folder `output`, as `sonant analyze` does. It skips finished files."""
    return _corpus("analyze_corpus", inputs, output, options)


def shift_corpus(inputs: AnyPath | Iterable[AnyPath], output: AnyPath, **options: object) -> CorpusSummary:
    """Shifts files, folders and lists into the folder `output`: `copies=3, semitones_range=(-2, 2)`."""
    return _corpus("shift_corpus", inputs, output, options)


def table(folder: AnyPath, output: AnyPath, **options: object) -> TableSummary:
    """Writes a folder of results as CSV, as `sonant table` does: `textgrids="corpus", points=[20, 50, 80]`."""
    paths = {"folder": _arguments.existing("folder", folder), "output": _arguments.path("output", output)}
    return TableSummary(**_worker.call("table", _arguments.options(options), **paths))


def export(folder: AnyPath, output: AnyPath, **options: object) -> CorpusSummary:
    """Writes a folder of results as Praat's Pitch, PitchTier and Formant files, as `sonant export` does."""
    paths = {"folder": _arguments.existing("folder", folder), "output": _arguments.path("output", output)}
    return CorpusSummary(**_worker.call("export", _arguments.options(options), **paths))


def plot(source: AnyPath, output: AnyPath, **options: object) -> None:
    """Draws an audio file or a STEM.json, as `sonant plot` does."""
    paths = {"input": _arguments.existing("source", source), "output": _arguments.path("output", output)}
    _worker.call("plot", _arguments.options(options), **paths)


def report(folder: AnyPath) -> Path:
    """Writes a page about a folder of results, as `sonant report` does, and returns its path."""
    return Path(_worker.call("report", folder=_arguments.existing("folder", folder)))


def read(path: AnyPath) -> Sound:
    """Reads an audio file of any supported format."""
    return _sound(_worker.call("read", sound=_arguments.existing("path", path)))


def write(path: AnyPath, x: AnySound | ArrayLike, fs: int | None = None, *, bits: int | str | None = None) -> None:
    """Writes an audio file, with `bits` 16, 24 or "float". Sound that would clip is turned down, with a warning."""
    sound = _arguments.sound("x", x, fs)
    _worker.call("write", _arguments.options({"bits": bits}), path=_arguments.path("path", path), sound=sound)


def resample(x: AnySound | ArrayLike, fs: int | None = None, *, rate: int) -> Sound:
    """The sound at `rate` Hz, with no delay and no aliasing."""
    return _sound(_worker.call("resample", sound=_arguments.sound("x", x, fs), rate=_arguments.rate("rate", rate)))


def configure(*, backend: str | None = None, device: int | None = None, threads: int | None = None) -> None:
    """Sets this process's defaults for the keywords of the same names. They hold for `sonant.pyworld` too."""
    _worker.engine_defaults = _arguments.options({"backend": backend, "device": device, "threads": threads})


def backend() -> str:
    """One line on the back end in use, and on why it was chosen."""
    return str(_worker.call("backend"))


def benchmark(*inputs: AnyPath, **options: object) -> dict[str, Any]:
    """Checks each GPU against the CPU and times both, and returns what `sonant benchmark --json` prints."""
    paths = [_arguments.existing("inputs", value) for value in inputs]
    return dict(_worker.call("benchmark", _arguments.options(options), inputs=paths))


def _corpus(call: str, inputs: object, output: object, options: dict[str, object]) -> CorpusSummary:
    several = inputs if isinstance(inputs, Iterable) and not isinstance(inputs, str) else [inputs]
    paths = [_arguments.path("inputs", value) for value in several]
    options.update({name: bool(options[name]) for name in ("force", "sync") if name in options})
    folder = _arguments.path("output", output)
    return CorpusSummary(**_worker.call(call, _arguments.options(options), inputs=paths, output=folder))


def _analysis(result: dict[str, Any]) -> Analysis:
    for name in result["arrays"].keys() & result.pop("vectors"):
        result["arrays"][name] = result["arrays"][name].reshape(-1)
    return Analysis(**result)


def _sound(result: dict[str, Any]) -> Sound:
    channels = result["samples"]
    return Sound(channels[0] if len(channels) == 1 else channels.T.copy(), result["fs"])
