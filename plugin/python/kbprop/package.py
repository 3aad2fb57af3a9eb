"""A package of compounds with a model, and every calculation on it."""

from __future__ import annotations

import json
import operator
import os
from ctypes import Array, byref, c_double, c_int32, c_void_p
from typing import Any, Iterable, Mapping, Sequence, Union

from ._handle import Handle
from ._library import call_with_message, code, doubles, encoded, integers, library, read_text, room
from .catalogs import catalog
from .errors import ArgumentError
from .results import (CriticalPoint, Entry, EnvelopePoint, Fit, Flash, Interaction, Measurement,
                      Phase, Saturation, Stability, TieLine)

Compound = Union[str, int]
# One for each compound, or by name with the others absent.
Amounts = Union[Iterable[float], Mapping[str, float]]

# Each name's position is its number in the C headers.
PHASES = ("stable", "liquid", "vapor")
GIVEN = ("rho", "p", "packing", "saturation")
FIXED = ("T", "p")
FLASHES = (("T", "p"), ("p", "h"), ("p", "s"), ("T", "v"), ("u", "v"), ("T", "vapor_fraction"),
           ("p", "vapor_fraction"))
BRANCHES = ("any", "normal", "retrograde")
METHODS = ("auto", "model", "iapws")
CONSTANTS = ("molar_mass", "critical_temperature", "critical_pressure", "critical_density",
             "acentric_factor", "triple_temperature", "boiling_temperature", "formation_enthalpy",
             "segments", "sigma", "epsilon")
KIJ_SOURCES = ("none", "user", "fitted", "predicted")
POINT_KINDS = ("dew", "bubble", "critical", "cricondenbar", "cricondentherm")
MEASURED = ("vapor_pressure", "liquid_density", "henry_first", "henry_second", "bubble_pressure",
            "vapor_composition")
VIRIAL_SOURCES = ("model", "known", "exact")
ROUTES = ("vdw", "kb", "average", "average_published", "kb_integral", "kb_integral_eq20",
          "kb_scaling")
RESULT_HEAD, BLOCK_X, MAX_PHASES, POINT_X, TIE_LENGTH, MAX_POINTS = 4, 3, 3, 6, 8, 1000


def _one_of(names: Sequence[str], *values: Any) -> tuple[int, Any]:
    given = [(k, value) for k, value in enumerate(values) if value is not None]
    if len(given) != 1:
        raise ArgumentError(f"give exactly one of {', '.join(names[:len(values)])}")
    return given[0]


def _flash_pair(**state: Any) -> tuple[int, Any, Any]:
    given = {name for name, value in state.items() if value is not None}
    for specification, (first, second) in enumerate(FLASHES):
        if given == {first, second}:
            return specification, state[first], state[second]
    raise ArgumentError("a flash takes one of these pairs: "
                        + "; ".join(" and ".join(pair) for pair in FLASHES))


def _columns(first: Any, second: Any) -> tuple[Array[c_double], Array[c_double]]:
    """Two columns of one length. A single number is repeated."""
    lists = [list(value) if isinstance(value, Iterable) else None for value in (first, second)]
    lengths = {len(values) for values in lists if values is not None} or {1}
    if len(lengths) > 1:
        raise ArgumentError(f"the two state columns differ in length: {sorted(lengths)}")
    count = lengths.pop()
    return doubles(lists[0] or [first] * count), doubles(lists[1] or [second] * count)


def _rows(values: Sequence[float] | Array[c_double], length: int, count: int) -> list[list[float]]:
    return [list(values[k * length:(k + 1) * length]) for k in range(count)]


def _listed(names: str | Iterable[str]) -> list[str]:
    return [names] if isinstance(names, str) else list(names)


class _Wanted:
    """Properties by name, and how their values lie in a row of results."""

    def __init__(self, package: Package, names: str | Iterable[str]) -> None:
        self.count = len(package.compounds)
        self.shapes = {name: package._shape(name) for name in _listed(names)}
        self.length = sum(length for _, _, length in self.shapes.values())
        self.arguments = (integers([number for number, _, _ in self.shapes.values()]),
                          len(self.shapes))

    def unpack(self, row: Sequence[float] | Array[c_double]) -> dict[str, Any]:
        found, start = {}, 0
        for name, (_, rank, length) in self.shapes.items():
            values = list(row[start:start + length])
            found[name] = (values[0] if rank == 0 else values if rank == 1
                           else _rows(values, self.count, self.count))
            start += length
        return found


