"""Times the installed Python client beside WORLD: `bench/run python [speed] [start] [memory]`."""

from __future__ import annotations

import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

import sonant
import sonant.pyworld as pw
from sonant import _worker
from world import Array, World

SPEECH = Path(os.environ.get("SONANT_SHARED", "../shared"), "audio/speech/libri-1088-134315-0000.wav")
WARM_UP_ROUNDS = 60
ROUNDS = 5


def clip(fs: int) -> Array:
    """Five seconds of read speech."""
    return sonant.resample(SPEECH, rate=fs).samples[:5 * fs].astype(np.float64)


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def four_calls(side: Any, x: Array, fs: int, edit: float = 1) -> Callable[[], object]:
    """An edited F0 is one that stonemask has to measure again."""

    def work() -> object:
        f0, times = side.dio(x, fs)
        f0 = side.stonemask(x, f0 * edit, times, fs)
        return side.cheaptrick(x, f0, times, fs), side.d4c(x, f0, times, fs)

    return work


def speed() -> None:
    library = os.environ.get("WORLD_LIB")
    if library is None:
        print("WORLD_LIB is not set: WORLD is skipped.")
    for fs in (16_000, 44_100):
        x = clip(fs)
        for _ in range(WARM_UP_ROUNDS):
            four_calls(pw, x, fs)()
        sides = {"WORLD": four_calls(World(library), x, fs)} if library else {}
        sides |= {"Sonant": four_calls(pw, x, fs), "Sonant, F0 edited": four_calls(pw, x, fs, 1.01)}
        sides["Sonant, one thread"] = four_calls(pw, x, fs)
        best = dict.fromkeys(sides, np.inf)
        for _ in range(ROUNDS):
            for name, work in sides.items():
                sonant.configure(threads=1 if "one thread" in name else None)
                best[name] = min(best[name], *(seconds(work) for _ in range(1 if name == "WORLD" else 3)))
        sonant.configure()
        for name, taken in best.items():
            ratio = f", {best['WORLD'] / taken:.1f} times WORLD's speed" if library else ""
            print(f"dio, stonemask, cheaptrick and d4c on 5 s at {fs} Hz, {name}: {1000 * taken:.1f} ms{ratio}")
    for name, call in {"backend()": sonant.backend, "dio on one sample": lambda: pw.dio(np.zeros(1), 16_000)}.items():
        print(f"{name}: {1000 * statistics.median(seconds(call) for _ in range(1000)):.2f} ms in the median")


def start() -> None:
    """From before the import to the result. The first process saves the archive of classes that the later ones use."""
    code = (
        "import time, numpy; x = numpy.arange(80000) % 80 / 400 - 0.1; start = time.perf_counter()\n"
        "import sonant.pyworld as pw; pw.{}(x, 16000); print(time.perf_counter() - start)"
    )
    for call in ("dio", "wav2world"):
        times = [float(subprocess.check_output([sys.executable, "-c", code.format(call)])) for _ in range(4)]
        print(f"first {call} in four processes: " + ", ".join(f"{taken:.2f} s" for taken in times))


def memory() -> None:
    x = clip(16_000)[8000:12_000]
    processes = os.getpid(), _worker.current().process.pid
    for calls in range(12_001):
        if calls % 2000 == 0:
            python, java = (resident_megabytes(process) for process in processes)
            print(f"after {calls} calls: Python {python:.0f} MB, Java {java:.0f} MB")
        sonant.analyze(x, 16_000, features="f0,envelope,aperiodicity")


def resident_megabytes(process: int) -> float:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{process}/status").read_text())[0]) / 1024


if __name__ == "__main__":
    parts = {"start": start, "speed": speed, "memory": memory}
    for part in sys.argv[1:] or parts:
        parts[part]()
