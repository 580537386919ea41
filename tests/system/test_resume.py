"""A sweep that is killed, or cut into shards, gives the table of one that is not."""
import signal
import subprocess
import time

import pytest
from conftest import REFERENCE, launcher, program

CASE = REFERENCE / "pocket_sweep.yaml"


@pytest.fixture(scope="module")
def whole_table(tmp_path_factory):
    folder = tmp_path_factory.mktemp("whole")
    assert program(CASE, "-o", folder).returncode == 0
    return (folder / "sweep.csv").read_text()


def rows_on_disk(folder, pattern="*"):
    lines = [line for path in folder.glob(f"rows/*/{pattern}.csv") for line in path.read_text().splitlines(True)]
    return [line for line in lines if line[0].isdigit() and line.endswith("\n")]


def interrupt(folder, kind=signal.SIGKILL, ranks=1):
    with subprocess.Popen([*launcher(ranks), CASE, "-o", folder], stdin=subprocess.DEVNULL) as process:
        while len(rows_on_disk(folder)) < 5 and process.poll() is None:
            time.sleep(0.002)
        # A scheduler signals every rank itself; mpirun would wait a second before passing it on.
        subprocess.run(["pkill", f"-{kind.value}", "-P", str(process.pid)])
        process.send_signal(kind)
    assert 5 <= len(rows_on_disk(folder)) < 100 and not (folder / "sweep.csv").exists()


@pytest.mark.ranks(2)
@pytest.mark.parametrize("kind, ranks, later_ranks", [(signal.SIGKILL, 1, 2), (signal.SIGTERM, 2, 1)])
def test_resume_does_only_the_rest(run, tmp_path, whole_table, kind, ranks, later_ranks):
    interrupt(tmp_path, kind, ranks)
    left = 100 - len(rows_on_disk(tmp_path))
    result = run(CASE, folder=tmp_path, flags=["--resume"], ranks=later_ranks)
    assert f"{left} of 100 designs are left" in result.out and len(rows_on_disk(tmp_path, "1-*")) == left
    assert (tmp_path / "sweep.csv").read_text() == whole_table
    assert "0 of 100 designs are left" in run(CASE, folder=tmp_path, flags=["--resume"]).out
    assert (tmp_path / "sweep.csv").read_text() == whole_table


def test_row_cut_short_is_solved_again(run, tmp_path, whole_table):
    interrupt(tmp_path)
    journal, = tmp_path.glob("rows/*/*.csv")
    journal.write_text(journal.read_text()[:-200])
    run(CASE, folder=tmp_path, flags=["--resume"])
    assert (tmp_path / "sweep.csv").read_text() == whole_table


def test_resume_refuses_a_changed_case_but_not_a_new_comment(run, tmp_path, whole_table):
    interrupt(tmp_path)
    before = rows_on_disk(tmp_path)
    assert "has changed" in run(CASE, "speed=601 rpm", folder=tmp_path, flags=["--resume"], code=2).err
    assert rows_on_disk(tmp_path) == before
    run("# a remark\n" + CASE.read_text(), folder=tmp_path, flags=["--resume"])
    assert (tmp_path / "sweep.csv").read_text() == whole_table


def test_forgetting_resume_loses_no_rows(run, tmp_path):
    interrupt(tmp_path)
    before = rows_on_disk(tmp_path)
    assert "--resume would have" in run(CASE, "sweep={speed: [0 rpm]}", folder=tmp_path).err
    assert rows_on_disk(tmp_path / "previous") == before


@pytest.mark.ranks(3)
def test_shards_merge_into_the_whole(run, tmp_path, whole_table):
    for shard in (3, 1):
        run(CASE, folder=tmp_path, flags=["--shard", f"{shard}/3"], ranks=shard)
    early = program("merge", tmp_path)
    assert early.returncode == 1 and "33 of the 100" in early.stderr and "shard 2/3" in early.stderr
    run(CASE, folder=tmp_path, flags=["--shard", "2/3"])
    assert program("merge", tmp_path).returncode == 0
    assert (tmp_path / "sweep.csv").read_text() == whole_table


def test_shards_of_two_cases_are_never_mixed(run, tmp_path):
    for shard, speed in ((1, 0), (2, 5)):
        run(CASE, f"sweep={{speed: [{speed} rpm, 9 rpm]}}", folder=tmp_path, flags=["--shard", f"{shard}/2"])
    assert program("merge", tmp_path).returncode == 1 and not (tmp_path / "sweep.csv").exists()


def test_two_runs_cannot_share_a_folder(run, tmp_path):
    with subprocess.Popen([*launcher(), CASE, "-o", tmp_path]) as first:
        while not rows_on_disk(tmp_path) and first.poll() is None:
            time.sleep(0.002)
        first.send_signal(signal.SIGSTOP)
        second = program(CASE, "-o", tmp_path)
        first.kill()
    assert second.returncode == 1 and "another run is writing" in second.stderr
