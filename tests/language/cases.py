"""Reads cases.txt, for the tests of each host."""

import collections
from pathlib import Path

Case = collections.namedtuple(
    "Case", "package amounts specification first second output value tolerance")

LINES = Path(__file__).with_name("cases.txt").read_text(encoding="utf-8").splitlines()
CASES = [Case(*line.split("|")) for line in LINES if line and not line.startswith("#")]


def check_value(test, case, found):
    expected = float(case.value)
    test.assertAlmostEqual(found, expected, delta=float(case.tolerance) * abs(expected), msg=case)
