"""Fits pyworld's temporal positions, which may be any times, to Sonant's frames, which are a hop apart from 0."""

from __future__ import annotations

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

#: No window reaches further from its centre.
_REACH_SECONDS = 0.25
#: Times further than this from the sound are in another unit.
_MOST_OUTSIDE_SECONDS = 60
#: Uneven times take the nearest frame at this hop.
_FINE_HOP_SECONDS = 0.001


class Positions:
    """A stretch of the sound, a hop and an F0 track, whose analysis has a frame at each of some times."""

    def __init__(self, samples: NDArray[np.float32], fs: int, times: NDArray[np.float64], hz: NDArray[np.float64]):
        first, last = float(times.min()), float(times.max())
        if first < -_MOST_OUTSIDE_SECONDS or last > len(samples) / fs + _MOST_OUTSIDE_SECONDS:
            raise InputError(
                f"temporal_positions run from {first:g} to {last:g} and x lasts {len(samples) / fs:g} s; give seconds"
            )
        hop = _even_step(times, fs) or _FINE_HOP_SECONDS
        lead = max(0, math.ceil(min(first, _REACH_SECONDS) / hop))
        origin = first - lead * hop
        self._frames = np.rint((times - origin) / hop).astype(np.intp)
        start = round(origin * fs)
        end = int(self._frames.max()) * hop * fs
        length = min(len(samples) - start, math.ceil(end) + round(_REACH_SECONDS * fs))
        length = max(length, math.ceil(end + 1e-6))  # The last time must have its frame, however the hop is rounded.

        self.hop_ms = 1000 * hop
        self.samples = _stretch(samples, start, length)
        # F0 on every frame, as the nearest time has it, since the track must span the stretch.
        known, index = np.unique(self._frames, return_index=True)
        frames = np.arange(int(length / (hop * fs)) + 1)
        self.seconds = frames * hop
        self.hz = hz[index[np.searchsorted((known[1:] + known[:-1]) / 2, frames)]]

    def pick(self, rows: NDArray[Any]) -> NDArray[Any]:
        """The row of each time, from those of all frames."""
        if (np.diff(self._frames) == 1).all():
            return rows[self._frames[0]:self._frames[-1] + 1]  # Without a copy.
        return np.asarray(rows[self._frames])


def _even_step(times: NDArray[np.float64], fs: int) -> float | None:
    """The step of times that rise evenly, to within a sample or float32's rounding."""
    if len(times) < 2:
        return None
    step = float(f"{(times[-1] - times[0]) / (len(times) - 1):.12g}")
    error = np.abs(times[0] + step * np.arange(len(times)) - times).max()
    return step if step * fs >= 1 and error <= min(step / 4, 1 / fs + 2e-7 * times[-1]) else None


def _stretch(samples: NDArray[np.float32], start: int, length: int) -> NDArray[np.float32]:
    """Samples from `start`, with zeros outside the sound."""
    inside = samples[max(0, start):max(0, start + length)]
    if len(inside) == length:
        return inside
    before = min(length, max(0, -start))
    return np.pad(inside, (before, length - before - len(inside)))
