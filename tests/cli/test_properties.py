"""The commands henry and eval."""
import math
import unittest

from command import CUBIC, R, CommandTest, reduced


class Henry(CommandTest):
    def test_the_first_command(self):
        call = "henry methane n-hexane --T 298.15".split()
        row = self.row(*call)
        self.close(row["H"], 20e6, 0.3)  # measured: about 20 MPa
        page = self.kbprop(*call).stdout
        for part in (f"{row['H'] / 1e6:.4g} MPa", "lim f/x", "kolafa-nezbeda",
                     f"x = {101325 / row['H']:.4g}", "H_cp"):
            self.assertIn(part, page)

    def test_a_liquid_dissolves_under_its_own_vapour_pressure(self):
        page = self.kbprop("henry", "benzene", "water").stdout
        found = page.split("Solubility   x = ")[1].split()[0]
        self.close(float(found), 4.1e-4, 0.1)  # IUPAC-NIST Solubility Data Series 81
        self.assertIn("not dilute", self.kbprop("henry", "ethanol", "water").stdout)
        self.assertIn("a solid here", self.kbprop("henry", "naphthalene", "water").stdout)

    def test_water_takes_the_guideline_unless_a_model_is_named(self):
        call = "henry CO2 water --T 300".split()
        row = self.row(*call)
        # The check value of IAPWS G7-04 is ln(H/GPa) = -1.7508.
        self.close(row["H"], 1e9 * math.exp(-1.7508), 1e-4)
        self.assertEqual(row["method"], "iapws")
        self.assertIn("G7-04", self.kbprop(*call).stdout)
        row = self.row(*call, *CUBIC)
        self.assertEqual((row["method"], row["status"]), ("model", "warning"))
        self.assertIn("hydrogen bond", self.kbprop(*call, *CUBIC).stdout)

    def test_a_mixed_solvent_under_pressure_is_the_dilute_fugacity(self):
        state = "--T 310 --p 20bar".split()
        row = self.row("henry", "N2", "benzene=3,toluene=7", *state)
        dilute = self.row("eval", "N2,benzene,toluene", "--z", "0,3,7", *state)
        self.close(row["H"], 20e5 * math.exp(dilute["lnphi[nitrogen]"]))
        self.kbprop("describe", "toluene,argon,N2,benzene", "-o", "p.json")
        self.close(self.row("henry", "N2", "benzene,toluene", "--x", 0.3,
                            "--package", "p.json", *state)["H"], row["H"])

    def test_a_range_and_its_slope(self):
        low, middle, high = self.rows("henry", "argon", "benzene", "--T",
                                      "24.9:25.1:0.1C")
        self.assertEqual(middle["T"], 298.15)
        self.close(math.log(high["H"] / low["H"]) / 0.2, middle["dlnH_dT"],
                   1e-4)

    def test_a_table_does_not_lose_its_pressures_in_silence(self):
        call = ("henry", "argon", "benzene", "-")
        self.assertEqual(self.row(*call, table="T,p/bar\n300,9\n")["p"], 9e5)
        for heading in ("p_barr", "Druck [bar]"):
            self.refused("is this p?", *call, table=f"T,{heading}\n300,9\n")

    def test_a_solvent_that_is_not_liquid(self):
        call = "henry methane n-hexane --T".split()
        self.refused("n-hexane", *call, 700, status=1)
        rows = self.rows(*call, "700,300", status=1)
        self.assertEqual((rows[0]["H"], rows[0]["status"]), ("", "error"))
        self.assertGreater(rows[1]["H"], 0)


class Eval(CommandTest):
    def test_hard_spheres_against_the_formula(self):
        package = reduced(1, reference="carnahan-starling")
        row = self.row("eval", package, "-", "--get", "Z,a_res,mu_res",
                       table=f"c1,T*,rho*\n1,1,{0.3 * 6 / math.pi!r}\n")
        self.close(row["Z"], (1 + 0.3 + 0.09 - 0.027) / 0.7**3)
        self.close(row["a_res"], (4 * 0.3 - 3 * 0.09) / 0.7**2)
        self.close(row["mu_res[c1]"], row["a_res"] + row["Z"] - 1)
        self.close(self.row("eval", package, "--packing", 0.3)["Z"], row["Z"])

    def test_every_way_to_give_a_state_agrees(self):
        call = ("eval", "methane=9,ethane=1", "--T", "25C")
        row = self.row(*call, "--p", "50bar")
        self.close(row["p"], row["Z"] * row["rho"] * R * 298.15)
        for option, value in (("--rho", row["rho"]), ("--v", 1 / row["rho"]),
                              ("--rho", f"{row['rho_mass']}kg/m3")):
            self.close(self.row(*call, option, value)["p"], 50e5)

    def test_columns_of_vectors_and_matrices(self):
        call = "eval N2=1,CO2=3 --T 300 --p 20bar --get".split()
        row = self.row(*call, "dlnphi_dn,lnphi")
        self.close(row["dlnphi_dn[nitrogen][nitrogen]"],
                   -3 * row["dlnphi_dn[carbon dioxide][nitrogen]"])
        some = self.row(*call, "lnphi[CO2],dlnphi_dn[CO2][N2]")
        self.assertEqual(len(some), 8)
        self.assertLessEqual(some.items(), row.items())

    def test_a_table_keeps_its_order_its_columns_and_its_good_rows(self):
        rows = self.rows("eval", "n-hexane", "-", "--get", "Z", status=1,
                         table="id,T,p,phase,Z\n=A1,340,1e5,liquid,1\n"
                               "b,-5,1e5,,2\nc,hot,1e5,,3\nd,340,1e5,V,4\n")
        self.assertEqual(list(rows[0]), ["id", "input_Z", "T", "p", "Z",
                                         "phase", "status", "message"])
        self.assertEqual([row["id"] for row in rows], ["'=A1", "b", "c", "d"])
        self.assertEqual([row["phase"] for row in rows],
                         ["liquid", "", "", "vapor"])
        self.assertLess(rows[0]["Z"], 0.01)
        self.assertGreater(rows[3]["Z"], 0.9)
        self.assertEqual((rows[1]["Z"], rows[1]["status"]), ("", "error"))
        self.assertIn("line 4, column 2 (T)", rows[2]["message"])

    def test_a_row_of_totals_is_marked(self):
        rows = self.rows("eval", "N2", "-", "--get", "Z", *CUBIC,
                         table=",T,p\na,300,1e5\nb,310,1e5\nTotal,610,2e5\n")
        self.assertEqual([row["status"] for row in rows],
                         ["ok", "ok", "warning"])

    def test_options_fill_in_and_settle_a_table(self):
        call = ("eval", "N2,O2", "-", "--z", "4,1", "--T", 300, "--get", "Z")
        table = "p;argon\n101.325;1\n"
        self.refused("--pass 'argon'", *call, table=table)
        row = self.row(*call, "--pass", "argon", "--decimal", "comma",
                       table=table)
        self.assertEqual((row["p"], row["argon"]), (101325, 1))
        self.refused("also given", *call, table="T,p\n300,1\n")

    def test_a_missing_heat_capacity_blocks_only_what_needs_it(self):
        call = ("eval", '{"compounds": [{"name": "mine", "segments": 1.6, '
                '"sigma_angstrom": 3.6, "epsilon_K": 192}]}',
                "--T", 400, "--p", 1e5)
        row = self.row(*call)
        self.assertEqual(row["cp"], "")
        self.close(row["Z"], 1, 0.01)
        self.refused("heat capacity", *call, "--get", "cp", status=1)


if __name__ == "__main__":
    unittest.main()
