"""Finds Java and the jars, and makes the command lines that start them."""

from __future__ import annotations

import contextlib
import os
import shutil
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from ._errors import WorkerError

_WORKER = "io.sonant.internal.worker.PythonWorker"
_USERS_OPTIONS = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS", "SONANT_JAVA_OPTIONS")
INSTALL_JAVA = (
    "install Java 17 or later (Debian and Ubuntu: apt install openjdk-17-jre-headless; conda: conda install -c "
    "conda-forge openjdk; others: https://adoptium.net), or point JAVA_HOME to it"
)


def home() -> Path:
    """The folder with lib/ and jvm.options: the wheel's own, unless SONANT_HOME names another."""
    folder = Path(os.environ.get("SONANT_HOME") or Path(__file__).parent / "_home").absolute()
    if not (folder / "jvm.options").is_file():
        raise WorkerError(f"{folder}: has no Sonant; install the package with pip, or correct SONANT_HOME")
    return _spelled(folder)


def java() -> str:
    """The package's own java, or else that of JAVA_HOME, or else that of the PATH."""
    own = home() / "runtime" / "bin" / ("java.exe" if os.name == "nt" else "java")
    if own.is_file():
        return str(own)
    java_home = os.environ.get("JAVA_HOME")
    found = shutil.which("java", path=os.path.join(java_home.strip('"'), "bin") if java_home else None)
    if found is None:
        where = f"JAVA_HOME ({java_home}) has no bin/java" if java_home else "java is not on the PATH"
        raise WorkerError(f"Sonant needs Java, and {where}; {INSTALL_JAVA}")
    return found


def command(main_class: str, *options: str) -> list[str]:
    """The command line of a main class, with the launcher's JVM options, then these, then the user's."""
    folder = home()
    users = os.environ.get("SONANT_JAVA_OPTIONS", "").split()
    files = [f"@{folder / 'jvm.options'}"]
    given = "".join(os.environ.get(name, "") for name in _USERS_OPTIONS)
    if "-Xm" not in given and "GC" not in given and cores() <= 4:
        files.append(f"@{folder / 'few-cores.options'}")
    return [java(), *files, *options, *users, "-cp", str(folder / "lib" / "*"), main_class]


def worker_command() -> list[str]:
    return command(_WORKER, *archive_options()) + [str(os.getpid())]


def archive_options() -> list[str]:
    """What makes Java start from the saved classes, if there are any."""
    archive = _fresh_archive()
    return [f"-XX:SharedArchiveFile={_spelled(archive)}"] if archive is not None and archive.stat().st_size > 0 else []


def cache() -> Path:
    """This installation's folder in the user's cache. What pip does not install, it would not uninstall."""
    root = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(root, "sonant", f"python-{zlib.crc32(bytes(home())):08x}").absolute()


def save_classes() -> None:
    """Archives the classes that the build listed, once for each Java, so that later starts are quicker."""
    with contextlib.suppress(OSError, WorkerError, subprocess.TimeoutExpired):
        classes = home() / "classes.list"
        if _fresh_archive() is None and classes.is_file():
            cache().mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=cache()) as folder:
                made = _spelled(Path(folder)) / "classes.jsa"
                dump = ["-Xshare:dump", f"-XX:SharedClassListFile={classes}", f"-XX:SharedArchiveFile={made}"]
                if subprocess.run(command(_WORKER, *dump), capture_output=True, cwd=folder, timeout=30).returncode:
                    made = Path(folder, "empty")  # An empty one is not tried again.
                    made.touch()
                made.chmod(0o644)  # Java makes it read-only, and Windows would then not replace it.
                made.replace(_archive())


def environment() -> dict[str, str]:
    """As bin/sonant sets it: file names outside ASCII, and only the CUDA kernels that are used."""
    variables = {"CUDA_MODULE_LOADING": "LAZY", **os.environ}
    if os.name == "posix" and not _locale_spells_names():
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def worker_environment() -> dict[str, str]:
    """From Java 21 on, -verbose:gc outlives the options that keep Java's log out of the replies."""
    return {
        name: value.replace("-verbose:gc", "") if name in _USERS_OPTIONS else value
        for name, value in environment().items()
    }


def cores() -> int:
    """The cores that this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _spelled(path: Path) -> Path:
    """On Windows java.exe reads only its code page, so a path outside ASCII is given by its short name."""
    if sys.platform == "win32" and not str(path).isascii():
        import ctypes

        short = ctypes.create_unicode_buffer(32768)
        if ctypes.windll.kernel32.GetShortPathNameW(str(path), short, len(short)):
            return Path(short.value)
    return path


def _locale_spells_names() -> bool:
    """Whether the locale is installed, and has more than ASCII."""
    try:
        answer = subprocess.run(["locale", "charmap"], capture_output=True)
    except OSError:
        return False
    return not answer.stderr and answer.stdout.strip() not in (b"ANSI_X3.4-1968", b"US-ASCII")


def _archive() -> Path:
    return cache() / f"classes-{zlib.crc32(os.fsencode(os.path.realpath(java()))):08x}.jsa"


def _fresh_archive() -> Path | None:
    try:
        # By ctime, since an installer may keep a file's old mtime.
        newest = max(os.stat(file).st_ctime for file in (Path(java()), home() / "lib" / "sonant.jar"))
        return _archive() if _archive().stat().st_mtime > newest else None
    except OSError:
        return None
