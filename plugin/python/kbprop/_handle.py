"""Owns a C package, and a workspace for each thread that uses it."""

from __future__ import annotations

import contextlib
import threading
import weakref
from ctypes import byref, c_int32, c_void_p
from typing import Any, Iterator

from ._library import call_plain, library, read_text
from .errors import report


class Owned:
    """Destroys a C object with its last reference. A call in progress holds one."""

    def __init__(self, pointer: c_void_p, destroy: Any) -> None:
        self._as_parameter_ = pointer
        # At exit a daemon thread may still be calculating.
        setattr(weakref.finalize(self, destroy, pointer), "atexit", False)


class Handle:
    def __init__(self, package: c_void_p) -> None:
        self._package = Owned(package, library().kbp_package_destroy)
        self._local = threading.local()

    def _workspace(self) -> Owned:
        workspace: Owned | None = getattr(self._local, "workspace", None)
        if workspace is None:
            pointer = c_void_p()
            call_plain(library().kbp_workspace_create, self._package, byref(pointer))
            workspace = self._local.workspace = Owned(pointer, library().kbp_workspace_destroy)
        return workspace

    def attempt(self, name: str, *arguments: Any) -> int:
        """Calls the C function `name` on this thread's workspace, and gives its status."""
        return int(getattr(library(), name)(self._workspace(), *arguments))

    def check(self, status: int) -> None:
        if status != 0:
            flags = c_int32()
            self.attempt("kbp_warnings", byref(flags))
            report(status, read_text(self.attempt, "kbp_message"), flags.value)

    def call(self, name: str, *arguments: Any) -> None:
        self.check(self.attempt(name, *arguments))

    @contextlib.contextmanager
    def tracing(self, function: Any) -> Iterator[None]:
        """Sets this thread's trace function, and then the earlier one again."""
        earlier = getattr(self._local, "trace", None)
        self._local.trace = function
        self.call("kbp_workspace_trace", function, None)
        try:
            yield
        finally:
            self._local.trace = earlier
            self.call("kbp_workspace_trace", earlier, None)
