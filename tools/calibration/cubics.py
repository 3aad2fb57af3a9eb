"""The two cubics' own pairs, where there are bubble points or solubilities of gases. Their other
pairs are carried over from the default model as a package is made."""
import numpy as np

from .dilute import log_henry, problem_of, usual_temperature
from .fluids import compounds
from .measurements import WATER, Datum, Measurements, Pair, all_data, critical, sampled, shuns_water
from .native import call, doubles
from .pair_fit import AS_WRITTEN, PENG_ROBINSON, SLOPE, SOAVE, fit_pair
from .pairs import has_wrong_phases, measured, parameters_of, table_row, write_pairs
from .parallel import each
from .sources import Array
from .tables import Row, read_table


def usable(pair: Pair) -> list[Datum]:
    """A cubic has one k for both ends. With water it suits the gases of the IAPWS guideline, and
    for any other gas or oil, as is the custom, the water in it."""
    data = all_data()[pair]
    if guideline := [d for d in data if d.source == "guideline"]:
        return guideline
    if WATER in pair and shuns_water(pair[0]):
        return [d for d in data if d.source == "water in"]
    wanted = any(d.source == "bubble" or (d.source in ("gas", "derived henry")
                                          and critical(pair[0]) < 330) for d in data)
    return [d for d in data if wanted and d.source not in ("density", "enthalpy")]


def carried(model: int, pair: Pair, parameters: Array) -> Array:
    """As the library carries a pair over from the default model."""
    written = doubles([*AS_WRITTEN @ parameters, 0, 0])
    call("calibration_carry", model, *map(list(compounds()).index, pair), written)
    return np.linalg.solve(AS_WRITTEN, written[:4])


def fit_cubic(model: int, pair: Pair, data: Measurements, default: Row) -> Row:
    standard = parameters_of(default)
    spread = max(1, 100 / critical(pair[0])) * np.array(
        [1.0, 1, 2, 0] if "guideline" in data.sources else [0.1, 0.08, 0, 0])
    spread[SLOPE] *= min(1, critical(pair[1]) / 350) ** 2  # cold data say little of the warm gas
    data.errors[data.sources == "gas"] = 0.0125
    found = fit_pair(problem_of(pair, data, model), carried(model, pair, standard),
                     spread).parameters
    states = [(way, usual_temperature(pair[1 - way], float(np.median(data.rows[:, 1]))))
              for way in (0, 1)]
    gaps = np.nan_to_num(log_henry(pair, found, states, model=model)[0]
                         - log_henry(pair, standard, states)[0])
    own = np.array(default["uncertainty"])[::1 if pair[0] < pair[1] else -1]
    misses = problem_of(pair, measured()[pair], model).misses(found[None])[0, :, 0]
    return table_row(pair, found, {
        "uncertainty": (own + np.abs(gaps)).round(3), "widening": default["widening"],
        "wrong_phases": int(has_wrong_phases(measured()[pair], misses))})


def main() -> None:
    default = {frozenset((row["first"], row["second"])): row for row in read_table("pairs")}
    data = {pair: sampled(rows)
            for pair in measured() if frozenset(pair) in default and (rows := usable(pair))}
    for model in (PENG_ROBINSON, SOAVE):
        write_pairs(model, each(
            lambda pair: fit_cubic(model, pair, data[pair], default[frozenset(pair)]), data))
