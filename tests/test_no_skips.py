import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


@pytest.mark.parametrize(("no_skips", "summary"), [("", "3 skipped"), ("1", "1 failed, 2 errors")])
def test_every_kind_of_skip_can_be_made_a_failure(tmp_path, no_skips, summary):
    shutil.copy(Path(__file__).with_name("conftest.py"), tmp_path)
    (tmp_path / "test_module.py").write_text("import pytest\npytest.importorskip('not_there')\n")
    (tmp_path / "test_functions.py").write_text(
        "import pytest\ndef test_body(): pytest.skip()\n@pytest.mark.skip\ndef test_mark(): pass\n"
    )
    variables = {
        "PWLGUI_NO_SKIPS": no_skips,
        "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
        "PYTHONPATH": str(Path(__file__).parents[1]),
    }
    done = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", "--continue-on-collection-errors"],
        cwd=tmp_path,
        env=os.environ | variables,
        capture_output=True,
        text=True,
    )
    assert summary in done.stdout
    assert bool(done.returncode) == bool(no_skips)
