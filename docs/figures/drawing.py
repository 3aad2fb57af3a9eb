"""Runs kbprop, and draws panels of curves with gnuplot."""
import csv
import dataclasses
import io
import json
import os
import pathlib
import subprocess

FOLDER = pathlib.Path(__file__).parent
COLOURS = ["0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000"]
BLACK = 6

Row = dict[str, float]
Points = list[tuple[float, float]]


def numbers(table: str) -> list[Row]:
    """The cells of a CSV table that hold numbers."""
    rows = []
    for cells in csv.DictReader(io.StringIO(table)):
        cells.pop("status", None)
        cells.pop("message", None)
        rows.append({name: float(cell) for name, cell in cells.items() if cell})
    return rows


def kbprop(*words: object) -> list[Row]:
    """A state past a model's pole leaves its results out."""
    done = subprocess.run([os.environ["KBPROP"], *map(str, words), "--csv"],
                          stdout=subprocess.PIPE, encoding="utf-8")
    if done.returncode > 1:
        raise SystemExit(done.returncode)
    return numbers(done.stdout)


def hard_bodies(*sigmas: float, **keys: object) -> str:
    compounds = [{"name": f"c{i}", "sigma": s} for i, s in enumerate(sigmas)]
    return json.dumps({"units": "reduced", "compounds": compounds, **keys})


def pairs(rows: list[Row], x: str, y: str) -> Points:
    return [(row[x], row[y]) for row in rows if y in row]


@dataclasses.dataclass
class Panel:
    title: str
    x_label: str
    y_label: str
    settings: str = ""
    curves: list[tuple[str, Points]] = dataclasses.field(default_factory=list)

    def line(self, points: Points, title: str, colour: int, dashes: int = 1) -> None:
        self.curves.append((f"lines lw 1.6 dt {dashes} lc rgb '#{COLOURS[colour]}' "
                            f"title '{title}'", points))

    def dots(self, points: Points, title: str, colour: int = BLACK) -> None:
        self.curves.append((f"points pt 6 ps 0.7 lc rgb '#{COLOURS[colour]}' "
                            f"title '{title}'", points))

    def script(self) -> str:
        styles = ", ".join(f"'-' with {style}" for style, _ in self.curves)
        data = "".join("".join(f"{x} {y}\n" for x, y in points) + "e\n"
                       for _, points in self.curves)
        return (f"set autoscale; set key top left Left reverse samplen 2.5\n"
                f"set title '{self.title}'; set xlabel '{self.x_label}'\n"
                f"set ylabel '{self.y_label}'\n{self.settings}\nplot {styles}\n{data}")


def draw(name: str, panels: list[Panel], columns: int, width: int = 480, height: int = 400) -> None:
    rows = len(panels) // columns
    script = (f"set encoding utf8\nset terminal svg size {columns * width},{rows * height} "
              "font 'sans-serif,13' background 'white'\n"
              f"set multiplot layout {rows},{columns}\n"
              + "".join(panel.script() for panel in panels) + "unset multiplot\n")
    svg = subprocess.run(["gnuplot", "--default-settings"], input=script, check=True,
                         stdout=subprocess.PIPE, encoding="utf-8").stdout
    (FOLDER / f"{name}.svg").write_text(svg, "utf-8")
