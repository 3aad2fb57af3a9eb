"""Units, blends and named outputs: the cases of every host, and what the command adds."""
import json
import pathlib
import sys
import unittest

from command import CUBIC, CommandTest

sys.path.insert(0, str(pathlib.Path(__file__).parents[1] / "language"))
from cases import CASES, check_value  # noqa: E402

OPTIONS = dict(T="--T", P="--p", H="--h", S="--s", U="--u", V="--v", Q="--vapor-fraction")
GAS = ("methane=0.6,n-butane=0.4", *CUBIC, "--T", 300, "--p", "40bar")
WET = ("methane=0.9,propane=0.1,water=150ppm", *CUBIC)
PSI = 6894.757293168


class EveryHost(CommandTest):
    def test_the_shared_cases(self):
        for case in CASES:
            first, second = (OPTIONS[letter] for letter in case.specification)
            call = ["flash", case.package, first, case.first, second, case.second,
                    "--get", case.output, *(["--z", case.amounts] if case.amounts else [])]
            with self.subTest(case):
                if case.value == "error":
                    self.refused(case.tolerance, *call)
                    continue
                row = self.row(*call)
                name = case.output.split("[")[0].strip()
                check_value(self, case, row[[key for key in row
                                             if key.split("[")[0].strip() == name][-1]])


class Units(CommandTest):
    def test_csv_names_each_unit_that_is_not_si(self):
        get = "--get", "h,s,M,Z,vapor.h,vapor.M,liquid.fugacity,h_mass"
        si, own = self.row("flash", *GAS, *get), self.row("flash", *GAS, *get, "--units",
                                                          "C,barg,kJ/kg")
        self.assertEqual((own["T [C]"], own["p [barg]"], own["Z"]), (26.85, 38.98675, si["Z"]))
        self.close(own["h [kJ/kg]"], si["h"] / si["M"] / 1000)
        self.close(own["h_mass [kJ/kg]"], own["h [kJ/kg]"])
        self.close(own["s [kJ/(kg K)]"], si["s"] / si["M"] / 1000)
        self.close(own["vapor.h [kJ/kg]"], si["vapor.h"] / si["vapor.M"] / 1000)
        self.close(own["liquid.fugacity[methane] [bar]"], si["liquid.fugacity[methane]"] / 1e5)

    def test_output_in_any_units_reads_back(self):
        table = self.kbprop("flash", *GAS, "--csv", "--get", "h", "--units", "field,wt%").stdout
        self.assertIn("z[methane] [wt%]", table)
        row = self.row("flash", "-", *CUBIC, "--given", "p,h", "--get", "T", table=table)
        self.close(row["T"], 300, 1e-8)
        self.close(row["z[methane]"], 0.6)

    def test_every_command_converts(self):
        for call, name, factor in [
                (("eval", "N2", "--T", 300, "--p", 1e5), "speed_of_sound [ft/s]", 0.3048),
                (("saturation", "propane", "--T", 300), "p [psia]", PSI),
                (("saturation", "propane", "--T", 300), "h_vap [Btu/lb]", 2326 * 0.044096),
                (("saturation", "propane", "--T", 300), "vapor.rho [lb/ft3]", 16.01846 / 0.044096),
                (("critical", "propane"), "p [psia]", PSI),
                (("henry", "N2", "n-hexane"), "H [psia]", PSI),
                (("envelope", GAS[0]), "p [psia]", PSI),
                (("pxy", "methane,propane", "--T", 250), "p [psia]", PSI)]:
            with self.subTest(call):
                si = self.rows(*call, *CUBIC)[-1][name.split()[0]]
                field = self.rows(*call, *CUBIC, "--units", "field")[-1][name]
                self.close(field * factor, si, 3e-5)

    def test_diagrams_by_mass(self):
        call = "txy", "benzene,toluene", "--p", "1atm", *CUBIC
        x = self.rows(*call)[5]["x[benzene]"]
        self.close(self.rows(*call, "--units", "wt%")[5]["x[benzene] [wt%]"],
                   100 * 78.112 * x / (78.112 * x + 92.138 * (1 - x)), 1e-4)
        self.assertLessEqual({"T [C]", "benzene [wt%]"},
                             set(self.plot_texts(*call, "--units", "C,wt%")))

    def test_a_person_and_a_plot_get_them_too(self):
        page = self.kbprop("flash", *GAS, "--units", "metric").stdout
        self.assertRegex(page, r"(?s)T = 26.85 C, p = 40 bar.* kJ/kg .*rho \[kg/m3\]")
        self.assertIn("not stable", self.kbprop("eval", *GAS, "--units", "field").stdout)
        self.assertLessEqual({"T [C]", "h [kJ/kg]"}, set(self.plot_texts(
            "eval", "N2", "--T", "0:100C", "--p", "1bar", "--get", "h", "--units", "metric")))

    def test_milligrams_per_litre(self):
        row = self.row("flash", "CO2=1,water=9", *CUBIC, "--T", 300, "--p", "5bar", "--get",
                       "aqueous.x[CO2] [mg/L],aqueous.w[CO2],aqueous.rho_mass")
        self.close(row["aqueous.x[carbon dioxide] [mg/L]"],
                   1000 * row["aqueous.w[carbon dioxide]"] * row["aqueous.rho_mass"])

    def test_wrong_units_are_named(self):
        self.refused("'furlong' is not a unit of results", "flash", *GAS, "--units", "C,furlong")
        self.refused("cannot be given in 'C'", "henry", "N2", "benzene", "--get", "H [C]")
        self.refused("belongs to a flash", "eval", *GAS, "--get", "vapor_fraction")


