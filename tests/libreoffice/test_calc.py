"""The extension in headless Calc. Usage: test_calc.py EXTENSION.oxt EXAMPLE.ods"""

import re
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "tests" / "sheet"))
from behaviour import NA, NUM, VALUE, Behaviour, Error, Package  # noqa: E402
from office import load, office_with, options  # noqa: E402

EXTENSION, EXAMPLE = (Path(name).resolve() for name in sys.argv[1:3])
ERRORS = {"#VALUE!": VALUE, "#NUM!": NUM, "#N/A": NA}


def read(cells):
    def value(row, column, content):
        cell = cells.getCellByPosition(column, row) if content is None else None
        return content if cell is None else ERRORS.get(cell.String, Error(cell.getError()))
    return [[value(row, column, content) for column, content in enumerate(contents)]
            for row, contents in enumerate(cells.getDataArray())]


class Calc(Behaviour, unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.context = cls.enterClassContext(office_with(EXTENSION))

    def open(self, *url):
        document = load(self.context, *url)
        self.addCleanup(document.close, True)
        return document

    def setUp(self):
        self.document = self.open()
        self.sheet = self.document.Sheets.getByIndex(0)

    def place(self, rows, left):
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                cell = self.sheet.getCellByPosition(left + column, row)
                if isinstance(value, Error):
                    cell.Formula = "=NA()"
                elif value is not None:
                    setattr(cell, "String" if isinstance(value, str) else "Value", value)
        return self.sheet.getCellRangeByPosition(left, 0, left + len(rows[0]) - 1,
                                                 len(rows) - 1).AbsoluteName

    def array(self, formula, rows, columns):
        cells = self.sheet.getCellRangeByPosition(200, 0, 199 + columns, rows - 1)
        cells.setArrayFormula("=" + formula)
        values = read(cells)
        cells.setArrayFormula("")
        return values

    def evaluate(self, name, ranges):
        """Every argument is a reference to cells, as in a workbook."""
        self.sheet.clearContents(1 | 4 | 16)
        references = [self.place(rows, 20 * k) for k, rows in enumerate(ranges)]
        formula = f"{name}({';'.join(references)})"
        shape = [self.array(f"{size}({formula})", 1, 1)[0][0] for size in ("ROWS", "COLUMNS")]
        return self.array(formula, *(int(size) if isinstance(size, float) else 1 for size in shape))

    def plain(self, formula):
        cell = self.sheet.getCellRangeByName("A1")
        cell.Formula = formula
        return read(cell)[0][0]

    def test_plain_formulas(self):
        H = Package(["CO2", "water"]).henry([1], 300, method=1)
        self.assertAlmostEqual(self.plain('=KBP.HENRY("CO2";"water";300;;;"model")') / H, 1, 10)
        self.assertAlmostEqual(self.plain('=KBP.HENRY("CO2";"water";300;B1;B2;"model")') / H, 1, 10)
        self.assertEqual(self.plain('=KBP.PSAT("methane";300)'), NUM)
        self.assertEqual(self.plain('=ISERROR(KBP.PSAT("methan";100))'), 1)
        self.assertEqual(self.plain('=ISNA(KBP.FLASH("CO2";"TP";400;1000;;"x"))'), 1)
        self.assertEqual(self.plain('=KBP.COMPOUNDS({"CH4";"CO2"})'), "methane")

    def test_the_function_wizard_has_help(self):
        descriptions = self.context.ServiceManager.createInstance(
            "com.sun.star.sheet.FunctionDescriptions")
        manual = (ROOT / "docs" / "spreadsheets.md").read_text()
        for name in re.findall(r"^\| `(KBP[A-Z.]+)\(", manual, re.MULTILINE):
            found = {entry.Name: entry.Value for entry in descriptions.getByName(name)}
            arguments = found["Arguments"] or ()
            for text in (found["Description"], *(a.Description for a in arguments)):
                self.assertGreater(len(text), 10, name)
        self.assertEqual(found["Name"], "KBP.SELFTEST")

    def test_the_example_recalculates(self):
        document = self.open(EXAMPLE.as_uri())
        solubility, flash = document.Sheets
        solubility.getCellRangeByName("B4").String = "toluene"
        flash.getCellRangeByName("B5").Value = 45
        for sheet in (solubility, flash):
            self.assertEqual(sheet.queryFormulaCells(4).Count, 0, "cells with errors")
        self.assertAlmostEqual(solubility.getCellRangeByName("B10").Value
                               / Package(["N2", "toluene"]).henry([1], 298.15, 9), 1, 10)
        feed = Package(["methane", "ethane", "propane", "n-butane", "n-heptane"])
        self.assertAlmostEqual(flash.getCellRangeByName("C18").Value,
                               feed.flash("TP", 293.15, 45e5, [60, 12, 10, 8, 10])[2][0][0], 10)

    def test_formulas_survive_an_excel_file(self):
        self.plain('=KBP.BUBBLE.P("propane";300)')
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "book.xlsx")
            self.document.storeToURL(path.as_uri(), options(FilterName="Calc MS Excel 2007 XML"))
            document = self.open(path.as_uri())
            document.calculateAll()
            self.assertEqual(document.Sheets[0].getCellRangeByName("A1").Value,
                             self.sheet.getCellRangeByName("A1").Value)


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[3:]])
