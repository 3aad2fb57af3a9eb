"""The figures and tables of docs/models.md, from the kbprop command."""
import json
import math
import re
import statistics

from drawing import BLACK, FOLDER, Panel, Row, draw, hard_bodies, kbprop, numbers, pairs

WIDOM = numbers((FOLDER / "../../tests/reference/lj_widom.csv").read_text())
CLOSE_PACKING = math.pi * math.sqrt(2) / 6
CONFORMAL = ["vdw", "kb", "average"]
ON_A_REFERENCE = ["syh", "syh-modified", "hamad", "barrio-solana"]
OWN_FLUID = ["bmcsl", "py-virial", "py-compressibility", "py-mu", "py-mu-c", "andrews-ellerby"]
ROUTES = [*CONFORMAL, "average-published", "kb-integral", "kb-integral-eq20", "kb-scaling",
          "core-kb", "core-average", "core-bmcsl"]

# Z of hard spheres by reduced density: molecular dynamics of the NIST Standard Reference
# Simulation Website.
SPHERES = {0.1: 1.23942, 0.2: 1.553245, 0.3: 1.967847, 0.4: 2.52113, 0.5: 3.268934, 0.6: 4.2944,
           0.7: 5.726374, 0.8: 7.769439, 0.85: 9.117956, 0.9: 10.76179}
# Z at diameter ratio 0.3, by mole fraction of the large spheres and packing fraction: the
# simulations in Table 3 of Santos, Yuste and Lopez de Haro (2001).
MIXTURES = {0.0625: {0.3: 2.790, 0.35: 3.473, 0.4: 4.410, 0.45: 5.722, 0.49: 7.158},
            0.75: {0.3: 3.554, 0.35: 4.601, 0.4: 6.045, 0.45: 8.097, 0.49: 10.415}}
# Equimolar Z by diameter ratio and z: the simulations in Andrews and Ellerby's Tables II and III.
EQUIMOLAR = {
    1.667: [(0.2121, 1.85), (0.2828, 2.30), (0.5218, 5.86), (0.5657, 7.11), (0.6010, 8.19)],
    3: [(0.3151, 2.373), (0.4194, 3.363), (0.5143, 4.761), (0.5933, 6.572), (0.6845, 9.771)]}


def listed(values: dict[float, float]) -> str:
    return ",".join(map(str, values))


def mixture(rule: str, ratio: float, x: float, packings: str, get: str = "Z") -> list[Row]:
    keys = {} if rule in OWN_FLUID else {"reference": "carnahan-starling"}
    return kbprop("eval", hard_bodies(1, ratio, mixing=rule, **keys), "--x", x,
                  "--packing", packings, "--get", get)


def spheres(reference: str, densities: str) -> list[Row]:
    return kbprop("eval", hard_bodies(1, reference=reference), "--T", 1, "--rho", densities,
                  "--get", "packing,Z")


def hamad_hard_spheres() -> None:
    panels: list[Panel] = []
    for name, label, span in (("compressibility", "κ_T", "[-100:150]"), ("Z", "Z", "[-60:100]"),
                              ("a_res", "A_{res}", "[-50:80]")):
        panel = Panel("", "packing fraction", f"{label}, deviation from BMCSL [%]",
                      f"set yrange {span}" + ("" if not panels else "; unset key"))
        for dashes, ratio in enumerate((2, 4, 6), 1):
            best = mixture("bmcsl", ratio, 0.5, "0.001,0.02:0.5:0.02", name)
            for colour, rule in enumerate(CONFORMAL):
                rows = mixture(rule, ratio, 0.5, "0.001,0.02:0.5:0.02", name)
                panel.line([(row["packing"], 100 * (row[name] / exact[name] - 1))
                            for row, exact in zip(rows, best) if name in row],
                           rule if ratio == 2 else "", colour, dashes)
            panel.line([(-1, -1000)], f"ratio {ratio}", BLACK, dashes)
        panel.settings += "; set xrange [0:0.5]; set xtics 0.1"
        panels.append(panel)
    draw("hamad-hard-spheres", panels, 3, 350, 420)


