"""A headless LibreOffice with a throwaway profile that has the extension."""

import os
import signal
import subprocess
import tempfile
import time
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, Iterator

import uno  # type: ignore[import]
import unohelper  # type: ignore[import]
from com.sun.star.beans import PropertyValue  # type: ignore[import]
from com.sun.star.connection import NoConnectException  # type: ignore[import]
from com.sun.star.task import XInteractionHandler  # type: ignore[import]
from com.sun.star.ucb import XCommandEnvironment  # type: ignore[import]

START_SECONDS = 120


class Consent(unohelper.Base, XCommandEnvironment, XInteractionHandler):  # type: ignore[misc]
    """Says yes when the Extension Manager asks whether to install."""

    def getInteractionHandler(self) -> "Consent":
        return self

    def getProgressHandler(self) -> None:
        return None

    def handle(self, request: Any) -> None:
        approve = uno.getTypeByName("com.sun.star.task.XInteractionApprove")
        next(c for c in request.getContinuations() if c.queryInterface(approve)).select()


def options(**values: object) -> tuple[Any, ...]:
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe: str) -> Any:
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    deadline = time.monotonic() + START_SECONDS
    while True:
        try:
            return resolver.resolve(f"uno:{pipe};urp;StarOffice.ComponentContext")
        except NoConnectException:
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)


@contextmanager
def running(profile: str) -> Iterator[Any]:
    pipe = f"pipe,name={Path(profile).name}"
    process = subprocess.Popen(
        ["soffice", "--headless", "--norestore", f"--accept={pipe};urp",
         f"-env:UserInstallation={Path(profile).as_uri()}"],
        stdin=subprocess.DEVNULL, start_new_session=True)
    try:
        context = connect(pipe)
        yield context
        with suppress(Exception):  # the connection may close before the answer comes
            desktop_of(context).terminate()
        process.wait(START_SECONDS)
    finally:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()


def desktop_of(context: Any) -> Any:
    return context.getByName("/singletons/com.sun.star.frame.theDesktop")


@contextmanager
def office_with(extension: Path) -> Iterator[Any]:
    """Gives the component context. As for a user, the extension works after a restart."""
    with tempfile.TemporaryDirectory(prefix="kbprop-office-") as profile:
        with running(profile) as context:
            manager = context.getByName("/singletons/com.sun.star.deployment.ExtensionManager")
            manager.addExtension(extension.resolve().as_uri(), (), "user",
                                 manager.createAbortChannel(), Consent())
        with running(profile) as context:
            yield context


def load(context: Any, url: str = "private:factory/scalc") -> Any:
    return desktop_of(context).loadComponentFromURL(url, "_blank", 0, options(Hidden=True))
