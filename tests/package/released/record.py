"""Saves packages, and their results, with a release's own library and Python binding:

    KBPROP_LIBRARY=.../libkbprop.so PYTHONPATH=.../plugin/python record.py FOLDER
"""
import ctypes
import json
import pathlib
import sys

from kbprop._library import library

GAS = ["methane", "CO2", "n-decane", "hydrogen"]
WET = ["water", "ethanol", "helium", {"name": "cut", "Tc_K": 540, "pc_Pa": 2.9e6, "omega": 0.31,
                                      "M_g_mol": 96, "cp": [3, 0.05]}]
SPHERES = {"units": "reduced", "compounds": [{"name": "a", "sigma": 1, "epsilon": 1},
                                             {"name": "b", "sigma": 1.3, "epsilon": 1.2}]}
# Name: description, temperature and density of a liquid or dense state, and of a gas.
CASES = {
    "default": ({"compounds": GAS}, (300, 12000), (600, 500)),
    "default-wet": ({"compounds": WET}, (320, 17000), (700, 300)),
    "default-cold": ({"compounds": ["propane"]}, (128, 15700), (300, 100)),
    "bmcsl": ({"core": "bmcsl", "compounds": GAS}, (300, 12000), (600, 500)),
    "andrews-ellerby": ({"core": "andrews-ellerby", "compounds": GAS}, (300, 12000), (600, 500)),
    "thol": ({"reference": "thol", "core": "none", "compounds": GAS}, (300, 12000), (600, 500)),
    "literal": ({"mixing": "kb", "compounds": GAS[:2]}, (700, 7000), (600, 500)),
    "peng-robinson": ({"reference": "peng-robinson", "compounds": WET}, (320, 17000), (700, 300)),
    "srk": ({"reference": "soave-redlich-kwong", "compounds": GAS}, (300, 10500), (600, 500)),
    "reduced": ({**SPHERES, "reference": "johnson"}, (1.1, 0.5), (2, 0.02)),
    "hard": ({**SPHERES, "reference": "carnahan-starling",
              "lij": [{"pair": ["a", "b"], "value": 0.05}]}, (1, 0.4), (1, 0.02)),
}
# These are kept as they were typed: their compounds have their own segment parameters.
OWN = [{"name": "phenol", "segments": 3.1, "sigma_angstrom": 3.45, "epsilon_K": 335},
       {"name": "water", "segments": 2.9, "sigma_angstrom": 2.0, "epsilon_K": 330},
       {"name": "TEG", "sigma_angstrom": 5.0, "epsilon_K": 450},
       {"name": "ethanol", "epsilon_K": 215}]
TYPED = {"own-segments": ({"compounds": OWN, "builtin_kij": False}, (400, 12500), (900, 100))}
QUANTITIES = {"Z": 4, "a_res": 12, "h_dep": 13, "mu_res": 16, "dmu_res_dT_V": 0x4010,
              "dmu_res_dn_V": 0x6010, "cv": 26, "s": 8}


def record(folder, name, description, states, complete):
    lib = library()
    package, workspace = ctypes.c_void_p(), ctypes.c_void_p()
    text = json.dumps(description, indent=1).encode()
    assert lib.kbp_package_create(text, ctypes.byref(package), None, 0) >= 0, name
    lib.kbp_workspace_create(package, ctypes.byref(workspace))
    saved = ctypes.create_string_buffer(1 << 16)
    lib.kbp_package_text(workspace, 0, saved, len(saved), None)
    (folder / f"{name}.json").write_bytes(saved.value if complete else text + b"\n")
    count = len(description["compounds"])
    amounts = (ctypes.c_double * count)(*range(1, count + 1))
    for temperature, density in states:
        for quantity, code in QUANTITIES.items():
            length, values = ctypes.c_int32(), (ctypes.c_double * 16)()
            lib.kbp_property_shape(workspace, code, None, ctypes.byref(length))
            if lib.kbp_properties(workspace, 0, temperature, density, 0, amounts, count,
                                  ctypes.byref(ctypes.c_int32(code)), 1, values, 16, None) >= 0:
                yield ",".join(map(str, [name, temperature, density, quantity,
                                         *values[:length.value]]))


if __name__ == "__main__":
    target = pathlib.Path(sys.argv[1])
    rows = [row for cases in (CASES, TYPED) for name, (description, *states) in cases.items()
            for row in record(target, name, description, states, cases is CASES)]
    (target / "results.csv").write_text("\n".join(rows) + "\n")
