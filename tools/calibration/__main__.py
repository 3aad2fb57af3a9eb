"""What tools/calibrate runs."""
import sys
from concurrent.futures import ProcessPoolExecutor
from itertools import repeat
from pathlib import Path
from typing import Iterable, Iterator

from .accuracy import accuracy_page
from .c_tables import interactions_file, segments_file
from .interactions import InteractionSet
from .mixtures import MODELS, read_measurements
from .pure import Compound, builtin_compounds, fit_estimate, fit_segments


def interaction_sets(names: Iterable[str], folder: Path,
                     compounds: dict[str, Compound]) -> Iterator[InteractionSet]:
    measurements = read_measurements(folder, compounds)
    with ProcessPoolExecutor() as pool:
        for result in pool.map(InteractionSet, names, repeat(compounds), repeat(measurements)):
            print(f"{result.name}: fitted {len(result.fitted)} pairs", file=sys.stderr)
            yield result


def tables(folder: Path) -> dict[str, str]:
    compounds = fit_segments(folder)
    files = {"segments": segments_file(compounds, fit_estimate(folder, compounds))}
    for result in interaction_sets(MODELS, folder, compounds):
        files["kij_" + result.name.replace("-", "_")] = interactions_file(result)
    return {f"src/package/tables/{name}.c": text for name, text in files.items()}


def accuracy(folder: Path) -> dict[str, str]:
    results = {result.name: result
               for result in interaction_sets(MODELS, folder, builtin_compounds())}
    return {"docs/accuracy.md": accuracy_page(folder, results)}


if __name__ == "__main__":
    task, data, root = sys.argv[1:]
    for path, text in (tables if task == "tables" else accuracy)(Path(data)).items():
        Path(root, path).write_text(text, encoding="utf-8")
        print(f"wrote {path}", file=sys.stderr)
