"""Builds and runs each C, Fortran and Python block of the manual, and opens each JSON block as a
description. A text block that follows a program is what it must print.
documented_examples.py C_COMPILER FORTRAN_COMPILER FORTRAN_MODULE"""

import os
import pathlib
import re
import subprocess
import sys
import tempfile

import kbprop

ROOT = pathlib.Path(__file__).parents[2]
LIBRARY = pathlib.Path(os.environ["KBPROP_LIBRARY"])
C_COMPILER, FORTRAN_COMPILER, FORTRAN_MODULE = sys.argv[1:]
PAGES = ["c-api", "simulators", "fortran", "python", "descriptions"]


def run(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True,
                          env={**os.environ, "LD_LIBRARY_PATH": str(LIBRARY.parent)}).stdout


def output_of(language, code):
    if language == "json":
        return kbprop.Package(code).description
    if language == "python":
        return run(sys.executable, "-B", "-c", code)
    source = pathlib.Path("example.c" if language == "c" else "example.f90")
    source.write_text(code)
    compiler = ([C_COMPILER, "-std=c11", "-I", ROOT / "include"] if language == "c"
                else [FORTRAN_COMPILER, "-std=f2008", "-fopenmp", "kbprop.o"])
    run(*compiler, "-Wall", "-Wextra", "-Werror", source, "-ldl" if "dlopen" in code else LIBRARY,
        "-lm", "-o", "example")
    return run("./example")


def check(page):
    text = (ROOT / "docs" / f"{page}.md").read_text()
    blocks = re.findall(r"^```(\w*)\n(.*?)^```", text, re.M | re.S)
    examples = [(block, after) for block, after in zip(blocks, blocks[1:] + [("", "")])
                if block[0] in ("c", "fortran", "python", "json")]
    assert examples, f"docs/{page}.md has no example"
    for (language, code), (next_language, expected) in examples:
        print(f"docs/{page}.md:{text[:text.index(code)].count(chr(10))}", flush=True)
        printed = output_of(language, code)
        if language != "json" and next_language == "text":
            assert printed == expected, f"it printed:\n{printed}"


def check_lists():
    """The pages name all that the library offers."""
    manual = (ROOT / "docs/c-api.md").read_text()
    names = [entry.name for name in ("quantities", "henry_quantities")
             for entry in kbprop.catalog(name)] + list(kbprop._library.SIGNATURES)
    missing = [name for name in names if f"`{name}`" not in manual]
    assert not missing, f"docs/c-api.md lacks {missing}"


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    run(FORTRAN_COMPILER, "-fopenmp", "-c", FORTRAN_MODULE)
    for name in PAGES:
        check(name)
check_lists()
