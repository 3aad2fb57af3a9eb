"""Thermodynamic properties and phase equilibrium: a thin layer over the kbprop C library."""

from .catalogs import catalog, henry_constant, version
from .errors import (ArgumentError, ConvergenceError, DescriptionError, DomainError, Error,
                     FileError, KbpropWarning, NoSolutionError, OutOfMemoryError, UnavailableError,
                     Warn)
from .package import Package
from .results import (CriticalPoint, Entry, EnvelopePoint, Fit, Flash, Interaction, Measurement,
                      Phase, Saturation, Stability, TieLine)

__all__ = [
    "ArgumentError", "ConvergenceError", "CriticalPoint", "DescriptionError", "DomainError",
    "Entry", "EnvelopePoint", "Error", "FileError", "Fit", "Flash", "Interaction", "KbpropWarning",
    "Measurement", "NoSolutionError", "OutOfMemoryError", "Package", "Phase", "Saturation",
    "Stability", "TieLine", "UnavailableError", "Warn", "catalog", "henry_constant", "version",
]
