"""Direct calls of the Linux library, which every other host must agree with."""

import ctypes
import json
import os
from ctypes import byref, c_double, c_int32, c_void_p
from pathlib import Path

LIBRARIES = Path(os.environ["KBPROP_LIBRARIES"])
library = ctypes.CDLL(str(LIBRARIES / "libkbprop.so"))
FLASHES = ["TP", "PH", "PS", "TV", "UV", "TQ", "PQ"]


def doubles(values):
    return (c_double * len(values))(*values), len(values)


class Package:
    def __init__(self, compounds, **model):
        self.count = len(compounds)
        self.description = json.dumps({"compounds": compounds, **model})
        package, self.workspace = c_void_p(), c_void_p()
        assert library.kbp_package_create(self.description.encode(), byref(package), None, 0) == 0
        library.kbp_workspace_create(package, byref(self.workspace))
        library.kbp_package_destroy(package)

    def call(self, name, *arguments):
        status = getattr(library, "kbp_" + name)(self.workspace, *arguments)
        assert status >= 0, self.message()

    def message(self):
        text = ctypes.create_string_buffer(1024)
        library.kbp_message(self.workspace, text, len(text), None)
        return text.value.decode()

    def properties(self, name, T, value, amounts, phase=0, given=1):
        code, length = c_int32(), c_int32()
        self.call("property_find", name.encode(), byref(code))
        self.call("property_shape", code, None, byref(length))
        results = doubles([0] * length.value)
        self.call("properties", given, c_double(T), c_double(value), phase, *doubles(amounts),
                  byref(code), 1, *results, None)
        return list(results[0])

    def has(self, name, *state):
        try:
            return bool(self.properties(name, *state))
        except AssertionError:
            return False

    def henry(self, solvent, T, quantity=0, p=None, method=0):
        """The solute is the first compound."""
        result = c_double()
        self.call("henry", 0, *doubles([0, *solvent]), method, 3 if p is None else 1,
                  c_double(p or 0), *doubles([T]), byref(c_int32(quantity)), 1, byref(result), 1,
                  None)
        return result.value

    def saturation(self, compound, fixed, value):
        T, p = c_double(), c_double()
        self.call("saturation", compound, "Tp".index(fixed), c_double(value), byref(T), byref(p),
                  None, None)
        return (p if fixed == "T" else T).value

    def flash(self, given, first, second, amounts, branch=0):
        """T, p, and each phase as [fraction, density, x...]."""
        block = 3 + self.count
        result, length = doubles([0] * (4 + 3 * block))
        self.call("flash", FLASHES.index(given), c_double(first), c_double(second), branch,
                  *doubles(amounts), None, 0, result, length)
        return result[0], result[1], [result[5 + k * block:4 + (k + 1) * block]
                                      for k in range(int(result[2]))]
