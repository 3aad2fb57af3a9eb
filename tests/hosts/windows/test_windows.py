"""Tests an unpacked zip under Wine, against the Linux build of the same source.

Usage: test_windows.py BITS UNPACKED_FOLDER BUILD_FOLDER [unittest options]
The environment has WINELOADER, a prefix, KBPROP (the Linux command) and KBPROP_LIBRARIES.
"""

import ctypes
import json
import math
import os
import re
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
sys.path.insert(0, str(ROOT / "tests" / "sheet"))
sys.path.insert(0, str(ROOT / "tests" / "hosts"))
import same_tables  # noqa: E402
from behaviour import FEED, GAS, Behaviour, Error, Package, column, row  # noqa: E402
from linux_library import LIBRARIES  # noqa: E402

BITS, FILES, BUILD = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])
TARGET = {"64": "x86_64", "32": "i686"}[BITS] + "-w64-mingw32"
XLL = FILES / "excel" / f"kbprop-for-{BITS}-bit-excel.xll"
SERVER = FILES / "cape-open" / f"kbprop-cape-open-{BITS}.dll"
WINE = os.environ["WINELOADER"]
needs_fonts = unittest.skipIf(BITS == "32", "the unpacked 32-bit Wine has no font libraries")


def windows_path(path):
    return "Z:" + str(path).replace("/", "\\")


def run(*command, status=0, **options):
    # Not pipes: the services that Wine starts would hold them open.
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        done = subprocess.run(command, stdout=output, stderr=errors, stdin=subprocess.DEVNULL,
                              timeout=300, **options)
        output.seek(0), errors.seek(0)
        assert done.returncode == status, (command, done.returncode, errors.read(), output.read())
        return output.read().decode(errors="replace")


def host(name):
    return BUILD / "bin" / f"{name}_host.exe"


def exports(binary):
    table = run(TARGET + "-objdump", "-p", binary).split("[Ordinal/Name Pointer] Table")[1]
    return set(re.findall(r"\] (\S+)", table.split("\n\n")[0]))


def folder_beyond_ascii():
    return tempfile.TemporaryDirectory(prefix="Büro 石油 ")


class Files(unittest.TestCase):
    def test_only_system_dlls_are_needed(self):
        system = {"kernel32", "msvcrt", "advapi32", "ole32", "oleaut32", "shell32", "user32"}
        for binary in (FILES / "kbprop.dll", FILES / "kbprop.exe", XLL, SERVER):
            needed = re.findall(r"dll name: (\S+)\.dll",
                                run(TARGET + "-objdump", "-p", binary).lower())
            self.assertIn("kernel32", needed)
            self.assertLessEqual(set(needed) - system,
                                 {"kbprop"} if binary.suffix == ".exe" else set())

    def test_the_dll_exports_what_the_linux_library_does(self):
        linux = run("nm", "-D", "--defined-only", LIBRARIES / "libkbprop.so")
        self.assertEqual(exports(FILES / "kbprop.dll"), set(re.findall(r" T (\w+)", linux)))

    def test_the_wrong_add_in_says_why(self):
        """Excel offers to open an add-in that it cannot load, and then shows it as text."""
        for own, other, machine in (("32", "64", 0x14C), ("64", "32", 0x8664)):
            content = (FILES / "excel" / f"kbprop-for-{own}-bit-excel.xll").read_bytes()
            self.assertIn(f"your Excel needs the {other}-bit".encode(), content[:128])
            self.assertEqual(struct.unpack_from("<4sH", content, 128), (b"PE\0\0", machine))


