"""Makes the example workbook in Calc, so that it holds calculated values.

Usage: make_example.py EXTENSION.oxt OUTPUT.ods
"""

import sys
from pathlib import Path
from typing import Any, Sequence, Union

import uno  # type: ignore[import]
from office import load, office_with, options

INPUT_COLOUR, HEADING_COLOUR = 0xFFF6D5, 0xDDE6F0
RIGHT, BOLD = 3, 150


class Page:
    """A sheet, with cells addressed as a user would."""

    def __init__(self, document: Any, name: str, title: str, widths_mm: Sequence[int]) -> None:
        self.document = document
        document.Sheets.insertNewByName(name, document.Sheets.Count)
        self.sheet = document.Sheets.getByName(name)
        for column, width in enumerate(widths_mm):
            self.sheet.Columns.getByIndex(column).Width = 100 * width
        self.put("A1", [[title]], CharWeight=BOLD, CharHeight=14)
        self.put("A2", [["Yellow cells are inputs."]])

    def style(self, address: str, digits: str = "", **properties: object) -> Any:
        cells = self.sheet.getCellRangeByName(address)
        if digits:
            formats = self.document.NumberFormats
            locale = uno.createUnoStruct("com.sun.star.lang.Locale", "en", "US", "")
            key = formats.queryKey(digits, locale, False)
            cells.NumberFormat = key if key >= 0 else formats.addNew(digits, locale)
        for name, value in properties.items():
            cells.setPropertyValue(name, value)
        return cells

    def put(self, address: str, rows: Sequence[Sequence[Union[str, float]]], digits: str = "",
            **properties: object) -> None:
        self.style(address, digits, **properties).setFormulaArray(
            tuple(tuple(map(str, row)) for row in rows))

    def heading(self, address: str, texts: Sequence[str]) -> None:
        self.put(address, [texts], CharWeight=BOLD, CellBackColor=HEADING_COLOUR)

    def array(self, address: str, formula: str, digits: str = "") -> None:
        self.style(address, digits).setArrayFormula(formula)


def add_chart(page: Page, data: str, corner: str) -> None:
    top = page.style(corner).Position.Y
    area = uno.createUnoStruct("com.sun.star.awt.Rectangle", 0, top, 16000, 10000)
    page.sheet.Charts.addNewByName("solubility", area, (page.style(data).RangeAddress,), True,
                                   False)
    chart = page.sheet.Charts.getByName("solubility").EmbeddedObject
    chart.Diagram = chart.createInstance("com.sun.star.chart.XYDiagram")
    chart.HasLegend = True
    diagram = chart.Diagram
    diagram.HasXAxisTitle = diagram.HasYAxisTitle = diagram.YAxis.Logarithmic = True
    diagram.XAxisTitle.String = "Temperature, °C"
    diagram.YAxisTitle.String = "Mole fraction at 1 atm of the gas"
    diagram.Wall.FillColor = 0xFFFFFF


def solubility(document: Any) -> None:
    page = Page(document, "Solubility", "Solubility against temperature", [20] + [24] * 4 + [52])
    page.put("A4", [["Solvent"]])
    page.put("B4", [["water"]], CellBackColor=INPUT_COLOUR)
    page.put("C4", [["Try n-decane or toluene."]])
    page.put("A6", [["Mole fraction dissolved at a gas fugacity of 1 atm"]], CharWeight=BOLD)
    page.heading("A7:F7", ["T, °C", "N2", "O2", "methane", "CO2", "Messages for column B"])
    page.style("A7:E7", HoriJustify=RIGHT)
    page.put("A8:A17", [[celsius] for celsius in range(5, 100, 10)])
    page.style("A8:A17", CellBackColor=INPUT_COLOUR)
    page.style("B7:E7", CellBackColor=INPUT_COLOUR)
    page.put("B8:E17", [[f'=KBP.HENRY({column}$7;$B$4;$A{row}+273.15;"x_1atm")'
                         for column in "BCDE"] for row in range(8, 18)], "0.000E+00")
    page.put("F8:F17", [[f'=KBP.MESSAGE("HENRY";B$7;$B$4;$A{row}+273.15;"x_1atm")']
                        for row in range(8, 18)])
    add_chart(page, "A7:E17", "A19")


def flash(document: Any) -> None:
    page = Page(document, "Flash", "A separator", [54] + [27] * 4)
    page.put("A4:A5", [["Temperature, °C"], ["Pressure, bar (absolute)"]])
    page.put("B4:B5", [[20], [30]], CellBackColor=INPUT_COLOUR)
    page.heading("A7:C7", ["Compound", "Moles", "K = y/x"])
    page.style("B7:C7", HoriJustify=RIGHT)
    page.put("A8:B12", [["methane", 60], ["ethane", 12], ["propane", 10], ["n-butane", 8],
                        ["n-heptane", 10]], CellBackColor=INPUT_COLOUR)
    state = 'A8:B12;"TP";B4+273.15;B5*100000'
    page.array("C8:C12", f'=KBP.FLASH({state};;"K")', "0.0000")
    page.put("A14", [["At equilibrium: K, Pa, share of the moles, mol/m³, mole fractions"]],
             CharWeight=BOLD)
    page.array("A15:E24", f"=KBP.FLASH({state})", "0.0000")
    page.style("A15:E15", CharWeight=BOLD, CellBackColor=HEADING_COLOUR, HoriJustify=RIGHT)
    for row, digits in ((16, "0.00"), (17, "0"), (19, "0.0")):
        page.style(f"B{row}:E{row}", digits)
    page.put("A26:B29", [
        ["Liquid density, kg/m³", f'=KBP.FLASH({state};;"liquid.rho_mass")'],
        ["Enthalpy, J/mol", f'=KBP.FLASH({state};;"h")'],
        ["Dew point of the feed, °C", "=KBP.DEW.T(A8:B12;B5*100000)-273.15"],
        ["Bubble pressure, bar", "=KBP.BUBBLE.P(A8:B12;B4+273.15)/100000"]], "0.0")
    page.put("A31:B32", [["Messages of the flash", f'=KBP.MESSAGE("FLASH";{state})'],
                         ["Add-in", "=KBP.SELFTEST()"]])


def main() -> None:
    extension, output = map(Path, sys.argv[1:])
    with office_with(extension) as context:
        document = load(context)
        blank = document.Sheets.getByIndex(0).Name
        solubility(document)
        flash(document)
        document.Sheets.removeByName(blank)
        document.calculateAll()
        document.storeToURL(output.resolve().as_uri(), options(FilterName="calc8"))
        document.close(True)


if __name__ == "__main__":
    main()
