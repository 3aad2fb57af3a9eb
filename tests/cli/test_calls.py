"""Help, wrong calls, and the commands that list things."""
import json
import re
import unittest

from command import CUBIC, CommandTest


class Calls(CommandTest):
    def test_every_command_has_help_with_an_example(self):
        listing = self.kbprop("--help").stdout.split("Commands:")[1]
        names = re.findall(r"^  (\S+)", listing.split("\n\n")[0], re.M)
        self.assertGreaterEqual(len(names), 12)
        for name in names:
            page = self.kbprop(name, "--help").stdout
            self.assertIn(f"\n  kbprop {name}", page)
            self.assertEqual(page, self.kbprop("help", name).stdout)
        self.assertRegex(self.kbprop("--version").stdout, r"^kbprop \d+\.\d+")
        self.assertIn("speed_of_sound", self.kbprop("eval", "--list").stdout)

    def test_a_wrong_call_names_its_cause(self):
        state = "--T 300 --p 1bar"
        for cause, call in [
                ("a command is needed", ""),
                ("did you mean henry", "hnery"),
                ("usage: kbprop henry SOLUTE SOLVENT", "henry methane"),
                ("methane", "henry methan n-hexane"),
                ("did you mean --plot", "henry N2 benzene --polt a.svg"),
                ("--T needs a value", "henry N2 benzene --T"),
                ("given twice", "henry N2 benzene --T 300 --T 310"),
                ("'bar' is not one of", "henry N2 benzene --T 3bar"),
                ("needs amounts", "henry N2 benzene,toluene"),
                ("needs a range", "henry N2 benzene --plot a.svg"),
                ("end in .svg", "henry N2 benzene --T 290:300 --plot a.png"),
                ("found T", "eval methane --T 300"),
                ("amounts for only 1", f"eval N2,O2 --z 1 {state}"),
                ("same unit", f"eval N2=1kg,O2=1 {state}"),
                ("has no amount", f"eval N2=1,O2 {state}"),
                ("lnphi", f"eval N2 {state} --get lnfi"),
                ("missing.json", f"eval missing.json {state}"),
                ("missing.csv", "eval N2 missing.csv"),
                ("peng-robinson", f"eval N2 {state} --reference peng-robson")]:
            with self.subTest(call):
                self.refused(cause, *call.split())

    def test_compounds(self):
        rows = {row["name"]: row for row in self.rows("compounds")}
        self.assertGreaterEqual(len(rows), 97)
        self.close(rows["methane"]["Tc_K"], 190.56, 1e-3)
        self.assertEqual(self.row("compounds", "ethane")["cas"], "74-84-0")
        found = self.rows("compounds", "xylene")
        self.assertLessEqual({"o-xylene", "m-xylene", "p-xylene"}, {row["name"] for row in found})
        self.assertTrue(all("xylene" in (row["name"] + row["synonyms"]).lower() for row in found))
        self.assertIn("124-38-9", self.kbprop("compounds", "co2").stdout)
        self.refused("benzene", "compounds", "benzine")

    def test_search_by_parts_of_a_name(self):
        def names(*words):
            return {row["name"] for row in self.rows("compounds", *words)}
        self.assertIn("2,2,4-trimethylpentane", names("pent trimeth"))
        self.assertLessEqual({"ethane", "methane"}, names("ethane", "--search"))
        self.assertIn("--search", self.kbprop("compounds", "ethane").stdout)
        self.assertEqual(names("R410A"), {"R32", "R125"})
        for word in ("410", "blends", "r-410a"):
            self.assertIn("R32=50wt%,R125=50wt%", self.kbprop("compounds", word).stdout)

    def test_names_with_commas_and_brackets_stand_in_a_list(self):
        rows = self.rows("compounds")
        names = [name for row in rows for name in [row["name"], *str(row["synonyms"]).split(";")]
                 if ("," in name or "[" in name) and " " not in name.split(",")[0]]
        self.assertGreater(len(names), 100)
        for name in names[::40] + [name for name in names if not name[0].isdigit()][::3]:
            with self.subTest(name):
                self.assertEqual(len(self.rows("compounds", f"He,{name},Ar")), 3)

    def test_a_pair_has_both_parameters(self):
        package = json.dumps({"compounds": ["N2", "O2"],
                              "lij": [{"pair": ["N2", "O2"], "value": 0.02}],
                              "kij": [{"pair": ["N2", "O2"], "value": 0.01}]})
        row = self.row("kij", package)
        self.assertEqual((row["kij"], row["lij"], row["source"]), (0.01, 0.02, "user"))

    def test_models(self):
        pairs = {(row["kind"], row["name"]) for row in self.rows("models")}
        self.assertLessEqual({("reference", "peng-robinson"), ("mixing", "kb"),
                              ("core", "average")}, pairs)
        self.assertIn("domain", self.kbprop("models", "nicolas").stdout)
        self.refused("no model", "models", "uniquac")

    def test_a_description_gives_the_same_numbers(self):
        names = "methane,2,2,4-trimethylpentane"
        path = self.folder / "g\u00e4s \u6c17.json"
        self.kbprop("describe", names, *CUBIC, "--output", path)
        written = path.read_text("utf-8")
        self.assertEqual(json.loads(written)["reference"], "peng-robinson")
        path.write_text(written, "utf-16")
        state = "--T 400 --p 1bar --z 2,2,4-trimethylpentane=1,CH4=9".split()
        self.assertEqual(self.row("eval", path, *state),
                         self.row("eval", names, *CUBIC, *state))
        self.refused("names its model itself", "eval", path, *CUBIC, *state)


if __name__ == "__main__":
    unittest.main()
