"""Links that people have stored must keep opening, so these constants never change."""

from urllib.parse import parse_qsl

import pytest

from propfair.formats import link
from propfair.generators import generate
from propfair.model import Bounds, InputError
from propfair.samples import sample

VERSION_1 = (
    "v=1&graph=eNpdjsENwiAUhu9MYd4ZW6gaY9OYOIATND1QSysJLQSpsTFu4N0lnMB5dA-BNjHxBN__Pt7PFUGtTMss"
    "pDPQRumaCQMYwZmbk1Cdi6kjK6zkXtmLjvsxK1Uf3gSQ-sg80HjtueQ2YBIvPDZG9frkghwG1XcNYMjKrZJVFpdbB7"
    "zVdoBiLLXiwIOLrtCx1pXCrmLOukBKIoJhCOcN_-af--P9eo4KTUi0CtJ8-adJ5b_upfW0Z-ME5Ht51UylOcEUE5eF"
    "Cy1QgW7oC4buUF8"
)
SAMPLES_OF_VERSION_1 = {
    "customers-and-products": "ed79c2fa5c38",
    "fairness-costs-size": "94bb6590f306",
    "rounds-really-run": "0a4464529257",
    "greedy-misses-a-group": "e9d9fb809949",
    "no-floor": "3ad879a75a39",
    "printed-bound-fails": "7938cc83c225",
    "last-round-cut-short": "25bfda89e427",
    "trials-can-fail": "bfd07083d405",
    "no-fair-matching": "2294eec4418d",
    "a-dozen-edges": "923947be25b9",
    "two-for-one": "72d9f9598c00",
    "karate-club": "34d9d565d73f",
}


def follow(query):
    fields = dict(parse_qsl(query))
    link.check_query(fields)
    return link.instance_in(fields, sample)


def test_a_version_1_link_opens_whole():
    instance = follow(VERSION_1)
    graph = instance.graph
    assert (instance.title, instance.bounds) == ("Mine", Bounds.parse("1/7", "2/3"))
    assert graph.vertices == ("Ada", "北京", "lone")
    assert graph.colors == ("young", "<b>old</b>", "empty")
    assert graph.edges == ((0, 1, 0), (0, 1, 1))
    assert graph.positions == ((0, 0), (120.5, -40), (7, 9))


@pytest.mark.parametrize(("name", "fingerprint"), SAMPLES_OF_VERSION_1.items())
def test_a_sample_in_a_link_is_still_the_same_graph(name, fingerprint):
    instance = follow(f"v=1&sample={name}&alpha=0&beta=1/2")
    assert instance.graph.fingerprint.startswith(fingerprint)
    assert follow(link.to_query(instance, {}, name)) == sample(name).with_bounds(
        Bounds.parse(0, 0.5)
    )


def test_every_cut_and_every_changed_letter_is_noticed():
    start = len("v=1&graph=")
    for at in range(start + 1, len(VERSION_1) - 1):
        other = "A" if VERSION_1[at] != "A" else "B"
        for damaged in (VERSION_1[:at], VERSION_1[:at] + other + VERSION_1[at + 1 :]):
            with pytest.raises(InputError, match="damaged"):
                follow(damaged)


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("v=4&sample=no-floor", "newer propfair"),
        ("sample=../app", "no sample"),
        ("graph=" + "A" * 20_000, "too large"),
        ("graph=" + link.pack(" " * 5_000_000), "too large"),
    ],
    ids=["version", "sample", "long", "bomb"],
)
def test_bad_links_name_their_cause(query, cause):
    with pytest.raises(InputError, match=cause):
        follow(query)


def test_a_large_graph_is_offered_as_a_file():
    with pytest.raises(InputError, match="Send a file"):
        link.to_query(generate("Random", 3000, 3, 0, 1), {})
