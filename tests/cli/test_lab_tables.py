"""Tables as laboratories write them: without a package, turned, with lumps and totals."""
import subprocess
import unittest

from command import CUBIC, KBPROP, CommandTest

GET = (*CUBIC, "--get", "Z,M")
STATE = ("--T", 300, "--p", "50bar")
PAIR = ("flash", "methane,ethane", "-", *GET)


class Tables(CommandTest):
    def expect(self, row, feed="methane=9,ethane=1"):
        self.assertEqual(row["status"], "ok", row["message"])
        self.close(row["Z"], self.row("flash", feed, *STATE, *GET)["Z"])


class PackageFromHeadings(Tables):
    def test_a_file_or_standard_input_alone(self):
        table = "Gas analysis\nStream;No;T;p [bar];CH4 (mol%);Ethane (mol%)\nA;1;300;50;90;10\n"
        (self.folder / "gas.csv").write_text(table)
        self.expect(self.row("flash", "gas.csv", *GET))
        self.expect(self.row("eval", "-", *GET, table=table))
        self.expect(self.row("eval", "auto", "gas.csv", *GET))

    def test_blends_and_passed_columns(self):
        self.expect(self.row("eval", "-", *STATE, *GET, "--pass", "water",
                             table="air,CO2,water\n9,1,5\n"), "air=9,CO2=1")

    def test_a_description_may_still_have_any_name(self):
        (self.folder / "list.csv").write_text("methane,ethane\n")
        self.assertIn("z[ethane]", self.row("eval", "list.csv", "--z", "9,1", *STATE))

    def test_what_is_unclear_is_refused(self):
        self.refused("no heading is a built-in compound", "eval", "-", table="T,p\n300,1e5\n")
        self.refused("is this ethane, misspelt", "eval", "-", *STATE, table="methane,ethnae\n9,1\n")


class Turned(Tables):
    def test_cases_across(self):
        table = ("Report 7\n\nComponent,Formula,Unit,Lean,Rich\nT,,C,26.85,26.85\np,,bar,50,50\n"
                 "Methane,CH4,mol%,90,80\nEthane,C2H6,mol%,10,20\nTotal,,mol%,100,100\n")
        for package in ("auto", "methane,ethane"):
            lean, rich = self.rows("flash", package, "-", *GET, table=table)
            self.assertEqual((lean["Component"], rich["Total"]), ("Lean", 100))
            self.assertNotIn("Report 7", lean)
            self.expect(lean)
            self.expect(rich, "methane=8,ethane=2")

    def test_one_analysis_in_any_delimiter(self):
        for table in ("methane,0.9\nethane,0.1", "methane;0,9\r\nethane;0,1\r\n",
                      "\tmethane\t90\n\tethane\t10\n", "methane  90\nethane   10\n",
                      ",1\nmethane,9\nethane,1\n"):
            with self.subTest(table):
                self.expect(self.row("flash", "-", *STATE, *GET, table=table))

    def test_a_unit_above_the_compounds_or_over_a_case(self):
        by_mass = "methane=9kg,ethane=1kg"
        for top in ("Component (wt%),A", "Name,A\nComposition in % by mass", "Component,Weight %"):
            with self.subTest(top):
                self.expect(self.row(*PAIR, *STATE, table=top + "\nmethane,90\nethane,10"), by_mass)
        moles, masses = self.rows(*PAIR, *STATE, table=",Mole %,Wt %\nmethane,90,90\nethane,10,10")
        self.expect(moles)
        self.expect(masses, by_mass)

    def test_faults_have_their_place_in_the_file(self):
        row = self.rows(*PAIR, *STATE, table="x,A,B\nmethane,9,9\n\nethane,1,?\n", status=1)[1]
        self.assertIn("line 4, column 3 (ethane)", row["message"])
        self.refused("needs quotes", *PAIR, *STATE, table="name,A\nmethane,90,5\nethane,9,5\n")

    def test_compounds_as_labels_of_rows_do_not_turn_it(self):
        rows = self.rows(*PAIR, "--z", "9,1", "--p", "50bar",
                         table="name,T\nmethane,300\nethane,300\n")
        self.assertEqual([row["name"] for row in rows], ["methane", "ethane"])


class LeftOut(Tables):
    def outcome(self, heading, cells, *words, status=0):
        return self.row(*PAIR, *STATE, *words, status=status,
                        table=f"methane,ethane,{heading}\n{cells}\n")

    def test_a_lump_fails_its_row(self):
        for heading in ("C6+", "C7+ [mol%]", "Hexanes plus", "z[C10-C12]", "Others", "Heptanes"):
            with self.subTest(heading):
                row = self.outcome(heading, "88.2,9.8,2", status=1)
                self.assertIn("part of the composition", row["message"])
                self.expect(self.outcome(heading, "90,10,0"))
                self.expect(self.outcome(heading, "88.2,9.8,2", "--pass", heading))

    def test_a_column_that_makes_up_the_whole_fails_its_row(self):
        for heading, cells in (("Frac A", "88.2,9.8,2"), ("a,b", "0.882,0.098,0.015,0.005"),
                               ("Frac A", "27,3,70")):
            self.assertIn("makes up", self.outcome(heading, cells, status=1)["message"])

    def test_a_column_that_may_be_a_part_warns(self):
        for heading, cells in (("Frac A", "88.2,9.8,1"), ("RSH [ppm]", "90,10,40")):
            self.assertEqual(self.outcome(heading, cells)["status"], "warning")

    def test_other_columns_pass_in_silence(self):
        for heading, cells in (("Stream", "88.2,9.8,2"), ("load [%]", "90,10,2"),
                               ("dp [bar]", "88.2,9.8,2"), ("Total", "88.2,9.8,98"),
                               ("Methods", "90,10,GC"), ("price", "9,1,7")):
            with self.subTest(heading):
                self.expect(self.outcome(heading, cells))


class Rows(Tables):
    def test_a_total_is_no_state(self):
        first, total = self.rows(*PAIR, *STATE, table="id,methane,ethane\nA,9,1\nTotal,9,1\n")
        self.expect(first)
        self.assertEqual((total["id"], total["Z"], total["status"]), ("Total", "", "warning"))

    def test_traces_and_a_basis_for_each_row(self):
        row = self.row("flash", "-", *STATE, *GET, table="basis,CH4,C2H6,H2S [ppm]\nwt%,90,10,4\n")
        self.expect(row, "methane=90wt%,ethane=10wt%,H2S=4ppm")
        self.close(row["z[hydrogen sulfide]"], 4e-6)

    def test_full_width_digits(self):
        self.expect(self.row(*PAIR, *STATE, table="methane,ethane\n０．９,0.1\n"))

    def test_text_keeps_its_bytes_in_any_code_page(self):
        for page, words in (("cp1251", "Скважина В\xa0"), ("gbk", "样品 聽"), ("shift_jis", "表ソポ"),
                            ("cp1252", "Süd"), ("utf-8", "Süd 石油")):
            word = words.encode(page)
            unit = "T （℃）" if page == "gbk" else "T [°C]"
            table = b"%s,%s,p\n%s,25,1e5\n" % (word, unit.encode(page), word)
            done = subprocess.run([KBPROP, "eval", "N2", "-"], input=table, capture_output=True)
            header, row = done.stdout.splitlines()
            self.assertTrue(header.startswith(word + b",T,") and row.startswith(word + b",298.15,"),
                            done)


if __name__ == "__main__":
    unittest.main()
