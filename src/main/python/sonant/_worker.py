"""This process's JVM: starting it, sharing it between threads, and leaving none behind.

Callers never touch the pipes. One thread writes and one reads, so a Ctrl-C cannot leave half a message in them.
"""

from __future__ import annotations

import atexit
import contextlib
import io
import itertools
import os
import queue
import subprocess
import sys
import tempfile
import threading
import warnings
from concurrent.futures import CancelledError
from contextvars import ContextVar
from types import FrameType
from typing import Any, cast

from . import _java, _wire
from ._errors import BackendError, InputError, SonantError, SonantWarning, WorkerError

_ERRORS: dict[str, type[Exception]] = {"input": InputError, "backend": BackendError, "memory": MemoryError}
_PIPE_BYTES = 1 << 20
_POLL_SECONDS = 0.1

#: Once this event is set, the calls of the current context are cancelled.
cancellation: ContextVar[threading.Event | None] = ContextVar("cancellation", default=None)


class Worker:
    """One JVM, and the calls that wait for it."""

    def __init__(self) -> None:
        command = _java.worker_command()
        self._log = tempfile.TemporaryFile(buffering=0)
        try:
            # A session of its own keeps the terminal's Ctrl-C from it. It ends when its input does.
            self.process = subprocess.Popen(
                command,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=self._log,
                bufsize=0,
                env=_java.worker_environment(),
                start_new_session=True,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except OSError as error:
            self._log.close()
            raise WorkerError(f"{command[0]} cannot be run ({error.strerror}); {_java.INSTALL_JAVA}") from error
        self._requests = cast(io.FileIO, self.process.stdin)
        self._replies = cast(io.FileIO, self.process.stdout)
        self._ids = itertools.count()
        self._outbox: queue.SimpleQueue[list[memoryview]] = queue.SimpleQueue()
        self._waiting: dict[int, queue.SimpleQueue[dict[str, Any] | None]] = {}
        #: Also the cancelled calls, which may still be cleaning up.
        self._unanswered: set[int] = set()
        self.obituary: str | None = None
        _widen(self._requests)
        _widen(self._replies)
        threading.Thread(target=self._write, name="sonant-writer", daemon=True).start()
        threading.Thread(target=self._read, name="sonant-reader", daemon=True).start()

    def ask(self, request: dict[str, object]) -> dict[str, Any]:
        """The reply to a request. Any exception that ends the wait, such as KeyboardInterrupt, cancels the work."""
        number = next(self._ids)
        message = _wire.encode({"id": number, **request})
        cancelled = cancellation.get()
        inbox = self._waiting[number] = queue.SimpleQueue()
        try:
            self._unanswered.add(number)
            self._outbox.put(message)
            while self.obituary is None or not inbox.empty():
                # Windows delivers no Ctrl-C to an endless wait.
                with contextlib.suppress(queue.Empty):
                    if reply := inbox.get(timeout=_POLL_SECONDS):
                        return reply
                if cancelled is not None and cancelled.is_set():
                    raise CancelledError
            raise WorkerError(self.obituary)
        except BaseException:
            self._outbox.put(_wire.encode({"id": number}))
            raise
        finally:
            del self._waiting[number]

    def close(self) -> None:
        """Ends the JVM. One that is at work gets a moment to remove its unfinished files."""
        if self._unanswered:
            self._outbox.put([])
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.process.wait(5)
        self.process.kill()
        self.process.wait()

    def disown(self) -> None:
        """In a forked child: lets go of the parent's JVM, whose input must end when the parent does."""
        self.process.returncode = 0
        for file in (self._requests, self._replies, self._log):
            file.close()

    def _write(self) -> None:
        with self._requests, contextlib.suppress(OSError):  # The reader reports a dead worker.
            while message := self._outbox.get():
                _wire.write(self._requests, message)
                del message  # It holds the caller's arrays.

    def _read(self) -> None:
        started = False
        try:
            _wire.await_greeting(self._replies)
            started = True
            while True:
                self._deliver(_wire.read(self._replies))
        except Exception as error:
            self.obituary = self._bury(started, error)
        self._outbox.put([])
        for inbox in list(self._waiting.values()):
            inbox.put(None)

    def _deliver(self, reply: dict[str, Any]) -> None:
        self._unanswered.discard(reply["id"])
        inbox = self._waiting.get(reply["id"])
        if inbox is not None:
            inbox.put(reply)

    def _bury(self, started: bool, error: Exception) -> str:
        """Ends what is left of the JVM, and says what happened to it."""
        if isinstance(error, EOFError):
            with contextlib.suppress(subprocess.TimeoutExpired):
                self.process.wait(1)
        self.process.kill()
        status = self.process.wait()
        with self._replies, self._log:
            self._log.seek(max(0, self._log.seek(0, os.SEEK_END) - 1000))
            lines = self._log.read().decode(errors="replace").splitlines()
        said = " ".join(line.strip() for line in lines)
        if not isinstance(error, EOFError):
            cause = f"its reply could not be read: {error!r}"
        elif status < 0:
            cause = f"signal {-status}" + (", which Linux also sends when memory runs out" if status == -9 else "")
        else:
            cause = f"exit status {status}"
        cause += f"; it said: {said}" if said else ""
        if started:
            return f"Sonant's Java worker died ({cause}); the next call starts a new one"
        return f"Sonant's Java worker did not start ({cause}); check any JVM options, or {_java.INSTALL_JAVA}"


_lock = threading.RLock()
_current: Worker | None = None
_ENGINE_OPTIONS = ("backend", "device", "threads")
engine_defaults: dict[str, object] = {}


def current() -> Worker:
    """This process's worker, started if there is none that lives."""
    global _current
    with _lock:
        if _current is None or _current.obituary is not None or _current.process.poll() is not None:
            _current = Worker()
        return _current


def close() -> None:
    """Ends this process's worker, which frees its memory and its GPU. The next call starts a new one."""
    global _current
    with _lock:
        worker, _current = _current, None
    if worker is not None:
        worker.close()


def call(name: str, options: dict[str, object] | None = None, **arguments: object) -> Any:
    """The result of one of the calls in Calls.java. Its warnings and its error become Python's."""
    result, found = call_quietly(name, options, **arguments)
    for message in found:
        warn(message)
    return result


def call_quietly(name: str, options: dict[str, object] | None = None, **arguments: object) -> tuple[Any, list[str]]:
    """The result, and the warnings for the caller to pass on."""
    options = dict(options or {})
    engine = {**engine_defaults, **{key: options.pop(key) for key in _ENGINE_OPTIONS if key in options}}
    reply = current().ask({"call": name, "engine": engine, "options": options, **arguments})
    if "error" in reply:
        raise _ERRORS.get(reply["kind"], SonantError)(reply["error"])
    return reply["result"], reply["warnings"]


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level += 1
        frame = frame.f_back
    warnings.warn(message, SonantWarning, stacklevel=level)


def _widen(pipe: io.FileIO) -> None:
    """With Linux's usual 64 kB, the two processes would take turns dozens of times for one envelope."""
    if sys.platform == "linux":
        import fcntl

        with contextlib.suppress(OSError):
            fcntl.fcntl(pipe, getattr(fcntl, "F_SETPIPE_SZ", 1031), _PIPE_BYTES)


def _at_exit() -> None:
    if _current is not None:
        close()
        _java.save_classes()


def _after_fork_in_child() -> None:
    global _current, _lock
    _lock = threading.RLock()
    if _current is not None:
        _current.disown()
        _current = None


atexit.register(_at_exit)
if hasattr(os, "register_at_fork"):
    # The lock keeps a fork from copying a worker that is half started.
    os.register_at_fork(
        before=lambda: _lock.acquire(), after_in_parent=lambda: _lock.release(), after_in_child=_after_fork_in_child
    )
