"""Packs the extension, with an interface and help made from the native table of functions.

Usage: make_extension.py OUTPUT.oxt VERSION LICENCES_FOLDER SYSTEM_FOLDER...
The first SYSTEM_FOLDER holds this machine's libraries.
"""

import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from kbprop_sheet import Function, Sheet

HERE = Path(__file__).resolve().parent
OFFICE = Path("/usr/lib/libreoffice")
XML = '<?xml version="1.0" encoding="UTF-8"?>\n'

MANIFEST = XML + """<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">
<manifest:file-entry manifest:full-path="kbprop.rdb"
  manifest:media-type="application/vnd.sun.star.uno-typelibrary;type=RDB"/>
<manifest:file-entry manifest:full-path="kbprop_calc.py"
  manifest:media-type="application/vnd.sun.star.uno-component;type=Python"/>
<manifest:file-entry manifest:full-path="functions.xcu"
  manifest:media-type="application/vnd.sun.star.configuration-data"/>
</manifest:manifest>
"""

DESCRIPTION = XML + """<description xmlns="http://openoffice.org/extensions/description/2006">
<identifier value="org.kbprop.calc"/>
<version value="{version}"/>
<display-name><name lang="en">kbprop thermodynamic properties</name></display-name>
</description>
"""

CONFIGURATION = XML + """<oor:component-data xmlns:oor="http://openoffice.org/2001/registry"
  oor:name="CalcAddIns" oor:package="org.openoffice.Office">
<node oor:name="AddInInfo"><node oor:name="org.kbprop.Functions" oor:op="replace">
<node oor:name="AddInFunctions">
{functions}</node></node></node></oor:component-data>
"""


def node(name: str, inner: str = "", **texts: bytes) -> str:
    properties = "".join(f'<prop oor:name="{key}"><value xml:lang="en-US">{escape(text.decode())}'
                         "</value></prop>" for key, text in texts.items())
    return f'<node oor:name="{name}" oor:op="replace">{properties}{inner}</node>\n'


def function_help(function: Function) -> str:
    parameters = "".join(node(f"a{k}", DisplayName=argument.name, Description=argument.help)
                         for k, argument in enumerate(function.arguments[:function.argument_count]))
    return node(function.method, f'<node oor:name="Parameters">{parameters}</node>',
                DisplayName=function.name, Description=function.help,
                CompatibilityName=function.name)


def type_library(functions: list[Function]) -> bytes:
    methods = "".join(
        f"sequence<sequence<any> > {function.method}("
        + ", ".join(f"[in] any a{k}" for k in range(function.argument_count)) + ");\n"
        for function in functions)
    with tempfile.TemporaryDirectory() as folder:
        source, library = Path(folder, "kbprop.idl"), Path(folder, "kbprop.rdb")
        source.write_text(f"module org {{ module kbprop {{ interface XFunctions {{\n{methods}"
                          "}; }; };\n")
        subprocess.run([OFFICE / "sdk/bin/unoidl-write", OFFICE / "program/types.rdb", source,
                        library], check=True)
        return library.read_bytes()


def main() -> None:
    output, version, *names = sys.argv[1:]
    folders = [Path(name) for name in names]
    functions = Sheet(folders[1] / "kbprop-sheet.so").functions
    made = {"META-INF/manifest.xml": MANIFEST.encode(),
            "description.xml": DESCRIPTION.format(version=version).encode(),
            "functions.xcu":
                CONFIGURATION.format(functions="".join(map(function_help, functions))).encode(),
            "kbprop.rdb": type_library(functions)}
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as extension:
        for name, content in made.items():
            extension.writestr(name, content)
        extension.write(HERE / "kbprop_calc.py", "kbprop_calc.py")
        extension.write(HERE / "kbprop_sheet.py", "pythonpath/kbprop_sheet.py")
        for name in ("LICENSE", "NOTICE"):
            extension.write(HERE.parents[1] / name, name)
        for folder in folders:
            for file in sorted(folder.iterdir()):
                extension.write(file, f"{folder.name}/{file.name}")


if __name__ == "__main__":
    main()
