"""Every measurement on a pair, as rows of one form, with the errors allowed."""
import functools
from collections import defaultdict
from dataclasses import dataclass
from enum import IntEnum
from typing import Iterator, NamedTuple

import numpy as np

from .fluids import builtin_fluids, compounds, workspace_of
from .heat_capacities import atoms
from .native import doubles
from .sources import Array, Record, flags, number, records

Pair = tuple[str, str]
WATER = "7732-18-5"
ROOM = 298.15


class Kind(IntEnum):
    """As in native_pairs.c."""
    (HENRY, ACTIVITY, BUBBLE, SATURATED_LIQUID, SATURATED_FLUID, TIE_LINE, EXCESS_ENTHALPY,
     DENSITY, STABILITY) = range(9)


class Datum(NamedTuple):
    """x and y are of `first`. A solute has the mole fraction 0."""
    source: str
    first: str
    second: str
    kind: Kind
    temperature: float
    pressure: float
    x: float
    value: float = 0
    error: float = 1
    y: float = np.nan


# For each source: how many of a pair's rows are used, and how many independent ones they count as.
SAMPLES = {"gas": (2, 1), "solvation": (2, 1), "derived henry": (6, 2), "activity": (8, 2.5),
           "water henry": (3, 3), "guideline": (12, 12), "bubble": (30, 8), "liquids": (14, 4),
           "in water": (24, 16), "water in": (24, 6), "enthalpy": (6, 1.5), "density": (8, 2),
           "one liquid": (99, 99), "two liquids": (99, 99), "doubtful henry": (1, 1)}
HARMLESS = {"unscreened", "also_in_vle_associating", "single_value", "B_uncertain",
            "reacts_with_water", "off_trend"}
WATER_ERRORS = {"single_value": 0.12, "sources_disagree": 0.3, "first_choice_overruled": 0.3,
                "scattered": 0.8, "differs_from_Sander5": 0.8}
VLE_FILES = ("vle_jaubert", "vle_bubble_thermoml", "vle_helium_argon", "vle_associating",
             "vle_thermoml_alcohols", "vle_thermoml_polar", "vle_thermoml_other")


def sound(name: str) -> Iterator[Record]:
    return (record for record in records(name) if flags(record) <= HARMLESS)


def critical(cas: str) -> float:
    return float(compounds()[cas]["Tc_K"])


@functools.lru_cache(maxsize=None)
def _vapor_pressure_curve(cas: str) -> tuple[Array, Array]:
    temperatures = critical(cas) / np.linspace(4, 1.001, 40)
    pressures = workspace_of(cas, builtin_fluids()[cas]).saturation(temperatures)[0]
    known = np.isfinite(pressures)
    return -1 / temperatures[known], np.log(pressures[known])


def vapor_pressure(cas: str, temperature: float) -> float:
    """Roughly; above Tc, the critical pressure."""
    return float(np.exp(np.interp(-1 / temperature, *_vapor_pressure_curve(cas))))


def henry(source: str, solute: str, solvent: str, t: float, log_h: float, error: float) -> Datum:
    return Datum(source, solute, solvent, Kind.HENRY, t, np.nan, 0, log_h, error)


def henry_data() -> Iterator[Datum]:
    for name, source, error in (("henry_nonaqueous_298K", "gas", 0.025),
                                ("solvation_298K", "solvation", 0.07),
                                ("henry_from_vle", "derived henry", 0.08)):
        for r in sound(name):
            is_gas = r.get("solute_is_gas") == "1"
            yield henry(source, r["solute_cas"], r["solvent_cas"], number(r["T_K"]),
                        np.log(number(r["H_Pa"])), 0.04 if is_gas else error)
    for r in sound("gamma_infinite_dilution"):
        value = np.log(number(r["gamma_inf"]))
        yield Datum("activity", r["solute_cas"], r["solvent_cas"], Kind.ACTIVITY, number(r["T_K"]),
                    np.nan, 0, value, 0.07 + 0.02 * abs(value))


def water_henry_data() -> Iterator[Datum]:
    guideline = {r["cas"]: r for r in records("henry_water_iapws_coefficients")}
    for cas, r in guideline.items():
        for t in (275, 283, 298.15, 315, 335, 360, 390, 420, 450, 490, 530, 570):
            reduced = t / 647.096
            log_h = (number(r["A"]) / reduced + number(r["B"]) * (1 - reduced) ** 0.355 / reduced
                     + number(r["C"]) * reduced ** -0.41 * np.exp(1 - reduced))
            yield henry("guideline", cas, WATER, t, log_h + np.log(vapor_pressure(WATER, t)),
                        0.012 if t <= 450 else 0.1)
    for r in records("henry_water"):
        if r["cas"] in guideline:
            continue
        error = max([0.025, *(WATER_ERRORS.get(flag, 0) for flag in flags(r))])
        source = "water henry" if error < 0.2 else "doubtful henry"
        log_h, slope = np.log(number(r["H_Pa"])), number(r["B_K"])
        yield henry(source, r["cas"], WATER, ROOM, log_h, error)
        for t in (283.15, 318.15) if np.isfinite(slope) and error < 0.2 else ():
            # Heat capacities of solution bend ln H down on both sides.
            yield henry(source, r["cas"], WATER, t,
                        log_h - slope * (1 / t - 1 / ROOM) - 14 * (t / ROOM - 1) ** 2,
                        error + (0.13 if "B_uncertain" in flags(r) else 0.03))


