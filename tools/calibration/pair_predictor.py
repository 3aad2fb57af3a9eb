"""data/predictor.csv: Gaussian-process regression of k, its slope and l, on pairs without water.

With compounds as points phi of the kernel's feature space, a parameter is a quadratic form in
phi_a - phi_b. So it is symmetric, and zero for a compound with itself. The covariance of two pairs
is the square of the product of their differences."""
from dataclasses import dataclass

import numpy as np
from scipy import sparse

from .kernel import (SETTINGS, Kernel, ascend, distrust, inverse_of, likelihood_gradient,
                     usual_settings)
from .measurements import Pair
from .native import COORDINATES, traits_of
from .pair_fit import SLOPE, Fit, K, L
from .sources import Array, Mask
from .tables import Row

ORDER = (L, SLOPE, K)  # each is regressed with those before it taken as predicted
FREEDOM = np.array([0.2, 0.06, 1e-6, 0.02])
SIZE = {K: 0.3, SLOPE: 0.05, L: 0.03}
BATCH, MOST_PAIRS = 1800, {K: 10 ** 5, SLOPE: 2500, L: 2500}


class Evidence:
    """What each pair's measurements say, as the cost p H p - 2 b p of its parameters p."""

    def __init__(self, fits: dict[Pair, Fit]):
        self.keys = sorted({cas for pair in fits for cas in pair})
        self.ends = np.array([[self.keys.index(cas) for cas in pair] for pair in fits])
        self.traits = np.array([traits_of(cas) for cas in self.keys])
        self.hessians = np.array([fit.hessian for fit in fits.values()])
        self.shifts = np.array([fit.hessian @ fit.parameters - fit.gradient for fit in fits.values()])
        self.differences = sparse.csr_matrix(
            (np.tile([1.0, -1.0], len(fits)), self.ends.ravel(), 2 * np.arange(len(fits) + 1)))

    def observed(self, which: int, given: dict[int, Array]) -> tuple[Array, Array]:
        """One parameter and its variance. The others are as given, or else free."""
        rest = [k for k in range(4) if k != which]
        precision = np.array([1e-4 if k in given else FREEDOM[k] for k in rest]) ** -2.0
        means = np.array([given.get(k, 0 * self.shifts[:, 0]) for k in rest]).T
        across = self.hessians[:, which, rest]
        follow = np.linalg.solve(self.hessians[:, rest][:, :, rest] + np.diag(precision),
                                 across[:, :, None])[:, :, 0]
        weight = np.maximum(1e-3, self.hessians[:, which, which] - (follow * across).sum(axis=1))
        shift = self.shifts[:, which] - (follow * (self.shifts[:, rest] + precision * means)).sum(1)
        return shift / weight, 1 / weight

    def products(self, kernel: Kernel, rows: Array) -> Array:
        differences = self.differences[rows]
        return np.ascontiguousarray(differences @ (differences @ kernel.matrix).T)

    def scatter_traits(self, products: Array, rows: Array) -> Array:
        """The logarithm of a pair's own scatter is linear in these."""
        light = self.traits[self.ends[rows, 0]]
        return np.array([1 + 0 * rows, np.log(np.diag(products) + 1e-3), light[:, 2], light[:, 4]]).T


def covariance_of(products: Array, amplitude: float, noise: Array) -> Array:
    covariance: Array = products ** 2
    covariance *= np.exp(amplitude)
    covariance[np.diag_indices(len(noise))] += noise
    return covariance


