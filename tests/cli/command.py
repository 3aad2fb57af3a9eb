"""What the tests of the kbprop command share."""
import csv
import io
import json
import os
import pathlib
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree

KBPROP = os.environ["KBPROP"]
R = 8.31446261815324
CUBIC = ("--reference", "peng-robinson")


def reduced(*sigmas, **keys):
    compounds = [{"name": f"c{i + 1}", "sigma": sigma}
                 for i, sigma in enumerate(sigmas)]
    return json.dumps({"units": "reduced", "compounds": compounds, **keys})


class CommandTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = pathlib.Path(folder.name)

    def kbprop(self, *words, status=0, table=None, **settings):
        settings.setdefault("stdout", subprocess.PIPE)
        done = subprocess.run([KBPROP, *map(str, words)], input=table,
                              stderr=subprocess.PIPE, encoding="utf-8",
                              cwd=self.folder, **settings)
        self.assertEqual(done.returncode, status,
                         f"{done.stderr}\n{(done.stdout or '')[:2000]}")
        return done

    def rows(self, *words, **settings):
        """The CSV that a call prints, with numbers as numbers."""
        def parsed(cell):
            try:
                return float(cell)
            except ValueError:
                return cell
        printed = self.kbprop(*words, "--csv", **settings).stdout
        return [{name: parsed(cell) for name, cell in row.items()}
                for row in csv.DictReader(io.StringIO(printed))]

    def row(self, *words, **settings):
        (only,) = self.rows(*words, **settings)
        return only

    def refused(self, cause, *words, status=2, **settings):
        done = self.kbprop(*words, status=status, **settings)
        self.assertIn(cause, done.stderr)

    def close(self, actual, expected, tolerance=1e-9):
        self.assertAlmostEqual(actual, expected,
                               delta=tolerance * abs(expected))

    def plot_texts(self, *words, **settings):
        self.kbprop(*words, "--plot", "plot.svg", **settings)
        svg = xml.etree.ElementTree.parse(self.folder / "plot.svg")
        return ["".join(element.itertext()).strip() for element in svg.iter()
                if element.tag.endswith("}text")]
