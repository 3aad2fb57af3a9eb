"""Runs the benchmark program, timed and under callgrind, and prints Markdown tables."""

import math
import re
import subprocess
import sys
import tempfile
from pathlib import Path

Case = tuple[str, int, str]

TASKS = ["lnphi", "lnphi_d", "tp2", "tp1", "bub", "ph2", "ph1"]

# Instructions per call on this workload, by number of compounds, in the order of TASKS:
# thermopack c3f7b96 and teqp 8f1afca, built with gcc 12 at -O3.
THERMOPACK_PR = {
    2: [10441, 11654, 328704, 310504, 563490, 1119895, 496061],
    5: [13577, 16490, 435358, 475415, 873251, 1788652, 704418],
    10: [24848, 31300, 694153, 1202349, 1650705, 3540722, 1385265],
}
THERMOPACK_CSP = {
    2: [24810, 25291, 711325, 3993391, 845860, 2438411, 6939041],
    5: [35858, 36793, 904007, 1141106, 1283956, 3707798, 1421833],
    10: [54953, 56936, 1377612, 2285502, 2141698, 6916049, 2641361],
}
TEQP = {"thol": 8117, "kolafa-nezbeda": 11676, "johnson": 7498}

COMPARISONS = [
    ("peng-robinson", "thermopack's Peng-Robinson", THERMOPACK_PR),
    ("default", "thermopack's corresponding states", THERMOPACK_CSP),
]


def count_instructions(program: str, only: list[str]) -> dict[Case, float]:
    counts = {}
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["valgrind", "-q", "--tool=callgrind", f"--callgrind-out-file={folder}/out",
                        program, "--count", *only], check=True)
        for dump in Path(folder).iterdir():
            text = dump.read_text()
            label = re.search(r"Client Request: (.*),(\d+),(.*),(\d+)", text)
            total = re.search(r"^(?:summary|totals): (\d+)", text, re.MULTILINE)
            if label and total:
                counts[label[1], int(label[2]), label[3]] = int(total[1]) / int(label[4])
    return counts


def take_times(program: str, only: list[str]) -> tuple[dict[Case, str], list[list[str]]]:
    output = subprocess.run([program, *only], check=True, capture_output=True, text=True).stdout
    rows = [line.split(",") for line in output.splitlines()]
    times = {(row[0], int(row[1]), row[2]): row[4] for row in rows if row[0] != "other"}
    return times, [row[1:] for row in rows if row[0] == "other"]


def print_table(title: str, header: list[str], rows: list[list[str]]) -> None:
    if rows:
        print(f"### {title}\n")
        for row in [header, ["---"] + ["---:"] * (len(header) - 1), *rows]:
            print("| " + " | ".join(row) + " |")
        print()


def main() -> None:
    program, *only = sys.argv[1:]
    times, others = take_times(program, only)
    counts = count_instructions(program, only)

    def compared(case: Case, peer: int) -> list[str]:
        return [times[case], f"{counts[case]:.0f}", str(peer), f"{counts[case] / peer:.2f}"]

    figures = ["time, us", "instructions", "peer", "ratio"]
    for model, peer_name, peer in COMPARISONS:
        print_table(f"{model} against {peer_name}", ["task", "compounds", *figures],
                    [[task, str(size), *compared((model, size, task), costs[k])]
                     for k, task in enumerate(TASKS) for size, costs in peer.items()
                     if (model, size, task) in counts])
    print_table("A pure Lennard-Jones fluid against teqp", ["reference", *figures],
                [[name, *compared((name, 1, "phi_Trho"), cost)]
                 for name, cost in TEQP.items() if (name, 1, "phi_Trho") in counts])
    print_table("With water and methanol", ["model", "task", *figures[:2]],
                [[model, task, times[model, size, task], f"{count:.0f}"]
                 for (model, size, task), count in sorted(counts.items())
                 if task in ["lnphi_wet", "tp3"]])

    growth = []
    for model, *_ in COMPARISONS:
        for task in ["lnphi", "tp2"]:
            costs = [counts.get((f"cuts {model}", size, task), 0) for size in [10, 30, 100]]
            if all(costs):
                power = math.log(costs[2] / costs[1]) / math.log(100 / 30)
                growth.append([model, task, *(f"{cost:.0f}" for cost in costs), f"{power:.2f}"])
    print_table("Instructions by number of compounds",
                ["model", "task", "10", "30", "100", "power, 30 to 100"], growth)
    print_table("Set-up and threads", ["figure", "value"], others)


if __name__ == "__main__":
    main()
