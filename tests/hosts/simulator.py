"""The example simulator's streams balance, by enthalpies found apart from the CAPE-OPEN table.
simulator.py PROGRAM"""

import os
import re
import subprocess
import sys
import unittest
import warnings

import kbprop

PROGRAM = sys.argv.pop()


class Flowsheet(unittest.TestCase):
    def check(self, preset, reference):
        warnings.simplefilter("ignore", kbprop.KbpropWarning)
        text = subprocess.run([PROGRAM, os.environ["KBPROP_LIBRARY"], preset], check=True,
                              stdout=subprocess.PIPE, text=True).stdout
        iterations, table, duties = text.split("\n\n")
        header, *rows = [line.split() for line in table.splitlines()]
        package = kbprop.Package({"reference": reference, "compounds": header[3:-1]})
        flows, enthalpy, entropy = {}, {}, {}
        for name, *numbers in rows:
            T, p, *flows[name] = map(float, numbers)
            molar = package.flash_properties(["h", "s"], package.flash(flows[name], T=T, p=p))
            enthalpy[name], entropy[name] = (sum(flows[name]) * molar[key] for key in "hs")
        work, cooling = (float(line.split()[1]) for line in duties.splitlines())

        for inlets, outlets, added in [("feed", "gas liquid", work - cooling),
                                       ("feed recycle", "mixed", 0), ("mixed", "compressed", work),
                                       ("compressed", "cooled", -cooling),
                                       ("cooled", "throttled", 0),
                                       ("throttled", "recycle gas liquid", 0)]:
            def gain(of):
                return sum(map(of, outlets.split())) - sum(map(of, inlets.split()))
            for i in range(4):
                self.assertAlmostEqual(gain(lambda name: flows[name][i]), 0, delta=1e-6)
            self.assertAlmostEqual(gain(enthalpy.get), added, delta=1e-7 * work)
            if added >= 0:
                self.assertGreater(gain(entropy.get), -1e-3)
        self.assertGreater(min(work, sum(flows["liquid"]), sum(flows["recycle"])), 10)

        # Only an exact Jacobian squares the error at each step.
        misses = [float(miss) for miss in re.findall(r"off by (\S+)", iterations)]
        self.assertLessEqual(len(misses), 5)
        for before, after in zip(misses, misses[1:]):
            self.assertLess(after, max(0.01 * before ** 2, 1e-7))

    def test_default_model(self):
        self.check("Natural gas", "kolafa-nezbeda")

    def test_peng_robinson(self):
        self.check("Natural gas (Peng-Robinson)", "peng-robinson")


unittest.main()
