"""Runs docs/tutorial.md. A block with a file name is that file. In a console block, each line
after a command must be among those that it prints, in order; "..." stands for any text."""
import decimal
import os
import pathlib
import re
import subprocess
import unittest

from command import KBPROP, CommandTest

PAGE = pathlib.Path(__file__).parents[2] / "docs" / "tutorial.md"
PROGRAMS = pathlib.Path(KBPROP).parent
NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"


def is_printed_as(shown, line):
    """The same words, and numbers within one in the last digit that is shown."""
    parts = re.split(rf"(\.\.\.|{NUMBER}|\s+)", shown.strip())
    pattern = "".join(re.escape(part) if k % 2 == 0 else ".*" if part == "..."
                      else r"\s+" if part.isspace() else f"({NUMBER})"
                      for k, part in enumerate(parts))
    found = re.fullmatch(pattern, line.strip())
    numbers = [part for part in parts[1::2] if re.fullmatch(NUMBER, part)]
    return found and all(
        abs(float(printed) - float(number))
        < 10 ** decimal.Decimal(number).as_tuple().exponent
        for number, printed in zip(numbers, found.groups()))


class Tutorial(CommandTest):
    def check(self, command, shown):
        environment = {**os.environ, "PATH": f"{PROGRAMS}:{os.environ['PATH']}",
                       "LD_LIBRARY_PATH": str(PROGRAMS.parent / "lib")}
        printed = subprocess.run(command, shell=True, cwd=self.folder, env=environment, text=True,
                                 stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout
        lines = iter(printed.splitlines())
        self.assertTrue(shown, command)
        for line in shown:
            with self.subTest(command):
                self.assertTrue(any(is_printed_as(line, other) for other in lines),
                                f"{command}\ndoes not print\n{line}\nbut\n{printed}")

    def test_every_command_prints_what_the_page_shows(self):
        blocks = re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", PAGE.read_text(), re.M | re.S)
        for language, name, text in blocks:
            if name:
                (self.folder / name).write_text(text)
            for step in re.split(r"^\$ ", text, flags=re.M)[1:] if language == "console" else []:
                command, *shown = step.replace("\\\n", "").splitlines()
                self.check(command, [line for line in shown if line.strip() not in ("", "...")])
        self.assertIn("water dew", (self.folder / "envelope.svg").read_text())


if __name__ == "__main__":
    unittest.main()