def hamad_henry() -> None:
    panels = []
    for along, fixed, label, span in (("f", "h", "f = ε_{12}/ε_{22}", "[-7:6]"),
                                      ("h", "f", "h = (σ_{12}/σ_{22})^3", "[-4:6]")):
        panel = Panel(f"T* = 1.2, ρ* = 0.7, {fixed} = 1", label, "μ_{res}/kT at infinite dilution",
                      f"set yrange {span}; set key top " + ("right" if along == "f" else "center"))
        rows = kbprop("routes", f"--{along}", "0:1.5:0.02" if along == "f" else "0:2:0.02")
        if along == "f":
            panel.line(pairs(rows, "f", "vdw"), "vdw, kb and average", 0)
            panel.line(pairs(rows, "f", "kb-integral"), "kb-integral", 4)
        else:
            for colour, route in enumerate(ROUTES[:7]):
                panel.line(pairs(rows, "h", route), route, colour, 1 if colour < 5 else 2)
        panel.dots(pairs([row for row in WIDOM if row["T"] == 1.2 and row[fixed] == 1],
                         along, "mu_res"), "simulation")
        panels.append(panel)
    draw("hamad-henry", panels, 2, 500, 460)


def santos_2012() -> None:
    panel = Panel("", "packing fraction", "Z − Z(Carnahan–Starling)",
                  "set yrange [-0.01:0.025]")
    base, blend = (spheres(name, "0.01:0.93:0.02") for name in ("carnahan-starling", "py-mu-c"))
    panel.line([(a["packing"], b["Z"] - a["Z"]) for a, b in zip(base, blend)], "py-mu-c", 0)
    panel.dots([(row["packing"], SPHERES[row["rho"]] - row["Z"])
                for row in spheres("carnahan-starling", listed(SPHERES))], "molecular dynamics")
    draw("santos-2012", [panel], 1, 600)


def song_mason() -> None:
    panels = []
    for shape, ratios in (("prolate-spherocylinder", (2, 3)), ("oblate-spherocylinder", (2, 3.5)),
                          ("prolate-ellipsoid", (1.25, 3)), ("oblate-ellipsoid", (1.25, 2.75))):
        panel = Panel(shape, "bρ", "1/G", "set key top right; set yrange [0:1]")
        for colour, ratio in enumerate(ratios):
            for dashes, reference in enumerate(("song-mason", "boublik"), 1):
                package = hard_bodies(1, reference=reference, shape=shape, aspect_ratio=ratio)
                b2 = kbprop("virial", package)[0]["b2"]
                rows = kbprop("eval", package, "--packing", "0.001,0.02:0.56:0.02", "--get", "Z")
                panel.line([(b2 * row["packing"], b2 * row["packing"] / (row["Z"] - 1))
                            for row in rows],
                           f"{reference}, α = {(b2 - 1) / 3:.3f}", colour, dashes)
        panels.append(panel)
    draw("song-mason", panels, 2, 480, 340)


def andrews_ellerby() -> None:
    panel = Panel("equimolar mixtures", "z = packing fraction/0.7405", "Z", "set xrange [0:0.7]")
    for colour, ratio in enumerate((1, 1.667, 3, 1e6)):
        rows = mixture("andrews-ellerby", ratio, 0.5, "0:0.51:0.01")
        panel.line([(row["packing"] / CLOSE_PACKING, row["Z"]) for row in rows],
                   f"ratio {ratio if ratio < 10 else '∞'}", colour)
        if ratio in EQUIMOLAR:
            panel.dots(EQUIMOLAR[ratio], "simulation", colour)
    draw("andrews-ellerby", [panel], 1, 600)


def cross_virials() -> None:
    panels = []
    for dimension in range(2, 6):
        for order in range(3 + (dimension == 2), 6 + (dimension == 2)):
            panel = Panel(f"d = {dimension}, n = {order}", "σ_2/σ_1", "B*(n_1,n_2)/v_d^{n−1}",
                          "set xrange [0:1]; set xtics 0.2; set key font ',10' spacing 0.9")
            for colour, rule in enumerate(ON_A_REFERENCE[:4 if dimension == 3 else 2]):
                rows = kbprop("cross-virial", "--ratio", "0.001,0.05:1:0.05", "--order", order,
                              "--dimension", dimension, "--mixing", rule, "--source", "known")
                for first in range(1, order):
                    named = first == 1 and order == 3 + (dimension == 2)
                    panel.line(pairs([row for row in rows if row["n1"] == first], "ratio", "b"),
                               rule if named else "", colour, colour + 1)
            panels.append(panel)
    draw("cross-virials", panels, 3, 350, 340)


