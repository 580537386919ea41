"""scripts/check-layers, on tiny trees."""
import subprocess

import pytest
from conftest import ROOT

pytestmark = pytest.mark.quick
SOUND = {"solver/base/text.h": "#include <string.h>\n",
         "solver/film/film.c": '#include "solver/film/film.h"\n#include "solver/base/text.h"\n',
         "solver/output/summary.c": '#include "solver/film/film.h"\n#include <jansson.h>\njson_t *root;\n',
         "solver/output/store.h": "#include <hdf5.h>\n",
         "solver/output/table.h": '#include "solver/output/store.h"\n',
         "solver/sweep/words.c": '// json_t\n/* hid_t\n H5Fopen */\n'
                                 'char quote = \'"\', *name = "csv_put", *wants_json_too;\n'}


def check(root, files):
    for path, text in files.items():
        (root / path).parent.mkdir(parents=True, exist_ok=True)
        (root / path).write_text(text)
    return subprocess.run([ROOT / "scripts/check-layers", root], capture_output=True, text=True)


def test_downward_includes_pass(tmp_path):
    result = check(tmp_path, SOUND)
    assert (result.returncode, result.stderr) == (0, "")


@pytest.mark.parametrize("path, line, place, words", [
    ("solver/base/up.c", '#include "solver/film/film.h"', ":2:", "not in an earlier layer"),
    ("solver/base/up.h", "#  include <solver/film/film.h>", ":2:", "not in an earlier layer"),
    ("solver/beam/sideways.c", '#include "solver/film/film.h"', ":2:", "not in an earlier layer"),
    ("solver/base/relative.c", '#include "../film/film.h"', ":2:", "from the top of the project"),
    ("solver/unheard_of/new.c", "", ":", "its folder has no layer"),
    ("solver/film/json.c", "#include <jansson.h>", ":2:", "file format"),
    ("solver/sweep/indirect.c", '#include "solver/output/table.h"', ":2:", "file format"),
    ("solver/sweep/json.c", "struct json_t *root;", ":2:", "may not use json_t"),
    ("solver/command/hdf5.c", '/* two\nlines */ f("//"); hid_t file;', ":3:", "may not use hid_t"),
    ("solver/library/call.c", "H5Fclose(file);", ":2:", "may not use H5Fclose"),
    ("solver/optimize/log.c", "csv_put_text(stream, name);", ":2:", "may not use csv_put_text")],
    ids=["upward", "upward in brackets", "sideways", "relative", "unknown folder", "JSON in physics",
         "HDF5 through two headers", "a type of JSON", "a type of HDF5", "a call of HDF5", "writing CSV"])
def test_refuses(tmp_path, path, line, place, words):
    result = check(tmp_path, {**SOUND, path: f"// A comment.\n{line}\n"})
    fault, = result.stderr.splitlines()
    assert result.returncode == 1 and fault.startswith(path + place) and words in fault
