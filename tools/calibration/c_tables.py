"""The generated files of src/package/tables/."""
import math
import textwrap
from typing import Iterable

from .interactions import InteractionSet
from .library import LEADING_TRAITS, Array
from .predictor import FORM_SIZE
from .pure import PARAMETERS, Compound


def _listed(values: Iterable[float], digits: int = 6) -> str:
    return ", ".join("NAN" if math.isnan(value) else f"{value + 0.0:.{digits}g}"
                     for value in values)


def _braced(values: Iterable[float], digits: int = 6) -> str:
    return "{" + _listed(values, digits) + "}"


def _c_file(header: str, body: list[str]) -> str:
    return "\n".join(["/* Made by tools/calibrate tables. Do not edit. */",
                      f'#include "package/{header}"', "", "/* clang-format off */", *body,
                      "/* clang-format on */", ""])


def segments_file(compounds: dict[str, Compound], estimate: list[Array]) -> str:
    body = ["const segment_estimate estimate_table = {",
            *(f"    {_braced(curve)}," for curve in estimate), "};", "",
            "const builtin_segments builtin_segments_table[] = {"]
    for name, compound in compounds.items():
        parameters = ", ".join(str(compound[key]) for key in PARAMETERS)
        body.append(f'    {{"{name}", {parameters},\n     "{compound["method"]}"}},')
    body += ["};", f"const int builtin_segments_count = {len(compounds)};"]
    return _c_file("estimate.h", body)


def interactions_file(result: InteractionSet) -> str:
    index = {name: i for i, name in enumerate(result.compounds)}
    coefficients = result.predictor.coefficients()
    responses = coefficients[:, FORM_SIZE:].reshape(2, -1, LEADING_TRAITS)
    spreads = result.spreads

    body = ["static const compound_terms compounds[] = {"]
    for name, i in index.items():
        terms = ", ".join(_braced(row, 4) for row in responses[:, i].round(7))
        body += [f"    /* {name} */",
                 f"    {{{{{terms}}}, {_listed(spreads.of_compound(name), 3)}}},"]
    body += ["};", "", "static const fitted_pair pairs[] = {"]
    rows = {tuple(sorted(index[name] for name in names)): names for names in result.fitted}
    for indices, names in sorted(rows.items()):
        numbers = _listed((*indices, *result.fitted[names]), 5)
        body.append(f"    {{{numbers}, {_listed([result.fitted_uncertainty(names)], 2)}}},"
                    f" /* {' + '.join(names)} */")
    body += ["};", "", f"const interaction_set {result.name.replace('-', '_')}_set = {{",
             f'    "{result.name}",', "    {"]
    for row in coefficients[:, :FORM_SIZE]:
        body += textwrap.wrap(_braced(row) + ",", 100, initial_indent=8 * " ",
                              subsequent_indent=9 * " ", break_on_hyphens=False)
    body += ["    },", f"    {_listed((spreads.new_solute, spreads.new_solvent), 3)},",
             f"    {len(index)}, {len(rows)}, compounds, pairs}};"]
    return _c_file("interaction_sets.h", body)
