"""Writes the VBA module: the headers' constants and functions, then helpers.bas.

Usage: make_vba.py OUTPUT
"""

import re
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
HEADERS = HERE.parent.parent / "include" / "kbprop"

# VBA can neither call a function table nor supply a material's callbacks.
HEADERS_LEFT_OUT = {"cape.h"}

SCALARS = {"int32_t": "Long", "double": "Double", "char": "Byte"}
MAY_BE_NULL = {"start", "statuses", "ingredients", "units", "salts", "gas", "present"}
RESERVED = {"date", "end", "error", "function", "input", "name", "next", "option", "property",
            "single", "step", "string", "to", "type"}
WIDTH = 96


def parameter(declaration: str) -> str:
    *words, name = re.findall(r"\w+", declaration.replace("const ", ""))
    stars = declaration.count("*")
    label = name + "_" if name in RESERVED else name
    if words[0].startswith("kbp_") or words[0] == "void":
        return f"{'ByRef' if stars == 2 else 'ByVal'} {label} As LongPtr"
    kind = "Any" if name in MAY_BE_NULL else SCALARS[words[0]]
    return f"{('ByVal', 'ByRef')[stars]} {label} As {kind}"


def declare(name: str, parameters: str) -> str:
    lines = [f'Public Declare PtrSafe Function {name} Lib "kbprop.dll" (']
    for text in re.findall(r"[^,]+,?", ",".join(map(parameter, parameters.split(",")))):
        if len(lines) == 1 or len(lines[-1] + text) > WIDTH - len(") As Long"):
            lines.append("   ")
        lines[-1] += " " + text
    return " _\n".join(lines) + ") As Long"


def constants(code: str) -> list[str]:
    found = re.findall(r"^#define (KBP_\w+) (\d\S*)$", code, re.MULTILINE)
    for body in re.findall(r"enum\s*{(.*?)}", code, re.DOTALL):
        found += [tuple(map(str.strip, entry.split("="))) for entry in body.split(",")]
    return [f"Public Const {name} As {'Double' if 'e' in value else 'Long'} = "
            + value.upper().replace("0X", "&H") + ("&" if value.startswith("0x") else "")
            for name, value in found]


def declarations() -> str:
    lines = []
    for header in sorted(HEADERS.glob("*.h")):
        code = re.sub(r"/\*.*?\*/", "", header.read_text(encoding="utf-8"), flags=re.DOTALL)
        functions = re.findall(r"^KBP_API int32_t KBP_CALL (\w+)\((.*?)\);", code,
                               re.DOTALL | re.MULTILINE)
        if functions and header.name not in HEADERS_LEFT_OUT:
            lines += [f"' {header.name}", *constants(code), *(declare(*f) for f in functions), ""]
    return "\n".join(lines)


def main() -> None:
    module = (HERE / "helpers.bas").read_text(encoding="ascii")
    with open(sys.argv[1], "w", encoding="ascii", newline="\r\n") as output:
        output.write(module.replace("' DECLARATIONS\n", declarations()))


if __name__ == "__main__":
    main()
