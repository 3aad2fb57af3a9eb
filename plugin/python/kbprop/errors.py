"""The library's statuses, as exceptions and warnings."""

from __future__ import annotations

import enum
import os
import sys
import warnings
from types import FrameType


class Error(Exception):
    """A call failed. `status` is the C library's KBP_ERROR_ number."""

    status = 0


class ArgumentError(Error, ValueError):
    """An argument is unknown, out of range or of the wrong length."""

    status = -1


class DescriptionError(Error, ValueError):
    """The package description is wrong."""

    status = -3


class FileError(Error, OSError):
    """A description file, or the library itself, cannot be read."""

    status = -4


class OutOfMemoryError(Error, MemoryError):
    status = -5


class DomainError(Error):
    """The state is outside the model's stated domain."""

    status = -6


class UnavailableError(Error):
    """This model or compound cannot give that quantity."""

    status = -7


class NoSolutionError(Error):
    """The state does not exist, such as a liquid above its critical temperature."""

    status = -8


class ConvergenceError(Error):
    """No answer passed the checks, though one may exist."""

    status = -9


class Warn(enum.IntFlag):
    """The KBP_WARN_ bits."""

    EXTRAPOLATED = 1
    NEAR_CRITICAL = 2
    ESTIMATED = 4
    OTHER_ROOT = 8
    HYDROGEN_BONDING = 16
    HEAT_CAPACITY = 32
    UNBOUNDED = 64
    UNSTABLE = 128
    ROWS_FAILED = 256
    MAY_FREEZE = 512
    PARTLY_TESTED = 1024
    INCOMPLETE = 2048
    PREDICTED_PAIR = 4096
    HYDRATE = 8192
    METASTABLE = 16384
    REACTS = 32768
    TRANSPORT = 65536


class KbpropWarning(UserWarning):
    """The result stands, and `flags` says what to beware of."""

    def __init__(self, message: str, flags: int = 0) -> None:
        super().__init__(message)
        self.flags = Warn(flags)


_BY_STATUS = {kind.status: kind for kind in Error.__subclasses__()}


def report(status: int, message: str, flags: int = 0) -> None:
    """Raises for an error, and warns at the caller's line for a warning."""
    if status < 0:
        error = _BY_STATUS.get(status, Error)(message)
        error.status = status
        raise error
    if status > 0:
        level = 1
        frame: FrameType | None = sys._getframe()
        while frame and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
            level, frame = level + 1, frame.f_back
        warnings.warn(KbpropWarning(message, flags), stacklevel=level)
