"""Every key changes a result, or the run says that it has no effect. key_cases/README.md tells how to add one."""
import json
import math
import re

import h5py
import numpy as np
import pytest
from conftest import CASES, program
from key_cases import NUMBER, dotted, read_witnesses
from key_meshes import write_files
from key_places import Places

WITNESSES = read_witnesses()
TESTED_ELSEWHERE = {"sweep": "test_sweep.py", "optimize": "test_optimize.py",
                    "transient.checkpoint_interval": "test_transient.py"}
# What the schema allows, and every case is refused: a pocket's own feed has neither sensors nor a partner, and a
# sector needs a flat face.
UNREACHABLE = re.compile(r"bearings\.pockets\.feed\."
                         r"(band|law|travel|valve|\w+_time|nozzle_|sensor_|set_point|paired_with)"
                         r"|\w+\[sector]\.(z|latitude)$")
# These tell how it was solved, and not what was found.
BOOKKEEPING = re.compile(r"design$|.*\.(cells|unknowns|iterations|nodes|(section_)?elements|error_estimate|steps"
                         r"|.*residual)\b|bodies\.\w+\.harmonics$")
LEAST_CHANGE = 1e-5  # of a result, or of the largest entry of its vector or matrix; iterations end within less
NOISE, NOISE_SHARE = 1e-14, 1e-9  # a result is rounding below this in SI, or this share of the largest in its unit
UNIT_FACTORS = [1, math.pi / 180, math.tau, math.tau / 60, 1 / 60, 60, 3600]  # to SI, but for a power of ten


def largest_by(groups, sizes):
    """For each size, the largest in its group."""
    largest = np.zeros(len(sizes))
    np.maximum.at(largest, groups, sizes)
    return largest[groups]


class Table:
    """Solves many cases in one process, as the designs of a sweep."""

    def __init__(self, run, cases):
        self.rows = {text: row for row, text in enumerate(dict.fromkeys(map(json.dumps, cases)))}
        designs = list(map(json.loads, self.rows))
        swept = {key: [design.get(key) for design in designs] for case in designs for key in case}
        folder = run(json.dumps({**designs[0], "sweep": {"together": swept}})).folder
        with h5py.File(folder / "sweep.h5") as file:
            columns = {name: column for name, column in file["table"].items() if name not in swept}
            self.texts = {name: columns.pop(name).asstr()[()] for name in ("status", "reason", "warnings")}
            self.names = [name for name in columns if not BOOKKEEPING.match(name)]
            self.numbers = np.array([columns[name][()] for name in self.names]).T
            _, self.units = np.unique([columns[name].attrs["unit"] for name in self.names], return_inverse=True)
        _, self.quantities = np.unique([re.sub(r"(\.\d+)+$", "", name) for name in self.names], return_inverse=True)

    def text(self, case, column):
        return self.texts[column][self.rows[json.dumps(case)]]

    def changes(self, case, other):
        """By how much each result differs, of those that both cases have and that are more than rounding."""
        before, after = (self.numbers[self.rows[json.dumps(one)]] for one in (case, other))
        sizes = np.nan_to_num(np.maximum(abs(before), abs(after)), posinf=0)
        is_real = sizes > np.maximum(NOISE, NOISE_SHARE * largest_by(self.units, sizes))
        least = LEAST_CHANGE * largest_by(self.quantities, sizes)
        with np.errstate(invalid="ignore"):
            steps = after - before
        return {self.names[i]: steps[i] for i in np.flatnonzero(is_real & (abs(steps) > least))}


def numbers_in(value):
    if isinstance(value, list):
        return [number for member in value for number in numbers_in(member)]
    match = NUMBER.match(str(value))
    return [float(match[0])] if match else []


def is_echo(witness, change):
    """Whether a result changed by just as much as the key did."""
    steps = [other - one for one, other in zip(numbers_in(witness.value), numbers_in(witness.other)) if other != one]
    powers = [math.log10(abs(change / step / factor)) for step in steps for factor in UNIT_FACTORS]
    return any(abs(power - round(power)) < 1e-9 for power in powers)


def is_warned_of(table, case, path):
    """Whether the run says that the key, or a section round it, has no effect."""
    named = re.findall(r"(?:^| \| )(\S+): has no effect", table.text(case, "warnings"))
    return any(dotted(path[:length + 1]) in named for length in range(len(path)))


def is_shown(run, table, witness):
    """Whether that changes which the witness names: the warnings, or a file of the results."""
    cases = witness.case, witness.changed_case
    if witness.shows == "warnings":
        return len({table.text(case, "warnings") for case in cases}) == 2
    return len({(run(case).folder / witness.shows).read_bytes() for case in cases}) == 2


def objection(run, table, witness):
    """What is wrong with a witness, or None."""
    case, other = witness.case, witness.changed_case
    if table.text(case, "status") != "ok":
        return f"its case is not solved: {table.text(case, 'reason')}"
    status = table.text(other, "status")
    if witness.shows in ("invalid", "contact"):
        return None if status == witness.shows else f"the other value gives {status}"
    if status != "ok":
        return f"the other value is not solved: {table.text(other, 'reason')}"
    changes = table.changes(case, other)
    computed = [name for name, change in changes.items() if not is_echo(witness, change)]
    is_idle = all(is_warned_of(table, one, witness.path) for one in (case, other)[witness.value is None:])
    if is_idle:
        return f"is warned of, but changes {computed[0]}" if computed else None
    if witness.shows == "idle":
        return "is not warned of"
    if witness.shows:
        return None if is_shown(run, table, witness) else f"does not change {witness.shows}"
    return None if computed else "changes no result, and the run does not say so"


@pytest.mark.parametrize("topic", WITNESSES)
def test_a_key_changes_a_result_or_else_is_warned_of(run, tmp_path, topic):
    write_files(tmp_path)
    table = Table(run, [case for witness in WITNESSES[topic] for case in (witness.case, witness.changed_case)])
    objections = [(witness, objection(run, table, witness)) for witness in WITNESSES[topic]]
    failures = [f"{witness}: {text}" for witness, text in objections if text]
    if failures:
        pytest.fail("\n".join(failures), pytrace=False)


def test_every_key_has_a_witness_in_each_of_its_places():
    places = Places(json.loads(program("schema").stdout))
    shown = [places.along(witness.case, witness.path) for topic in WITNESSES.values() for witness in topic]
    unshown = places.all().difference(TESTED_ELSEWHERE, *shown)
    missing = sorted(place for place in unshown if not UNREACHABLE.match(place))
    if missing:
        pytest.fail("Write each of these keys into a case of tests/system/key_cases in which it changes a result; "
                    "README.md there tells how.\n" + "\n".join(missing), pytrace=False)


def test_check_and_run_name_a_key_without_effect(run):
    settings = ["bearings.front.grid.cells=[24, 8]", "fluid.heat_capacity=2000 J/(kg K)"]
    text = "fluid.heat_capacity: has no effect without `thermal`"
    assert text in program("check", CASES / "four_pocket_journal.yaml", "--set", settings[1]).stdout
    result = run(CASES / "four_pocket_journal.yaml", *settings)
    assert text in result.err
    assert ("key_without_effect", "fluid.heat_capacity") in [
        (warning["code"], warning["part"]) for warning in result.summary["warning_details"]]


def test_no_shipped_case_has_a_key_without_effect():
    for case in sorted(CASES.rglob("*.yaml")):
        assert "has no effect" not in program("check", case).stdout, case