def bubble_data() -> Iterator[Datum]:
    cas_of = {c["name"]: cas for cas, c in compounds().items()}
    for name in VLE_FILES:
        for r in sound(name):
            first, second = (str(r.get(f"cas{k}") or cas_of.get(r[f"comp{k}"])) for k in (1, 2))
            t, p, x, y = (number(r[key]) if key in r else np.nan
                          for key in ("T_K", "p_Pa", "x1", "y1"))
            if 0 < x < 1 and p < 1e8:
                yield Datum("bubble", first, second, Kind.BUBBLE, t, p, x,
                            error=0.015 if p < 1.5e6 else 0.025, y=y if 0 < y < 1 else np.nan)


def water_data() -> Iterator[Datum]:
    for r in sound("water_hydrocarbon"):
        t, p, dissolved, wet = (number(r[key])
                                for key in ("T_K", "p_Pa", "x_in_water", "water_in_other"))
        doubt = 1 + max(0, t - 450) / 40 + (2 if p > 6e7 else 0)
        error = doubt * (0.06 if r["kind"] == "gas" else 0.12)
        if dissolved > 0 and not p > 1.2e8:
            yield Datum("in water", r["cas"], WATER, Kind.SATURATED_LIQUID, t, p, dissolved, 1,
                        error)
        if wet > 0 and not p > 1.2e8:
            yield Datum("water in", r["cas"], WATER, Kind.SATURATED_FLUID, t, p, 1 - wet, -1, error)


def liquid_liquid_data() -> Iterator[Datum]:
    """Points of a binodal; where the other branch is known at that temperature, tie lines."""
    done = {r["cas"] for r in records("water_hydrocarbon")}
    systems: dict[Pair, list[Record]] = defaultdict(list)
    for r in sound("lle"):
        if r["branch"] and 0 < number(r["x1"]) < 1 and not (r["cas2"] == WATER
                                                            and r["cas1"] in done):
            systems[r["cas1"], r["cas2"]].append(r)
    for pair, rows in systems.items():
        points = np.array([[number(r["T_K"]), number(r["x1"]), r["branch"] == "rich"]
                           for r in rows])
        for r, (t, x, rich) in zip(rows, points):
            side = -1 if rich else 1
            across = points[(points[:, 2] != rich) & (np.abs(points[:, 0] - t) < 3), 1]
            y = float(np.median(across)) if len(across) else np.nan
            tied = side * (y - x) > 0.2
            yield Datum("liquids", *pair, Kind.TIE_LINE if tied else Kind.SATURATED_FLUID, t,
                        number(r["p_Pa"]), x, side, 0.12, y if tied else np.nan)


def caloric_and_volumetric_data() -> Iterator[Datum]:
    for r in sound("excess_enthalpy"):
        x, heat = number(r["x1"]), number(r["hE_J_mol"])
        if r["phase"] == "liquid" and 0.1 < x < 0.9:
            yield Datum("enthalpy", r["cas1"], r["cas2"], Kind.EXCESS_ENTHALPY, number(r["T_K"]),
                        number(r["p_Pa"]), x, heat, 90 + 0.12 * abs(heat))
    for r in sound("mixture_density_measured"):
        yield Datum("density", r["cas1"], r["cas2"], Kind.DENSITY, number(r["T_K"]),
                    number(r["p_Pa"]), number(r["x1"]), number(r["rho_mol_m3"]), 0.005)


def shuns_water(cas: str) -> bool:
    """Hydrocarbons, their halides, and the gases that are no acids or bases."""
    counts = atoms(compounds()[cas]["formula"])
    return (("C" in counts and set(counts) <= {"C", "H", "F", "Cl", "Br", "I"})
            or critical(cas) < 320 or cas in ("7783-06-4", "463-58-1", "75-15-0"))


def liquid_pressure(pair: Pair, t: float) -> float:
    """One at which any mixture of the two is liquid."""
    return max(101325, 1.5 * sum(vapor_pressure(cas, t) for cas in pair))


