"""docs/accuracy.md: the figures that go into accuracy_template.md."""
import re
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from typing import Callable, Iterable, NamedTuple, Sequence

import numpy as np

from .correlations import CORRELATIONS
from .interactions import InteractionSet
from .library import Datum, Kind, Package
from .mixtures import MODELS, ROOM_TEMPERATURE, Kij, Names, bonds_hydrogen, pair_package
from .pure import Compound, from_constants, is_normal, mean_percentages, saturation_data
from .uncertainty import Errors, coverage

DEFAULT, PEER = "average", "peng-robinson"
FAMILIES = {"alkanes": r"^(n-|iso|neo)\w+ane$|methylpentane", "cycloalkanes": r"cyclo\w+ane$",
            "halogenated": "chlor|bromo|iodo|fluoro",
            "aromatics": "^(ethyl)?benzene|toluene|xylene",
            "ethers, ketones, esters": "ether|furan|dioxane|one$|acetate", "other polar": ""}


class Point(NamedTuple):
    names: Names
    datum: Datum
    is_room: bool
    bonding: bool
    zero: float  # these three are ln(calculated/measured)
    predicted: float
    fitted: float


Selection = Callable[[Point], bool]


def _table(headings: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def _points(result: InteractionSet) -> list[Point]:
    model = MODELS[result.name]
    points = []
    for names, measured in result.measurements.items():
        first, second = (result.compounds[name] for name in names)
        henry = measured.room + measured.derived
        data = henry + measured.bubble
        zero = np.full(len(data), np.nan)
        if henry:
            zero[:len(henry)] = pair_package(model, first, second, Kij(0)).deviations(henry)
        predicted = pair_package(model, first, second, result.left_out[names]).deviations(data)
        fitted = Package({**model, "compounds": names}).deviations(data)
        points += [Point(names, datum, i < len(measured.room),
                         bonds_hydrogen(names, result.compounds), *errors)
                   for i, (datum, *errors) in enumerate(zip(data, zero, predicted, fitted))]
    return points


def _check_library_agrees(result: InteractionSet) -> None:
    """The page must be about the predictor that is compiled in."""
    coefficients = result.predictor.coefficients()
    for names in ("argon", "benzene"), ("nitrogen", "oxygen"), ("R134a", "1-butanol"):
        first, second = (result.compounds[name] for name in names)
        expected = result.predictor.predict(first, second, coefficients)
        built_in = Kij.of(Package({**MODELS[result.name], "compounds": names}))
        if any(abs(built_in.at(t) - expected.at(t)) > 2e-3 for t in (200, 400)):
            raise SystemExit("the built-in tables are from other data: run tools/calibrate tables")


def _is_bubble(point: Point) -> bool:
    return point.datum.kind == Kind.BUBBLE_PRESSURE


def _is_plain_bubble(point: Point) -> bool:
    return _is_bubble(point) and not point.bonding


def _is_plain_room(point: Point) -> bool:
    return point.is_room and not point.bonding


def _henry(points: Iterable[Point], tier: str) -> str:
    sizes = np.abs([getattr(point, tier) for point in points])
    return f"{np.nanmean(sizes):.3f} / {np.nanmedian(sizes):.3f}"


def _bubble(points: Iterable[Point], tier: str) -> str:
    sizes = 100 * np.abs(np.expm1([getattr(point, tier) for point in points]))
    return f"{np.nanmedian(sizes):.1f} % ({100 * np.isfinite(sizes).mean():.1f} %)"


def _beside_peer(heading: str, groups: dict[str, Selection], points: dict[str, list[Point]],
                 figure: Callable[[Iterable[Point], str], str], tiers: Sequence[str]) -> str:
    rows = []
    for label, selected in groups.items():
        ours, peers = ([p for p in points[model] if selected(p)] for model in (DEFAULT, PEER))
        if ours:
            rows.append([label, len({p.names for p in ours}), len(ours),
                         *(figure(chosen, tier) for tier in tiers for chosen in (ours, peers))])
    return _table([heading, "pairs", "points",
                   *(tier + suffix for tier in tiers for suffix in ("", ", PR"))], rows)


def _family(point: Point) -> str:
    if point.bonding:
        return "hydrogen-bonding"
    return next(name for name, pattern in FAMILIES.items() if re.search(pattern, point.names[1]))


def _where(selected: Selection, key: Callable[[Point], object],
           labels: Iterable[str]) -> dict[str, Selection]:
    def matching(label: str) -> Selection:
        return lambda point: selected(point) and key(point) == label
    return {label: matching(label) for label in labels}


BANDS = {"below 250 K": 250, "250 to 350 K": 350, "350 to 450 K": 450, "above 450 K": np.inf}


def _band(point: Point) -> str:
    return next(label for label, highest in BANDS.items() if point.datum.temperature < highest)


def _mixture_tables(points: dict[str, list[Point]],
                    compounds: dict[str, Compound]) -> dict[str, str]:
    def pair_class(point: Point) -> str:
        gases = sum(compounds[name].get("Tb_K", 0) < ROOM_TEMPERATURE for name in point.names)
        return "hydrogen-bonding" if point.bonding else classes[int(gases)]

    classes = ["two liquids", "gas and liquid", "two gases", "hydrogen-bonding"]
    both = ("predicted", "fitted")
    return {
        "models": _table(
            ["model", "H, k_ij = 0", "H, predicted", "bubble, predicted", "bubble, fitted"],
            [[f"`{name}`" if "core" not in MODELS[name] else f"`core: {name}`",
              *(_henry(filter(_is_plain_room, own), tier) for tier in ("zero", "predicted")),
              *(_bubble(filter(_is_plain_bubble, own), tier) for tier in both)]
             for name, own in points.items()]),
        "by_solute": _beside_peer("solute", _where(_is_plain_room, lambda p: p.names[0], compounds),
                                  points, _henry, ["predicted"]),
        "by_family": _beside_peer(
            "solvents", _where(lambda p: p.is_room, _family, [*FAMILIES, "hydrogen-bonding"]),
            points, _henry, both),
        "by_temperature": _beside_peer(
            "T", _where(lambda p: not (p.is_room or p.bonding or _is_bubble(p)), _band, BANDS),
            points, _henry, both),
        "bubble": _beside_peer(
            "mixtures", {**_where(_is_bubble, pair_class, classes),
                         **_where(_is_plain_bubble, _band, BANDS)},
            points, _bubble, both)}


def _worst(points: list[Point]) -> dict[str, str]:
    henry = sorted(filter(_is_plain_room, points), key=lambda p: -abs(p.predicted))[:10]
    medians = {names: np.nanmedian([abs(np.expm1(p.fitted)) for p in points
                                    if p.names == names and _is_bubble(p)])
               for names in sorted({p.names for p in points if _is_plain_bubble(p)
                                    and np.isfinite(p.fitted)})}
    bubble = sorted(medians, key=lambda names: -float(medians[names]))[:6]
    return {"worst_henry": ", ".join(f"{' in '.join(p.names)} ({p.predicted:+.2f})" for p in henry),
            "worst_bubble": ", ".join(f"{' + '.join(names)} ({100 * medians[names]:.0f} %)"
                                      for names in bubble)}


def _slopes(points: list[Point]) -> str:
    """From the lowest to the highest temperature, up to 450 K, at which H was measured."""
    rows = []
    for gas in "hydrogen", "nitrogen", "methane", "carbon dioxide":
        chosen = [p for p in points if p.names[0] == gas and _family(p) == "alkanes"
                  and not _is_bubble(p) and p.datum.temperature <= 450]
        for names in dict.fromkeys(p.names for p in chosen):
            cold, *_, hot = sorted(2 * [p for p in chosen if p.names == names],
                                   key=lambda p: p.datum.temperature)
            measured = np.log(hot.datum.value / cold.datum.value)
            if hot.datum.temperature - cold.datum.temperature > 30 and abs(measured) > 0.1:
                rows.append([" in ".join(names),
                             f"{cold.datum.temperature:.0f} to {hot.datum.temperature:.0f} K",
                             *(f"{measured + change:+.2f}" for change in (
                                 0, hot.predicted - cold.predicted, hot.fitted - cold.fitted))])
    return _table(["pair", "T", "measured", "predicted", "fitted"], rows)


def _uncertainties(result: InteractionSet) -> str:
    def part(errors: Errors, bonding: bool) -> Errors:
        return {names: e for names, e in errors.items()
                if bonds_hydrogen(names, result.compounds) == bonding}

    spreads = result.spreads
    tiers: dict[str, tuple[Errors, Callable[[Names], float]]] = {
        "predicted": (part(result.errors, False), spreads.left_out),
        "predicted, hydrogen-bonding": (part(result.errors, True), spreads.left_out),
        "fitted": (part(result.refitted_errors, False), result.fitted_uncertainty),
        "fitted, hydrogen-bonding": (part(result.refitted_errors, True), result.fitted_uncertainty),
        "solvent without data": (result.new_solvents, spreads.with_new_solvent),
        "solute without data": (result.new_solutes, spreads.with_new_solute)}
    return _table(
        ["tier", "pairs", "median error", "median half-width", "covered"],
        [[tier, len(errors), f"{np.nanmedian([np.abs(e).mean() for e in errors.values()]):.2f}",
          f"{np.median([width(names) for names in errors]):.2f}",
          f"{100 * coverage(errors, width):.0f} %"] for tier, (errors, width) in tiers.items()])


def _pure_table(folder: Path, compounds: dict[str, Compound]) -> str:
    data = saturation_data(folder, compounds)

    def builtin(compound: Compound) -> Package:
        return Package({"compounds": [compound["name"]]})

    def row(label: str, names: list[str], make: Callable[[Compound], Package]) -> list[object]:
        packages = {name: make(compounds[name]) for name in names}
        saturation = np.array([mean_percentages(packages[name], data[name]) for name in names])
        critical = np.array([packages[name].critical_point() for name in names])
        measured = [[compounds[name]["Tc_K"], compounds[name]["pc_Pa"]] for name in names]
        overshoot = 100 * (critical / measured - 1)
        return [label, len(names),
                *(f"{np.nanmedian(column):.2f} % ({names[np.nanargmax(column)]}: "
                  f"{np.nanmax(column):.0f} %)" for column in saturation.T),
                *(f"{np.nanmedian(column):+.0f} % "
                  f"({np.nanmin(column):+.0f} to {np.nanmax(column):+.0f})"
                  for column in overshoot.T)]

    return _table(["parameters", "fluids", "vapour pressure", "liquid density", "Tc", "pc"], [
        row("fitted to reference equations", [n for n in data if n not in CORRELATIONS], builtin),
        row("fitted to correlations", list(CORRELATIONS), builtin),
        row("estimated from Tc, pc and ω", [n for n in data if is_normal(compounds[n])],
            from_constants)])


def accuracy_page(folder: Path, results: dict[str, InteractionSet]) -> str:
    for result in results.values():
        _check_library_agrees(result)
    default = results[DEFAULT]
    with ProcessPoolExecutor() as pool:
        points = dict(zip(results, pool.map(_points, results.values())))
    template = Path(__file__).with_name("accuracy_template.md").read_text(encoding="utf-8")
    return template.format(
        **_mixture_tables(points, default.compounds), **_worst(points[DEFAULT]),
        slopes=_slopes(points[DEFAULT]), uncertainties=_uncertainties(default),
        pure=_pure_table(folder, default.compounds),
        disbelieved=", ".join(" in ".join(n) for n in default.measurements
                              if n not in default.fitted))
