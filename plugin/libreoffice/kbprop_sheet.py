"""The native spreadsheet functions (plugin/sheet/sheet.h), with ranges as tuples of rows."""

import ctypes
from ctypes import POINTER, c_char_p, c_double, c_int32
from dataclasses import dataclass
from pathlib import Path
from typing import Sequence, Tuple, Union

BLANK, NUMBER, TEXT, ERROR = range(4)


@dataclass(frozen=True)
class Error:
    """An error cell, by Excel's code."""

    code: int


VALUE, NUM, NA = Error(15), Error(36), Error(42)
Value = Union[None, float, str, Error]
Rows = Sequence[Sequence[Value]]


class Cell(ctypes.Structure):
    _fields_ = [("kind", c_int32), ("error", c_int32), ("number", c_double), ("text", c_char_p)]


class Range(ctypes.Structure):
    _fields_ = [("rows", c_int32), ("columns", c_int32), ("cells", POINTER(Cell))]


class Argument(ctypes.Structure):
    _fields_ = [("name", c_char_p), ("help", c_char_p), ("optional", c_int32)]


class Function(ctypes.Structure):
    _fields_ = [("identifier", c_char_p), ("name", c_char_p), ("help", c_char_p),
                ("arguments", POINTER(Argument)), ("argument_count", c_int32)]

    @property
    def method(self) -> str:
        """Its name in the UNO interface, which saved workbooks hold."""
        return "kbp" + str(self.identifier.decode()).title().replace("_", "")


def to_cell(value: Value) -> Cell:
    if value is None:
        return Cell(BLANK)
    if isinstance(value, str):
        return Cell(TEXT, text=value.encode(errors="replace"))
    if isinstance(value, Error):
        return Cell(ERROR, error=value.code)
    return Cell(NUMBER, number=value)


def from_cell(cell: Cell) -> Value:
    if cell.kind == TEXT:
        return str(cell.text.decode(errors="replace"))
    return Error(cell.error) if cell.kind == ERROR else float(cell.number)


def to_range(rows: Rows) -> Range:
    cells = [to_cell(value) for row in rows for value in row]
    return Range(len(rows), len(cells) // len(rows), (Cell * len(cells))(*cells))


class Sheet:
    def __init__(self, module: Path) -> None:
        self.native = ctypes.CDLL(str(module))
        self.native.sheet_function_at.restype = POINTER(Function)
        self.native.sheet_evaluate.restype = POINTER(Range)
        self.functions: list[Function] = []
        while self.native.sheet_function_at(len(self.functions)):
            self.functions.append(self.native.sheet_function_at(len(self.functions)).contents)

    def evaluate(self, index: int, arguments: Sequence[Rows]) -> Tuple[Tuple[Value, ...], ...]:
        count = self.functions[index].argument_count
        omitted: list[Rows] = [[[None]]] * (count - len(arguments))
        ranges = (Range * count)(*map(to_range, [*arguments, *omitted]))
        result = self.native.sheet_evaluate(index, ranges)
        if not result:
            return ((NUM,),)
        try:
            rows, columns, cells = result[0].rows, result[0].columns, result[0].cells
            return tuple(tuple(map(from_cell, cells[row * columns:(row + 1) * columns]))
                         for row in range(rows))
        finally:
            self.native.sheet_free(result)
