"""The tables of docs/accuracy.md, each of which stands under a comment with its name."""
import re

from ..tables import FOLDER
from . import mixtures, pairs, pure

PAGE = FOLDER.parent / "docs" / "accuracy.md"


def main() -> None:
    for make in (pure.reference_fluids, pure.water, pure.other_compounds, pairs.henry_constants,
                 pairs.water_and_oil, pairs.bubble_pressures, pairs.coverage, pairs.wrong_phases,
                 mixtures.single_phases, mixtures.saturation):
        heading, *rows = make()
        table = "".join(f"| {' | '.join(row)} |\n" for row in [heading, ["---"] * len(heading), *rows])
        text, count = re.subn(rf"(<!-- {make.__name__} -->\n)(\|.*\n)*", lambda m: m[1] + table,
                              PAGE.read_text(encoding="utf-8"))
        assert count == 1, make.__name__
        PAGE.write_text(text, encoding="utf-8")
