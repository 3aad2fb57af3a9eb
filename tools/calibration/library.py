"""The few calls of libkbprop that calibration makes."""
import ctypes
import json
import os
from enum import IntEnum
from typing import Any, NamedTuple, Sequence

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
_library = ctypes.CDLL(os.environ["KBPROP_BUILD_DIR"] + "/lib/libkbprop.so")
_traits = ctypes.CDLL(os.environ["KBPROP_BUILD_DIR"] + "/lib/traits.so")
TRAITS, LEADING_TRAITS = 10, 3
_MESSAGE_SIZE = 1024
_NO_SOLUTION = -8


class Kind(IntEnum):
    VAPOR_PRESSURE = 0
    LIQUID_DENSITY = 1
    HENRY_FIRST = 2
    HENRY_SECOND = 3
    BUBBLE_PRESSURE = 4


class Datum(NamedTuple):
    kind: Kind
    temperature: float
    condition: float
    value: float
    weight: float = 1


class LibraryError(Exception):
    pass


def builtin_names() -> list[str]:
    names: list[str] = []
    text = ctypes.create_string_buffer(_MESSAGE_SIZE)
    while _library.kbp_catalog_text(0, len(names), 0, text, len(text), None) == 0:
        names.append(text.value.decode())
    return names


def traits_of(compound: dict[str, Any]) -> Array:
    traits = np.zeros(TRAITS)
    _traits.find_traits(
        *(ctypes.c_double(compound[key]) for key in ("segments", "sigma_angstrom", "epsilon_K")),
        compound.get("formula", "").encode(), ctypes.c_bool("hydrogen_bonding" in compound),
        traits.ctypes)
    return traits


def guideline_henry_constant(gas: str, temperature: float) -> float:
    """In water, for one of the gases of IAPWS G7-04."""
    value = ctypes.c_double()
    if _library.kbp_henry_constant(gas.encode(), b"water", ctypes.c_double(temperature),
                                   ctypes.byref(value), None, 0) < 0:
        raise LibraryError(f"no Henry constant of {gas} in water")
    return value.value


class Package:
    """A package and its workspace. Fits are of its first compound, or its first two."""

    def __init__(self, description: dict[str, Any] | ctypes.c_void_p):
        self._workspace = ctypes.c_void_p()
        handle = description if isinstance(description, ctypes.c_void_p) else ctypes.c_void_p()
        message = ctypes.create_string_buffer(_MESSAGE_SIZE)
        if not handle and _library.kbp_package_create(
                json.dumps(description).encode(), ctypes.byref(handle), message, len(message)) < 0:
            raise LibraryError(message.value.decode())
        _library.kbp_workspace_create(handle, ctypes.byref(self._workspace))
        _library.kbp_package_destroy(handle)

    def __del__(self, destroy: Any = _library.kbp_workspace_destroy) -> None:
        destroy(self._workspace)

    def _check(self, status: int) -> None:
        if status < 0:
            message = ctypes.create_string_buffer(_MESSAGE_SIZE)
            _library.kbp_message(self._workspace, message, len(message), None)
            raise LibraryError(message.value.decode())

    def describe(self) -> Any:
        text = ctypes.create_string_buffer(1 << 16)
        self._check(_library.kbp_package_text(self._workspace, 0, text, len(text), None))
        return json.loads(text.value)

    def critical_point(self) -> tuple[float, float]:
        """NaN if it is not found."""
        amount, temperature, pressure = (ctypes.c_double(x) for x in (1, np.nan, np.nan))
        _library.kbp_critical_point(self._workspace, ctypes.byref(amount), 1,
                                    ctypes.byref(temperature), ctypes.byref(pressure), None)
        return temperature.value, pressure.value

    def _fit(self, data: Sequence[Datum], terms: int, steps: int, fitted: Any,
             calculated: Array) -> int:
        rows = np.array(data, dtype=np.float64)
        arguments = (rows.ctypes, rows.size, steps, fitted, calculated.ctypes, len(data), None)
        if data[0].kind <= Kind.LIQUID_DENSITY:
            return int(_library.kbp_fit_compound(self._workspace, 0, *arguments))
        return int(_library.kbp_fit_pair(self._workspace, 0, 1, terms, *arguments))

    def fit(self, data: Sequence[Datum], terms: int = 1, steps: int = 60) -> "Package":
        fitted = ctypes.c_void_p()
        self._check(self._fit(data, terms, steps, ctypes.byref(fitted), np.zeros(len(data))))
        return Package(fitted)

    def deviations(self, data: Sequence[Datum]) -> Array:
        """ln(calculated/measured), or NaN where the model has no answer."""
        calculated = np.zeros(len(data))
        status = self._fit(data, 1, 0, None, calculated)
        if status != _NO_SOLUTION:
            self._check(status)
        calculated[calculated == 0] = np.nan
        return np.array(np.log(calculated / [datum.value for datum in data]))
