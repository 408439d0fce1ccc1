"""The tour notebook, run in real JupyterLab."""

import shutil
import sys

from playwright.sync_api import expect

from benchmarks.loopback import HOST, free_port, serving
from tests.oracles import ROOT


def test_players_in_one_notebook_work_offline_and_apart(visit, tmp_path):
    shutil.copy(ROOT / "notebooks/tour.ipynb", tmp_path)
    port = free_port()
    command = [
        *(sys.executable, "-m", "jupyterlab", "--no-browser", "--allow-root"),
        *(f"--ip={HOST}", f"--port={port}", "--IdentityProvider.token=test"),
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    homes = ("JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "IPYTHONDIR")
    env = dict.fromkeys(homes, str(tmp_path / ".home")) | {"PYTHONPATH": str(ROOT)}
    with serving(command, port, tmp_path, env) as lab:
        page = visit(viewport={"width": 1366, "height": 3400}).page
        page.goto(f"{lab.url}/lab/tree/tour.ipynb?token=test")
        expect(page.get_by_text("| Idle")).to_be_visible(timeout=120_000)
        page.get_by_role("menuitem", name="Run", exact=True).click()
        page.locator("[data-command='runmenu:run-all']").click()
        expect(page.locator(".jp-OutputArea iframe")).to_have_count(3, timeout=120_000)
        result, peeling, trials = (
            page.locator(".jp-OutputArea iframe").nth(at).content_frame for at in range(3)
        )
        expect(result.locator(".pf-verdict")).to_have_text("5 edges · ✓ fair")
        expect(result.locator(".barlayer .point")).to_have_count(2)

        peeling.get_by_role("button", name="Next", exact=True).click()
        page.keyboard.press("ArrowRight")
        expect(peeling.locator(".pf-counter")).to_contain_text("step 3/")
        expect(trials.locator(".pf-counter")).to_contain_text("step 1/")
        trials.get_by_role("button", name="Last step").click()
        expect(trials.locator(".pf-say")).to_contain_text("Found")
        expect(peeling.locator(".pf-counter")).to_contain_text("step 3/")
