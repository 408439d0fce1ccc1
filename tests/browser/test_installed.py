"""The package outside the checkout, from a wheel and from a git URL."""

import json
import os
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from benchmarks.loopback import streamlit_server
from propfair.ui.router import PAGES
from tests.oracles import ROOT


def pip(command, *words):
    offline = ["--quiet", "--no-deps", "--no-build-isolation", "--no-index"]
    subprocess.run([sys.executable, "-m", "pip", command, *offline, *words], check=True)


def built_wheel(folder):
    pip("wheel", "--wheel-dir", folder, ROOT)
    return next(folder.glob("*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [built_wheel, git_url])
def test_the_command_serves_every_page_and_solves(visit, tmp_path, source):
    site = tmp_path / "site"
    pip("install", "--target", site, source(tmp_path))
    env = {"PYTHONPATH": str(site)}
    command = next(path for path in (site / "bin").iterdir() if path.stem == "propfair")

    (tmp_path / "edges.csv").write_text("a,b,red\nb,c,blue\nc,d,blue\n")
    solving = [command, "solve", "edges.csv", "--alpha", "1/2", "--beta", "1/2", "--json"]
    answer = subprocess.check_output(solving, cwd=tmp_path, env=os.environ | env)
    assert json.loads(answer)["edges"] == [["a", "b", "red"], ["c", "d", "blue"]]

    files = set(site.rglob("*"))
    env["PYTHONDONTWRITEBYTECODE"] = "1"
    with streamlit_server(command=[command, "app"], folder=tmp_path, env=env) as server:
        you = visit("peeling", server.url)
        expect(you.headline).to_contain_text("181 edges")
        expect(you.page.get_by_role("button", name="Deploy")).to_have_count(0)  # our settings hold
        for title in [title for title in PAGES.values() if title not in ("The paper", "Allocate")]:
            expect(you.go_to(title).page.locator(".pf canvas")).to_be_visible()
        assert "Traceback" not in server.log
    assert set(site.rglob("*")) == files
