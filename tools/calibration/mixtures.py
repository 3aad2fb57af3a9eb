"""The measurements on pairs."""
import csv
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, NamedTuple

from .library import Datum, Kind, Package
from .pure import Compound

Names = tuple[str, str]  # the one with the lower critical temperature first
Model = dict[str, str]
ROOM_TEMPERATURE = 298.15
MOST_BUBBLE_POINTS = 24

MODELS: dict[str, Model] = {
    **{core: {"reference": "kolafa-nezbeda", "core": core}
       for core in ("average", "kb", "bmcsl", "none")},
    **{cubic: {"reference": cubic} for cubic in ("peng-robinson", "soave-redlich-kwong")}}


class Kij(NamedTuple):
    value: float
    linear: float = 0
    inverse: float = 0

    @staticmethod
    def through(value: float, temperature: float, linear: float) -> "Kij":
        return Kij(value - linear * temperature, linear)

    @staticmethod
    def of(package: Package) -> "Kij":
        entry = package.describe()["kij"][0]
        return Kij(*(entry.get(term, 0) for term in Kij._fields))

    def at(self, temperature: float) -> float:
        return self.value + self.linear * temperature + self.inverse / temperature


@dataclass
class Measurements:
    room: list[Datum]  # Henry constants measured at 298.15 K
    derived: list[Datum]  # Henry constants derived from bubble points
    bubble: list[Datum]


def _rows(folder: Path, name: str) -> Iterator[dict[str, str]]:
    """Without flagged rows, but for those that are only off the trend: that may be chemistry."""
    with open(folder / name, encoding="utf-8") as file:
        yield from (row for row in csv.DictReader(file) if row["flag"] in ("", "off_trend"))


def read_measurements(folder: Path, compounds: dict[str, Compound]) -> dict[Names, Measurements]:
    pairs: dict[Names, Measurements] = defaultdict(lambda: Measurements([], [], []))

    def ordered(first: str, second: str) -> tuple[Measurements, bool]:
        swapped = compounds[first]["Tc_K"] > compounds[second]["Tc_K"]
        return pairs[(second, first) if swapped else (first, second)], swapped

    for name in ("henry_nonaqueous_298K.csv", "henry_from_vle.csv"):
        for row in _rows(folder, name):
            pair, swapped = ordered(row["solute"], row["solvent"])
            (pair.derived if "vle" in name else pair.room).append(
                Datum(Kind.HENRY_SECOND if swapped else Kind.HENRY_FIRST, float(row["T_K"]), 0,
                      float(row["H_Pa"])))
    for name in ("vle_jaubert.csv", "vle_bubble_thermoml.csv", "vle_helium_argon.csv"):
        for row in _rows(folder, name):
            pair, swapped = ordered(row["comp1"], row["comp2"])
            x, pressure = float(row["x1"]), float(row["p_Pa"])
            if pressure <= 100e6:
                pair.bubble.append(Datum(Kind.BUBBLE_PRESSURE, float(row["T_K"]),
                                         1 - x if swapped else x, pressure))
    # Liquid nitric oxide is a dimer, for which no k_ij makes up.
    return {names: data for names, data in pairs.items() if "nitric oxide" not in names}


def spread_sample(data: list[Datum], most: int = MOST_BUBBLE_POINTS) -> list[Datum]:
    """At most so many, evenly through their order by temperature and composition."""
    ordered = sorted(data)
    count = min(most, len(data))
    return [ordered[int((i + 0.5) * len(data) / count)] for i in range(count)]


def pair_package(model: Model, first: Compound, second: Compound, kij: Kij) -> Package:
    pair = [first["name"], second["name"]]
    return Package({**model, "compounds": [first, second],
                    "kij": [{"pair": pair, **kij._asdict()}]})


def bonds_hydrogen(names: Names, compounds: dict[str, Compound]) -> bool:
    return any("hydrogen_bonding" in compounds[name] for name in names)
