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
    """The step of a grid that holds the times, which may be rounded, or be only some of its frames."""
    ordered = np.unique(times)
    if len(ordered) < 2:
        return None
    gaps = np.diff(ordered)
    frames = np.concatenate([[0], np.cumsum(np.rint(gaps / max(gaps.min(), 1 / fs)))])
    step = float(f"{(ordered[-1] - ordered[0]) / max(1, frames[-1]):.12g}")
    fits = np.abs(ordered[0] + step * frames - ordered).max() <= min(step / 4, _FINE_HOP_SECONDS / 2)
    pays = step >= _FINE_HOP_SECONDS or (step * fs >= 0.999 and frames[-1] < len(ordered))
    return step if fits and pays else None


def _stretch(samples: NDArray[np.float32], start: int, length: int) -> NDArray[np.float32]:
    """Samples from `start`, with zeros outside the sound."""
    inside = samples[max(0, start):max(0, start + length)]
    if len(inside) == length:
        return inside
    before = min(length, max(0, -start))
    return np.pad(inside, (before, length - before - len(inside)))