def sphere_table() -> list[list[str]]:
    table = [["`reference`", "η = 0.26", "η = 0.42", "η = 0.47"]]
    for name in ("carnahan-starling", *OWN_FLUID[1:5], "rescaled-pade", "song-mason", "boublik"):
        table.append([f"`{name}`", *(f"{100 * (row['Z'] / SPHERES[row['rho']] - 1):+.2f}"
                                     for row in spheres(name, "0.5,0.8,0.9"))])
    return table


def mixture_table() -> list[list[str]]:
    table = [["`mixing`", "mean against simulation", "worst", "against `bmcsl`"]]
    best = mixture("bmcsl", 2, 0.5, "0.45")[0]["Z"]
    for rule in OWN_FLUID + ON_A_REFERENCE + CONFORMAL:
        errors = [100 * (row.get("Z", math.inf) / simulated[row["packing"]] - 1)
                  for x, simulated in MIXTURES.items()
                  for row in mixture(rule, 0.3, x, listed(simulated))]
        table.append([f"`{rule}`", f"{statistics.mean(abs(error) for error in errors):.2f}",
                      f"{max(errors, key=abs):+.2f}",
                      f"{100 * (mixture(rule, 2, 0.5, '0.45')[0]['Z'] / best - 1):+.2f}"])
    return table


def lennard_jones_table() -> list[list[str]]:
    states = sorted((row for row in WIDOM if row["h"] == row["f"] == 1), key=lambda row: row["T"])
    table = [["T\\*, ρ\\*", *(f"{row['T']:g}, {row['rho']:g}" for row in states)],
             ["simulation", *(f"{row['mu_res']:.3f} ± {row['stderr']:.3f}" for row in states)]]
    for name in ("kolafa-nezbeda", "nicolas", "johnson", "thol"):
        package = json.dumps({"units": "reduced", "reference": name,
                              "compounds": [{"name": "c", "sigma": 1, "epsilon": 1}]})
        rows = [kbprop("eval", package, "--T", state["T"], "--rho", state["rho"],
                       "--get", "mu_res")[0]
                for state in states]
        table.append([f"`{name}`", *(f"{row['mu_res[c]']:.3f}" for row in rows)])
    return table


def route_table() -> list[list[str]]:
    rows = [{**point, **kbprop("routes", *(f"--{name}={point[name]}"
                                           for name in ("T", "rho", "h", "f")))[0]}
            for point in WIDOM if point["h"] != 1]
    table = [["route", "h < 0.5", "0.5 ≤ h < 1", "h > 1"]]
    for route in ROUTES:
        table.append([f"`{route}`"])
        for low, high in ((0, 0.5), (0.5, 1), (1, 9)):
            errors = [abs(row[route] - row["mu_res"])
                      for row in rows if route in row and low <= row["h"] < high]
            table[-1].append(f"{statistics.mean(errors):.2f} ({len(errors)})" if errors else "")
    return table


def write_tables() -> None:
    page = FOLDER.parent / "models.md"
    text = page.read_text("utf-8")
    for make in (sphere_table, mixture_table, lennard_jones_table, route_table):
        header, *body = make()
        rule = ["---"] * len(header)
        lines = "".join(f"| {' | '.join(row)} |\n" for row in (header, rule, *body))
        mark = f"<!-- {make.__name__} -->\n\n"
        text = re.sub(re.escape(mark) + r"(\|.*\n)*", lambda _: mark + lines, text)
    page.write_text(text, "utf-8")


if __name__ == "__main__":
    for figure in (hamad_hard_spheres, hamad_henry, santos_2012, song_mason, andrews_ellerby,
                   cross_virials):
        figure()
    write_tables()
