"""Reads hydrospindle's results as NumPy arrays, in SI. docs/pictures.md shows how.

    results = hydrospindle.load("results/heavy_lathe")
    results["shaft.nose_stiffness"], results.films["front"]["pressure"]

Only the names below are a public interface.
"""
from .reader import Design, Film, Part, ResultsError, Table, load

__all__ = ["Design", "Film", "Part", "ResultsError", "Table", "load"]
