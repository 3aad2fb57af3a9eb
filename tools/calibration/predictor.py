"""The predictor of src/package/interactions.c, fitted by robust ridge regression."""
from typing import Collection

import numpy as np

from .library import LEADING_TRAITS, TRAITS, Array, traits_of
from .mixtures import ROOM_TEMPERATURE, Kij, Names, bonds_hydrogen
from .pure import Compound
from .responses import BUBBLE, DERIVED, ROOM, Response

PRODUCTS = np.tril_indices(TRAITS)
FORM_SIZE = len(PRODUCTS[0])

# Prior standard deviations, of k_ij at 298 K and of its rise over 100 K.
FORM_PRIOR = (0.04, 0.0015)
COMPOUND_PRIOR = (0.025, 0.003)
PAIR_PRIOR = (0.001, 0.001)  # what is peculiar to one pair, and so cannot be predicted
NOISE = 0.02  # of a logarithmic deviation; beyond it the loss is Cauchy's
GROUP_WEIGHTS = {ROOM: 1, DERIVED: 0.3, BUBBLE: 16}  # of all of a pair's points together
HYDROGEN_BONDING_WEIGHT = 0.4
ALIKE = 0.4  # as in src/package/interactions.c
REWEIGHTINGS = 5


def _equations(response: Response, weight: float) -> Array:
    """At most two rows (k at 298 K, its rise, right side) that say what all the points say."""
    weights = np.zeros(len(response.group))
    for group, total in GROUP_WEIGHTS.items():
        members = response.group == group
        weights[members] = weight * total / (1 if group == ROOM else members.sum() + 2)
    misfit = response.deviations(response.kij) * (response.group == BUBBLE)
    scale = response.sensitivity * np.sqrt(weights / np.hypot(1, misfit / NOISE))
    rise = (response.temperature - ROOM_TEMPERATURE) / 100
    rows = scale[:, None] * np.column_stack([np.ones_like(rise), rise, response.best])
    return np.array(np.linalg.qr(rows, mode="r"))[:2]


class Predictor:
    """Solved in its dual form, in which leaving pairs out is exact and cheap."""

    def __init__(self, compounds: dict[str, Compound], responses: dict[Names, Response]):
        self._index = {name: i for i, name in enumerate(compounds)}
        blocks = [_equations(response,
                             HYDROGEN_BONDING_WEIGHT if bonds_hydrogen(names, compounds) else 1)
                  for names, response in responses.items()]
        owner = np.repeat(np.arange(len(blocks)), [len(block) for block in blocks])
        self._rows = {names: np.flatnonzero(owner == i) for i, names in enumerate(responses)}
        equations = np.vstack(blocks)
        features = np.array([self._features(compounds[a], compounds[b]) for a, b in responses])
        own_size = features.shape[1] - FORM_SIZE

        self._bases = []
        covariance = np.zeros((len(owner), len(owner)))
        for k in range(2):
            design = equations[:, k, None] * features[owner]
            prior = np.repeat([FORM_PRIOR[k], COMPOUND_PRIOR[k]], [FORM_SIZE, own_size])
            self._bases.append((design * prior ** 2).T)
            peculiar = PAIR_PRIOR[k] * equations[:, k]
            covariance += design @ self._bases[k]
            covariance += np.outer(peculiar, peculiar) * (owner[:, None] == owner)

        variance = np.full(len(owner), NOISE ** 2)
        for _ in range(REWEIGHTINGS):
            self._precision = np.linalg.inv(covariance + np.diag(variance))
            self._dual = self._precision @ equations[:, 2]
            variance = NOISE ** 2 + (self._dual * variance) ** 2

    def _features(self, first: Compound, second: Compound) -> Array:
        difference = traits_of(first) - traits_of(second)
        fade = 1 - np.exp(-difference @ difference / ALIKE)
        own = np.zeros((len(self._index), LEADING_TRAITS))
        for compound, sign in (first, 1), (second, -1):
            if compound["name"] in self._index:
                own[self._index[compound["name"]]] = sign * fade * difference[:LEADING_TRAITS]
        return np.concatenate([np.outer(difference, difference)[PRODUCTS], own.ravel()])

    def coefficients(self, without: Collection[Names] = ()) -> Array:
        """For k at 298 K and for its rise: the form, then each compound's response."""
        dual = self._dual
        if without:
            out = np.concatenate([self._rows[names] for names in without])
            dual = dual - self._precision[:, out] @ np.linalg.solve(
                self._precision[np.ix_(out, out)], dual[out])
        return np.array([basis @ dual for basis in self._bases])

    def predict(self, first: Compound, second: Compound, coefficients: Array) -> Kij:
        at_room, rise = coefficients @ self._features(first, second)
        return Kij.through(at_room, ROOM_TEMPERATURE, rise / 100)
