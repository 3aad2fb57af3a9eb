"""The commands virial, cross-virial and routes."""
import csv
import math
import pathlib
import unittest

from command import CommandTest, reduced

REFERENCE = pathlib.Path(__file__).parent.parent / "reference"


class Theory(CommandTest):
    def test_virial_coefficients_of_hard_spheres(self):
        package = reduced(2, reference="carnahan-starling")
        row = self.row("virial", package, "--order", 9)
        self.close(row["B2"], 16 * math.pi / 3)
        for n in range(2, 10):
            self.close(row[f"b{n}"], n * n + n - 2)
        self.close(self.row("virial", package, "--source", "known")["b4"],
                   18.36477)

    def test_the_second_virial_coefficient_of_methane(self):
        # Measured: about -42 cm3/mol at 300 K.
        self.close(self.row("virial", "methane", "--T", 300)["B2"], -42e-6,
                   0.1)
        self.assertIn("B2 [m3/mol]",
                      self.plot_texts("virial", "methane", "--T", "200:400"))
        self.refused("needs T", "virial", "methane")

    def test_cross_coefficients_by_package_and_by_ratio(self):
        exact = 1 / 3 + 2 / 2 + 5 / 4 + 8 / 24
        for call in ([reduced(2, 1, mixing="bmcsl")], ["--ratio", 0.5]):
            row = self.rows("cross-virial", *call)[0]
            self.assertEqual((row["ratio"], row["n1"], row["n2"]), (0.5, 2, 1))
            self.close(row["b"], exact)
        self.assertIn("n1 = 1, n2 = 3", self.plot_texts(
            "cross-virial", "--ratio", "0.1:1", "--order", 4, "--dimension",
            5, "--mixing", "syh-modified"))

    def test_every_cell_of_the_reference_routes(self):
        with open(REFERENCE / "henry_routes.csv") as table:
            for expected in csv.DictReader(table):
                row = self.row("routes", *(f"--{name}={expected[name]}"
                                           for name in ("T", "rho", "h", "f")))
                for name, cell in expected.items():
                    if cell:
                        self.assertAlmostEqual(row[name], float(cell),
                                               delta=1e-6)
                    else:
                        self.assertEqual(row[name], "")
                        self.assertIn(name, row["message"])

    def test_routes_for_a_person(self):
        self.assertRegex(self.kbprop("routes").stdout, r"vdw +-1\.9865\n")
        self.assertIn("kb-integral", self.plot_texts("routes", "--h", "0:2"))
        self.refused("outside the domain", "routes", "--T", 300, status=1)


if __name__ == "__main__":
    unittest.main()
