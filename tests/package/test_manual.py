"""The README's figures are those of docs/accuracy.md and of the library, and links work."""
import csv
import os
import re
import statistics
import subprocess
import sys
import unittest
from pathlib import Path

import kbprop

ROOT = Path(__file__).resolve().parents[2]
COMMAND = sys.argv.pop(1)
DATA = Path(os.environ.get("KBPROP_DATA_DIR") or "none", "data")


def headlines(page):
    block = re.search(r"<!-- headlines -->\n\n((\|.*\n)+)", (ROOT / page).read_text("utf-8"))[1]
    return {cells[1].strip(): cells[2].strip()
            for cells in (line.split("|") for line in block.splitlines()[2:])}


def anchors(path):
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-")
            for heading in re.findall(r"^#+ (.*)", path.read_text("utf-8"), re.M)}


class Manual(unittest.TestCase):
    def test_the_readme_repeats_the_measured_figures(self):
        self.assertGreater(len(headlines("README.md")), 5)
        self.assertEqual(headlines("README.md"), headlines("docs/accuracy.md"))

    def test_its_first_example_is_what_the_command_prints(self):
        readme = (ROOT / "README.md").read_text("utf-8")
        arguments = re.search(r"packaging/run (henry .*)", readme)[1].split()
        printed = subprocess.run([COMMAND, *arguments], capture_output=True, text=True, check=True)
        self.assertIn(re.search(r"```text\n(.*?)```", readme, re.S)[1], printed.stdout)

    def test_it_counts_the_compounds(self):
        lines = (ROOT / "data" / "compounds.csv").read_text("utf-8").splitlines()
        count = sum(line.startswith('"') for line in lines)
        for page in ("README.md", "docs/compounds.md"):
            self.assertIn(f"{count} compounds", (ROOT / page).read_text("utf-8"))

    @unittest.skipUnless(DATA.is_dir(), "needs the published data")
    def test_the_library_has_its_figures_for_pure_fluids(self):
        misses = {"density of a reference fluid, %": [], "its cp, %": []}
        packages = {}
        with open(DATA / "pure_states.csv", encoding="utf-8") as file:
            for row in csv.DictReader(file):
                if row["cas"] not in packages:
                    packages[row["cas"]] = kbprop.Package(row["cas"])
                found = packages[row["cas"]].properties(["rho", "cp"], T=float(row["T_K"]),
                                                        p=float(row["p_Pa"]))
                for values, name, key in zip(misses.values(), ("rho", "cp"),
                                             ("rho_mol_m3", "cp_J_mol_K")):
                    values.append(100 * abs(found[name] / float(row[key]) - 1))
        for title, values in misses.items():
            deciles = statistics.quantiles(values, n=10)
            for own, stated in zip((deciles[4], deciles[8]),
                                   headlines("README.md")[title].split("/")):
                self.assertAlmostEqual(own / float(stated), 1, delta=0.06)

    def test_links_lead_somewhere(self):
        for page in [ROOT / "README.md", *(ROOT / "docs").glob("*.md")]:
            for target, anchor in re.findall(r"\]\((?!http)([^)#\s]*)#?([^)\s]*)\)",
                                             page.read_text("utf-8")):
                with self.subTest(page=page.name, target=target, anchor=anchor):
                    path = page.parent / target if target else page
                    self.assertTrue(path.exists())
                    self.assertIn(anchor, anchors(path) if anchor else {""})


if __name__ == "__main__":
    unittest.main(warnings="ignore")
