"""The `sonant` command, on the wheel's jars. It starts Java as bin/sonant does, which gives the reasons."""

from __future__ import annotations

import os
import re
import signal
import subprocess
import sys

from . import _java
from ._errors import WorkerError

_SHORT_BYTES = 1_000_000
_LONG_WORD = re.compile(r"spectrogram$|-$|--(list|copies|method|envelope|hop|rate|fft)|.*range|.*[*?]")


def main() -> int:
    words = sys.argv[1:]
    try:
        completion = _java.home() / "share/bash-completion/completions/sonant"
        if words == ["completion"] and completion.is_file():
            sys.stdout.buffer.write(completion.read_bytes())
            return 0
        _java.save_classes()
        command = _java.command("io.sonant.internal.cli.Main", *_java.archive_options(), *_options(words))
    except WorkerError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    variables = _java.environment()
    if sys.platform == "win32":
        # Ctrl-C reaches Java too, which is given the time to tidy up.
        signal.signal(signal.SIGINT, lambda number, frame: None)
        return subprocess.call(command, env={**variables, "SONANT_ARGUMENTS": subprocess.list2cmdline(words)})
    os.execve(command[0], command + words, variables)


def _options(words: list[str]) -> list[str]:
    options = []
    if words[:1] == ["live"]:
        options.append(f"@{_java.home() / 'live.options'}")
    elif os.environ.get("SONANT_SHORT_RUN") != "0" and _is_short_run(words):
        options += ["-Dsonant.simd=short-run", "-XX:TieredStopAtLevel=1"]
    if sys.platform != "win32" and sys.stderr.isatty() and os.environ.get("TERM", "dumb") != "dumb":
        options.append("-Dsonant.terminal=true")
    return options


def _is_short_run(words: list[str]) -> bool:
    size = 0
    for previous, word in zip(["", *words], words):
        if previous in ("-o", "--output"):
            continue
        if word.endswith((".wav", ".flac")) and os.path.isfile(word):
            size += os.path.getsize(word)
        elif _LONG_WORD.match(word) or os.path.exists(word):
            return False
    return 0 < size < _SHORT_BYTES


if __name__ == "__main__":
    sys.exit(main())