class Feeds(CommandTest):
    def test_mass_shares_come_out_as_mole_fractions(self):
        row = self.row("eval", "R32=21.5wt%,R1234yf=78.5wt%", "--T", 300, "--p", 1e5)
        self.close(sum(value for name, value in row.items() if name.startswith("z[")), 1)

    def test_shorthand_names_head_columns(self):
        row = self.row("eval", "-", "--T", 600, "--p", 1e5, "--get", "M",
                       table="Stream,C1,C2,C3,i-C4H10,nC4,neoC5,IPA,steam,TEG,MDEA\n"
                             "7,1,1,1,1,1,1,1,1,1,1\n")
        self.close(row["M"], 0.062605, 1e-4)

    def test_other_amounts_replace_those_of_a_blend(self):
        state = "--T", 300, "--p", 1e5
        self.assertEqual(self.row("eval", "air", "--z", "N2=1", *state)["z[oxygen]"], 0)
        self.assertEqual(self.row("eval", "air", "-", *state, table="N2,Ar,O2\n1,0,3")["z[oxygen]"],
                         3)
        self.assertEqual(self.row("eval", "air", "-", table="T,p\n300,1e5")["z[oxygen]"], 0.2096)
        self.refused("--gas air", "henry", "air", "water")

    def test_k_of_an_absent_compound_is_the_limit(self):
        absent, trace = (self.row("flash", GAS[0] + ",ethane=" + amount, *GAS[1:], "--get", "K")
                         for amount in ("0", "1e-9"))
        self.close(absent["K[ethane]"], trace["K[ethane]"], 1e-6)


class Water(CommandTest):
    def test_each_dew_point_is_where_its_liquid_appears(self):
        for liquid, share in (("water", "aqueous_fraction"),
                              ("hydrocarbon", "nonaqueous_fraction")):
            dew = self.row("flash", *WET, "--p", "40bar", "--dew", liquid)["T"]
            below, above = self.rows("flash", *WET, "--p", "40bar", "--T",
                                     f"{dew - 0.05},{dew + 0.05}", "--get", share)
            self.assertGreater(below[share], 0)
            self.assertEqual(above[share], 0)
        self.refused("T or p alone", "flash", *WET, "--p", 1e6, "--h", 0, "--dew", "water")

    def test_a_wet_envelope_has_both_lines(self):
        self.assertLessEqual({"dew", "bubble", "water-dew"},
                             {row["kind"] for row in self.rows("envelope", *WET)})
        self.assertIn("water dew", self.plot_texts("envelope", *WET))

    def test_a_person_is_told_which_liquid_is_aqueous(self):
        self.assertRegex(self.kbprop("flash", "n-decane=1,water=1", *CUBIC, "--T", 300, "--p",
                                     1e5).stdout, r"liquid +liquid2 \(aqueous\)")

    def test_oxygen_in_the_sea(self):
        # Garcia and Gordon (1992) give 6.315 mL/L at 10 C and a salinity of 35: 9.02 mg/L.
        call = "henry", "O2", "seawater", "--T", "10C", "--gas", "air"
        self.close(self.row(*call, "--units", "wt%")["mg_L"], 9.02, 0.003)
        self.assertRegex(self.kbprop(*call).stdout, r"9\.0\d* mg/L of oxygen")
        self.assertEqual(self.row(*call), self.row("henry", "O2", "water", *call[3:],
                                                   "--salinity", 35))

    def test_salts_and_gas_mixtures(self):
        call = "henry", "methane", "water"
        both = self.row(*call, "--salt", "NaCl=1mol/kg", "--salt", "KCl=0.5mol/kg")
        self.assertEqual(both, self.row(*call, "--salt", "NaCl=1mol/kg,KCl=0.5mol/kg"))
        self.close(both["H"], both["salting_out"] * self.row(*call)["H"], 1e-3)
        self.close(self.row(*call, "--gas", "CH4=0.6,CO2=0.4")["mg_L"],
                   0.6 * self.row(*call, "--gas", "pure")["mg_L"], 0.01)
        self.refused("no ions", "flash", *WET, "--T", 300, "--p", 1e5, "--salinity", 35)


