"""The number of liquids of the built-in pairs, by flashes at the states of published data."""
import csv
import os
import sys
import unittest
import warnings
from collections import defaultdict
from pathlib import Path

import kbprop

DATA = Path(os.environ.get("KBPROP_DATA_DIR") or "none", "data")
LINES = (Path(__file__).resolve().parents[2] / "data" / "compounds.csv").read_text("utf-8")
CRITICAL = {row["cas"]: float(row["Tc_K"])
            for row in csv.DictReader(line for line in LINES.splitlines() if line[0] != "#")}


def systems(*names):
    found = defaultdict(list)
    for name in names:
        with open(DATA / f"{name}.csv", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                if row["x1"] and not row["flag"] and {row["cas1"], row["cas2"]} <= CRITICAL.keys():
                    found[row["cas1"], row["cas2"]].append(row)
    return found


def liquids(package, temperature, pressure, x):
    """Their number, and whether the pair was warned of."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        phases = package.flash([x, 1 - x], T=temperature, p=pressure).phases
    return (sum(phase.label == "liquid" for phase in phases),
            any("number of liquids" in str(warning.message) for warning in caught))


class Liquids(unittest.TestCase):
    def check(self, outcomes, least_pairs):
        wrong = {pair: warned for pair, (right, warned) in outcomes.items() if not right}
        self.assertGreater(len(outcomes), least_pairs)
        self.assertEqual([pair for pair, warned in wrong.items() if not warned], [])
        self.assertLess(len(wrong), 0.005 * len(outcomes) + 12)

    def test_boiling_liquids_do_not_split(self):
        with open(DATA / "lle.csv", encoding="utf-8") as file:
            split = {frozenset((row["cas1"], row["cas2"])) for row in csv.DictReader(file)}
        outcomes = {}
        for pair, rows in systems("vle_associating", "vle_thermoml_alcohols",
                                  "vle_thermoml_polar", "vle_thermoml_other").items():
            rows = [row for row in rows if 0.3 < float(row["x1"]) < 0.7
                    and float(row["T_K"]) < 0.9 * min(CRITICAL[cas] for cas in pair)]
            if len(rows) >= 4 and frozenset(pair) not in split:
                row = min(rows, key=lambda row: float(row["T_K"]))
                count, warned = liquids(kbprop.Package(list(pair)), float(row["T_K"]),
                                        1e5 + 2 * float(row["p_Pa"]), float(row["x1"]))
                outcomes[pair] = count == 1, warned
        self.check(outcomes, 1000)

    def test_wide_gaps_split(self):
        outcomes = {}
        for pair, rows in systems("lle").items():
            points = [(float(row["T_K"]), float(row["x1"])) for row in rows]
            gaps = [(rich - lean, t, (rich + lean) / 2) for t, lean in points
                    for other, rich in points if abs(other - t) < 0.1 and rich - lean > 0.6
                    and t < 0.85 * min(CRITICAL[cas] for cas in pair)]
            if gaps:
                _, temperature, x = max(gaps)
                count, warned = liquids(kbprop.Package(list(pair)), temperature, 5e6, x)
                outcomes[pair] = count == 2, warned
        self.check(outcomes, 80)


if __name__ == "__main__":
    if not DATA.is_dir():
        sys.exit(77)
    unittest.main()
