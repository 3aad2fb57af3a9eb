"""data/water_predictor.csv: Gaussian-process regression of a solute's ln H in water at 298.15 K,
its slope and curvature, and l. With t = T/298.15 K, ln H = a + b (1 - 1/t) + c (ln t + 1/t - 1)."""
from dataclasses import dataclass

import numpy as np

from .dilute import log_henry
from .kernel import (SETTINGS, Kernel, ascend, distrust, inverse_of, likelihood_gradient,
                     usual_settings)
from .measurements import ROOM, Pair
from .native import KIND_TRAITS, traits_of
from .pair_fit import Fit, L
from .sources import Array, Mask
from .tables import Row

TEMPERATURES = np.array([278.15, ROOM, 373.15])
SIZES = np.array([5, 6, 15, 0.03])
SCATTER = np.array([0.25, 1.5, 5, 0.012])
FREEDOM = np.array([0.5, 0.5, 1.5, 0.05])  # of the parameters, where nothing is known


def outputs_of(pair: Pair, parameters: Array) -> tuple[Array, Array]:
    """The outputs, and their slopes in the parameters."""
    t = TEMPERATURES / ROOM
    basis = np.array([1 + 0 * t, 1 - 1 / t, np.log(t) + 1 / t - 1]).T
    values, slopes = log_henry(pair, parameters, [(0, each) for each in TEMPERATURES], 2e5)
    return (np.array([*np.linalg.solve(basis, values), parameters[L]]),
            np.vstack([np.linalg.solve(basis, slopes), np.eye(4)[L]]))


@dataclass
class Evidence:
    keys: list[str]
    traits: Array
    values: Array  # by solute and output, as are the variances
    variances: Array

    @staticmethod
    def of(fits: dict[Pair, Fit]) -> "Evidence":
        values, variances = [], []
        for pair, fit in fits.items():
            outputs, slopes = outputs_of(pair, fit.parameters)
            covariance = np.linalg.inv(fit.hessian + np.diag((10 * FREEDOM) ** -2))
            values.append(np.nan_to_num(outputs))
            variances.append(np.nan_to_num(np.diag(slopes @ covariance @ slopes.T), nan=1e9))
        keys = [pair[0] for pair in fits]
        return Evidence(keys, np.array([traits_of(cas) for cas in keys]), np.array(values),
                        np.array(variances))


def table(evidence: Evidence, hidden: Mask) -> list[Row]:
    """All is learnt anew, without the hidden solutes."""
    traits, values = evidence.traits[~hidden], evidence.values[~hidden] / SIZES
    variances = evidence.variances[~hidden] / SIZES ** 2
    means = np.average(values, axis=0, weights=1 / (variances + 1))
    values = values - means
    known = variances < 0.5
    extra = 0 * values

    def solved(kernel: Kernel, point: Array, k: int) -> tuple[Array, Array, float, float]:
        amplitude, scatter = np.exp(point[SETTINGS:].reshape(2, 4)[:, k])
        rows = known[:, k]
        signal = amplitude * kernel.matrix[np.ix_(rows, rows)]
        inverse = inverse_of(signal + np.diag(scatter + (variances + extra)[rows, k]))
        return signal, inverse, amplitude, scatter

    def gradient(point: Array) -> Array:
        kernel = Kernel(point[:SETTINGS], traits)
        by_matrix, own = 0 * kernel.matrix, np.zeros((2, 4))
        for k, rows in enumerate(known.T):
            signal, inverse, amplitude, scatter = solved(kernel, point, k)
            slope = likelihood_gradient(inverse, values[rows, k])
            extra[rows, k] = 0.7 * extra[rows, k] + 0.3 * distrust(inverse, values[rows, k])
            by_matrix[np.ix_(rows, rows)] += amplitude * slope
            own[:, k] = np.vdot(slope, signal), scatter * np.trace(slope)
        return np.array([*kernel.gradient(by_matrix), *own.ravel()])

    start = np.array([*usual_settings(traits, 1e-9) + 0.4 * (np.arange(SETTINGS) < KIND_TRAITS),
                      *np.zeros(4), *2 * np.log(SCATTER / SIZES)])
    point = ascend(gradient, start, np.array([1.0] * SETTINGS + [0.3] * 8), 40)
    kernel = Kernel(point[:SETTINGS], traits)
    weights = 0 * values
    for k, rows in enumerate(known.T):
        _, inverse, amplitude, _ = solved(kernel, point, k)
        weights[rows, k] = SIZES[k] * amplitude * inverse @ values[rows, k]
    keys = [key for key, gone in zip(evidence.keys, hidden) if not gone]
    return kernel.table(keys, np.ones(len(keys), np.intp), weights, np.ones(4), means * SIZES)
