"""Flashes, saturation, stability and phase diagrams."""

from __future__ import annotations

import contextlib
from ctypes import Array, byref, c_double, c_int32
from typing import Any, Iterable, Iterator

from ._batches import States
from ._core import Amounts, Compound, Core, Packed, Value, listed, rows_of
from ._library import TraceFunction, code, doubles, room
from ._names import (BLOCK_X, BRANCHES, DEWS, FIXED, FLASHES, MAX_PHASES, MAX_POINTS, PHASES,
                     POINT_KINDS, POINT_X, RESULT_HEAD, TIE_LENGTH)
from ._properties import Wanted, are_plain, named_output
from .arrays import FlashArrays
from .errors import ArgumentError
from .results import CriticalPoint, EnvelopePoint, Flash, Phase, Saturation, Stability, TieLine


def _flash_pair(**state: Any) -> tuple[int, dict[str, Any]]:
    given = {name for name, value in state.items() if value is not None}
    for specification, pair in enumerate(FLASHES):
        if given == set(pair):
            return specification, {name: state[name] for name in pair}
    raise ArgumentError("a flash takes one of these pairs: "
                        + "; ".join(" and ".join(pair) for pair in FLASHES))


def _allowed(phases: str | Iterable[str]) -> tuple[int, int]:
    names = [name.strip() for name in (phases.split("+") if isinstance(phases, str) else phases)]
    for name in names:
        code("a phase", name, PHASES[1:])
    return names.count("vapor"), names.count("liquid")


