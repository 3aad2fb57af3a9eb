"""Writes a starting corpus for each fuzz target: seeds.py FOLDER"""

import json
import pathlib
import sys

DESCRIPTIONS = [
    "methane, CO2, 110-54-3",
    '''{"format": 1, "note": "a \\"note\\"", "units": "SI", "reference": "kolafa-nezbeda",
     "mixing": "vdw", "core": "average", "builtin_kij": false, "compounds": ["methane", "CO2",
     {"name": "cut 7", "Tc_K": 540.0, "pc_Pa": 2.9e6, "omega": 0.31, "M_g_mol": 96.0},
     {"name": "mine", "builtin": false, "segments": 1.6, "sigma_angstrom": 3.6, "epsilon_K": 192,
      "synonyms": "a;b", "formula": "X", "cas": "1-11-1", "cp": [4, 0.01], "cp_Tmin_K": 50,
      "cp_Tmax_K": 900, "hydrogen_bonding": true, "Tb_K": 180, "Tt_K": 90, "Hf_J_mol": -1e4}],
     "kij": [{"pair": ["methane", "CO2"], "value": 0.05, "linear": 1e-4, "inverse": -9,
              "source": "fitted", "henry_uncertainty": 0.1}]}''',
    '{"reference": "peng-robinson", "compounds": [{"name": "water", "omega": 0.3}, "N2"]}',
    '''{"units": "reduced", "reference": "carnahan-starling", "virials": [4, 10], "compounds": [
     {"name": "a", "sigma": 1, "mass": 2}, {"name": "b", "sigma": 2}], "shape": "spherocylinder",
     "aspect_ratio": 2, "lij": [{"pair": ["a", "b"], "value": 0.1}]}''']
CASES = pathlib.Path(__file__).parents[2] / "reference/model_cases.jsonl"
for line in CASES.read_text().splitlines():
    DESCRIPTIONS += [json.dumps(part) for part in json.loads(line).values()
                     if isinstance(part, dict) and "compounds" in part]

TABLES = ["Component (wt%),Unit,A,B\nT,C,25,30\np,bar,1,2\nCH4,,9,8\nCO2,,1,1\nbutane,,0,0\n"
          "C6+,,0,1\n",
          "T,p,methane,CO2,n-butane\n300,1e5,0.5,0.4,0.1\n",
          'Title\r\n\r\n"T [°C]";p (barg);CH4 [mol%];phase;note\r\n25,5;1 234,5;50;vapor;"a""b"\n',
          "sep=\t\n# comment\np/psia\th_kJ/kg\tbutane in kg\n14.7\t1.0D2\t1\nTotal\t\t\n",
          "T rho methane\nK kg/m3 -\n300 1,234.5 1\n", "p,vapor_fraction,CO2\n5MPa,50%,1\n"]
MEASUREMENTS = ["T;psat;rho_kg_m3;weight\n[C];(bar);;\n25,5;2,4;573;2\n40;;555;\n",
                "T_K,p [MPa],x[CO2],y2,H(butane)\n300,2,0.3,0.2,\n310,,,,1e6\n"]
QUANTITIES = ["25C", "3,5 barg", "1.0D5", "1 234,5 kPa", "1:10:0.5bar", "0,20,40F", "50%",
              "-1,234.5 kJ/kg", "280:320", "1e-3 m3/mol"]

COMPOSITIONS = ["air=0.9, water=0.1", "R410A", "R32=21,5 wt%; R125=78,5 wt%", "N2=1,water=10ppmw",
                "2,2,4-trimethylpentane=1kg/h,O2=2kmol/h", "1,2,3,4,5,6,7,8", "N2=90vol%,O2=5ppm"]
OUTPUTS = ["T [C]", "aqueous.x[CO2] [mg/L]", "liquid.h in kJ/kg\nfield", "dlnphi_dn[water][CO2]",
           "water_content\nmetric,lb/MMscf", "oil.K", "w\nwt%", "s (kJ/(kg K))", "phase"]

SEEDS = {
    "composition": [text.encode() for text in COMPOSITIONS],
    "output_name": [text.encode() for text in OUTPUTS],
    "description": [text.encode() for text in DESCRIPTIONS]
    + [DESCRIPTIONS[2].encode(encoding) for encoding in ("utf-16", "utf-16-be", "utf-8-sig")],
    "saved_package": [b"kbprop saved package 1\0name\0text\0%s\0" % text.encode()
                      for text in DESCRIPTIONS[:4]],
    "table": [text.encode(encoding) for text in TABLES
              for encoding in ("utf-8", "utf-16", "utf-32", "cp1252")],
    "measurements": [text.encode() for text in MEASUREMENTS],
    "quantity": [bytes([kind]) + text.encode() for text in QUANTITIES for kind in range(17)]}

for target, seeds in SEEDS.items():
    folder = pathlib.Path(sys.argv[1], target)
    folder.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (folder / f"seed-{number}").write_bytes(seed)
