"""Two builds of the command give the same tables.  same_tables.py COMMAND -- OTHER_COMMAND..."""

import csv
import io
import math
import subprocess
import sys

MIXTURE = "methane=0.5,propane=0.3,n-hexane=0.2"
CALCULATIONS = [
    "henry N2 benzene --T 280:500:20 --get H,dlnH_dT,H_cp",
    "henry CO2 water --T 280:600:20",
    "saturation n-decane --T 300:600:20",
    *(f"flash {MIXTURE} --T 250:450:50 --p 1:101:20bar --get phases,vapor_fraction,y,x,rho,h "
      + model for model in ("", "--reference thol", "--reference peng-robinson")),
    "flash methane=0.3,n-hexane=0.3,water=0.4 --T 300:400:50 --p 10bar --get phases,y,rho,h"]


def differences(text, other):
    tables = [list(csv.reader(io.StringIO(one))) for one in (text, other)]
    if len(tables[0]) < 2 or [*map(len, tables[0])] != [*map(len, tables[1])]:
        return [(text, other)]
    return [(a, b) for a, b in zip(*(sum(table, []) for table in tables))
            if a != b and not math.isclose(float(a), float(b), rel_tol=1e-10)]


if __name__ == "__main__":
    split = sys.argv.index("--")
    for calculation in CALCULATIONS:
        found = differences(*(subprocess.run([*command, *calculation.split(), "--csv"], check=True,
                                             stdout=subprocess.PIPE, text=True).stdout
                              for command in (sys.argv[1:split], sys.argv[split + 1:])))
        assert not found, (calculation, found)
    print(len(CALCULATIONS), "tables agree")
