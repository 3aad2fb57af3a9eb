"""The UNO component that Calc calls. Its methods come from the native table of functions."""

import platform
import struct
import sys
from pathlib import Path
from typing import Any, Callable

import unohelper  # type: ignore[import]
from kbprop_sheet import NA, NUM, Error, Rows, Sheet, Value
from org.kbprop import XFunctions  # type: ignore[import]

SERVICE = "org.kbprop.Functions"
CALC_ERRORS = {NUM: 503, NA: 32767}
CALC_VALUE_ERROR = 519


def native_module() -> Path:
    if sys.platform == "win32":
        system, name = f"win{8 * struct.calcsize('P')}", "kbprop-sheet.dll"
    else:
        system, name = f"{sys.platform}-{platform.machine()}", "kbprop-sheet.so"
    module = Path(unohelper.fileUrlToSystemPath(__file__) if __file__.startswith("file:")
                  else __file__).parent / system / name
    if not module.exists():
        raise RuntimeError(f"this build of the kbprop extension has no library for {system}")
    return module


def to_calc(value: Value) -> Value:
    """Calc keeps an error as a NaN that carries its code."""
    if not isinstance(value, Error):
        return value
    bits = 0x7FF8 << 48 | CALC_ERRORS.get(value, CALC_VALUE_ERROR)
    return float(struct.unpack("d", struct.pack("Q", bits))[0])


def method(index: int) -> Callable[..., Any]:
    def evaluate(self: object, *arguments: Any) -> Rows:
        ranges = [given if isinstance(given, tuple) else ((given,),) for given in arguments]
        return tuple(tuple(map(to_calc, row)) for row in sheet.evaluate(index, ranges))
    return evaluate


class Functions(unohelper.Base, XFunctions):  # type: ignore[misc]
    def __init__(self, context: object) -> None:
        pass


sheet = Sheet(native_module())
for position, function in enumerate(sheet.functions):
    setattr(Functions, function.method, method(position))

g_ImplementationHelper = unohelper.ImplementationHelper()
g_ImplementationHelper.addImplementation(Functions, SERVICE, ("com.sun.star.sheet.AddIn",))
