"""No test's name or data depends on the clock, on hash order or on unseeded chance."""

import ast
import json
import os
import re
import subprocess
import sys

import pytest

from tests.oracles import ROOT

# A call of these reads the clock or unseeded chance, whatever its arguments.
ALWAYS = re.compile(
    r"(np\.|numpy\.)?random\.(?!Random$|default_rng$|getstate$)\w+"
    r"|os\.urandom|secrets\.\w+|uuid\.uuid[14]|time\.(time|time_ns)"
    r"|(datetime\.)?(datetime|date)\.(now|utcnow|today)"
)
NEEDS_A_SEED = re.compile(r"random\.Random|(np|numpy)\.random\.default_rng")
NEEDS_KEYWORD = {
    "mtime": re.compile(r"gzip\.compress"),
    "seed": re.compile(r"(nx|networkx)\.\w*(random|erdos|barabasi|watts|spring)\w*"),
}


def unrepeatable_calls(source):
    """The calls that give something else on each run, by their full names."""
    nodes = list(ast.walk(ast.parse(source)))
    imported = {
        alias.asname or alias.name: f"{node.module}.{alias.name}"
        for node in nodes
        if isinstance(node, ast.ImportFrom)
        for alias in node.names
    }
    for call in (node for node in nodes if isinstance(node, ast.Call)):
        first, dot, rest = ast.unparse(call.func).partition(".")
        name, given = imported.get(first, first) + dot + rest, {each.arg for each in call.keywords}
        if (
            ALWAYS.fullmatch(name)
            or (NEEDS_A_SEED.fullmatch(name) and not (call.args or given))
            or any(key not in given and who.fullmatch(name) for key, who in NEEDS_KEYWORD.items())
        ):
            yield name


def test_no_test_reads_the_clock_or_draws_without_a_seed():
    found = [
        (str(path.relative_to(ROOT)), name)
        for path in sorted((ROOT / "tests").rglob("*.py"))
        for name in unrepeatable_calls(path.read_bytes())
    ]
    scripts = sorted((ROOT / "tests").rglob("*.js"))
    found += [p.name for p in scripts if re.search(r"Math\.random|Date\.now", p.read_text("utf-8"))]
    assert found == []


@pytest.mark.parametrize(
    ("unrepeatable", "repeatable"),
    [
        ("random.choice(x)", "random.Random(1).choice(x)"),
        ("from random import Random; Random()", "from random import Random; Random(0)"),
        ("np.random.default_rng()", "np.random.default_rng(seed=0)"),
        ("np.random.rand(3)", "rng.random(3)"),
        ("gzip.compress(x)", "gzip.compress(x, mtime=0)"),
        ("nx.gnm_random_graph(5, 6)", "nx.gnm_random_graph(5, 6, seed=1)"),
        ("from datetime import date; date.today()", "datetime.date(2024, 2, 1)"),
    ],
)
def test_the_scan_tells_them_apart(unrepeatable, repeatable):
    assert list(unrepeatable_calls(unrepeatable))
    assert not list(unrepeatable_calls(repeatable))


def changes_between_two_collections(folder, scratch):
    """The tests whose name, place or data differ under another hash seed, 400 days later."""
    collections = []
    for run in 1, 2:
        listing = scratch / f"{run}.json"
        settings = {
            "PYTHONHASHSEED": str(run),
            "CLOCK_SHIFT": str((run - 1) * 34_567_891),
            "COLLECTED_TO": str(listing),
            "PYTHONPATH": str(ROOT),
        }
        command = [sys.executable, "-m", "pytest", "--collect-only", "-qq", "-p", "tests.collected"]
        done = subprocess.run(command, cwd=folder, env=os.environ | settings, capture_output=True)
        assert done.returncode == 0, done.stdout.decode(errors="replace")[-2000:]
        collections.append(json.loads(listing.read_bytes()))
    return [one[0] for one, other in zip(*collections, strict=True) if one != other]


@pytest.mark.slow
def test_every_collection_gives_the_same_tests_with_the_same_data(tmp_path):
    assert changes_between_two_collections(ROOT, tmp_path) == []


PLANTED = """
import gzip, pytest, time
@pytest.mark.parametrize("letter", set("abcdefgh"))
def test_hash_order(letter): ...
@pytest.mark.parametrize("data", [gzip.compress(b"", mtime=time.time())], ids=["packed"])
def test_clock(data): ...
@pytest.mark.parametrize("letters", [set("abcdefgh")])
def test_steady(letters): ...
"""


@pytest.mark.slow
def test_the_two_collections_notice_hash_order_and_the_clock(tmp_path):
    (tmp_path / "test_planted.py").write_text(PLANTED)
    changed = changes_between_two_collections(tmp_path, tmp_path)
    assert {re.search(r"::(\w+)", name)[1] for name in changed} == {"test_hash_order", "test_clock"}
