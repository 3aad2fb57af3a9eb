"""Fits the transport parameters of pairs."""
import json
from collections import defaultdict
from typing import Any, Iterator, NamedTuple

import numpy as np

import kbprop

from .compounds import MODELS, Lists, deviations, fit, package_of, record_of, values
from .data import PairData, Row
from .pure import Errors, note

FEWEST_ROWS = 4
MISPRINT = 1.5  # in the logarithm
GOOD_ENOUGH = 0.02  # a pair that is this close without parameters gets none


class FittedPair(NamedTuple):
    first: str
    second: str
    kind: str
    fingerprint: float
    terms: list[float]


def fingerprint(lists: list[Lists], kind: str) -> float:
    """What the terms depend on: the ratio of the two compounds' values, at their sixth points."""
    return float(np.log(values(lists[0][kind])[5] / values(lists[1][kind])[5]))


def fitted_pairs(package: kbprop.Package, rows: list[Row]) -> list[Any]:
    try:
        return list(json.loads(fit(package, rows).package.description)["transport_pairs"])
    except kbprop.Error:
        return []


def fit_pair(key: tuple[str, str, str], rows: list[Row], lists: dict[str, Lists],
             errors: Errors) -> Iterator[FittedPair]:
    first, second, kind = key
    both: dict[str, Lists] = {first: {}, second: {}}  # as built in
    found = {model: deviations(package_of(both, model), rows) for model in MODELS}
    for model in MODELS:
        note(errors, model, rows, found[model])
    usable = np.abs(found["default"]) < (np.inf if rows[0].group == "aqueous" else MISPRINT)
    answered = found["default"][usable]
    rows = [row for row, keep in zip(rows, usable) if keep]
    if len(rows) < FEWEST_ROWS or rows[0].group == "gas":
        return
    package = package_of(both)
    for fold in range(2):
        tested, pairs = rows[fold::2], fitted_pairs(package, rows[1 - fold::2])
        for model in ("default", "PR"):
            note(errors, f"{model} fitted", tested,
                 deviations(package_of(both, model, pairs), tested))
    if rows[0].group == "aqueous" or np.sqrt(np.mean(answered**2)) > GOOD_ENOUGH:
        for pair in fitted_pairs(package, rows):
            yield FittedPair(first, second, kind, fingerprint([lists[first], lists[second]], kind),
                             pair[kind])


def fit_pairs(data: PairData) -> tuple[list[FittedPair], Errors]:
    """Only of compounds that have data of their own, so that no term makes up for an estimate."""
    errors: Errors = defaultdict(list)
    wanted = {cas for key in data for cas in key[:2]}
    lists = {entry.cas: record_of(kbprop.Package([entry.cas]))["transport"]
             for entry in kbprop.catalog("compounds") if entry.cas in wanted}
    fitted = [pair for key, rows in data.items()
              if all(cas in lists and not lists[cas][key[2]].get("estimated") for cas in key[:2])
              for pair in fit_pair(key, rows, lists, errors)]
    return fitted, errors
