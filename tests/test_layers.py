"""Imports follow the flow of data: a layer may import only those that are listed for it."""

import ast

import pytest

from tests.oracles import ROOT

PACKAGE = ROOT / "propfair"
MAY_IMPORT = {
    "_version": "",
    "check_certificate": "",
    "model": "",
    "terminal": "model",
    "layout": "model",
    "formats": "model",
    "algorithms": "model",
    "generators": "model layout",
    "samples": "model formats",
    "inputs": "model formats layout",
    "lessons": "model algorithms",
    "methods": "model algorithms",
    "catalog": "model algorithms lessons methods",
    "view": "model lessons",
    "display": "model layout lessons view",
    "practice": "model algorithms lessons view",
    "course": "model layout formats algorithms samples lessons catalog view practice",
    "result": "model lessons display",
    "api": "model formats algorithms samples inputs lessons methods catalog display result",
    "cli": (
        "_version model terminal formats algorithms samples inputs methods practice course result "
        "api"
    ),
    "ui": "model layout formats algorithms generators samples lessons catalog view course",
    "page_support": (
        "model layout formats algorithms samples lessons methods catalog view practice ui"
    ),
    "__init__": "_version model formats display practice result api",
    "__main__": "cli",
}


def imports(path):
    """Every module that a file imports, inside functions too."""
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert not node.level, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layer_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def test_every_layer_is_listed_after_all_that_it_imports():
    assert {layer_of(path) for path in PACKAGE.rglob("*.py")} == set(MAY_IMPORT)
    order = list(MAY_IMPORT)
    for at, layer in enumerate(order):
        assert set(MAY_IMPORT[layer].split()) <= set(order[:at])


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_what_it_may(layer):
    allowed = {layer, *MAY_IMPORT[layer].split()}
    for path in (path for path in PACKAGE.rglob("*.py") if layer_of(path) == layer):
        modules = [name.split(".") for name in imports(path)]
        assert {parts[1] for parts in modules if parts[0] == "propfair"} <= allowed, path
        if layer not in ("ui", "page_support", "cli"):
            assert "streamlit" not in {parts[0] for parts in modules}, path


def test_a_page_uses_only_its_own_support():
    for path in [*(ROOT / "pages").glob("*.py"), *(PACKAGE / "page_support").glob("*.py")]:
        used = {name.split(".")[2] for name in imports(path) if ".page_support." in name}
        assert used <= {path.stem}, path
