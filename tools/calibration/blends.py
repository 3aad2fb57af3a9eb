"""Bubble and dew pressures of refrigerant blends, natural gases, CO2 streams and air, by reference
equations. These tie many pairs together, so all of those are adjusted at once."""
import functools
import itertools
from dataclasses import dataclass, field

import numpy as np

from .fluids import compounds
from .measurements import Pair, ordered
from .native import Workspace
from .pair_fit import package_of
from .sources import Array, flags, number, records

MINOR = 0.002  # a pair whose mole fractions have a smaller product is left as it is


@dataclass
class Blend:
    group: str
    amounts: dict[str, float] = field(default_factory=dict)
    points: list[tuple[float, float, float]] = field(default_factory=list)  # T, vapour fraction, p

    def pairs(self) -> list[Pair]:
        return [ordered(a, b) for a, b in itertools.combinations(self.amounts, 2)
                if self.amounts[a] * self.amounts[b] > MINOR]

    def misses(self, workspace: Workspace) -> Array:
        amounts = list(self.amounts.values())
        return np.array([np.log(workspace.bubble_or_dew(t, amounts, fraction)[1] / p)
                         for t, fraction, p in self.points])

    def errors(self) -> Array:
        if self.group == "refrigerant":
            return np.full(len(self.points), 0.008)
        return np.array([0.06 if fraction and len(self.amounts) > 3 else 0.015
                         for _, fraction, _ in self.points])


@functools.lru_cache(maxsize=None)
def all_blends() -> dict[str, Blend]:
    found: dict[str, Blend] = {}
    for r in records("mixtures"):
        found.setdefault(r["mixture"], Blend(r["group"])).amounts[r["cas"]] = number(
            r["mole_fraction"])
    for r in records("mixture_saturation"):
        if found[r["mixture"]].group != "refrigerant":
            found[r["mixture"]].points.append((number(r["T_K"]), r["kind"] == "dew",
                                               number(r["p_Pa"])))
    listed = set(found)
    for r in records("blends"):
        if r["name"] not in listed:
            found.setdefault(r["name"], Blend("refrigerant")).amounts[r["cas"]] = number(
                r["mole_fraction"])
    for r in records("blend_saturation"):
        if not flags(r) and r["name"] in found:
            found[r["name"]].points += [(number(r["T_K"]), fraction, number(r[key])) for fraction,
                                        key
                                        in enumerate(("p_bubble_Pa", "p_dew_Pa"))]
    return {name: blend for name,
            blend in found.items() if blend.amounts.keys() <= compounds().keys()}


def pairs() -> list[Pair]:
    return list(dict.fromkeys(pair for blend in all_blends().values() if blend.points
                              for pair in blend.pairs()))


def refine(priors: dict[Pair, tuple[Array, Array]]) -> dict[Pair, Array]:
    """Gauss-Newton steps in all the pairs, from their means and covariances. The blends' minor
    pairs are the library's."""
    roots = {}
    for pair, (_, covariance) in priors.items():
        sizes, axes = np.linalg.eigh(covariance)
        roots[pair] = 1.5 * axes[:, 1:] * np.sqrt(np.maximum(0, sizes[1:]))
    index = {pair: k for k, pair in enumerate(priors)}
    moves = np.zeros((len(priors), 3))

    def parameters(at: Array, wanted: list[Pair]) -> dict[Pair, Array]:
        return {pair: priors[pair][0] + roots[pair] @ at[index[pair]] for pair in wanted}

    def scaled(blend: Blend, at: Array) -> Array:
        return np.array(blend.misses(package_of(list(blend.amounts), parameters(at, blend.pairs())))
                        / blend.errors())

    for _ in range(3):
        matrix, gradient = np.eye(moves.size), moves.ravel().copy()
        for blend in (blend for blend in all_blends().values() if blend.points):
            misses = scaled(blend, moves)
            slopes = np.zeros((moves.size, len(misses)))
            for k in (3 * index[pair] + axis for pair in blend.pairs() for axis in range(3)):
                moved = moves.copy()
                moved.flat[k] += 0.01
                slopes[k] = np.nan_to_num((scaled(blend, moved) - misses) / 0.01)
            misses = np.nan_to_num(misses)
            weighted = slopes / np.sqrt(1 + misses ** 2)
            matrix += weighted @ slopes.T
            gradient += weighted @ misses
        moves -= np.linalg.solve(matrix, gradient).reshape(moves.shape)
    return parameters(moves, list(priors))
