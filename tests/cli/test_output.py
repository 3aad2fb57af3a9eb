"""Long tables, output files, failed writes, terminals and plots."""
import json
import os
import pty
import resource
import select
import signal
import subprocess
import time
import unittest

from command import CUBIC, KBPROP, CommandTest, reduced

EVAL = ("eval", "methane", "-", "--get", "Z", *CUBIC)
SWEEP = ("eval", "methane", "--T", "300:400", "--p", "1bar")


def states(count):
    return "n,T,rho\n" + "".join(f"{i},{300 + i % 97},{1 + i % 89}\n"
                                 for i in range(count))


def small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096))


class Streaming(CommandTest):
    def test_threads_change_nothing(self):
        table = states(5000)
        one = self.kbprop(*EVAL, "--threads", 1, table=table).stdout
        self.assertEqual([line.split(",")[0] for line in one.split()[1:]],
                         [str(i) for i in range(5000)])
        self.assertEqual(
            one, self.kbprop(*EVAL, "--threads", 5, table=table).stdout)

    @unittest.skipIf(os.environ.get("KBPROP_SANITIZE"), "needs address space")
    def test_a_table_larger_than_the_memory_allowed(self):
        def small_memory():
            resource.setrlimit(resource.RLIMIT_DATA, (16 << 20, 16 << 20))
        table = "T,rho,note\n" + f"300,1,{'x' * 400}\n" * 100000
        self.kbprop(*EVAL, "--threads", 1, "--output", "out.csv", table=table,
                    preexec_fn=small_memory)
        with open(self.folder / "out.csv") as written:
            self.assertEqual(sum(1 for _ in written), 100001)

    def test_500_compounds(self):
        names = [f"c{i + 1}" for i in range(500)]
        (self.folder / "p.json").write_text(
            reduced(*[1] * 500, reference="carnahan-starling"))
        row = self.row("eval", "p.json", "-", "--get", "mu_res",
                       table=f"packing,{','.join(names)}\n0.5{',1' * 500}\n")
        self.close(row["mu_res[c500]"], 17)

    def test_progress_shows_on_a_terminal(self):
        reader, terminal = pty.openpty()
        child = subprocess.Popen([KBPROP, *EVAL], stdin=subprocess.PIPE,
                                 stdout=subprocess.DEVNULL, stderr=terminal)
        child.stdin.write(b"T,rho\n")
        for _ in range(300):
            child.stdin.write(b"300,1\n" * 10000)
            if select.select([reader], [], [], 0.2)[0]:
                break
        child.communicate()
        os.close(terminal)
        self.assertRegex(os.read(reader, 4096), rb"\r\d+ rows")
        os.close(reader)

    def test_a_terminal_gets_aligned_columns(self):
        reader, terminal = pty.openpty()
        self.kbprop("eval", "N2", "--T", "300,310", "--p", "1bar", "--get",
                    "rho", stdout=terminal)
        self.assertRegex(os.read(reader, 4096), rb"T \[K\] +p \[Pa\] +rho")
        os.close(reader)
        os.close(terminal)


class Files(CommandTest):
    def setUp(self):
        super().setUp()
        self.old = self.folder / "\u00e9t\u00e9.svg"
        self.old.write_text("old")

    def assert_untouched(self):
        self.assertEqual(list(self.folder.iterdir()), [self.old])
        self.assertEqual(self.old.read_text(), "old")

    def test_a_file_is_replaced_through_its_link_and_keeps_its_mode(self):
        self.old.write_text(states(3))
        self.old.chmod(0o640)
        (self.folder / "link").symlink_to(self.old)
        self.kbprop("eval", "methane", self.old, "--output", "link")
        self.assertEqual(self.old.read_text().count(",ok,"), 3)
        self.assertEqual(self.old.stat().st_mode & 0o777, 0o640)

    def test_a_broken_table_leaves_the_old_file(self):
        self.refused("quote", *EVAL, "--output", self.old,
                     table=states(3000) + '"open')
        self.assert_untouched()

    def test_a_failed_write_leaves_the_old_file(self):
        self.refused("cannot write", *EVAL, "--output", self.old,
                     table=states(3000), preexec_fn=small_files)
        self.refused(self.old.name, *SWEEP, "--plot", self.old,
                     preexec_fn=small_files)
        self.refused("cannot write", *SWEEP, "--output", "no/folder.csv")
        self.assert_untouched()

    def test_an_interrupt_leaves_the_old_file(self):
        child = subprocess.Popen([KBPROP, *EVAL, "--output", self.old],
                                 stdin=subprocess.PIPE)
        child.stdin.write(states(40000).encode())
        child.stdin.flush()
        while len(list(self.folder.iterdir())) == 1 and child.poll() is None:
            time.sleep(0.01)
        child.terminate()
        self.assertEqual(child.wait(), -signal.SIGTERM)
        child.stdin.close()
        self.assert_untouched()

    def test_a_full_disk_and_a_closed_pipe_are_reported(self):
        with open("/dev/full", "w") as full:
            self.refused("No space left", "models", stdout=full)
        reader, writer = os.pipe()
        os.close(reader)
        self.refused("Broken pipe", *EVAL, table=states(3), stdout=writer)
        os.close(writer)

    def test_without_gnuplot_the_numbers_still_come(self):
        done = self.kbprop(*SWEEP, "--plot", self.old, status=2,
                           env={"PATH": str(self.folder)})
        self.assertIn("gnuplot was not found", done.stderr)
        self.assertEqual(done.stdout.count("\n"), 42)
        self.assert_untouched()


class Plots(CommandTest):
    def test_axes_have_names_and_units(self):
        texts = self.plot_texts("eval", "CO2", "--T", "350,400", "--p",
                                "1:100bar", "--get", "rho,cp")
        for label in ("p [MPa]", "rho [mol/m3]", "T = 350 K", "T = 400 K"):
            self.assertIn(label, texts)
        self.assertIn("H [MPa]", self.plot_texts("henry", "O2", "water", "--T", "0:100C"))

    def test_names_stay_text(self):
        for name in ("a'; set print 'made'; print '1", '`touch made` @x "',
                     "<b>&amp; x_1^{2} \\n %s \u00e9\\"):
            package = json.dumps({
                "units": "reduced", "reference": "carnahan-starling",
                "compounds": [{"name": name, "sigma": 1}]})
            texts = self.plot_texts("eval", package, "--packing", "0.1:0.4",
                                    "--get", "mu_res")
            self.assertIn(f"mu_res[{name}]", texts)
            self.assertEqual(os.listdir(self.folder), ["plot.svg"])


if __name__ == "__main__":
    unittest.main()
