"""The three live objects. Each stays in the worker, and every block travels there and back."""

from __future__ import annotations

import weakref
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _worker
from ._errors import InputError

_Self = TypeVar("_Self", bound="_Live")

#: The handles of objects that are gone. The collector may run on any thread, so the next call takes them along.
_abandoned: list[str] = []


def _call(step: str, options: dict[str, object] | None = None, **arguments: object) -> Any:
    free = [_abandoned.pop() for _ in range(len(_abandoned))]
    return _worker.call("live", {**(options or {}), "backend": "cpu"}, step=step, free=free, **arguments)


def _block(name: str, value: ArrayLike) -> NDArray[np.float32]:
    """One channel as a column. It may be empty, and may hold NaN."""
    values = np.asarray(value)
    if values.dtype.kind != "f":
        raise InputError(f"{name} holds {values.dtype}; it must hold floats, with full scale at 1")
    if values.ndim not in (1, 2) or values.size != len(values):
        raise InputError(f"{name} has shape {values.shape}; it must be (samples,) or (samples, 1)")
    with np.errstate(over="ignore", under="ignore"):
        return np.ascontiguousarray(values.reshape(len(values), 1), "<f4")


class _Live:
    def __init__(self, kind: str, fs: int, options: dict[str, object]) -> None:
        #: The sample rate in Hz.
        self.fs = _arguments.rate("fs", fs)
        opened = _call(kind, _arguments.options(options), fs=self.fs)
        #: How many samples later than the input the result comes.
        self.latency: int = opened["latency"]
        #: The samples of this stream that were taken as silence, because they were NaN or over 8 times full scale.
        self.bad_samples = 0
        self._handle: str = opened["handle"]
        self._abandon = weakref.finalize(self, _abandoned.append, self._handle)

    def reset(self) -> None:
        """Forgets the stream, so that a new one starts as the first did."""
        self._step("reset")

    def close(self) -> None:
        """Frees the object's memory in the worker now, and not at some later call."""
        if self._abandon.alive:
            self._abandon()
            _call("free")

    def __enter__(self: _Self) -> _Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _step(self, step: str, options: dict[str, object] | None = None, **blocks: object) -> dict[str, Any]:
        result: dict[str, Any] = _call(step, options, handle=self._handle, **blocks)
        before, self.bad_samples = self.bad_samples, result["bad_samples"]
        if self.bad_samples and not before:
            _worker.warn("samples that are NaN or over 8 times full scale are taken as silence")
        return result

    def _sound(self, step: str, **blocks: object) -> NDArray[np.float32]:
        samples: NDArray[np.float32] = self._step(step, None, **blocks)["samples"]
        return samples.reshape(-1)


class LiveShifter(_Live):
    """Changes a voice as it comes. The options are those of `sonant live shift`: `semitones=4`, `scale="D:major"`."""

    def __init__(self, fs: int, **options: object) -> None:
        super().__init__("shift", fs, options)

    def process(self, block: ArrayLike) -> NDArray[np.float32]:
        """As many samples of the result, which is `latency` samples late."""
        return self._sound("process", block=_block("block", block))

    def flush(self) -> NDArray[np.float32]:
        """The `latency` samples that are still owed at the end of the stream. Then it resets."""
        return self._sound("flush")

    def set(self, **changes: object) -> None:
        """Changes `pitch` or `semitones`, `formant` and `scale`, with no click. A scale of None ends the tuning."""
        for name in changes.keys() - {"pitch", "semitones", "formant", "scale"}:
            raise InputError(f"{name} cannot change in a stream; choose from pitch, semitones, formant and scale")
        if "scale" in changes and changes["scale"] is None:
            changes["scale"] = False
        self._step("set", _arguments.options(changes))


class LiveCross(_Live):
    """Makes a carrier speak with a voice, as both come. The options are those of `sonant live cross`."""

    def __init__(self, fs: int, **options: object) -> None:
        super().__init__("cross", fs, options)

    def process(self, voice: ArrayLike, carrier: ArrayLike) -> NDArray[np.float32]:
        """As many samples of the result as each block has."""
        speech, sound = _block("voice", voice), _block("carrier", carrier)
        if len(speech) != len(sound):
            raise InputError(f"voice has {len(speech)} samples and carrier has {len(sound)}; give as many of each")
        return self._sound("process", block=speech, carrier=sound)

    def flush(self) -> NDArray[np.float32]:
        """The `latency` samples that are still owed at the end of the streams. Then it resets."""
        return self._sound("flush")


class LiveAnalyzer(_Live):
    """Analyses a voice as it comes. The options are those of `sonant live analyze`: `features="f0,mcep,bap"`."""

    def __init__(self, fs: int, **options: object) -> None:
        super().__init__("analyze", fs, options)

    def process(self, block: ArrayLike) -> dict[str, NDArray[Any]]:
        """The frames that the block finishes, which may be none: `time`, `f0`, `voicing` and the other features."""
        return self._frames("process", block=_block("block", block))

    def flush(self) -> dict[str, NDArray[Any]]:
        """The frames that are still owed at the end of the stream. Then it resets."""
        return self._frames("flush")

    def _frames(self, step: str, **blocks: object) -> dict[str, NDArray[Any]]:
        result = self._step(step, None, **blocks)
        arrays = result["arrays"]
        return {"time": np.array(result["seconds"], float), **arrays, **{n: arrays[n][:, 0] for n in ("f0", "voicing")}}
