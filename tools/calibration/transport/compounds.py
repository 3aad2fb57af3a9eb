"""A compound's lists of points, and what the library makes of them."""
import json
from typing import Any, Sequence

import numpy as np
from numpy.typing import NDArray

import kbprop

from .data import Row

Array = NDArray[np.float64]
Lists = dict[str, Any]  # the "transport" of a description
LISTS = ("viscosity", "conductivity", "surface_tension", "gas_viscosity", "gas_conductivity")
MODELS: dict[str, dict[str, Any]] = {"default": {}, "PR": {"reference": "peng-robinson"},
                                     "SRK": {"reference": "soave-redlich-kwong"}}


def package_of(lists: dict[str, Lists], model: str = "default",
               pairs: Sequence[Any] = ()) -> kbprop.Package:
    """Of these compounds, by CAS number, with no built-in transport parameter."""
    return kbprop.Package({
        **MODELS[model], "builtin_transport_pairs": False, "transport_pairs": list(pairs),
        "compounds": [{"name": cas, "transport": own} for cas, own in lists.items()]})


def record_of(package: kbprop.Package) -> Any:
    return json.loads(package.description)["compounds"][0]


def estimated_record(cas: str) -> Any:
    """The compound as the library describes it if it is not found in the table."""
    package = kbprop.Package({"compounds": [{"name": cas, "cas": ""}]})
    record = record_of(package)
    cp = package.properties("cp_ideal", T=record["Tc_K"], rho=0.0)["cp_ideal"][0]
    return {**record, "specific_heat": 1000 * cp / record["M_g_mol"]}


def temperatures(points: Any) -> Array:
    return np.array([point[0] for point in points["points"]])


def values(points: Any) -> Array:
    return np.array([point[-1] for point in points["points"]])


def with_values(points: Any, new: Array) -> Any:
    return {**points, "points": [[*point[:-1], float(f"{value:.5g}")]
                                 for point, value in zip(points["points"], new)]}


def gas_values(cas: str, lists: Lists, name: str) -> Array:
    """The part of each value of a list that the dilute gas has; none where the model ends."""
    at = temperatures(lists[name])
    if name not in LISTS[:2]:
        return np.zeros(len(at))
    rows = package_of({cas: lists}).properties_batch(name, T=list(at), rho=0.0)
    return np.array([row[name] if row else 0.0 for row in rows])


def fit(package: kbprop.Package, rows: Sequence[Row], steps: int = 1) -> kbprop.Fit:
    return package.fit_transport(0, len(package.compounds) - 1,
                                 [row.measurement for row in rows], steps)


def deviations(package: kbprop.Package, rows: Sequence[Row]) -> Array:
    """ln(calculated/measured), or NaN where the model has no answer."""
    try:
        calculated = np.array(fit(package, rows, 0).calculated)
    except kbprop.Error:
        calculated = np.zeros(len(rows))
    calculated[calculated == 0] = np.nan
    return np.array(np.log(calculated / [row.measurement.value for row in rows]))
