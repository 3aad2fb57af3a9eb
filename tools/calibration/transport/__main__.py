"""What tools/calibrate-transport runs."""
import sys
import warnings
from pathlib import Path

import kbprop

from . import tables
from .data import pair_data, pure_data
from .pairs import fit_pairs
from .pure import PureFits


def main(folder: Path, root: Path) -> None:
    warnings.simplefilter("ignore", kbprop.KbpropWarning)
    present = tables.read_weights(root)
    compounds = [entry.cas for entry in kbprop.catalog("compounds")]
    fits = PureFits(compounds, pure_data(folder), present)
    pairs, mixed_errors = fit_pairs(pair_data(folder), fits.lists)
    figures = tables.figures(fits.errors(), mixed_errors)
    page = (root / "docs/transport.md").read_text(encoding="utf-8")
    for path, text in {"data/transport.csv": tables.pure_table(fits),
                       "data/transport_estimate.csv": tables.estimate_table(fits, present),
                       "data/transport_pairs.csv": tables.pair_table(pairs),
                       "docs/transport.md": tables.with_figures(page, figures)}.items():
        (root / path).write_text(text, encoding="utf-8")
        print(f"wrote {path}", file=sys.stderr)
    print("\n".join(figures.values()))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
