"""What needs no package."""

from __future__ import annotations

import functools
import itertools
from ctypes import byref, c_int32
from typing import Any, Iterable, Iterator

from ._library import call_plain, code, library, read_text
from ._names import FIRST_NAMED_OUTPUT
from .results import Entry

CATALOGS = ("compounds", "references", "mixing_rules", "cores", "quantities", "henry_quantities",
            "terms")
NAME, SOURCE, SUMMARY, UNIT = map(Entry._fields.index, ("name", "source", "summary", "unit"))


def version() -> tuple[int, int, int]:
    """The version of the C library that is loaded."""
    major, minor, patch = c_int32(), c_int32(), c_int32()
    call_plain(library().kbp_version, byref(major), byref(minor), byref(patch))
    return major.value, minor.value, patch.value


def _entries(function: Any, first: int, fields: Iterable[int]) -> Iterator[Entry]:
    """Of a list that ends where the library refuses the next number."""
    for number in itertools.takewhile(lambda k: function(k, 0, None, 0, None) >= 0,
                                      itertools.count(first)):
        yield Entry(*(read_text(call_plain, function, number, field) if field in fields else ""
                      for field in range(len(Entry._fields))))


@functools.lru_cache(maxsize=None)
def catalog(name: str) -> tuple[Entry, ...]:
    """The built-in compounds, blends, references, mixing_rules, cores, terms, quantities,
    henry_quantities, or the further outputs of a flash."""
    which, count = code("catalog", name, (*CATALOGS, "blends", "outputs")), c_int32()
    if name == "blends":
        return tuple(_entries(library().kbp_blend_text, 0, (NAME, SOURCE, SUMMARY)))
    if name == "outputs":
        return tuple(_entries(library().kbp_output_text, FIRST_NAMED_OUTPUT, (NAME, SUMMARY, UNIT)))
    call_plain(library().kbp_catalog_count, which, byref(count))
    return tuple(Entry(*(read_text(call_plain, library().kbp_catalog_text, which, index, field)
                         for field in range(len(Entry._fields))))
                 for index in range(count.value))