def learn(evidence: Evidence, rows: Array, values: Array, variances: Array, start: Array,
          with_kernel: bool, steps: int) -> Array:
    """The kernel's settings, the amplitude and the scatter, by likelihood on random batches."""
    random = np.random.default_rng(1)
    extra = 0 * variances

    def gradient(point: Array) -> Array:
        kernel = Kernel(point[:SETTINGS] if with_kernel else start[:SETTINGS], evidence.traits)
        batch = random.choice(rows, min(len(rows), BATCH if with_kernel else BATCH // 2), False)
        products = evidence.products(kernel, batch)
        traits = evidence.scatter_traits(products, batch)
        scatter = np.exp(traits @ point[SETTINGS + 1:])
        inverse = inverse_of(covariance_of(products, point[SETTINGS],
                                           scatter + (variances + extra)[batch]))
        slope = likelihood_gradient(inverse, values[batch])
        extra[batch] = 0.7 * extra[batch] + 0.3 * distrust(inverse, values[batch])
        pull = np.exp(point[SETTINGS]) * slope * products
        differences = evidence.differences[batch].T
        return np.array([*kernel.gradient(2 * differences @ (differences @ pull).T) * with_kernel,
                         np.vdot(pull, products), *(np.diag(slope) * scatter) @ traits])

    return ascend(gradient, start, np.array([0.3] * SETTINGS + [0.1] * 5), steps)


@dataclass
class Process:
    """One parameter's regression, ready to leave out any set of pairs."""
    rows: Array
    inverse: Array
    amplitude: float

    @staticmethod
    def of(evidence: Evidence, kernel: Kernel, rows: Array, point: Array, values: Array,
           variances: Array) -> "Process":
        products = evidence.products(kernel, rows)
        noise = variances[rows] + np.exp(evidence.scatter_traits(products, rows) @ point[1:])
        noise += distrust(inverse_of(covariance_of(products, point[0], noise)), values[rows])
        return Process(rows, inverse_of(covariance_of(products, point[0], noise)), np.exp(point[0]))

    def coordinates(self, evidence: Evidence, kernel: Kernel, values: Array, hidden: Mask,
                    count: int) -> tuple[Array, Array, Array]:
        """The main axes of the quadratic form: weights, signs, and each pair's prediction."""
        left = np.flatnonzero(hidden[self.rows])
        alpha = self.inverse @ np.where(hidden, 0, values)[self.rows]
        alpha -= np.linalg.solve(self.inverse[np.ix_(left, left)], alpha[left]) @ self.inverse[left]
        differences = evidence.differences[self.rows]
        form = (differences.T @ differences.multiply(self.amplitude * alpha[:, None])).toarray()
        # The axes are those that matter most to the compounds with many pairs.
        shares = np.sqrt(1 + np.bincount(evidence.ends[~hidden].ravel(), minlength=len(form)))
        spread = (kernel.matrix - (kernel.matrix @ shares / shares.sum())[:, None]) * np.sqrt(shares)
        sizes, axes = np.linalg.eigh(spread.T @ form @ spread)
        main = np.argsort(-np.abs(sizes))[:count]
        weights = form @ (spread @ axes[:, main]) / np.sqrt(np.abs(sizes[main]))
        signs = np.sign(sizes[main])
        return weights, signs, (evidence.differences @ (kernel.matrix @ weights)) ** 2 @ signs


def informative(which: int, variances: Array) -> Array:
    best = np.argsort(variances)[:MOST_PAIRS[which]]
    return np.sort(best[variances[best] < (0.2 * SIZE[which] + FREEDOM[which]) ** 2])


def first_point(which: int, settings: Array) -> Array:
    return np.array([*settings, 2 * np.log(SIZE[which]), 2 * np.log(0.06 * SIZE[which]), 1, 0, 0])


def learn_kernel(evidence: Evidence) -> Array:
    """From k, with no slope and no l."""
    none = np.zeros(len(evidence.ends))
    values, variances = evidence.observed(K, {L: none, SLOPE: none})
    return learn(evidence, informative(K, variances), values, variances,
                 first_point(K, usual_settings(evidence.traits, 0.003)), True, 70)


def tables(evidence: Evidence, learnt: Array, folds: list[Mask]) -> list[list[Row]]:
    """For each fold, the predictor that has not seen its pairs."""
    kernel = Kernel(learnt[:SETTINGS], evidence.traits)
    processes: dict[int, Process] = {}

    def table(hidden: Mask) -> list[Row]:
        given: dict[int, Array] = {}
        weights, signs = {}, {}
        for which in ORDER:
            values, variances = evidence.observed(which, given)
            if which not in processes:
                rows = informative(which, variances)
                point = learnt if which == K else learn(
                    evidence, rows, values, variances, first_point(which, kernel.settings), False, 30)
                processes[which] = Process.of(evidence, kernel, rows, point[SETTINGS:], values,
                                              variances)
            weights[which], signs[which], given[which] = processes[which].coordinates(
                evidence, kernel, values, hidden, COORDINATES[ORDER[::-1].index(which)])
        pairs = np.bincount(evidence.ends[~hidden].ravel(), minlength=len(evidence.keys))
        return kernel.table(evidence.keys, pairs, np.hstack([weights[k] for k in ORDER[::-1]]),
                            np.concatenate([signs[k] for k in ORDER[::-1]]))

    return [table(hidden) for hidden in folds]
