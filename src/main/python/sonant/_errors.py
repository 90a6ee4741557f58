"""The package's exceptions and its warning."""


class SonantError(Exception):
    """The base of Sonant's own exceptions."""


class InputError(SonantError, ValueError):
    """An argument, an option or a file cannot be used. The message names it, with the cause and the remedy."""


class BackendError(SonantError, RuntimeError):
    """The back end that was asked for cannot be used, or stopped working."""


class WorkerError(SonantError, RuntimeError):
    """Java is missing, or the worker died. The next call starts a new one."""


class SonantWarning(UserWarning):
    """Something was odd about a sound or its F0, and the call went on."""
