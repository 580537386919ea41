"""What each test takes to run. The marks of pytest.ini say it once, for ctest and for the check of what a test starts.

Run as a script, it prints ctest's entries, as calls of add_system_test in tests/system_entries.cmake.in.
"""
import collections
import contextlib
import os
import pathlib
import sys

import pytest

# The label of each outside program.
LABELS = {"pvbatch": "paraview", "chromium": "browser", "chromium-browser": "browser", "gmsh": "gmsh",
          "ccx": "calculix"}
# The quick tests of several files share an entry, since each entry pays for a start of Python.
FILES_IN_A_QUICK_ENTRY = 12


def ranks_of(test):
    """Its parameter `ranks`, or its mark if that is more."""
    parameters = test.callspec.params if hasattr(test, "callspec") else {}
    return max([parameters.get("ranks", 1), *(mark.args[0] for mark in test.iter_markers("ranks"))])


def needs_of(test):
    return {label for mark in test.iter_markers("needs") for label in mark.args}


def check_command(test, command):
    """Fails a test that starts more than it declares. What a script starts in its turn is not seen."""
    words = [os.path.basename(os.fsdecode(word)) for word in command]
    if words[0] == "mpirun":
        ranks = sum(int(count) for flag, count in zip(words, words[1:]) if flag == "-n")
        if ranks > ranks_of(test):
            pytest.fail(f"it starts {ranks} ranks; mark it with @pytest.mark.ranks({ranks})")
    for label in {LABELS[word] for word in words if word in LABELS} - needs_of(test):
        pytest.fail(f'it starts an outside program; mark it with @pytest.mark.needs("{label}")')


def entry(name, ranks, labels, arguments):
    suffix = f"_on_{ranks}_ranks" if ranks > 1 else ""
    return f'add_system_test(system/{name}{suffix} {ranks} "{";".join(labels)}" --ranks={ranks} {" ".join(arguments)})'


def full_entries(tests):
    """Each test once: an entry for each file and number of ranks."""
    needs = collections.defaultdict(set)
    for test in tests:
        needs[test.path, ranks_of(test)] |= needs_of(test)
    for (path, ranks), labels in sorted(needs.items()):
        yield entry(path.stem, ranks, ["full", *sorted(labels)], [path.name])


def quick_entries(tests):
    quick = [test for test in tests if test.get_closest_marker("quick")]
    for ranks in sorted({ranks_of(test) for test in quick}):
        files = sorted({test.path.name for test in quick if ranks_of(test) == ranks})
        count = 1 + (len(files) - 1) // FILES_IN_A_QUICK_ENTRY
        for number in range(count):
            yield entry(f"quick_{number + 1}", ranks, ["quick"], ["-m", "quick", *files[number::count]])


class Collector:
    def pytest_collection_finish(self, session):
        self.tests = session.items


def main():
    collector, folder = Collector(), pathlib.Path(__file__).parent
    with contextlib.redirect_stdout(sys.stderr):
        status = pytest.main(["--collect-only", "-qq", "--assert=plain", str(folder)], plugins=[collector])
    if status == pytest.ExitCode.OK:
        print(*full_entries(collector.tests), *quick_entries(collector.tests), sep="\n")
    return status


if __name__ == "__main__":
    sys.exit(main())
