"""Mixtures of many compounds, against reference equations."""
from collections import defaultdict

import numpy as np

from ..blends import all_blends
from ..native import Workspace
from ..pair_fit import package_of
from ..pairs import before_blends
from ..sources import Array, columns, records
from .figures import Table, percent
from .pure import CUBIC, DEFAULT


def single_phases() -> Table:
    misses: dict[tuple[str, bool], list[Array]] = defaultdict(list)
    for name, blend in all_blends().items():
        t, p, *wanted = columns([r for r in records("mixture_states") if r["mixture"] == name],
                                "T_K", "p_Pa", "rho_mol_m3", "speed_of_sound_m_s", "cp_J_mol_K")
        for model in (DEFAULT, CUBIC) if len(t) else ():
            misses[blend.group, bool(model)].append(
                Workspace({"compounds": list(blend.amounts), **model}).properties(
                    "rho speed_of_sound cp", t, p, list(blend.amounts.values())) / wanted - 1)
    return [["", "density", "speed of sound", "cp", "PR: density", "speed of sound", "cp"],
            *([group, *(percent(row) for cubic in (False, True)
                        for row in np.hstack(misses[group, cubic]))]
              for group, cubic in misses if not cubic)]


def saturation() -> Table:
    misses: dict[tuple[str, str], list[Array]] = defaultdict(list)
    for blend in (blend for blend in all_blends().values() if blend.points):
        keys = list(blend.amounts)
        found = np.expm1([blend.misses(workspace) for workspace in (
            Workspace({"compounds": keys}),
            package_of(keys, {pair: before_blends()[pair].parameters for pair in blend.pairs()}),
            Workspace({"compounds": keys, **CUBIC}))])
        for (_, fraction, _), column in zip(blend.points, found.T):
            misses[blend.group, "dew" if fraction else "bubble"].append(column)
    return [["", "points", "kbprop", "from binary data alone", "PR"],
            *([f"{group}, {kind}", str(len(found)), *map(percent, np.transpose(found))]
              for (group, kind), found in misses.items())]