class Vba(unittest.TestCase):
    LEFT_OUT = {"kbp_cape_entry"}  # a table of functions, which VBA cannot call
    source = (FILES / "excel" / "kbprop.bas").read_bytes().decode("ascii")
    code = source.replace(" _\r\n", " ")
    declared = dict(re.findall(r'PtrSafe Function (\w+) Lib "kbprop.dll" \((.*)\) As Long\r', code))

    def test_every_export_is_declared_or_left_out(self):
        self.assertEqual(self.declared.keys() | self.LEFT_OUT, exports(FILES / "kbprop.dll"))

    def test_arguments_fill_the_stack_that_the_32_bit_functions_pop(self):
        symbols = run("i686-w64-mingw32-nm", BUILD.parent / "win32" / "bin" / "kbprop.dll")
        popped = dict(re.findall(r" T _(kbp_\w+)@(\d+)", symbols))
        for name, parameters in self.declared.items():
            doubles = len(re.findall(r"ByVal \w+ As Double", parameters))
            self.assertEqual(4 * (parameters.count(" As ") + doubles), int(popped[name]), name)

    def test_constants_have_the_values_that_the_compiler_sees(self):
        constants = re.findall(r"Const (KBP_\w+) As Long = (\S+?)&?\r", self.code)
        self.assertGreater(len(constants), 150)
        with tempfile.NamedTemporaryFile("w", suffix=".c") as source:
            print("#include <kbprop/kbprop.h>", *(
                f'_Static_assert({name} == {value.replace("&H", "0x")}, "{name}");'
                for name, value in constants), sep="\n", file=source, flush=True)
            run(TARGET + "-gcc-win32", "-fsyntax-only", "-I", FILES / "include", source.name)

    def test_it_keeps_within_the_rules_of_vba(self):
        names = [name.lower() for name in
                 re.findall(r"^P\w+ (?:Declare PtrSafe )?\w+ (\w+)", self.code, re.MULTILINE)]
        self.assertEqual(len(names), len(set(names)), "VBA ignores letter case")
        self.assertLessEqual(set(re.findall(r"\bkbp_\w+", self.code.lower())), set(names))
        self.assertLess(max(map(len, self.code.splitlines())), 1024)
        self.assertNotRegex(self.source, "[^\r]\n")


class Library(unittest.TestCase):
    def test_a_c_program_links_with_the_header_and_import_library(self):
        with tempfile.TemporaryDirectory() as folder:
            source = Path(folder, "main.c")
            source.write_text('#include <kbprop/kbprop.h>\nint main(void) { double H = 0; return '
                              'kbp_henry_constant("O2", "water", 300, &H, 0, 0) < 0 || H < 4e9; }')
            run(TARGET + "-gcc-win32", source, "-I", FILES / "include", FILES / "lib/kbprop.lib",
                "-o", Path(folder, "main.exe"))
            run(WINE, Path(folder, "main.exe"), cwd=FILES)

    def test_a_linker_like_microsofts_takes_the_import_library(self):
        """On 32 bits it insists that every object is marked for safe exception handling."""
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "main.c").write_text(
                "#include <kbprop/kbprop.h>\nint start(void) { double H = 0; return "
                'kbp_henry_constant("O2", "water", 300, &H, 0, 0) < 0 || H < 4e9 ? 1 : 42; }\n'
                "int _fltused;\n")
            run("clang", "-c", "-ffreestanding", f"--target={TARGET.split('-')[0]}-pc-windows-msvc",
                "-I", FILES / "include", "main.c", "-o", "main.obj", cwd=folder)
            run("lld-link", "/entry:start", "/subsystem:console", "/nodefaultlib", "main.obj",
                *["/safeseh"] * (BITS == "32"), FILES / "lib/kbprop.lib", cwd=folder)
            run(WINE, Path(folder, "main.exe"), cwd=FILES, status=42)

    def test_the_fortran_module(self):
        manual = (ROOT / "docs/fortran.md").read_text()
        program, printed = re.findall(r"```fortran\n([^`]*)```\s+```text\n([^`]*)```", manual)[0]
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "main.f90").write_text(program)
            run(TARGET + "-gfortran-win32", "-static", "-Werror", FILES / "fortran/kbprop.f90",
                "main.f90", FILES / "lib/kbprop.lib", "-o", "main.exe", cwd=folder)
            self.assertEqual(run(WINE, Path(folder, "main.exe"), cwd=FILES).splitlines(),
                             printed.splitlines())

    def test_inside_a_host(self):
        with folder_beyond_ascii() as folder:
            path = Path(folder, "газ.json")
            path.write_text('{"compounds": ["methane"]}')
            run(WINE, host("library"), windows_path(FILES / "kbprop.dll"), windows_path(path))