class Package:
    """Immutable, and safe to share between threads.

    `description` is JSON, a dict of the same, a list of compounds, or their names with commas.
    """

    def __init__(self, description: str | Mapping[str, Any] | Iterable[Any]) -> None:
        if not isinstance(description, str):
            description = json.dumps(dict(description) if isinstance(description, Mapping)
                                     else {"compounds": list(description)})
        pointer = c_void_p()
        call_with_message(library().kbp_package_create, encoded(description), byref(pointer))
        self._adopt(pointer)

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Package:
        pointer = c_void_p()
        call_with_message(library().kbp_package_load, encoded(os.fspath(path)), byref(pointer))
        return cls.__new__(cls)._adopt(pointer)

    def _adopt(self, pointer: c_void_p) -> Package:
        self._handle = Handle(pointer)
        self._call = self._handle.call
        self._shapes: dict[str, tuple[int, int, int]] = {}
        count = c_int32()
        self._call("kbp_compound_count", byref(count))
        self.compounds = tuple(read_text(self._call, "kbp_compound_text", index, 0)
                               for index in range(count.value))
        self.units, self.reference, self.mixing, self.core = (
            read_text(self._call, "kbp_package_text", field) for field in range(1, 5))
        return self

    def __repr__(self) -> str:
        return f"<kbprop.Package {self.reference or self.mixing}: {', '.join(self.compounds)}>"

    def __reduce__(self) -> tuple[type[Package], tuple[str]]:
        return type(self), (self.description,)

    @property
    def description(self) -> str:
        """Complete JSON, which gives the same package in later releases."""
        return read_text(self._call, "kbp_package_text", 0)

    def index(self, compound: Compound) -> int:
        """By name, synonym, formula or CAS number."""
        if isinstance(compound, str):
            index = c_int32()
            self._call("kbp_compound_find", encoded(compound), byref(index))
            return index.value
        if not 0 <= operator.index(compound) < len(self.compounds):
            raise ArgumentError(f"compound is {compound}, and the package has "
                                f"{len(self.compounds)}")
        return int(compound)

    def compound(self, compound: Compound) -> Entry:
        index = self.index(compound)
        return Entry(*(read_text(self._call, "kbp_compound_text", index, field)
                       for field in range(len(Entry._fields))))

    def constant(self, compound: Compound, name: str) -> float:
        return self._number("kbp_compound_constant", self.index(compound),
                            code("name", name, CONSTANTS))

    def interaction(self, first: Compound, second: Compound, T: float) -> Interaction:
        kij, source = c_double(), c_int32()
        self._call("kbp_interaction", self.index(first), self.index(second), T, byref(kij),
                   byref(source))
        return Interaction(kij.value, KIJ_SOURCES[source.value])

    def _number(self, function: str, *arguments: Any) -> float:
        return self._numbers(1, function, *arguments)[0]

    def _numbers(self, count: int, function: str, *arguments: Any) -> list[float]:
        outputs = [c_double() for _ in range(count)]
        self._call(function, *arguments, *map(byref, outputs))
        return [output.value for output in outputs]

    def _shape(self, name: str) -> tuple[int, int, int]:
        if name not in self._shapes:
            number, rank, length = c_int32(), c_int32(), c_int32()
            self._call("kbp_property_find", encoded(name), byref(number))
            self._call("kbp_property_shape", number, byref(rank), byref(length))
            self._shapes[name] = number.value, rank.value, length.value
        return self._shapes[name]

    def _amounts(self, amounts: Amounts | None) -> tuple[Array[c_double], int]:
        if amounts is None:
            if len(self.compounds) > 1:
                raise ArgumentError("amounts are needed for a package of several compounds")
            amounts = [1.0]
        if hasattr(amounts, "keys"):
            named: Any = amounts
            values = room(len(self.compounds))
            for name in named.keys():
                values[self.index(name)] += named[name]
        else:
            values = doubles(amounts)
        return values, len(values)

    def _batch_amounts(self, amounts: Any, count: int) -> tuple[Array[c_double], int]:
        if amounts is None or isinstance(amounts, Mapping):
            return self._amounts(amounts)
        rows = list(amounts)
        if not rows or not isinstance(rows[0], Iterable):
            return self._amounts(rows)
        parts = [self._amounts(row)[0] for row in rows]
        if len(parts) != count or any(len(part) != len(self.compounds) for part in parts):
            raise ArgumentError(f"amounts must have {count} rows of {len(self.compounds)} values")
        return doubles(value for part in parts for value in part), count * len(self.compounds)

    def _batch(self, length: int, count: int, function: str,
               *arguments: Any) -> list[list[float] | None]:
        if count == 0:
            return []
        results, statuses = room(length * count), integers([0] * count)
        self._call(function, *arguments, results, len(results), statuses)
        return [row if status >= 0 else None
                for row, status in zip(_rows(results, length, count), statuses)]

    def properties(self, names: str | Iterable[str], amounts: Amounts | None = None, *, T: float,
                   p: float | None = None, rho: float | None = None, packing: float | None = None,
                   phase: str = "stable") -> dict[str, Any]:
        """Of one phase, which may be metastable. Each is a float, a list or a list of rows."""
        wanted = _Wanted(self, names)
        given, value = _one_of(GIVEN, rho, p, packing)
        results = room(wanted.length)
        self._call("kbp_properties", given, T, value, code("phase", phase, PHASES),
                   *self._amounts(amounts), *wanted.arguments, results, len(results), None)
        return wanted.unpack(results)

    def phase_label(self, amounts: Amounts | None = None, *, T: float, p: float | None = None,
                    rho: float | None = None) -> str:
        """Whether the mixture, as one phase, is "liquid" or "vapor"."""
        given, value = _one_of(GIVEN, rho, p)
        found = c_int32()
        self._call("kbp_properties", given, T, value, 0, *self._amounts(amounts), None, 0, None, 0,
                   byref(found))
        return PHASES[found.value]

    def properties_batch(self, names: str | Iterable[str],
                         amounts: Amounts | Iterable[Amounts] | None = None, *,
                         T: float | Iterable[float], p: float | Iterable[float] | None = None,
                         rho: float | Iterable[float] | None = None,
                         packing: float | Iterable[float] | None = None,
                         phase: str = "stable") -> list[dict[str, Any] | None]:
        """A state that fails gives None, and the call warns."""
        wanted = _Wanted(self, names)
        given, value = _one_of(GIVEN, rho, p, packing)
        temperatures, values = _columns(T, value)
        count = len(values)
        rows = self._batch(wanted.length, count, "kbp_properties_batch", given, temperatures,
                           values, count, code("phase", phase, PHASES),
                           *self._batch_amounts(amounts, count), *wanted.arguments)
        return [None if row is None else wanted.unpack(row) for row in rows]

    def _henry_arguments(self, names: list[str], solute: Compound, solvent: Compound | Amounts,
                         T: Array[c_double], p: float | None, rho: float | None,
                         method: str) -> tuple[Any, ...]:
        if isinstance(solvent, (str, int)):
            solvent = {self.compounds[self.index(solvent)]: 1.0}
        given, value = ((GIVEN.index("saturation"), 0.0) if p is None and rho is None
                        else _one_of(GIVEN, rho, p))
        known = [entry.name for entry in catalog("henry_quantities")]
        return (self.index(solute), *self._amounts(solvent), code("method", method, METHODS), given,
                value, T, len(T), integers([code("quantity", name, known) for name in names]),
                len(names))

    def henry(self, solute: Compound, solvent: Compound | Amounts, T: float, quantity: str = "H", *,
              p: float | None = None, rho: float | None = None, method: str = "auto") -> float:
        """Without p or rho, in the solvent at its bubble point."""
        result = room(1)
        self._call("kbp_henry", *self._henry_arguments([quantity], solute, solvent, doubles([T]), p,
                                                       rho, method), result, 1, None)
        return float(result[0])

    def henry_batch(self, solute: Compound, solvent: Compound | Amounts, T: Iterable[float],
                    quantities: str | Iterable[str] = "H", *, p: float | None = None,
                    rho: float | None = None,
                    method: str = "auto") -> list[dict[str, float] | None]:
        """A temperature that fails gives None, and the call warns."""
        names, temperatures = _listed(quantities), doubles(T)
        rows = self._batch(len(names), len(temperatures), "kbp_henry", *self._henry_arguments(
            names, solute, solvent, temperatures, p, rho, method))
        return [None if row is None else dict(zip(names, row)) for row in rows]

    def saturation(self, compound: Compound = 0, *, T: float | None = None,
                   p: float | None = None) -> Saturation:
        return Saturation(*self._numbers(4, "kbp_saturation", self.index(compound),
                                         *_one_of(FIXED, T, p)))

    def stability(self, amounts: Amounts | None = None, *, T: float, p: float,
                  phase: str = "stable") -> Stability:
        """The tangent-plane test."""
        stable, distance, trial = c_int32(), c_double(), room(len(self.compounds))
        self._call("kbp_stability", T, p, code("phase", phase, PHASES), *self._amounts(amounts),
                   byref(stable), byref(distance), trial, len(trial))
        return Stability(bool(stable.value), distance.value, list(trial))

    def spinodal(self, amounts: Amounts | None = None, *, T: float, p: float | None = None,
                 rho: float | None = None, packing: float | None = None,
                 phase: str = "stable") -> float:
        """An eigenvalue that is 1 for an ideal gas, 0 on the spinodal and negative inside it."""
        given, value = _one_of(GIVEN, rho, p, packing)
        return self._number("kbp_spinodal", given, T, value, code("phase", phase, PHASES),
                            *self._amounts(amounts))

    def _flash_length(self) -> int:
        return RESULT_HEAD + MAX_PHASES * (BLOCK_X + len(self.compounds))

    def _unpack_flash(self, row: list[float]) -> Flash:
        blocks = _rows(row[RESULT_HEAD:], BLOCK_X + len(self.compounds), int(row[2]))
        return Flash(row[0], row[1], row[3],
                     [Phase(PHASES[int(b[0])], b[1], b[2], b[BLOCK_X:]) for b in blocks])

    def _pack_flash(self, flash: Flash) -> tuple[Array[c_double], int]:
        row = [flash.T, flash.p, len(flash.phases), flash.vapor_fraction]
        for phase in flash.phases:
            if len(phase.x) != len(self.compounds):
                raise ArgumentError("the flash result belongs to another package")
            row += [code("label", phase.label, PHASES), phase.fraction, phase.rho, *phase.x]
        return doubles(row + [0.0] * (self._flash_length() - len(row))), self._flash_length()

    def flash(self, amounts: Amounts | None = None, *, T: float | None = None,
              p: float | None = None, h: float | None = None, s: float | None = None,
              u: float | None = None, v: float | None = None, vapor_fraction: float | None = None,
              branch: str = "any", start: Flash | None = None) -> Flash:
        """`start` is an earlier result. It changes the work, not the checks."""
        result = room(self._flash_length())
        self._call("kbp_flash",
                   *_flash_pair(T=T, p=p, h=h, s=s, u=u, v=v, vapor_fraction=vapor_fraction),
                   code("branch", branch, BRANCHES), *self._amounts(amounts),
                   *((None, 0) if start is None else self._pack_flash(start)), result, len(result))
        return self._unpack_flash(list(result))

    def flash_batch(self, amounts: Amounts | Iterable[Amounts] | None = None, *,
                    branch: str = "any", **state: float | Iterable[float]) -> list[Flash | None]:
        """Takes the pairs of `flash`. A state that fails gives None, and the call warns."""
        specification, first, second = _flash_pair(**state)
        firsts, seconds = _columns(first, second)
        count = len(firsts)
        rows = self._batch(self._flash_length(), count, "kbp_flash_batch", specification, firsts,
                           seconds, count, code("branch", branch, BRANCHES),
                           *self._batch_amounts(amounts, count))
        return [None if row is None else self._unpack_flash(row) for row in rows]

    def flash_properties(self, names: str | Iterable[str], flash: Flash) -> dict[str, Any]:
        """Of all phases together."""
        wanted = _Wanted(self, names)
        results = room(wanted.length)
        self._call("kbp_flash_properties", *self._pack_flash(flash), *wanted.arguments, results,
                   len(results))
        return wanted.unpack(results)

    def critical_point(self, amounts: Amounts | None = None) -> CriticalPoint:
        return CriticalPoint(*self._numbers(3, "kbp_critical_point", *self._amounts(amounts)))

    def _curve(self, length: int, function: str, *arguments: Any) -> list[list[float]]:
        points, count = room(MAX_POINTS * length), c_int32()
        self._call(function, *arguments, points, len(points), byref(count))
        return _rows(points, length, count.value)

    def envelope(self, amounts: Amounts | None = None,
                 lowest_pressure: float = 0.0) -> list[EnvelopePoint]:
        """From the dew point at `lowest_pressure` (0 chooses one) to the bubble curve."""
        rows = self._curve(POINT_X + len(self.compounds), "kbp_envelope", *self._amounts(amounts),
                           lowest_pressure)
        return [EnvelopePoint(r[0], r[1], POINT_KINDS[int(r[2])], r[3], r[4], bool(r[5]),
                              r[POINT_X:]) for r in rows]

    def binary_diagram(self, first: Compound = 0, second: Compound = 1, *, T: float | None = None,
                       p: float | None = None) -> list[TieLine]:
        rows = self._curve(TIE_LENGTH, "kbp_binary_diagram", self.index(first), self.index(second),
                           *_one_of(FIXED, T, p))
        return [TieLine(r[0], r[1], r[2], r[3], r[4], r[5], bool(r[6]), int(r[7])) for r in rows]

    def _fit(self, data: Iterable[Measurement], steps: int, function: str, *subject: int) -> Fit:
        rows = [(code("kind", m.kind, MEASURED), m.T, m.condition, m.value, m.weight) for m in data]
        packed, calculated = doubles(value for row in rows for value in row), room(len(rows))
        fitted, converged = c_void_p(), c_int32()
        status = self._handle.attempt(function, *subject, packed, len(packed), steps, byref(fitted),
                                      calculated, len(rows), byref(converged))
        if status < 0:
            self._handle.check(status)
        package = Package.__new__(Package)._adopt(fitted)  # owned before a warning can raise
        self._handle.check(status)
        return Fit(package, list(calculated), bool(converged.value))

    def fit_compound(self, compound: Compound, data: Iterable[Measurement],
                     steps: int = 100) -> Fit:
        """A new package, with the compound fitted to vapour pressures and liquid densities."""
        return self._fit(data, steps, "kbp_fit_compound", self.index(compound))

    def fit_pair(self, first: Compound, second: Compound, data: Iterable[Measurement],
                 terms: int = 1, steps: int = 100) -> Fit:
        """A new package, with the first `terms` of k_ij = a + b T + c/T fitted."""
        return self._fit(data, steps, "kbp_fit_pair", self.index(first), self.index(second), terms)

    def virial(self, order: int, amounts: Amounts | None = None, *, T: float,
               source: str = "model") -> float:
        return self._number("kbp_virial", code("source", source, VIRIAL_SOURCES), order, T,
                            *self._amounts(amounts))

    def cross_virial(self, first: Compound, first_count: int, second: Compound, second_count: int,
                     source: str = "model") -> float:
        return self._number("kbp_cross_virial", code("source", source, VIRIAL_SOURCES),
                            self.index(first), first_count, self.index(second), second_count)

    def henry_route(self, route: str, *, T: float, rho: float, h: float, f: float) -> float:
        """mu_res/kT of a solute in a Lennard-Jones solvent, in reduced units."""
        return self._number("kbp_henry_route", code("route", route, ROUTES), T, rho, h, f)
