"""No run costs the user a file or good results, and nothing that was made from results outlives them."""
import json
import os
import shutil
import signal

import h5py
import numpy as np
import pytest
import yaml
from conftest import ROOT, full_disk, load_case, program
from hydrospindle import command, load
from hydrospindle.own_files import marked

STORED = ROOT / "tests/released/format-1"
LOBED, PADS, SPAN = (STORED / f"{name}.yaml" for name in ("bearing", "sweep", "optimum"))
ROUND = "bearings.front.shaft_form=null"
OVERLOADS = "sweep={fields: true, bearings.pad.load.z: [-40 kN, -50 kN]}"
UNMET = "optimize.constraints={shaft.max_stress: {max: 1 Pa}}"
PARETO = ["optimize.minimize=shaft.mass", "optimize.points=2"]
TRACE = "angle [deg],radius [um]\n" + "".join(f"{a},{0.5 * np.cos(np.radians(3 * a)):.5f}\n" for a in range(0, 360, 10))
PICTURE = marked(b"\x89PNG".ljust(40))


def contents(folder):
    return {str(path.relative_to(folder)): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def write_traced_case(folder, trace):
    case = load_case(LOBED)
    case["bearings"]["front"]["shaft_form"] = {"profile": trace}
    (folder / "case.yaml").write_text(yaml.safe_dump(case))


def assert_refused(folder, *words, saying="is an input of this run", ranks=1):
    before = contents(folder)
    result = program(*words, cwd=folder, ranks=ranks)
    assert result.returncode == 2 and result.stderr.count(saying) == 1, result.stderr
    assert contents(folder) == before


@pytest.mark.quick
@pytest.mark.parametrize("out, ranks", [(".", 1), ("new/..", 1), ("link", 2)])
def test_trace_with_the_name_of_a_result(tmp_path, out, ranks):
    (tmp_path / "runout.csv").write_text(TRACE)
    (tmp_path / "link").symlink_to(".")
    write_traced_case(tmp_path, "runout.csv")
    assert_refused(tmp_path, "case.yaml", "-o", out, ranks=ranks)


@pytest.mark.parametrize("link", [os.link, os.symlink])
def test_trace_behind_a_link(tmp_path, link):
    (tmp_path / "runout.csv").write_text(TRACE)
    link(tmp_path / "runout.csv", tmp_path / "trace")
    write_traced_case(tmp_path, "trace")
    assert_refused(tmp_path, "case.yaml", "-o", ".")


def test_inputs_of_a_sweep(tmp_path):
    (tmp_path / "sweep.csv").write_text("bearings.pad.load.z [kN]\n-5\n")
    shutil.copy(PADS, tmp_path / "pads.yaml")
    assert_refused(tmp_path, "pads.yaml", "-o", ".", "--set", "sweep={designs: sweep.csv}")
    for name in ("sweep.csv", "first.csv"):
        (tmp_path / name).write_text(TRACE)
    (tmp_path / "traces.csv").write_text("bearings.front.shaft_form.profile\nfirst.csv\nsweep.csv\n")
    write_traced_case(tmp_path, "first.csv")
    assert_refused(tmp_path, "case.yaml", "-o", ".", "--set", "sweep={designs: traces.csv}")


def test_resume_refuses_a_changed_file_of_a_later_design(run, tmp_path):
    for name in ("first.csv", "second.csv"):
        (tmp_path / name).write_text(TRACE)
    write_traced_case(tmp_path, "first.csv")
    line = tmp_path / "case.yaml", "sweep={bearings.front.shaft_form.profile: [first.csv, second.csv]}"
    folder = run(*line).folder
    (tmp_path / "second.csv").write_text(TRACE.replace("0.5", "0.6"))
    assert "has changed" in run(*line, folder=folder, flags=["--resume"], code=2).err

    # As the first release wrote it, without the swept files.
    path = folder / "rows/sweep/sweep.json"
    manifest = {**json.loads(path.read_text()), "fingerprint": "60fed8247c0f0fba"}
    del manifest["program_version"]
    path.write_text(json.dumps(manifest))
    assert "0 of 2 designs are left" in run(*line, folder=folder, flags=["--resume"]).out


@pytest.mark.parametrize("name", ["summary.json", "optimize.csv", ".results.h5.part"])
def test_case_with_the_name_of_a_result(tmp_path, name):
    (tmp_path / name).write_text(json.dumps(load_case(SPAN)))
    assert_refused(tmp_path, name, "-o", ".")


def test_mesh_with_the_name_of_the_deck(tmp_path):
    shutil.copy(ROOT / "tests/fuzz/inputs/mesh/hexahedron_22.txt", tmp_path / "part.inp")
    (tmp_path / "case.yaml").write_text("housing: {mesh: {file: part.inp, unit: mm}, material: steel, held: foot}\n")
    assert_refused(tmp_path, "case.yaml", "--export", "./part.inp")


def test_users_file_is_not_written_over(tmp_path):
    (tmp_path / "runout.csv").write_text(TRACE)
    assert_refused(tmp_path, LOBED, "-o", ".", saying="no file that hydrospindle wrote")
    shutil.copytree(STORED / "shards_finished/rows", tmp_path / "rows")
    (tmp_path / "sweep.csv").write_text("speed\n0\n")
    assert_refused(tmp_path, "merge", ".", saying="no file that hydrospindle wrote")


@pytest.mark.parametrize("name, flags", [("sweep/sweep.json", []), ("sweep/done", []),
                                         ("1-of-2/sweep.json", ["--shard", "1/2"])])
def test_users_file_among_the_rows_is_not_written_over(tmp_path, name, flags):
    (tmp_path / "rows" / name).parent.mkdir(parents=True)
    (tmp_path / "rows" / name).write_text('{"mine": 1}')
    assert_refused(tmp_path, PADS, "-o", ".", *flags, saying="no file that hydrospindle wrote")


def test_users_files_are_not_removed_or_moved(run, tmp_path):
    folder = shutil.copytree(STORED / "bearing", tmp_path / "mine")
    with h5py.File(folder / "checkpoint.h5", "w") as file:
        file["weights"] = [1.0]
    names = ["runout.csv", "report.html", "view.png", "optimize.csv", "figures/plot.svg", "previous/summary.json",
             "rows/sweep/notes.csv", ".film.part"]
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(TRACE)
    mine = {name: contents(folder)[name] for name in [*names, "checkpoint.h5"]}
    assert "previous-2" in run(LOBED, ROUND, "bearings.front.load.y=1 MN", folder=folder, code=3).out
    run(LOBED, ROUND, folder=folder)
    assert program(PADS, "-o", folder, env=full_disk("sweep.csv", 0)).returncode == 1
    run(PADS, folder=folder)
    assert mine.items() <= contents(folder).items()


def test_report_spares_the_case_and_the_users_page(run, tmp_path, capsys):
    case = shutil.copy(SPAN, tmp_path / "case.html")
    folder = run(case, "optimize=null").folder
    (folder / "report.html").write_text("<p>mine")
    (tmp_path / "link.png").symlink_to(case)
    before = contents(tmp_path)
    for words, advice in [(["report", folder, "-o", case], "is an input"), (["report", folder], "move it away"),
                          (["view", folder, "--field", "displacement", "-o", tmp_path / "link.png"], "is an input")]:
        assert command.obey(list(map(str, words))) == 2 and advice in capsys.readouterr().err
    assert contents(tmp_path) == before


@pytest.mark.parametrize("name", ["bearing", "spindle", "warm_up", "optimum"])
def test_nothing_outlives_the_results_of_the_first_release(run, tmp_path, name):
    folder = shutil.copytree(STORED / name, tmp_path / name)
    (folder / "view.png").write_bytes(PICTURE)
    run(SPAN, "optimize=null", folder=folder)
    assert sorted(os.listdir(folder)) == ["results.h5", "results.xdmf", "summary.json"]


@pytest.mark.parametrize("name, settings", [
    ("bearing", []), ("spindle", []), ("warm_up", []), ("transient", ["transient.duration=3 ms"])])
def test_tables_that_are_no_longer_asked_for_go(run, name, settings):
    folder = run(STORED / f"{name}.yaml", *settings).folder
    assert list(folder.glob("*.csv"))
    run(SPAN, "optimize=null", folder=folder)
    assert sorted(os.listdir(folder)) == ["results.h5", "results.xdmf", "summary.json"]


def test_report_goes_with_its_results(run):
    folder = run(SPAN, "optimize=null").folder
    assert command.obey(["report", str(folder), "--figures", "svg"]) == 0
    reported = contents(folder)
    assert "report.html" in reported and "figures/deflection.svg" in reported
    run(SPAN, UNMET, folder=folder, code=3)
    assert contents(folder / "previous") == reported and not {"report.html", "figures"} & set(os.listdir(folder))


def test_pages_and_pictures_that_the_user_has_named_stay(run):
    folder = run(SPAN, "optimize=null").folder
    assert command.obey(["report", str(folder), "--figures", "svg"]) == 0
    shutil.copy(folder / "report.html", folder / "report_1.html")
    shutil.copy(folder / "figures/deflection.svg", folder / "figures/before.svg")
    assert command.obey(["report", str(folder), "-o", str(folder / "report_2.html"), "--figures", "png"]) == 0
    for name in ("view_1.png", "figures/for_the_paper.png"):
        (folder / name).write_bytes(PICTURE)
    (folder / "view_2.png").write_bytes(marked(b"\x89PNG".ljust(40), "view_2.png"))
    run(SPAN, "optimize=null", folder=folder)
    left = set(contents(folder))
    assert {"report_1.html", "report_2.html", "view_1.png", "figures/before.svg", "figures/deflection.png",
            "figures/for_the_paper.png"} <= left
    assert not {"report.html", "view_2.png", "figures/deflection.svg"} & left


def test_report_of_a_design_goes_with_its_sweep(run):
    folder = run(PADS, "sweep.fields=true").folder
    assert command.obey(["report", str(folder), "--design", "0"]) == 0 and (folder / "report_0.html").exists()
    run(PADS, folder=folder)
    assert not (folder / "report_0.html").exists()


def test_users_files_that_look_like_results_stay(run, tmp_path):
    (tmp_path / "transient.csv").write_text("time,probe.x,probe.y,probe.z\n0,1,2,3\n")
    (tmp_path / "optimize.csv").write_text("task,status,est. hours\nbore,open,3\n")
    shutil.copy(STORED / "spindle/campbell.csv", tmp_path)
    with h5py.File(tmp_path / "checkpoint.h5", "w") as still_open:
        still_open["weights"] = [1.0]
        still_open.flush()
        mine = contents(tmp_path)
        run(SPAN, "optimize=null", folder=tmp_path)
        with h5py.File(tmp_path / "results.h5", "r+"):
            run(SPAN, "optimize=null", folder=tmp_path)
        assert mine.items() <= contents(tmp_path).items()


def test_sweep_without_an_answer_keeps_the_finished_one(run):
    folder = run(PADS, "sweep.fields=true").folder
    good = {name: data for name, data in contents(folder).items() if not name.startswith("rows")}
    for _ in range(2):
        assert {row["status"] for row in run(PADS, OVERLOADS, folder=folder).rows} == {"contact"}
        assert contents(folder / "previous") == good
    assert load(folder / "previous").design(0).status == "ok"
    run(PADS, folder=folder)
    assert sorted(os.listdir(folder)) == ["previous", "rows", "sweep.csv", "sweep.h5"]


@pytest.mark.parametrize("first, second", [([], []), (PARETO, PARETO), (PARETO, [])])
def test_infeasible_search_keeps_the_finished_one(run, first, second):
    folder = run(SPAN, *first).folder
    good = {name: data for name, data in contents(folder).items() if not name.startswith("rows")}
    assert "optimize.csv" in good
    for _ in range(2):
        run(SPAN, *second, UNMET, folder=folder, code=3)
        assert contents(folder / "previous") == good and not (folder / "pareto.csv").exists()
    run(SPAN, "optimize=null", folder=folder)
    assert sorted(os.listdir(folder)) == ["previous", "results.h5", "results.xdmf", "summary.json"]


def test_killed_sweep_leaves_the_finished_one_and_its_fields(run):
    folder = run(PADS, "sweep.fields=true").folder
    good = {name: data for name, data in contents(folder).items() if not name.startswith("rows")}
    killed = program(PADS, "-o", folder, "--set", "sweep.fields=true", "--set", "bearings.pad.clearance=30 um",
                     env={**full_disk("sweep.h5", 0), "FULL_DISK_KILLS": "1"})
    assert killed.returncode == -signal.SIGKILL and good.items() <= contents(folder).items()
    assert load(folder).design(0).overrides == ["sweep.fields=true"]


def test_rerun_of_a_shard_keeps_its_finished_rows(run, tmp_path):
    folder = shutil.copytree(STORED / "shards_finished", tmp_path / "shards")
    run(PADS, OVERLOADS, folder=folder, flags=["--shard", "1/2"])
    assert contents(folder / "previous/rows/1-of-2") == contents(STORED / "shards_finished/rows/1-of-2")
