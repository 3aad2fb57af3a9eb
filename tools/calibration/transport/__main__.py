"""What tools/calibrate-transport runs."""
import sys
import warnings
from pathlib import Path

import kbprop

from . import tables
from .data import pair_data, pure_data
from .pairs import fit_pairs
from .pure import PureFits


def compounds(folder: Path, root: Path) -> tuple[dict[str, str], dict[str, str]]:
    present = tables.read_weights(root)
    built_in = [entry.cas for entry in kbprop.catalog("compounds")]
    fits = PureFits(built_in, pure_data(folder), present)
    return ({"data/transport.csv": tables.pure_table(fits),
             "data/transport_estimate.csv": tables.estimate_table(fits, present)},
            tables.pure_figures(fits.errors()))


def pairs(folder: Path, root: Path) -> tuple[dict[str, str], dict[str, str]]:
    fitted, errors = fit_pairs(pair_data(folder))
    return {"data/transport_pairs.csv": tables.pair_table(fitted)}, tables.pair_figures(errors)


def main(task: str, folder: Path, root: Path) -> None:
    warnings.simplefilter("ignore", kbprop.KbpropWarning)
    files, figures = {"compounds": compounds, "pairs": pairs}[task](folder, root)
    page = "docs/transport.md"
    files[page] = tables.with_figures((root / page).read_text(encoding="utf-8"), figures)
    for path, text in files.items():
        (root / path).write_text(text, encoding="utf-8")
        print(f"wrote {path}", file=sys.stderr)
    print("\n".join(figures.values()))


if __name__ == "__main__":
    main(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
