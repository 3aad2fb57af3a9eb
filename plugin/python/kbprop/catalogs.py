"""What needs no package."""

from __future__ import annotations

import functools
from ctypes import byref, c_double, c_int32

from ._library import call_plain, call_with_message, code, encoded, library, read_text
from .results import Entry

CATALOGS = ("compounds", "references", "mixing_rules", "cores", "quantities", "henry_quantities")


def version() -> tuple[int, int, int]:
    """The version of the C library that is loaded."""
    major, minor, patch = c_int32(), c_int32(), c_int32()
    call_plain(library().kbp_version, byref(major), byref(minor), byref(patch))
    return major.value, minor.value, patch.value


@functools.lru_cache(maxsize=None)
def catalog(name: str) -> tuple[Entry, ...]:
    """The built-in compounds, references, mixing_rules, cores, quantities or henry_quantities."""
    which, count = code("catalog", name, CATALOGS), c_int32()
    call_plain(library().kbp_catalog_count, which, byref(count))
    return tuple(Entry(*(read_text(call_plain, library().kbp_catalog_text, which, index, field)
                         for field in range(len(Entry._fields))))
                 for index in range(count.value))


def henry_constant(solute: str, solvent: str, T: float) -> float:
    """lim f/x in Pa, of a built-in gas in a pure, saturated built-in solvent."""
    value = c_double()
    call_with_message(library().kbp_henry_constant, encoded(solute), encoded(solvent), T,
                      byref(value))
    return value.value