class Tables(CommandTest):
    def test_a_split_plus_fraction_has_one_column(self):
        package = json.dumps({"compounds": ["methane", {
            "name": "C7+", "M_g_mol": 150, "specific_gravity": 0.78, "split": 3}]})
        row = self.row("eval", package, "-", "--get", "M", table="T,p,CH4,C7+\n600,1e5,90,10\n")
        self.close(row["M"], 0.9 * 0.0160428 + 0.1 * 0.15, 1e-5)


class Datums(CommandTest):
    def test_each_datum_has_its_defining_state(self):
        for fluid in ("R134a", "R410A"):
            row = self.row("flash", fluid, "--T", "0C", "--vapor-fraction", 0, "--datum", "iir",
                           "--units", "kJ/kg")
            self.close(row["h [kJ/kg]"], 200, 1e-7)
            self.close(row["s [kJ/(kg K)]"], 1, 1e-7)

    def test_wet_steam_from_the_steam_tables(self):
        row = self.row("flash", "water", "--p", "10kPa", "--s", "6.64826kJ/(kg K)", "--datum",
                       "iapws")
        self.assertEqual(row["phase"], "vapor+liquid")
        self.close(row["T"], 318.96, 0.005)


class Transport(CommandTest):
    def test_saturation_and_flash_agree(self):
        get = "--T", 300, "--get", "surface_tension,liquid.viscosity", "--units", "cP,mN/m"
        pure = self.row("saturation", "n-hexane", *get)
        flashed = self.row("flash", "n-hexane", "--vapor-fraction", 0, *get)
        for name in ("surface_tension [mN/m]", "liquid.viscosity [cP]"):
            self.close(flashed[name], pure[name], 1e-6)

    def fitted(self, package, table, *words, **settings):
        return self.kbprop("fit", package, "-", "--output", "fit.json", *words, table=table,
                           **settings)

    def test_a_compound_follows_its_measurements(self):
        self.fitted("n-hexane", "T,p [bar],viscosity [cP],surface tension [mN/m]\n300,50,0.4,19\n",
                    "--deviations", "rows.csv", "--plot", "fit.svg")
        self.close(self.row("eval", "fit.json", "--T", 300, "--p", "50bar", "--get",
                            "viscosity")["viscosity"], 4e-4, 0.01)
        self.close(self.row("saturation", "fit.json", "--T", 300, "--get",
                            "surface_tension")["surface_tension"], 0.019, 0.01)
        self.assertIn("2,viscosity,300,5000000,,0.0004,", (self.folder / "rows.csv").read_text())

    def test_a_pair_follows_its_measurements(self):
        self.fitted("n-hexane,benzene", "T,x,viscosity_mPa_s\n300,0.5,0.45\n")
        self.close(self.row("flash", "fit.json", "--x", 0.5, "--T", 300, "--vapor-fraction", 0,
                            "--get", "liquid.viscosity")["liquid.viscosity"], 4.5e-4, 0.01)

    def test_a_forgotten_unit_is_caught(self):
        self.assertIn("viscosity [cP]",
                      self.fitted("n-hexane", "T,viscosity\n300,0.3\n", status=2).stderr)


class Pairs(CommandTest):
    def test_both_parameters_are_found_again(self):
        def package(kij, lij):
            pair = ["ethane", "n-decane"]
            return json.dumps({"compounds": pair, "kij": [{"pair": pair, "value": kij}],
                               "lij": [{"pair": pair, "value": lij}]})
        rows = self.rows("flash", package(0.02, 0.01), "--T", "300,400", "--x", "0.1,0.3,0.6",
                         "--vapor-fraction", 0)
        table = "T,x,p\n" + "".join(f"{row['T']},{row['z[ethane]']},{row['p']}\n" for row in rows)
        report = self.kbprop("fit", package(0, 0), "-", "--lij", "--output", "fit.json",
                             table=table).stdout
        self.assertIn("l_ij", report)
        row = self.row("kij", "fit.json")
        self.close(row["kij"], 0.02, 1e-3)
        self.close(row["lij"], 0.01, 1e-3)


class Solver(CommandTest):
    def test_a_trace_goes_to_standard_error_and_changes_nothing(self):
        plain, traced = self.kbprop("flash", *GAS), self.kbprop("flash", *GAS, "--trace")
        self.assertEqual((plain.stdout, plain.stderr), (traced.stdout, ""))
        self.assertGreater(traced.stderr.count("\n"), 2)


if __name__ == "__main__":
    unittest.main()