class Command(unittest.TestCase):
    def check_same(self, windows, linux):
        self.assertEqual(same_tables.differences(windows, linux), [])

    def test_numbers(self):
        for arguments in same_tables.CALCULATIONS:
            with self.subTest(arguments):
                words = [*arguments.split(), "--csv"]
                self.check_same(run(WINE, FILES / "kbprop.exe", *words),
                                run(os.environ["KBPROP"], *words))

    def test_paths_and_names_beyond_ascii(self):
        with folder_beyond_ascii() as folder:
            paths = [Path(folder, name) for name in ("газ.json", "états.csv", "結果.csv")]
            paths[0].write_text('{"compounds": [{"name": "Öl", "segments": 3.3, "epsilon_K": 250, '
                                '"sigma_angstrom": 3.8}]}', encoding="utf-8-sig")
            paths[1].write_text("T [°C];p [bar];Öl\n25,5;2;1\n", encoding="utf-16")
            paths[2].write_text("to be replaced")
            package, states, output = map(windows_path, paths)
            get = "--get", "rho,lnphi[Öl]"
            run(WINE, FILES / "kbprop.exe", "eval", package, states, *get, "--output", output)
            self.check_same(paths[2].read_text(encoding="utf-8"),
                            run(os.environ["KBPROP"], "eval", *paths[:2], *get))
            self.assertEqual(set(Path(folder).iterdir()), set(paths))


def encode(value, blank="m"):
    if isinstance(value, list):
        cells = sum(value, [])
        return encode(cells[0]) if len(cells) == 1 else " ".join(
            [f"a {len(value):x} {len(value[0]):x}", *(encode(cell, "b") for cell in cells)])
    if isinstance(value, str):
        units = memoryview(value.encode("utf-16-le")).cast("H")
        return " ".join(["s", *(f"{unit:x}" for unit in [len(units), *units])])
    if isinstance(value, Error):
        return f"e {value.code:x}"
    return blank if value is None else "n " + struct.pack(">d", value).hex()


def decode(words):
    kind, first = next(words), int(next(words), 16)
    if kind == "a":
        columns = int(next(words), 16)
        return [[decode(words) for _ in range(columns)] for _ in range(first)]
    if kind == "s":
        units = (ctypes.c_uint16 * first)(*(int(next(words), 16) for _ in range(first)))
        return bytes(units).decode("utf-16-le")
    return Error(first) if kind == "e" else struct.unpack(">d", first.to_bytes(8, "big"))[0]


