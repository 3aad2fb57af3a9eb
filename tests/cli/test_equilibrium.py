"""The commands for flashes, saturation, stability and phase diagrams."""
import unittest

from command import CUBIC, CommandTest

GAS = ("methane=0.6,n-butane=0.4", *CUBIC)
STATE = ("--T", 300, "--p", "40bar")


class Flash(CommandTest):
    def test_a_split_balances_and_has_equal_fugacities(self):
        row = self.row("flash", *GAS, *STATE, "--get", "phases,x,y,K,h,"
                       "vapor_fraction,vapor.fugacity,liquid.fugacity,"
                       "vapor.h,liquid.h")
        share = row["vapor_fraction"]
        self.assertEqual(row["phases"], 2)
        self.close(share * row["y[methane]"] + (1 - share) * row["x[methane]"],
                   0.6)
        self.close(share * row["vapor.h"] + (1 - share) * row["liquid.h"],
                   row["h"])
        self.close(row["K[methane]"], row["y[methane]"] / row["x[methane]"])
        self.close(row["vapor.fugacity[n-butane]"],
                   row["liquid.fugacity[n-butane]"], 1e-7)
        self.assertRegex(self.kbprop("flash", *GAS, *STATE).stdout,
                         rf"methane +{row['y[methane]']:.6g} +0\.")

    def test_its_own_output_comes_back_under_every_specification(self):
        table = self.kbprop("flash", *GAS, *STATE, "--csv", "--get",
                            "h,s,u,v,vapor_fraction").stdout
        call = ("flash", "methane,n-butane", "-", *CUBIC, "--get", "T,p")
        self.refused("--given", *call, table=table)
        for pair in ("p,h", "p,s", "T,v", "u,v", "T,vapor_fraction",
                     "p,vapor_fraction"):
            row = self.row(*call, "--given", pair, table=table)
            self.close(row["T"], 300, 1e-7)
            self.close(row["p"], 40e5, 1e-6)

    def test_one_phase_leaves_the_others_empty(self):
        vapor, liquid = self.rows("flash", "n-hexane", "--T", "400,300", "--p",
                                  "1atm")
        self.assertEqual((vapor["phase"], vapor["vapor_fraction"],
                          vapor["x[n-hexane]"]), ("vapor", 1, ""))
        self.assertEqual((liquid["phase"], liquid["phases"],
                          liquid["vapor.rho"]), ("liquid", 1, ""))

    def test_three_phases(self):
        row = self.row("flash", "water=2,methane=2,propane=1,isobutane=1,"
                       "n-butane=1,n-decane=3", *CUBIC, "--T", 367.15, "--p",
                       "25bar")
        self.assertEqual(row["phase"], "vapor+liquid+liquid")
        self.assertGreater(row["x2[water]"], 0.99)

    def test_both_dew_points_of_a_retrograde_gas(self):
        points = {row["kind"]: row for row in self.rows("envelope", *GAS)}
        between = (points["critical"]["T"] + points["cricondentherm"]["T"]) / 2
        normal, retrograde = (
            self.row("flash", *GAS, "--T", between, "--vapor-fraction", 1,
                     "--branch", branch)["p"]
            for branch in ("normal", "retrograde"))
        self.assertLess(normal, points["cricondentherm"]["p"])
        self.assertGreater(retrograde, points["cricondentherm"]["p"])


class Others(CommandTest):
    def test_saturation_against_measurement(self):
        # n-Hexane boils at 341.9 K, with 28.85 kJ/mol (NIST WebBook).
        row = self.row("saturation", "n-hexane", "--p", "1atm")
        self.close(row["T"], 341.9, 0.005)
        self.close(row["h_vap"], 28850, 0.04)
        back = self.row("saturation", "N2,n-hexane", "--compound", "hexane",
                        "--T", row["T"], "--get", "p,liquid.rho")
        self.close(back["p"], 101325, 1e-7)
        self.close(back["liquid.rho"], row["liquid.rho"], 1e-7)

    def test_stability(self):
        stable, split = self.rows("stability", *GAS, "--T", 300, "--p",
                                  "1,40bar")
        self.assertEqual((stable["stable"], split["stable"]), ("yes", "no"))
        self.assertLess(split["distance"], 0)
        self.close(stable["eigenvalue"], 1, 0.05)
        self.assertIn("not stable", self.kbprop("eval", *GAS, *STATE).stdout)

    def test_a_cubic_has_the_measured_critical_points_at_its_ends(self):
        butane, _, methane = self.rows("critical", "methane,n-butane", *CUBIC,
                                       "--x", "0:1:0.5")
        self.close(butane["T"], 425.125, 1e-3)
        self.close(methane["p"], 4.5992e6, 1e-3)

    def test_the_envelope_holds_its_special_points(self):
        rows = self.rows("envelope", *GAS)
        points = {row["kind"]: row for row in rows}
        self.close(points["cricondenbar"]["p"], max(row["p"] for row in rows))
        self.close(points["critical"]["T"], self.row("critical", *GAS)["T"],
                   1e-5)
        self.assertLessEqual({"T [K]", "p [MPa]", "dew", "bubble", "critical"},
                             set(self.plot_texts("envelope", *GAS)))

    def test_a_tie_line_is_a_bubble_point(self):
        for command, *fixed in (("pxy", "--T", 360), ("txy", "--p", "1atm")):
            call = (command, "benzene,toluene", *fixed)
            rows = self.rows(*call)
            tie = rows[len(rows) // 2]
            bubble = self.row("flash", "benzene,toluene", *fixed, "--x",
                              tie["x[benzene]"], "--vapor-fraction", 0)
            for name in ("T", "p", "y[benzene]"):
                self.close(bubble[name], tie[name], 1e-6)
            self.assertIn("mole fraction of benzene", self.plot_texts(*call))


if __name__ == "__main__":
    unittest.main()
