"""requirements.txt lists exactly the third-party packages that the product uses."""

import ast
import re
import sys
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from propfair.view.assets import LIBRARIES

ROOT = Path(__file__).parents[1]
SOURCES = [ROOT / "app.py", *ROOT.glob("propfair/**/*.py"), *ROOT.glob("pages/**/*.py")]


def imported_modules(source):
    """Top-level names, also of imports inside functions."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            yield from (alias.name.partition(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.partition(".")[0]


def used_distributions():
    modules = {name for path in SOURCES for name in imported_modules(path.read_bytes())}
    # The JavaScript of these packages is read from their files, with no import.
    modules |= {library.package for library in LIBRARIES.values()}
    modules -= {*sys.stdlib_module_names, "propfair", "pages"}
    installed = packages_distributions()
    return {canonicalize_name(installed.get(module, [module])[0]) for module in modules}


def requirements():
    lines = re.sub("#.*", "", (ROOT / "requirements.txt").read_text("utf-8")).splitlines()
    listed = [Requirement(line.strip()) for line in lines if line.strip()]
    return {canonicalize_name(requirement.name): requirement for requirement in listed}


def test_the_requirements_are_the_packages_in_use():
    used, declared = used_distributions(), set(requirements())
    assert not used - declared, "used, but missing from requirements.txt"
    assert not declared - used, "in requirements.txt, but not used"


def test_the_highspy_release_that_prints_a_banner_is_excluded():
    allowed = requirements()["highspy"].specifier
    assert "1.16.0" not in allowed
    assert "1.16.1" in allowed
