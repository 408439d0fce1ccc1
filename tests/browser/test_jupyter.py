"""The tour notebook, run in real JupyterLab."""

import shutil
import sys

import nbformat
from nbformat.v4 import new_code_cell, new_notebook, new_output
from playwright.sync_api import expect

import propfair
from benchmarks.loopback import HOST, free_port, serving
from tests.oracles import ROOT


def test_players_work_offline_and_apart_and_untrusted_ones_show_a_picture(visit, tmp_path):
    shutil.copy(ROOT / "notebooks/tour.ipynb", tmp_path)
    result = propfair.solve([("Ada", "Bike", "$young"), ("Gia", "Book", "$senior")], 0, 1)
    shown = {"text/html": result._repr_html_(), "image/svg+xml": result._repr_svg_()}
    cell = new_code_cell("result", outputs=[new_output("display_data", shown)])
    nbformat.write(new_notebook(cells=[cell]), tmp_path / "untrusted.ipynb")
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
        expect(page.locator(".jp-OutputArea iframe")).to_have_count(4, timeout=120_000)
        expect(page.locator(".jp-OutputArea img:visible")).to_have_count(0)
        result, peeling, trials = (
            page.locator(".jp-OutputArea iframe").nth(at).content_frame for at in range(3)
        )
        expect(result.locator(".pf-verdict")).to_have_text("5 edges · ✓ fair")
        expect(result.locator(".pf-tracks i")).to_have_count(2)

        peeling.get_by_role("button", name="Next", exact=True).click()
        page.keyboard.press("ArrowRight")
        expect(peeling.locator(".pf-counter")).to_contain_text("step 3/")
        expect(trials.locator(".pf-counter")).to_contain_text("step 1/")
        trials.get_by_role("button", name="Last step").click()
        expect(trials.locator(".pf-say")).to_contain_text("Found")
        expect(peeling.locator(".pf-counter")).to_contain_text("step 3/")

        page = visit().page
        page.goto(f"{lab.url}/lab/workspaces/other/tree/untrusted.ipynb?token=test")
        output = page.locator(".jp-OutputArea")
        expect(output.locator("img")).to_be_visible(timeout=120_000)
        assert output.locator("img").evaluate("(image) => image.naturalWidth") > 0
        expect(output.locator("p")).to_contain_text("2 edges")
        expect(output.locator("iframe")).to_have_count(0)
