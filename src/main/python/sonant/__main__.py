"""The `sonant` command, on the wheel's jars."""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
import sys

from . import _java
from ._errors import WorkerError


def main() -> int:
    try:
        command = _java.command("io.sonant.internal.cli.Main")
    except WorkerError as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    if sys.platform == "win32":
        return subprocess.call(command + sys.argv[1:])
    bash = shutil.which("bash")
    variables = _java.environment()
    launcher = _java.home() / "bin" / "sonant"
    if bash is not None and launcher.is_file():
        # The archive's own launcher starts sooner. A checkout's build has none.
        command = [bash, str(launcher)]
        variables["sonant_cache"] = str(_java.cache())
        with contextlib.suppress(OSError):
            _java.cache().mkdir(parents=True, exist_ok=True)
    os.execve(command[0], command + sys.argv[1:], variables)


if __name__ == "__main__":
    sys.exit(main())