class Excel(Behaviour, unittest.TestCase):
    threads = 0
    host_path = staticmethod(windows_path)

    @classmethod
    def setUpClass(cls):
        cls.excel = subprocess.Popen([WINE, host("excel"), windows_path(XLL)], text=True,
                                     stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        cls.registered = []
        while isinstance(answer := cls.answer(), list):
            cls.registered += answer
        assert answer.startswith("kbprop")

    @classmethod
    def tearDownClass(cls):
        cls.excel.stdin.close()
        assert cls.excel.wait(60) == 0
        cls.excel.stdout.close()

    @classmethod
    def answer(cls):
        return decode(iter(cls.excel.stdout.readline().split()))

    def evaluate(self, name, ranges):
        print(name, f"{self.threads:x} {len(ranges):x}", *map(encode, ranges),
              file=self.excel.stdin, flush=True)
        result = self.answer()
        return result if isinstance(result, list) else [[result]]

    def test_registration(self):
        manual = (ROOT / "docs" / "spreadsheets.md").read_text()
        self.assertEqual([texts[3] for texts in self.registered],
                         re.findall(r"^\| `(KBP[A-Z.]+)\(", manual, re.MULTILINE))
        for texts in self.registered:
            _, _, types, _, names, kind, category, _, _, summary, *helps, last = texts
            self.assertEqual((types, kind, category, last),
                             ("Q" * (1 + len(helps)) + "$", 1, "kbprop", ""))
            self.assertEqual(len(names.split(",")) if names else 0, len(helps))
            for text in (summary, *helps):
                self.assertTrue(10 < len(text) <= 255, text)

    def test_threads_agree_and_leak_nothing(self):
        self.threads = 16
        self.assertEqual(len(self.call("FLASH", GAS, "TP", 300, 3e6, row(FEED))), 8)
        self.assertEqual(len(self.call("MESSAGE", "PSAT", "propane", column([300, 400]))), 2)

    def test_an_error_in_an_argument_is_passed_on(self):
        self.check(Error(7), "PSAT", "propane", Error(7))


class CapeOpen(unittest.TestCase):
    CLASS = r"Software\Classes\CLSID\{751BDCCC-67FA-49A5-9A0C-97827D687C36}"

    def keys(self, hive):
        """What the registry has for the server in one hive."""
        found = ""
        for key in (self.CLASS, r"Software\Classes\kbprop.PackageManager",
                    r"Software\Classes\CLSID\{AFC3D76A-94E8-4739-87C2-2EE3FB131BF9}"):
            found += run("sh", "-c", '"$@" || true', "-", WINE, "reg", "query", f"{hive}\\{key}",
                         "/s")
        return re.sub(r"(?im)^reg: .*\n|HKEY_\w+", "", found).strip()

    def script(self, name, *arguments):
        run(WINE, "cmd", "/c", name, *arguments, cwd=SERVER.parent)

    def test_registration_per_user_and_per_machine(self):
        """Wine finds classes per machine only, so the user's entries are compared with those."""
        self.script("register.cmd")
        user = self.keys("HKCU")
        self.assertEqual(self.keys("HKLM"), "")
        self.assertRegex(user, r"CapeVersion\s+REG_SZ\s+1\.1")
        self.assertIn(SERVER.name, user)
        self.script("register.cmd", "machine")
        self.assertEqual(self.keys("HKLM"), user)
        self.script("unregister.cmd")
        self.assertEqual((self.keys("HKCU"), self.keys("HKLM")), ("", user))
        self.script("unregister.cmd", "machine")
        self.assertEqual(self.keys("HKLM"), "")

    def register(self):
        run(WINE, "regsvr32", "/s", windows_path(SERVER))
        self.addCleanup(run, WINE, "regsvr32", "/s", "/u", windows_path(SERVER))

    @needs_fonts
    def test_the_edit_dialog(self):
        """KBPROP_SCREENSHOT names a .bmp file to save its picture in; see packaging/wine.sh."""
        self.register()
        oil = {"name": "Öl", "Tc_K": 540, "pc_Pa": 2.9e6, "omega": 0.31, "M_g_mol": 96}
        picture = [windows_path(path) for path in [os.environ.get("KBPROP_SCREENSHOT")] if path]
        with folder_beyond_ascii() as folder:
            Path(folder, "mine.json").write_text(json.dumps({
                "compounds": [{"name": "methane", "Tb_K": 111}, oil, "propane"],
                "kij": [{"pair": ["methane", "Öl"], "value": 0.08}]}))
            output = run(WINE, host("dialog"), "mine", *picture,
                         env={**os.environ, "KBPROP_PACKAGES": windows_path(folder)})
        before, edited, cubic, filled = map(json.loads, output.splitlines())
        for saved in (edited, cubic):
            self.assertEqual([compound["name"] for compound in saved["compounds"]],
                             ["Öl", "methane", "water", "carbon dioxide"])
        self.assertEqual(edited["compounds"][:2], before["compounds"][1::-1])
        self.assertEqual(cubic["reference"], "peng-robinson")
        self.assertEqual({key: cubic["compounds"][0][key] for key in oil}, oil)
        self.assertEqual([compound["name"] for compound in filled["compounds"]], ["argon"])

    @needs_fonts
    def test_the_calls_of_dwsim(self):
        self.register()
        lines = run(WINE, host("dwsim")).splitlines()
        self.assertEqual(len(lines), 15)
        gas = Package(["n-hexane", "methane", "propane"])
        for start, feed in zip((0, 5, 10), ([0.05, 0.8, 0.15], [0.2, 0.5, 0.3], [0.05, 0.8, 0.15])):
            streams = {name: list(map(float, numbers))
                       for name, *numbers in map(str.split, lines[start:start + 5])}
            T, _, phases = gas.flash("TP", 280, 3e6, feed)
            h = sum(fraction * gas.properties("h", T, 3e6, x, root)[0]
                    for (fraction, _, *x), root in zip(phases, (2, 1), strict=True))
            for name, p, enthalpy in [("feed", 3e6, h), ("heated", 3e6, h + 3000),
                                      ("throttled", 1e6, h + 3000)]:
                T, _, phases = gas.flash("PH", p, enthalpy, feed)
                self.check_close(streams[name][:7], [T, p, phases[0][0], enthalpy, *feed], name)
            for name, (_, _, *x), root in zip(("gas", "condensate"), phases, (2, 1)):
                own = [gas.properties(quantity, T, 1e6, x, root)[0]
                       for quantity in ("h", "rho_mass", "viscosity", "conductivity")]
                self.check_close(streams[name], [T, 1e6, root - 1, own[0], *x, *own[1:]], name)

    def check_close(self, found, expected, name):
        for a, b in zip(found, expected, strict=True):
            self.assertTrue(math.isclose(a, b, rel_tol=1e-6, abs_tol=1e-7 * (b in (0, 1))),
                            (name, found, expected))

    def test_life_cycle(self):
        names, feed = ["n-hexane", "methane", "propane"], [0.2, 0.5, 0.3]
        kij = [{"pair": ["methane", "n-hexane"], "value": 0.08}]
        self.register()
        with folder_beyond_ascii() as folder:
            Path(folder, "газ.json").write_text(json.dumps({"compounds": names[::-1], "kij": kij}))
            output = run(WINE, host("simulator"), "газ", env={
                **os.environ, "KBPROP_PACKAGES": windows_path(folder), "OANOCACHE": "1"})
            script = Path(folder, "list.vbs")
            script.write_text('Set p = CreateObject("kbprop.PackageManager")'
                              '.GetPropertyPackage("Air")\np.Initialize\np.UnsetMaterial\n'
                              'p.ComponentName = p.ComponentName & "2"\n'
                              'WScript.Echo p.GetNumCompounds(), p.ComponentName, p.GetNumPhases()')
            self.assertEqual(run(WINE, "cscript", "//nologo", windows_path(script)).split(),
                             ["3", "Air2", "3"])

        gas = Package(names)
        _, _, (vapor, liquid) = gas.flash("TP", 300, 3e6, feed)
        expected = {
            "vapor_pressure": [gas.saturation(2, "T", 300)],
            "boiling_point": [gas.saturation(2, "p", 1e5)],
            "vapor_fraction": vapor[:1], "y": vapor[2:], "x": liquid[2:],
            "K": [a / b for a, b in zip(gas.properties("phi", 300, 3e6, liquid[2:], 1),
                                        gas.properties("phi", 300, 3e6, vapor[2:], 2))],
            "liquid_density": liquid[1:2],
            "liquid_enthalpy": gas.properties("h", 300, 3e6, liquid[2:], 1),
            "dew_point": gas.flash("PQ", 3e6, 1, feed)[:1],
            "own_vapor_fraction": Package(names, kij=kij).flash("TP", 300, 3e6, feed)[2][0][:1],
            **{name: gas.properties(name, 500, 1e6, feed)
               for name in ("lnphi", "dlnphi_dT", "dlnphi_dp", "dlnphi_dn")}}
        found = {name: values for name, *values in map(str.split, output.splitlines())}
        self.assertEqual(found.keys(), expected.keys())
        for name, values in expected.items():
            for a, b in zip(found[name], values, strict=True):
                self.assertTrue(math.isclose(float(a), b, rel_tol=1e-10), (name, a, b))


if __name__ == "__main__":
    unittest.main(argv=[sys.argv[0], *sys.argv[4:]])
