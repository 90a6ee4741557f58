"""What the calls return."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray


class Sound(NamedTuple):
    """Samples with full scale at 1, of shape (samples,) or (samples, channels), and their rate in Hz."""

    samples: NDArray[np.float32]
    fs: int


@dataclass(eq=False, repr=False)
class Analysis:
    """The features of one sound, as float32 arrays with frames first.

    An array is an attribute, such as `analysis.f0` or `analysis.envelope_min`, and also an item under the name that
    its file would have, such as `analysis["envelope-min"]`. Edit or replace it before `synthesize`.
    """

    arrays: dict[str, NDArray[Any]]
    fs: int
    hop_seconds: float = 0.005
    #: The length of the sound; if None, frames * hop.
    samples: int | None = None
    fft_size: int | None = None
    #: The all-pass constant of `mcep`.
    mcep_alpha: float | None = None
    backend: str | None = None
    warnings: list[str] = field(default_factory=list)

    @property
    def frames(self) -> int:
        return len(next(iter(self.arrays.values())))

    @property
    def times(self) -> NDArray[np.float64]:
        """The centre of each frame in seconds."""
        return np.arange(self.frames, dtype=np.float64) * self.hop_seconds

    def __getitem__(self, name: str) -> NDArray[Any]:
        return self.arrays[name]

    def __setitem__(self, name: str, values: NDArray[Any]) -> None:
        self.arrays[name] = values

    def __iter__(self) -> Iterator[str]:
        return iter(self.arrays)

    def __getattr__(self, name: str) -> NDArray[Any]:
        # By __dict__, since pickle asks for attributes before there are any.
        arrays: Mapping[str, NDArray[Any]] = self.__dict__.get("arrays", {})
        if name.replace("_", "-") not in arrays:
            raise AttributeError(f"this analysis has no {name}, only {', '.join(arrays)}; ask for it with features=")
        return arrays[name.replace("_", "-")]

    def __setattr__(self, name: str, value: Any) -> None:
        if name in self.__dataclass_fields__:
            super().__setattr__(name, value)
        else:
            self.arrays[name.replace("_", "-")] = value

    def __repr__(self) -> str:
        shapes = ", ".join(f"{name} {np.shape(values)}" for name, values in self.arrays.items())
        return f"Analysis({shapes}; fs={self.fs}, hop_seconds={self.hop_seconds})"


@dataclass(frozen=True, eq=False)
class Spectrogram:
    """Rows of the F0-adaptive Gaussian spectrogram. Row r is centred on sample first_sample + r * stride."""

    #: (rows, bins): |DFT|^2 / sum(window^2).
    power: NDArray[np.float32]
    fs: int
    first_sample: int
    stride: int
    #: (rows, bins), if it was asked for: seconds after the window's centre.
    group_delay: NDArray[np.float32] | None = None

    @property
    def times(self) -> NDArray[np.float64]:
        """The centre of each row in seconds."""
        return (self.first_sample + self.stride * np.arange(len(self.power), dtype=np.float64)) / self.fs


class TableSummary(NamedTuple):
    """How many rows were written, and one line for each recording that was left out."""

    rows: int
    failures: dict[str, str]


class CorpusSummary(NamedTuple):
    """How many files were done now and were already finished, and one line for each input that failed."""

    analysed: int
    skipped: int
    failures: dict[str, str]
