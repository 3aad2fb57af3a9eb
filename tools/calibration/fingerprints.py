"""data/fingerprints.csv: what each fitted table was fitted with. Run this to check them."""
import hashlib
import sys

from .tables import read_table, write_table

CONSTANTS = ("compounds", "cas", "Tc_K", "pc_Pa", "omega", "rhoc_mol_m3", "groups")
FLUIDS = ("fluids", "cas", "segments", "sigma_angstrom", "epsilon_K", "quantum_K", "donors",
          "acceptors", "correction_scales", "correction")
# For each stage of tools/calibrate, the tables and columns that its results depend on.
INPUTS: dict[str, list[tuple[str, ...]]] = {
    "fluids": [CONSTANTS, ("sites", "key", "donors", "acceptors")],
    "pairs": [CONSTANTS + ("formula", "dipole_D"), FLUIDS],
    "cubics": [CONSTANTS, ("pairs", "first", "second", "constant", "linear", "inverse", "lij")]}


def fingerprint(stage: str) -> str:
    values = [sorted(repr([row[key] for key in keys]) for row in read_table(table))
              for table, *keys in INPUTS[stage]]
    return hashlib.sha256(repr(values).encode()).hexdigest()[:16]


def recorded() -> dict[str, str]:
    return {row["stage"]: row["inputs"] for row in read_table("fingerprints")}


def record(stage: str) -> None:
    found = {**recorded(), stage: fingerprint(stage)}
    write_table("fingerprints", [{"stage": key, "inputs": found[key]} for key in sorted(found)],
                "Made by tools/calibrate. A digest of the tables that each stage was fitted with.")


if __name__ == "__main__":
    stale = [stage for stage in INPUTS if recorded().get(stage) != fingerprint(stage)]
    sys.exit(f"stale tables in data/: run tools/calibrate DATA {' '.join(stale)}" if stale else 0)
