"""The spreadsheet functions without a spreadsheet."""

import re
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from behaviour import FEED, GAS, Behaviour, Package, row
from kbprop_sheet import Sheet
from linux_library import LIBRARIES

sheet = Sheet(LIBRARIES / "kbprop-sheet.so")
INDEX = {function.name.decode(): k for k, function in enumerate(sheet.functions)}


class Direct(Behaviour, unittest.TestCase):
    def evaluate(self, name, ranges):
        return sheet.evaluate(INDEX[name], ranges)

    def test_ten_thousand_cells_make_one_package(self):
        sheet.native.sheet_clear_cache()
        for k in range(10000):
            self.call("PROPERTY", GAS, "Z", 500 + k / 100, 1e6, row(FEED))
        self.assertEqual(sheet.native.sheet_clear_cache(), 1)

    def test_threads_with_more_packages_than_the_cache_holds(self):
        packages = [Package([{"name": "cut", "Tc_K": 500 + k, "pc_Pa": 3e6, "omega": 0.3}],
                            reference="peng-robinson") for k in range(300)]
        cases = [(package.saturation(0, "T", 400), "PSAT", package.description, 400)
                 for package in packages]
        with ThreadPoolExecutor(8) as pool:
            list(pool.map(lambda case: self.check(*case), 3 * cases))

    def test_the_manual_has_every_function_with_its_arguments(self):
        manual = (Path(__file__).resolve().parents[2] / "docs" / "spreadsheets.md").read_text()
        signatures = []
        for function in sheet.functions:
            names = [("[{}]" if argument.optional else "{}").format(argument.name.decode())
                     for argument in function.arguments[:function.argument_count]]
            listed = re.sub(r"\[argument1\].*", "...", ", ".join(names))
            signatures.append(f"{function.name.decode()}({listed})")
        self.assertEqual(re.findall(r"^\| `(KBP\..*?)` \|", manual, re.MULTILINE), signatures)


if __name__ == "__main__":
    unittest.main()
