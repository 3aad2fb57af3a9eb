"""Each pair's own k_ij, and how its measurements respond to a change in it."""
from dataclasses import dataclass

import numpy as np

from .library import Array, Datum
from .mixtures import Kij, Measurements, Model, pair_package, spread_sample
from .pure import Compound

ROOM, DERIVED, BUBBLE = range(3)
# A pair has at most one Henry constant at 298 K. It is what users most often ask for, and it must
# hold its own against two dozen bubble points.
WEIGHTS = (8, 1, 1)
STARTS = (0.02, 0.1, -0.06, -0.15)
LEAST_SPAN_FOR_A_SLOPE = 70  # K


@dataclass
class Response:
    """Near the pair's own k_ij, deviation = sensitivity * (k_ij - best)."""
    kij: Kij
    has_slope: bool
    group: Array
    temperature: Array
    sensitivity: Array
    best: Array

    def deviations(self, kij: Kij) -> Array:
        return np.array(self.sensitivity * ([kij.at(t) for t in self.temperature] - self.best))


def _supports_a_slope(data: list[Datum]) -> bool:
    isotherms = {round(datum.temperature / 10) for datum in data}
    return len(isotherms) >= 4 and 10 * (max(isotherms) - min(isotherms)) >= LEAST_SPAN_FOR_A_SLOPE


def respond(model: Model, first: Compound, second: Compound, measured: Measurements) -> Response:
    groups = (measured.room, measured.derived, spread_sample(measured.bubble))
    data = [datum._replace(weight=w) for group, w in zip(groups, WEIGHTS) for datum in group]
    # A k_ij far too high splits the liquid, and then no bubble point leads back.
    probes = measured.room or measured.derived or spread_sample(measured.bubble, 3)
    trials = [pair_package(model, first, second, Kij(start)) for start in STARTS]
    costs = [np.fmin(np.abs(trial.deviations(probes)), 9).sum() for trial in trials]
    package = trials[int(np.argmin(costs))].fit(probes)
    has_slope = _supports_a_slope(data)
    package = package.fit(data, 1 + has_slope, steps=8)
    kij = Kij.of(package)

    step = 1e-3
    deviation = package.deviations(data)
    lowered = pair_package(model, first, second, kij._replace(value=kij.value - step))
    sensitivity = (deviation - lowered.deviations(data)) / step
    usable = np.isfinite(sensitivity) & (sensitivity != 0)
    group = np.repeat([ROOM, DERIVED, BUBBLE], [len(group) for group in groups])[usable]
    temperature = np.array([datum.temperature for datum in data])[usable]
    best = [kij.at(t) for t in temperature] - deviation[usable] / sensitivity[usable]
    return Response(kij, has_slope, group, temperature, sensitivity[usable], best)