class Equilibrium(Core):
    def saturation(self, compound: Compound = 0, *, T: Value | None = None,
                   p: Value | None = None) -> Saturation:
        return Saturation(*self._numbers(4, "kbp_saturation", self.index(compound),
                                         *self._given(FIXED, (None, 0), T, p)))

    def stability(self, amounts: Amounts | None = None, *, T: Value, p: Value,
                  phase: str = "stable") -> Stability:
        """The tangent-plane test."""
        stable, distance, trial = c_int32(), c_double(), room(len(self.compounds))
        self._call("kbp_stability", self._value("T", T), self._value("p", p),
                   code("phase", phase, PHASES), *self._amounts(amounts), byref(stable),
                   byref(distance), trial, len(trial))
        return Stability(bool(stable.value), distance.value, list(trial))

    def _flash_length(self) -> int:
        return RESULT_HEAD + MAX_PHASES * (BLOCK_X + len(self.compounds))

    def _unpack_flash(self, row: list[float]) -> Flash:
        blocks = rows_of(row[RESULT_HEAD:], BLOCK_X + len(self.compounds), int(row[2]))
        return Flash(row[0], row[1], row[3],
                     [Phase(PHASES[int(b[0])], b[1], b[2], b[BLOCK_X:]) for b in blocks])

    def _pack_flash(self, flash: Flash) -> Packed:
        row = [flash.T, flash.p, len(flash.phases), flash.vapor_fraction]
        for phase in flash.phases:
            if len(phase.x) != len(self.compounds):
                raise ArgumentError("the flash result belongs to another package")
            row += [code("label", phase.label, PHASES), phase.fraction, phase.rho, *phase.x]
        return doubles(row + [0.0] * (self._flash_length() - len(row))), self._flash_length()

    def _flash_result(self, function: str, *arguments: Any) -> Flash:
        result = room(self._flash_length())
        self._call(function, *arguments, result, len(result))
        return self._unpack_flash(list(result))

    def flash(self, amounts: Amounts | None = None, *, T: Value | None = None,
              p: Value | None = None, h: Value | None = None, s: Value | None = None,
              u: Value | None = None, v: Value | None = None, vapor_fraction: Value | None = None,
              branch: str = "any", start: Flash | None = None,
              within: str | Iterable[str] | None = None) -> Flash:
        """`start` is an earlier result. It changes the work, not the checks.

        `within` allows only some phases, such as "vapor+liquid"; the result may be metastable.
        """
        specification, state = _flash_pair(T=T, p=p, h=h, s=s, u=u, v=v,
                                           vapor_fraction=vapor_fraction)
        moles = self._amounts(amounts)
        arguments = (specification, *(self._value(*item, moles) for item in state.items()),
                     code("branch", branch, BRANCHES), *moles,
                     *((None, 0) if start is None else self._pack_flash(start)))
        if within is None:
            return self._flash_result("kbp_flash", *arguments)
        return self._flash_result("kbp_flash_within", *_allowed(within), *arguments)

    def flash_batch(self, amounts: Any = None, *, branch: str = "any", **state: Any) -> Any:
        """Takes the pairs of `flash`. A list with a Flash for each state, or None and a warning.

        For NumPy arrays, which are broadcast, it gives FlashArrays.
        """
        specification, columns = _flash_pair(**state)
        states = States(self, amounts, columns)
        rows = states.call(self._flash_length(), "kbp_flash_batch", specification, *states.columns,
                           states.count, code("branch", branch, BRANCHES), *states.amounts)
        if states.shape is not None:
            return FlashArrays(rows, self._unpack_flash)
        return [None if row is None else self._unpack_flash(row) for row in rows]

    def flash_properties(self, names: str | Iterable[str], flash: Flash, *,
                         units: str | None = None) -> dict[str, Any]:
        """Of all phases together, or of the one that a name starts with; None if that is absent."""
        names, packed = listed(names), self._pack_flash(flash)

        def fill(output: int, values: Array[c_double]) -> bool:
            present = c_int32()
            self._call("kbp_flash_output", *packed, output, values, len(values), byref(present))
            return bool(present.value)

        if are_plain(self, names, units):
            wanted = Wanted(self, names)
            results = room(wanted.length)
            self._call("kbp_flash_properties", *packed, *wanted.arguments, results, len(results))
            return wanted.unpack(results)
        return {name: named_output(self, name, units, fill) for name in names}

    def dew_point(self, liquid: str, amounts: Amounts | None = None, *, T: Value | None = None,
                  p: Value | None = None, branch: str = "any") -> Flash:
        """Where the "water" or the "hydrocarbon" liquid first appears, with fraction zero."""
        return self._flash_result("kbp_dew_point", code("liquid", liquid, DEWS),
                                  *self._given(FIXED, (None, 0), T, p),
                                  code("branch", branch, BRANCHES), *self._amounts(amounts))

    def surface_tension(self, state: Flash | Compound = 0, *, T: Value | None = None,
                        p: Value | None = None, liquid: int = 0) -> float:
        """In N/m: of a compound saturated at T or p, or between a Flash's vapour and a liquid."""
        if isinstance(state, Flash):
            if T is not None or p is not None:
                raise ArgumentError("a flash result has its own T and p")
            return self._number("kbp_flash_surface_tension", *self._pack_flash(state), liquid)
        saturated = self.saturation(state, T=T, p=p)
        pure, count = self._amounts({state: 1.0})
        return self._number("kbp_surface_tension", saturated.T, saturated.liquid_density, pure,
                            saturated.vapor_density, pure, count)

    def critical_point(self, amounts: Amounts | None = None) -> CriticalPoint:
        return CriticalPoint(*self._numbers(3, "kbp_critical_point", *self._amounts(amounts)))

    def _curve(self, length: int, function: str, *arguments: Any) -> list[list[float]]:
        points, count = room(MAX_POINTS * length), c_int32()
        self._call(function, *arguments, points, len(points), byref(count))
        return rows_of(points, length, count.value)

    def envelope(self, amounts: Amounts | None = None, lowest_pressure: Value = 0.0, *,
                 wet: bool = False) -> list[EnvelopePoint]:
        """From the dew point at `lowest_pressure` (0 chooses one) to the bubble curve.

        With `wet`, that of the fluid without its water, and then the water dew line.
        """
        rows = self._curve(POINT_X + len(self.compounds),
                           "kbp_wet_envelope" if wet else "kbp_envelope", *self._amounts(amounts),
                           self._value("p", lowest_pressure))
        return [EnvelopePoint(r[0], r[1], POINT_KINDS[int(r[2])], r[3], r[4], bool(r[5]),
                              r[POINT_X:]) for r in rows]

    def binary_diagram(self, first: Compound = 0, second: Compound = 1, *, T: Value | None = None,
                       p: Value | None = None) -> list[TieLine]:
        rows = self._curve(TIE_LENGTH, "kbp_binary_diagram", self.index(first), self.index(second),
                           *self._given(FIXED, (None, 0), T, p))
        return [TieLine(r[0], r[1], r[2], r[3], r[4], r[5], bool(r[6]), int(r[7])) for r in rows]

    @contextlib.contextmanager
    def trace(self) -> Iterator[list[str]]:
        """Gives a list that collects the steps of this thread's solvers, a line each."""
        lines: list[str] = []
        function = TraceFunction(lambda _, line: lines.append(line.decode("utf-8", "replace")))
        with self._handle.tracing(function):
            yield lines
