import shutil
import subprocess

import pytest

from propfair.view.assets import script
from tests.oracles import ROOT

SCRIPTS = ROOT / "propfair/view/js"
ENTRIES = ["standalone", *sorted(path.stem for path in SCRIPTS.glob("*-component.js"))]


@pytest.mark.skipif(not shutil.which("node"), reason="needs Node")
@pytest.mark.parametrize("entry", ENTRIES)
def test_a_joined_script_is_valid(entry, tmp_path):
    (tmp_path / "joined.mjs").write_text(script(entry), "utf-8")
    checked = subprocess.run(["node", "--check", tmp_path / "joined.mjs"], capture_output=True)
    assert checked.stderr == b""
