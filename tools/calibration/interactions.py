"""All the built-in k_ij of one model, with their errors in cross-validation."""
import numpy as np

from .library import Datum, Kind, guideline_henry_constant
from .mixtures import (MODELS, ROOM_TEMPERATURE, Kij, Measurements, Names, bonds_hydrogen,
                       pair_package)
from .predictor import Predictor
from .pure import Compound, from_constants, is_normal
from .responses import BUBBLE, WEIGHTS, Response, respond
from .uncertainty import Errors, Spreads, smallest_covering

GUIDELINE_GASES = ("helium", "neon", "argon", "krypton", "xenon", "hydrogen", "nitrogen", "oxygen",
                   "carbon monoxide", "carbon dioxide", "hydrogen sulfide", "methane", "ethane",
                   "sulfur hexafluoride")
MISPRINT = 0.9  # a lone measurement whose ln H is so far from the prediction is not believed
SAME_ISOTHERM = 10  # K


def _refitted_errors(response: Response, kij: Kij) -> list[float]:
    """Of each Henry constant, with k_ij shifted to suit only the pair's other temperatures."""
    deviation = response.deviations(kij)
    shift = deviation / response.sensitivity
    weight = np.array(WEIGHTS)[response.group.astype(int)] * np.abs(response.sensitivity)
    errors = []
    for i in np.flatnonzero(response.group != BUBBLE):
        others = np.flatnonzero(abs(response.temperature - response.temperature[i]) > SAME_ISOTHERM)
        if len(others) > 0:
            ordered = others[np.argsort(shift[others])]
            median = ordered[np.searchsorted(weight[ordered].cumsum(), weight[ordered].sum() / 2)]
            errors.append(deviation[i] - response.sensitivity[i] * shift[median])
    return errors


class InteractionSet:
    def __init__(self, name: str, compounds: dict[str, Compound],
                 measurements: dict[Names, Measurements]):
        self.name, self.compounds, self.measurements = name, compounds, measurements
        self.responses = {names: respond(MODELS[name], *self._both(names), measured)
                          for names, measured in measurements.items()}
        self.predictor = Predictor(compounds, self.responses)
        self.left_out = {
            names: self.predictor.predict(*self._both(names), self.predictor.coefficients([names]))
            for names in measurements}
        self.fitted = {names: self._with_slope(names) for names in measurements
                       if not self._is_misprint(names)}
        self.fitted.update({(gas, "water"): self._in_water(gas) for gas in GUIDELINE_GASES})

        with_henry = {names: response for names, response in self.responses.items()
                      if (response.group != BUBBLE).any()}
        self.errors: Errors = {
            names: response.deviations(self.left_out[names])[response.group != BUBBLE]
            for names, response in with_henry.items()}
        self.new_solutes, self.new_solvents = (self._as_users_own(role) for role in range(2))
        self.spreads = Spreads(compounds, self.errors, self.new_solutes, self.new_solvents)
        self.refitted_errors: Errors = {
            names: np.array(errors) for names, response in with_henry.items()
            if (errors := _refitted_errors(response, self._with_slope(names)))}
        self._fitted_widths = [
            smallest_covering({names: errors for names, errors in self.refitted_errors.items()
                               if bonds_hydrogen(names, compounds) == bonding}, lambda _, w: w)
            for bonding in (False, True)]

    def _both(self, names: Names) -> tuple[Compound, Compound]:
        return self.compounds[names[0]], self.compounds[names[1]]

    def _with_slope(self, names: Names) -> Kij:
        """Data that cannot fix a slope get the predicted one."""
        response = self.responses[names]
        if response.has_slope:
            return response.kij
        middle = ROOM_TEMPERATURE if self.measurements[names].room else response.temperature.mean()
        return Kij.through(response.kij.value, middle, self.left_out[names].linear)

    def _is_misprint(self, names: Names) -> bool:
        deviations = self.responses[names].deviations(self.left_out[names])
        return len(deviations) == 1 and abs(deviations[0]) > MISPRINT

    def _in_water(self, gas: str) -> Kij:
        data = [Datum(Kind.HENRY_FIRST, t, 0, guideline_henry_constant(gas, t))
                for t in np.linspace(285, 470, 12)]
        package = pair_package(MODELS[self.name], *self._both((gas, "water")), Kij(0))
        return Kij.of(package.fit(data, terms=3))

    def _as_users_own(self, role: int) -> Errors:
        """With each solute or solvent in turn known only by its constants and its formula."""
        errors = {}
        pairs = [names for names in self.errors if is_normal(self.compounds[names[role]])
                 and not bonds_hydrogen(names, self.compounds)]
        for name in sorted({names[role] for names in pairs}):
            own = from_constants(self.compounds[name]).describe()["compounds"][0]
            coefficients = self.predictor.coefficients([n for n in self.responses if name in n])
            for names in (names for names in pairs if names[role] == name):
                first, second = (own if n == name else self.compounds[n] for n in names)
                kij = self.predictor.predict(first, second, coefficients)
                measured = self.measurements[names]
                errors[names] = pair_package(MODELS[self.name], first, second, kij).deviations(
                    measured.room + measured.derived)
        return errors

    def fitted_uncertainty(self, names: Names) -> float:
        if "water" in names:
            return float("nan")
        return self._fitted_widths[bonds_hydrogen(names, self.compounds)]
