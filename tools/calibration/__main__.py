"""One stage of tools/calibrate."""
import importlib
import sys

from . import fingerprints

if __name__ == "__main__":
    stage = sys.argv[1]
    importlib.import_module(f"calibration.{stage}").main()
    if stage in fingerprints.INPUTS:
        fingerprints.record(stage)
