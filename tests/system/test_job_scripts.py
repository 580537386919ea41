"""The cluster scripts, given the variables that their schedulers would set."""
import os
import subprocess

import pytest
from conftest import CASES, PROGRAM, ROOT

CASE = (CASES / "four_pocket_journal.yaml").read_text() + "sweep: {speed: {from: 0, to: 600 rpm, count: 5}}\n"
FOLDER = "my results; $HOME"


def submit(place, script, *arguments, **variables):
    (place / "a case.yaml").write_text(CASE)
    environment = {**os.environ, "HYDROSPINDLE": PROGRAM, "OMPI_MCA_rmaps_base_oversubscribe": "1", **variables}
    subprocess.run([ROOT / "scripts" / script, *arguments], cwd=place, env=environment, check=True,
                   stdin=subprocess.DEVNULL, timeout=100)


def assert_is_whole(run, place):
    assert sorted(path.name for path in (place / FOLDER / "rows").iterdir()) == ["1-of-2", "2-of-2"]
    assert (place / FOLDER / "sweep.csv").read_text() == (run(CASE).folder / "sweep.csv").read_text()


@pytest.mark.ranks(2)
def test_slurm_array(run, tmp_path):
    for task in "01":
        submit(tmp_path, "sweep.slurm", "a case.yaml", FOLDER, SLURM_NTASKS="2", SLURM_ARRAY_TASK_ID=task,
               SLURM_ARRAY_TASK_MIN="0", SLURM_ARRAY_TASK_MAX="1")
    submit(tmp_path, "sweep.slurm", "merge", FOLDER)
    assert_is_whole(run, tmp_path)


@pytest.mark.ranks(2)
def test_pbs_array(run, tmp_path):
    (tmp_path / "nodes").write_text("localhost\n" * 2)
    job = {"PBS_O_WORKDIR": str(tmp_path), "PBS_NODEFILE": "nodes", "DIR": FOLDER, "SHARDS": "2"}
    submit(tmp_path, "sweep.pbs", CASE="a case.yaml", PBS_ARRAY_INDEX="1", **job)
    submit(tmp_path, "sweep.pbs", CASE="a case.yaml", PBS_ARRAYID="2", **job)
    submit(tmp_path, "sweep.pbs", CASE="merge", **job)
    assert_is_whole(run, tmp_path)
