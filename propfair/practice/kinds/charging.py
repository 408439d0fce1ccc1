"""Mark the optimal edges that some picks destroy, and say how long a group must last."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from propfair.lessons.diagrams import Bar, Bars, Segment
from propfair.lessons.frames import Frame, blocked_by
from propfair.lessons.phrases import edge_name
from propfair.model import Bounds, ColoredGraph, Instance, Matching
from propfair.practice.grids import random_grid
from propfair.practice.parts.edges import DestroyedPart, next_choices
from propfair.practice.parts.numbers import NumberPart
from propfair.practice.problem import EDGE_FORM, Problem, edges_by_group, labeled, named
from propfair.practice.seeded import SeededRandom

_PICKS = 3


def generate(random: SeededRandom) -> Problem:
    """The optimum leaves one vertex free, so no matching is larger. The picks are one Round.

    They destroy fewer than two purple edges each, so that counting on two does not do.
    """
    destroyed: list[int] = []
    while len(destroyed) not in (4, 5):
        grid = random_grid(random, 5, 3, edges=16, matched=7)
        graph = grid.colored(grid.random_colors(random, random.shuffled((2, 2, 3))))
        optimal, picks = grid.matching, list[int]()
        for group in range(_PICKS):
            plain = [edge for edge in next_choices(graph, picks) if edge not in optimal]
            if plain and graph.edges[plain[0]][2] == group:
                picks.append(random.choice(plain))
        destroyed = _destroyed(graph, optimal, picks) if len(picks) == _PICKS else []
    groups, blocks = 2 + random.below(3), 2 + random.below(4)
    # With this much left over, the picks of the other groups can take it before the next turn.
    purple = 2 * groups * blocks + 1 + random.below(2 * groups - 2)
    scene = Frame("", reset="idle", looks={"picked": picks}, pinned=optimal)
    marking = DestroyedPart(
        "A largest fair matching is outlined in purple. The picks of one Round are in bold. Mark "
        "the purple edges that they destroy.",
        "Look at both ends of each pick. A purple edge at either end is destroyed, whatever its "
        "group.",
        optimal,
        picks,
    )
    return Problem(
        Instance(graph, Bounds.parse("1/4", "1/2")),
        scene,
        f"{edges_by_group(graph)}\nPurple are {named(graph, optimal)}.\n"
        f"The picks are {named(graph, picks)}.",
        [marking, _lasting(groups, purple, picks)],
        f"Answer with a pair: the list of destroyed edges, and the number of picks. {EDGE_FORM}",
        (labeled(graph, destroyed), blocks),
        [*_charges(graph, optimal, picks), _blocks(groups, purple)],
        replace(
            scene,
            say=f"The picks destroy {named(graph, destroyed)}. The group with {purple} purple "
            f"edges is sure of {blocks} picks.",
            flashes={"leaving": destroyed},
        ),
        [("picked", "picked"), ("pinned", "purple: the optimum"), ("leaving", "destroyed")],
    )


def _destroyed(graph: ColoredGraph, optimal: Matching, picks: Sequence[int]) -> list[int]:
    return [edge for edge in blocked_by(graph, picks) if edge in optimal]


def _lasting(groups: int, purple: int, picks: Sequence[int]) -> NumberPart:
    block = 2 * groups
    harm = f"A Round has up to {groups} picks, and each can destroy two purple edges."
    return NumberPart(
        f"In a larger graph with ℓ = {groups} groups, one group has {purple} purple edges. How "
        "many picks is it sure of, whatever is picked and even if its turn comes last?",
        "How many purple edges can one Round destroy? Cut the group's into blocks of that size.",
        "Picks",
        purple // block,
        whole=True,
        why=f"Its {purple} purple edges make {purple // block} full blocks of 2ℓ = {block}.",
        too_small=f"It is sure of more. A Round destroys at most {block} of its purple edges.",
        too_large=f"Its purple edges can be gone sooner. {harm}",
        slips=[
            (purple // block + 1, "What is left over after the full blocks earns no pick."),
            (purple // groups, "A pick has two ends, so it can destroy two purple edges."),
            (purple // 2, "The picks of the other groups destroy its purple edges too."),
        ],
        edges=picks,
    )


def _charges(graph: ColoredGraph, optimal: Matching, picks: Sequence[int]) -> Iterator[Frame]:
    for at, pick in enumerate(picks):
        hit, before = _destroyed(graph, optimal, [pick]), _destroyed(graph, optimal, picks[:at])
        say = f"The pick {edge_name(graph, pick)} touches {named(graph, hit)}."
        if len(hit) == 1:
            say += " Its other end has no purple edge."
        if again := [edge for edge in hit if edge in before]:
            say += f" An earlier pick has destroyed {named(graph, again)} already."
        yield Frame(
            say,
            flashes={"new": [pick], "leaving": [*before, *hit]},
            pinned=optimal,
            rings=graph.edges[pick][:2],
        )


def _blocks(groups: int, purple: int) -> Frame:
    block = 2 * groups
    full, rest = divmod(purple, block)
    segments = [Segment(block, text="a pick", counted=True)] * full
    segments.append(Segment(rest, counted=True, hollow=True))
    bar = Bar("The group", segments, f"has {purple} purple edges, and is sure of {full} picks.")
    return Frame(
        f"A pick destroys at most two purple edges, so with ℓ = {groups} a Round destroys at most "
        f"{block}. A group is sure of one pick for each full block of {block}.",
        card=[Bars([bar], purple)],
    )
