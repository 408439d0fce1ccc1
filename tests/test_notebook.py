import nbformat
from nbclient import NotebookClient

from tests.oracles import ROOT


def test_the_tour_runs_and_shows_five_players(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    tour = nbformat.read(ROOT / "notebooks/tour.ipynb", as_version=4)
    NotebookClient(tour, timeout=180).execute()
    shown = [output.get("data", {}) for cell in tour.cells for output in cell.get("outputs", [])]
    assert "optimal" in shown[0]["text/plain"]
    assert sum(data.get("text/html", "").startswith("<iframe") for data in shown) == 5
    assert any("1 of 6, less than α" in data.get("text/plain", "") for data in shown)
    assert any("To blame is the floor" in data.get("text/html", "") for data in shown)
    assert sum("image/svg+xml" in data for data in shown) == 4
