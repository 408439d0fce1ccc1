"""The docs' examples run, their links lead somewhere, and the exercises' answers are right."""

import doctest
import re
from itertools import count

import pytest

from propfair import solve
from propfair.algorithms.explore.bottleneck import exemptions
from propfair.algorithms.peeling.claims import printed_claims
from propfair.model import Bounds, Budget
from propfair.samples import sample
from tests.oracles import ROOT, all_matchings, disjoint_edges, fair_sizes, optimum

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.parametrize(("page", "examples"), [("api.md", 6), ("allocation.md", 3)])
def test_the_examples(page, examples):
    outcome = doctest.testfile(str(ROOT / "docs" / page), False, encoding="utf-8")
    assert outcome.attempted >= examples
    assert not outcome.failed


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_between_pages(page):
    targets = re.findall(r"\]\((?!http)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_map_of_the_paper_names_real_functions():
    text = (ROOT / "docs/architecture.md").read_text("utf-8")
    rows = re.findall(r"\| `(\S+\.py)` \| `(\w+)` \|", text)
    assert len(rows) > 8
    for file, function in rows:
        assert f"\ndef {function}(" in (ROOT / "propfair/algorithms" / file).read_text("utf-8")


def shop_sizes():
    shop = sample("customers-and-products")
    return max(map(len, all_matchings(shop.graph.edges))), optimum(shop.graph, shop.bounds)


def group_that_gains():
    shop, (largest, opt) = sample("customers-and-products"), shop_sizes()
    freed = exemptions(shop.graph, shop.bounds, opt, largest, Budget())
    return " ".join(shop.graph.colors[each.group] for each in freed if each.size == opt + 1)


def sizes_in_the_grid():
    sizes = fair_sizes(sample("trials-can-fail").graph, Bounds.parse("1/3", "1/3"))
    return " and ".join(map(str, sorted(sizes)))


def least_guess_with_a_round():
    graph = disjoint_edges(20, 20, 20)
    return next(t for t in count(1) if solve(graph, "1/3", "1/3", "peel", opt=t).size > 3)


def share_against_its_bound():
    result = solve(disjoint_edges(8, 8), 0, "1/2", "peel", opt=16)
    counts = [int(share * result.size) for share in result.shares.values()]
    claims = printed_claims(counts, [8, 8], Bounds.parse(0, "1/2"), probed=False)
    (failed,) = [claim for claim in claims if not claim.holds]
    return f"{max(result.shares.values())}, against {failed.printed}"


def test_the_answers_to_the_exercises():
    text = (ROOT / "docs/teaching.md").read_text("utf-8")
    assert re.findall(r"^\| \d+ \| (.*) \|$", text, re.MULTILINE) == [
        group_that_gains(),
        sizes_in_the_grid(),
        str(least_guess_with_a_round()),
        share_against_its_bound(),
    ]
