"""Ideal-gas heat capacities as sums of vibrational modes, which hold down to any triple point."""
import re

import numpy as np
from scipy.optimize import least_squares, nnls

from .native import GAS_CONSTANT, padded_groups
from .solvent_polynomials import POLYNOMIALS
from .sources import Array, by_compound, columns, flags, number
from .tables import Row, read_table, significant, write_table

MODES = np.array([130.0, 420, 950, 1700, 2900, 4600])  # K
GRID = np.linspace(200, 1000, 17)
ELEMENTS = "C H O N F Cl Br I S Si".split()


def atoms(formula: str) -> dict[str, int]:
    counts: dict[str, int] = {}
    for symbol, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
        counts[symbol] = counts.get(symbol, 0) + int(count or 1)
    return counts


def mode_shapes(temperatures: Array, modes: Array) -> Array:
    u = np.minimum(np.outer(1 / (2 * temperatures), modes), 300)
    return np.array((u / np.sinh(u)) ** 2)


def fit_modes(temperatures: Array, cp: Array, weights: Array, limit: float,
              signed: bool) -> tuple[Array, float]:
    """Pairs of amplitude and temperature, and the largest relative miss."""
    def amplitudes(modes: Array) -> tuple[Array, Array]:
        design = mode_shapes(temperatures, modes) * (weights / cp)[:, None]
        target = (cp - limit) * weights / cp
        ridge = 1e-4 / cp.max() * np.eye(len(modes))
        padded = np.vstack([design, ridge]), np.concatenate([target, np.zeros(len(modes))])
        found = np.linalg.lstsq(*padded, rcond=None)[0] if signed else nnls(*padded)[0]
        return found, design @ found - target

    modes = MODES
    if signed or np.abs(amplitudes(modes)[1]).max() > 0.002:
        shifts = least_squares(
            lambda s: np.concatenate([amplitudes(MODES * np.exp(s))[1], 3e-4 * s]),
            np.zeros(len(MODES)), max_nfev=60 if signed else 12, diff_step=1e-5).x
        modes = np.round(MODES * np.exp(shifts))
    found, misses = amplitudes(modes)
    return np.column_stack([found, modes]).ravel(), float(np.abs(misses[weights == 1]).max())


def handbook_polynomial(cas: str) -> tuple[Array, Array, str] | None:
    for record in by_compound("components")[cas] + by_compound("components_more")[cas]:
        if record["cp_a0"] and not flags(record) & {"cp_implausible", "cp_sources_disagree"}:
            lowest = max(number(record["cp_Tmin_K"] or "200"), 150)
            temperatures = np.linspace(lowest, min(number(record["cp_Tmax_K"] or "1e3"), 1000), 20)
            powers = [number(record[f"cp_a{k}"]) for k in range(5)]
            source = re.sub(r"fit to | \(.*", "", record["cp_source"])
            return (temperatures, np.polyval(powers[::-1], temperatures),
                    {"Joback ESTIMATE": "an estimate, by Joback's method",
                     "heos": "REFPROP"}.get(source, source))
    if cas in POLYNOMIALS:
        *powers, lowest, highest, source = POLYNOMIALS[cas]
        temperatures = np.linspace(max(lowest, 150), min(highest, 1000), 20)
        return temperatures, np.polyval(powers[::-1], temperatures), source
    return None


def known_values(compound: Row) -> tuple[Array, Array, Array, str] | None:
    """Temperatures, cp/R, weights and the source. An equation's extrapolation counts for little."""
    rows = by_compound("pure_cp_ideal")[compound["cas"]]
    if rows:
        temperatures, cp = columns(rows, "T_K", "cp_ideal_J_mol_K")
        weights = np.array([0.1 if "above_Tmax" in flags(row) else 1 for row in rows])
        return temperatures, cp / GAS_CONSTANT, weights, "the reference equation"
    handbook = handbook_polynomial(compound["cas"])
    return handbook and (handbook[0], handbook[1], np.ones(len(handbook[0])), handbook[2])


def structure(compound: Row) -> Array:
    counts = atoms(compound["formula"])
    groups = padded_groups(compound["groups"])
    return np.array([1, *(counts.get(element, 0) for element in ELEMENTS), *groups], dtype=float)


def cold_limit(compound: Row, least: float) -> float:
    count = sum(atoms(compound["formula"]).values())
    return 2.5 if count == 1 or least < 3.4 else 3.5 if count == 2 or least < 4 else 4.0


def fitted_row(compound: Row, temperatures: Array, cp: Array, weights: Array, source: str) -> Row:
    limit = cold_limit(compound, cp.min())
    if "reference" not in source and temperatures[0] > 160 and cp[0] > 6:
        # Below their data, large molecules lose their vibrations about as T^0.85.
        colder = np.array([100.0, 150.0])
        cp = np.append(cp, 4 + (cp[0] - 4) * (colder / temperatures[0]) ** 0.85)
        temperatures, weights = np.append(temperatures, colder), np.append(weights, [0.05, 0.05])
    modes, miss = fit_modes(temperatures, cp, weights, limit, False)
    if miss > 0.003 and ("reference" in source or cp.max() < 5):
        modes, miss = min((modes, miss), fit_modes(temperatures, cp, weights, limit, True),
                          key=lambda fit: fit[1])
    modes[1::2] *= np.abs(modes[::2]) > 1e-5
    modes[::2] *= modes[1::2] > 0
    signed = modes.min() < 0
    return {"cas": compound["cas"], "limit": limit, "modes": [significant(m, 6) for m in modes],
            "lowest_K": np.floor(temperatures.min()) if signed else np.nan,
            "highest_K": 1000 if modes.any() else np.nan,
            "source": source + ("" if "estimate" in source
                                else f", within {max(100 * miss, 0.1):.1f} %")}


def main() -> None:
    compounds = read_table("compounds")
    known = {c["cas"]: known_values(c) for c in compounds}
    rows = {c["cas"]: fitted_row(c, *values) for c in compounds if (values := known[c["cas"]])}
    # The rest get the sum of their atoms and groups, by a regression on the measured ones.
    measured = [c for c in compounds
                if c["cas"] in rows and "estimate" not in rows[c["cas"]]["source"]]
    design = np.array([structure(c) for c in measured])
    curves = np.array([(row := rows[c["cas"]])["limit"]
                       + mode_shapes(GRID, np.maximum(row["modes"][1::2], 1)) @ row["modes"][::2]
                       for c in measured])
    parts = np.linalg.solve(design.T @ design + 0.1 * np.eye(design.shape[1]), design.T @ curves)
    for c in compounds:
        if c["cas"] not in rows:
            rows[c["cas"]] = fitted_row(c, GRID, structure(c) @ parts, np.ones(len(GRID)),
                                        "an estimate, from its atoms and groups")
    write_table("heat_capacities", [rows[c["cas"]] for c in compounds],
                "Made by tools/calibrate. The ideal gas has cp/R = limit + sum a (u/sinh u)^2,"
                " with\nu = theta/2T; modes holds a and theta in turn.")
