"""F0-adaptive analysis and transformation of speech and singing.

    import sonant

    analysis = sonant.analyze("voice.wav", features="f0,envelope")
    higher = sonant.shift("voice.wav", semitones=4)

The work is done in Java, by one worker that starts at the first call and ends with this process. `sonant.pyworld` has
pyworld's functions.
"""

from ._calls import (
    analyze,
    analyze_corpus,
    backend,
    benchmark,
    configure,
    cross,
    export,
    load,
    plot,
    read,
    report,
    resample,
    shift,
    shift_corpus,
    spectrogram,
    synthesize,
    table,
    write,
)
from ._errors import BackendError, InputError, SonantError, SonantWarning, WorkerError
from ._live import LiveAnalyzer, LiveCross, LiveShifter
from ._map import map as map  # Not in __all__, where a star would hide the built-in.  # noqa: F401
from ._values import Analysis, CorpusSummary, Sound, Spectrogram, TableSummary
from ._worker import close

__all__ = [
    "Analysis",
    "BackendError",
    "CorpusSummary",
    "InputError",
    "LiveAnalyzer",
    "LiveCross",
    "LiveShifter",
    "SonantError",
    "SonantWarning",
    "Sound",
    "Spectrogram",
    "TableSummary",
    "WorkerError",
    "analyze",
    "analyze_corpus",
    "backend",
    "benchmark",
    "close",
    "configure",
    "cross",
    "export",
    "load",
    "plot",
    "read",
    "report",
    "resample",
    "shift",
    "shift_corpus",
    "spectrogram",
    "synthesize",
    "table",
    "write",
]


def __getattr__(name: str) -> str:
    """Gives `__version__`, which takes too long to look up at every import."""
    if name != "__version__":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import metadata

    try:
        return metadata.version(__name__)
    except metadata.PackageNotFoundError:
        return "unpackaged"
