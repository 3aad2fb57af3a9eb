"""Segment parameters of the built-in compounds, and the estimate from Tc, pc and omega."""
import csv
from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from .correlations import CORRELATIONS
from .library import Array, Datum, Kind, Package, builtin_names

Compound = dict[str, Any]
PARAMETERS = ("segments", "sigma_angstrom", "epsilon_K")
BOLTZMANN_ANGSTROM = 1.380649e7  # Pa angstrom^3/K

# Their saturation curves are quantum effects, which would spoil the gas at ordinary temperatures.
EFFECTIVE = {"helium": (1, 2.56, 10.2), "hydrogen": (1, 2.93, 34.5), "deuterium": (1, 2.93, 34.5)}


def builtin_compounds() -> dict[str, Compound]:
    return {name: Package({"compounds": [name]}).describe()["compounds"][0]
            for name in builtin_names()}


def saturation_data(folder: Path, compounds: dict[str, Compound]) -> dict[str, list[Datum]]:
    points: dict[str, list[tuple[float, ...]]] = defaultdict(list)
    with open(folder / "saturation_pure.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            points[row["name"]].append(
                tuple(float(row[key]) for key in ("T_K", "psat_Pa", "rho_liq_mol_m3")))
    for name, curves in CORRELATIONS.items():
        critical = compounds[name]["Tc_K"]
        lowest = max(compounds[name]["Tt_K"], 0.45 * critical)
        points[name] = [(t, curves.pressure(t), curves.density(t))
                        for t in np.linspace(lowest, 0.95 * critical, 10)]
    return {name: [datum for t, pressure, density in points[name]
                   for datum in (Datum(Kind.VAPOR_PRESSURE, t, 0, pressure),
                                 Datum(Kind.LIQUID_DENSITY, t, 0, density))]
            for name in compounds if name not in EFFECTIVE}


def mean_percentages(package: Package, data: list[Datum]) -> Array:
    """Of vapour pressure and of liquid density."""
    return np.array(100 * np.abs(np.expm1(package.deviations(data))).reshape(-1, 2).mean(axis=0))


def from_constants(compound: Compound) -> Package:
    """The compound as a user would define it."""
    keys = ("Tc_K", "pc_Pa", "omega", "formula", "hydrogen_bonding")
    constants = {key: compound[key] for key in keys if key in compound}
    return Package({"compounds": [{"name": "estimate", **constants}]})


def fit_segments(folder: Path) -> dict[str, Compound]:
    """The built-in compounds with their parameters found anew."""
    compounds = builtin_compounds()
    for name, parameters in EFFECTIVE.items():
        compounds[name].update(zip(PARAMETERS, parameters),
                               method="effective parameters for ordinary temperatures")
    for name, data in saturation_data(folder, compounds).items():
        package = from_constants(compounds[name]).fit(data)
        fitted = package.describe()["compounds"][0]
        pressure, density = mean_percentages(package, data)
        compounds[name].update(
            {key: float(f"{fitted[key]:.5g}") for key in PARAMETERS},
            method=f"fitted from {data[0].temperature:.0f} to {data[-1].temperature:.0f} K: "
                   f"psat {pressure:.1f} %, liquid density {density:.1f} %")
    return compounds


def is_normal(compound: Compound) -> bool:
    """Whether corresponding states should hold. Liquid nitric oxide is a dimer."""
    return not (compound.get("hydrogen_bonding")
                or compound["name"] in (*EFFECTIVE, "neon", "nitric oxide"))


def _scaled_parameters(compound: Compound, segments: float, data: list[Datum]) -> list[float]:
    """ln(Tc/epsilon) and ln(pc sigma^3/(k epsilon)) of the best fluid with so many segments."""
    tc, pc = compound["Tc_K"], compound["pc_Pa"]
    # With one vapour pressure, the one that defines omega, a fit leaves the segments alone.
    anchor = Datum(Kind.VAPOR_PRESSURE, 0.7 * tc, 0, pc * 10 ** (-1 - compound["omega"]), 5)
    densities = [datum for datum in data if datum.kind == Kind.LIQUID_DENSITY]
    start = Package({"compounds": [{**compound, "segments": segments}]})
    fitted = start.fit([anchor, *densities]).describe()["compounds"][0]
    epsilon, sigma = fitted["epsilon_K"], fitted["sigma_angstrom"]
    return [np.log(tc / epsilon), np.log(pc * sigma ** 3 / (BOLTZMANN_ANGSTROM * epsilon))]


def fit_estimate(folder: Path, compounds: dict[str, Compound]) -> list[Array]:
    """The three quadratics of src/package/estimate.h, lowest power first."""
    data = saturation_data(folder, compounds)
    normal = [compound for compound in compounds.values() if is_normal(compound)]
    omega, segments = np.array([[c["omega"], c["segments"]] for c in normal]).T
    segment_curve = np.polyfit(omega, segments, 2, w=1 / segments)
    estimated = np.polyval(segment_curve, omega)
    scaled = [_scaled_parameters(c, m, data[c["name"]]) for c, m in zip(normal, estimated)]
    return [curve[::-1] for curve in (segment_curve, *np.polyfit(np.log(estimated), scaled, 2).T)]
