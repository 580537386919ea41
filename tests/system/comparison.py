"""pytest's `approx`, without the ways in which it passes whatever it is given."""
import numpy as np
import pytest

DEFAULT_SHARE = 1e-6  # pytest's own `rel`
MAX_FLOOR = 1e-12  # pytest's own `abs`


class EmptyComparison(Exception):
    """The comparison would pass with an answer of zero, or with no answer."""


def sizes_of(expected):
    """The magnitudes of its numbers, but for 0 and NaN."""
    values = expected.values() if isinstance(expected, dict) else np.ravel(np.array(expected, dtype=object))
    if not len(values):
        raise EmptyComparison("there is nothing to compare")
    return [abs(value) for value in values if isinstance(value, (int, float, complex, np.number)) and abs(value) > 0]


def approx(expected, rel=None, abs=None, nan_ok=False, bound=False):
    """As pytest's, but for two things.

    pytest allows 1e-12 beside any `rel`, which is 0.1 % of a compliance in m/N. Here that floor never loosens `rel`.

    A tolerance that is not less than the largest value proves only that the result is small, and is refused unless
    `bound` says that this is meant. A comparison with 0 is plainly a bound.
    """
    sizes = sizes_of(expected)
    if abs is None:
        rel = DEFAULT_SHARE if rel is None else rel
        abs = min([MAX_FLOOR, *(rel * size for size in sizes)])
    if sizes and not bound and max(abs, (rel or 0) * max(sizes)) >= max(sizes):
        raise EmptyComparison(f"0 would pass for {max(sizes):g}; tighten the tolerance, or declare bound=True")
    return pytest.approx(expected, rel=rel, abs=abs, nan_ok=nan_ok)