def phase_data(pair: Pair, data: list[Datum]) -> Iterator[Datum]:
    """Where the measurements show one liquid, and where two."""
    split = [d for d in data if d.source in ("liquids", "in water", "water in")]
    cold = 0.9 * max(map(critical, pair))
    if WATER in pair and shuns_water(pair[pair[0] == WATER]):
        for t in (280.0, 360.0, 450.0):
            yield Datum("two liquids", pair[pair[0] == WATER], WATER, Kind.SATURATED_LIQUID, t, 4e7,
                        0.15 if t < 400 or critical(pair[pair[0] == WATER]) < 380 else 0.05, 1,
                        0.05)
        return
    if split:
        # The middle of a gap that is wide is unstable.
        wide = [d for d in split if d.kind == Kind.TIE_LINE and abs(d.y - d.x) > 0.4]
        for d in sorted(wide, key=lambda d: d.temperature)[::max(1, len(wide) // 2)]:
            yield d._replace(source="two liquids", kind=Kind.STABILITY, x=(d.x + d.y) / 2,
                             y=np.nan, error=0.015)
        return
    mixed = [d for d in data if d.source in ("bubble", "enthalpy") and d.temperature < cold
             and d.temperature < 0.95 * min(map(critical, pair))]
    if len(mixed) >= 4:
        fractions = np.array([d.x for d in mixed])
        temperatures = np.array([d.temperature for d in mixed])
        for x in np.linspace(0.1, 0.9, 9):
            near = temperatures[np.abs(fractions - x) < 0.1]
            for t in {near.min(), near.max()} if len(near) else ():
                yield Datum("one liquid", *pair, Kind.STABILITY, t, np.nan, x, error=0.02)


def turned(d: Datum) -> Datum:
    flips = d.kind in (Kind.SATURATED_LIQUID, Kind.SATURATED_FLUID, Kind.TIE_LINE)
    return d._replace(first=d.second, second=d.first, x=1 - d.x, y=1 - d.y,
                      value=-d.value if flips else d.value)


def ordered(first: str, second: str) -> Pair:
    """The more volatile first, but water always last."""
    swap = first == WATER or (second != WATER and critical(first) > critical(second))
    return (second, first) if swap else (first, second)


def completed(d: Datum) -> Datum | None:
    """With a pressure; None if the state is not the liquid's that it should be."""
    pair, t = (d.first, d.second), d.temperature
    if d.kind == Kind.HENRY:
        solvent = pair[d.x < 0.5]
        return (d._replace(pressure=max(1e3, vapor_pressure(solvent, t)))
                if t < 0.95 * critical(solvent) else None)
    if d.kind in (Kind.ACTIVITY, Kind.EXCESS_ENTHALPY) and t > 0.95 * min(map(critical, pair)):
        return None
    return d if d.pressure > 0 else d._replace(pressure=liquid_pressure(pair, t))


@dataclass
class Measurements:
    """Of one pair. `rows` is the array of native.h."""
    data: list[Datum]
    rows: Array
    errors: Array  # two for each row, as are the weights
    weights: Array
    sources: Array

    @staticmethod
    def of(data: list[Datum], weights: list[float]) -> "Measurements":
        def start(d: Datum) -> float:
            if d.kind != Kind.BUBBLE:
                return 0.5 + 0.499 * d.value
            pressures = [vapor_pressure(cas, d.temperature)
                         * np.exp(6 * max(0, 1 - critical(cas) / d.temperature))
                         for cas in (d.first, d.second)]
            share = d.x * pressures[0] / (d.x * pressures[0] + (1 - d.x) * pressures[1])
            return float(np.clip(share, 1e-9, 1 - 1e-9))

        rows = np.array([[d.kind, d.temperature, d.pressure, d.x,
                          d.y if d.y > 0 else start(d), d.y > 0,
                          start(d) if d.kind == Kind.BUBBLE else d.value, 0, 0, 0] for d in data])
        errors = np.array([[d.error, 0.012 if d.kind == Kind.BUBBLE else d.error] for d in data])
        return Measurements(data, rows, errors, np.outer(doubles(weights), [1, 0.5]),
                            np.array([d.source for d in data]))


@functools.lru_cache(maxsize=None)
def all_data() -> dict[Pair, list[Datum]]:
    pairs: dict[Pair, list[Datum]] = defaultdict(list)
    for read in (henry_data, water_henry_data, bubble_data, water_data, liquid_liquid_data,
                 caloric_and_volumetric_data):
        for d in read():
            if d.first in compounds() and d.second in compounds() and d.first != d.second:
                pair = ordered(d.first, d.second)
                if whole := completed(d if d.first == pair[0] else turned(d)):
                    pairs[pair].append(whole)
    for pair, data in pairs.items():
        if any(d.source in ("in water", "water in") for d in data):  # those tables hold these too
            data[:] = [d for d in data if d.source != "bubble"]
        elif sum(d.source == "bubble" for d in data) > 100:  # these then have the greater say
            data[:] = [d._replace(error=d.error + 0.03) if d.source == "water henry" else d
                       for d in data]
        data += filter(None, map(completed, list(phase_data(pair, data))))
    return {pair: data for pair, data in pairs.items()
            if {d.source for d in data} - {"density", "two liquids"}}


def sampled(data: list[Datum]) -> Measurements:
    """An even sample of each source."""
    chosen, weights = [], []
    for source, (most, worth) in SAMPLES.items():
        rows = sorted((d for d in data if d.source == source),
                      key=lambda d: (round(d.temperature / 10), d.x))
        count = min(most, len(rows))
        chosen += [rows[int((k + 0.5) * len(rows) / count)] for k in range(count)]
        weights += [min(1, worth / max(1, count))] * count
    return Measurements.of(chosen, weights)
