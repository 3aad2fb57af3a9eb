"""Prints the table `compressed` of src/properties/iapws.c.  compressed_gases.py DATA

The module kbprop must be importable.
"""
import csv
import sys
import warnings
from pathlib import Path

import numpy as np

import kbprop

# The data fix the volume of a sparing gas. Of the others they fix A, at this volume in cm3/mol.
GASES = {"124-38-9": 33.0, "7783-06-4": 35.0, "74-82-8": 0.0, "7727-37-9": 0.0, "1333-74-0": 0.0}
GAS_CONSTANT, VOLUME_EXPONENT, STANDARD_DENSITY = 8.31446261815324, 2.5, 55342


def equation(package: kbprop.Package, t: float, p: float, x: float) -> list[float]:
    """ln(f/(x H)) = v (p - p_sat)/RT + A x: the factors of v and of A, and the left side."""
    gas = max(package.flash([1, 1], T=t, p=p).phases, key=lambda phase: phase.x[0])
    fugacity = package.properties("fugacity", gas.x, T=t, rho=gas.rho)["fugacity"][0]
    henry, saturation, density = (package.henry(0, 1, t, name) for name in ("H", "p", "rho"))
    swelling = (STANDARD_DENSITY / density)**VOLUME_EXPONENT
    return [1e-6 * swelling * (p - saturation) / (GAS_CONSTANT * t), x,
            np.log(fugacity / (x * henry))]


def main(folder: Path) -> None:
    warnings.simplefilter("ignore", kbprop.KbpropWarning)
    with open(folder / "water_hydrocarbon.csv", encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file)
                if row["kind"] == "gas" and row["x_in_water"] and row["p_Pa"] and not row["flag"]
                and 274 < float(row["T_K"]) < 450 and 2e6 < float(row["p_Pa"]) < 1e8]
    for cas, volume in GASES.items():
        package = kbprop.Package([cas, "water"])
        table = np.array([equation(package, *(float(row[k]) for k in ("T_K", "p_Pa", "x_in_water")))
                          for row in rows if row["cas"] == cas])
        factors, left = table[:, [int(volume > 0)]], table[:, 2] - volume * table[:, 0]
        weights = np.ones(len(left))
        for _ in range(20):
            fit = np.linalg.solve((factors.T * weights) @ factors, (factors.T * weights) @ left)
            weights = 1 / np.hypot(0.02, factors @ fit - left)
        print(f'    {{"{cas}", {volume or fit[0]:.1f}e-6, {fit[0] if volume else 0:.2g}}}, '
              f"/* {package.compounds[0]}: {len(left)} points, median "
              f"{100 * np.median(np.abs(factors @ fit - left)):.1f} % */")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
