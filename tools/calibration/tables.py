"""The tables of data/, whose syntax data/make_table.cmake describes."""
import csv
import math
from pathlib import Path
from typing import Any, Iterable

Row = dict[str, Any]
FOLDER = Path(__file__).resolve().parents[2] / "data"


def _cell(value: Any) -> str:
    if isinstance(value, str):
        return f'"{value}"'
    if isinstance(value, Iterable):
        return "{" + "|".join(_cell(item) for item in value) + "}"
    return "" if math.isnan(value) else f"{value + 0:.10g}"


def write_table(name: str, rows: list[Row], comment: str) -> None:
    lines = [f"# {line}" for line in comment.splitlines()] + [",".join(rows[0])]
    lines += [",".join(_cell(value) for value in row.values()) for row in rows]
    unfinished = FOLDER / f"{name}.new"
    unfinished.write_text("\n".join(lines) + "\n", encoding="utf-8")
    unfinished.replace(FOLDER / f"{name}.csv")


def _value(cell: str) -> Any:
    if cell.startswith('"'):
        return cell[1:-1]
    if cell.startswith("{"):
        return [float(item) for item in cell[1:-1].split("|")]
    return float(cell) if cell else math.nan


def read_table(name: str) -> list[Row]:
    text = (FOLDER / f"{name}.csv").read_text(encoding="utf-8")
    heading, *lines = [line for line in text.splitlines() if line and not line.startswith("#")]
    # Tripled quotes survive the reader, and so still tell text from numbers.
    cells = csv.reader(line.replace('"', '"""') for line in lines)
    return [dict(zip(heading.split(","), ('' if c == '""' else _value(c) for c in row),
                     strict=True))
            for row in cells]


def by_cas(name: str) -> dict[str, Row]:
    return {row["cas"]: row for row in read_table(name)}


def significant(value: float, digits: int) -> float:
    return float(f"{value:.{digits}g}")
