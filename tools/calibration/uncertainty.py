"""Half-widths of 90 % intervals of ln H, from errors on data that a fit did not see."""
import math
from typing import Callable

import numpy as np

from .library import Array
from .mixtures import Names
from .pure import Compound

COVERAGE = 0.9
PRIOR_PAIRS = 3  # a compound with few pairs is taken to be like the others
Errors = dict[Names, Array]


def coverage(errors: Errors, half_width: Callable[[Names], float]) -> float:
    """Each pair counts once."""
    return float(np.mean([np.mean(np.abs(e) <= half_width(names)) for names, e in errors.items()]))


def smallest_covering(errors: Errors, half_width: Callable[[Names, float], float]) -> float:
    low, high = 0.0, 20.0
    while high - low > 1e-4:
        middle = (low + high) / 2
        if coverage(errors, lambda names: half_width(names, middle)) < COVERAGE:
            low = middle
        else:
            high = middle
    return high


class Spreads:
    """A pair's half-width is the hypotenuse of its solute's spread and its solvent's."""

    def __init__(self, compounds: dict[str, Compound], left_out: Errors, new_solutes: Errors,
                 new_solvents: Errors):
        self._compounds = compounds
        self._sizes = {names: min(1, float(np.mean(np.abs(e)))) for names, e in left_out.items()}
        self._typical = float(np.mean(list(self._sizes.values())))
        blind = {names: [self._mean_error(names[role], role, names) for role in range(2)]
                 for names in left_out}
        self._factor = smallest_covering(left_out, lambda names, f: f * math.hypot(*blind[names]))
        self._blind = {names: self._factor * np.array(both) for names, both in blind.items()}
        self.new_solute = smallest_covering(new_solutes, self.with_new_solute)
        self.new_solvent = smallest_covering(new_solvents, self.with_new_solvent)

    def _mean_error(self, name: str, role: int, without: Names | None = None) -> float:
        sizes = [size for names, size in self._sizes.items()
                 if names[role] == name and names != without]
        if not sizes and without is None:
            return math.nan
        return (sum(sizes) + PRIOR_PAIRS * self._typical) / (len(sizes) + PRIOR_PAIRS)

    def of_compound(self, name: str) -> list[float]:
        """As a solute and as a solvent; NaN without data."""
        return [self._factor * self._mean_error(name, role) for role in range(2)]

    def left_out(self, names: Names) -> float:
        """What would be stated for a measured pair if it had not been measured."""
        return math.hypot(*self._blind[names])

    def with_new_solute(self, names: Names, spread: float | None = None) -> float:
        solute = self._compounds[names[0]]
        sensitivity = solute["segments"] * math.sqrt(solute["epsilon_K"] / 200)  # to k_ij
        return math.hypot((spread or self.new_solute) * sensitivity, self._blind[names][1])

    def with_new_solvent(self, names: Names, spread: float | None = None) -> float:
        return math.hypot(self._blind[names][0], spread or self.new_solvent)
