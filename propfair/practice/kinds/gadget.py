"""Color the gadget of a small formula, and turn values into a matching or back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product
from typing import Any

from propfair.algorithms.hardness import Formula, Gadget, assignment_of, build_gadget, matching_of
from propfair.algorithms.hardness.gadget import VariablePath
from propfair.lessons.frames import Frame, Text
from propfair.lessons.phrases import edge_name
from propfair.model import Instance, Matching
from propfair.model.formula import Assignment
from propfair.model.words import listed
from propfair.practice.parts.choices import Option, Row, ValuesPart
from propfair.practice.parts.coloring import ColoringPart, Variable
from propfair.practice.parts.edges import MatchingPart
from propfair.practice.parts.part import Part
from propfair.practice.problem import Problem, edges_of, labeled, named
from propfair.practice.seeded import SeededRandom

_VARIABLES, _CLAUSES = 3, 4
_PER_ROW = 6  # Each row of the drawing has one variable's edges, and most of a connector.


def generate(random: SeededRandom) -> Problem:
    """Half of the problems go from values to a matching, and half go back."""
    forward = random.below(2) == 0
    choices: Sequence[Matching | Assignment] = ()
    while not choices:
        gadget = _drawn(build_gadget(_random_formula(random)))
        choices = _tempting_values(gadget) if forward else _matchings_of_any_coloring(gadget)
    graph, formula, chosen = gadget.graph, gadget.formula, random.choice(choices)
    values = chosen if forward else assignment_of(gadget, chosen)
    matching = matching_of(gadget, values) if forward else chosen
    clauses = [formula.clause_text(clause) for clause in formula.clauses]
    written = [f"C{at}: {clause}" for at, clause in enumerate(clauses, 1)]
    parts = [part for path in gadget.paths for part in path.edges]
    literals = {part.edge: formula.literal_text(part.literal) for part in parts}
    owners = {part.edge: f"for {formula.names[part.variable - 1]}" for part in parts}
    in_words = _in_words(gadget, values)
    second: Part[Any]
    if forward:
        second, form = _forward(gadget, values), "the list of the matching's edges"
        answer: object = labeled(graph, matching)
        result = f"A fair matching for those values is {named(graph, matching)}."
    else:
        second, form = _backward(gadget, matching), 'the values, as in {"x1": True, …}'
        answer = {name: value > 0 for name, value in zip(formula.names, values, strict=True)}
        result = f"The matching gives {in_words}."
    colors = (graph.color_names[part.clause] for part in parts)
    shown = Frame("", reset="idle", captions=literals, aside=list(map(Text, written)))
    return Problem(
        Instance(graph, gadget.bounds),
        Frame("", reset="idle", looks={} if forward else {"picked": matching}, captions=owners),
        _given(gadget, written, () if forward else matching),
        [_coloring(gadget, clauses), second],
        "Answer with a pair: the list of the variables' edges, each written (u, v, color), and "
        f"{form}.",
        (labeled(graph, list(literals)), answer),
        [
            *(_variable_frame(gadget, path, shown) for path in gadget.paths),
            *_lemma_frames(gadget, matching, in_words, shown, forward=forward),
        ],
        replace(
            shown,
            say=f"The variables' edges have the colors {', '.join(colors)}, in the path's order. "
            f"Outer edges may be swapped. {result}",
            looks={"picked": matching},
        ),
        [("picked", "in the matching")],
        uncolored=list(literals),
    )


def _random_formula(random: SeededRandom) -> Formula:
    """Each variable misses a clause of its own, and has the rarer sign in one of the others."""
    clauses: list[list[int]] = [[] for _ in range(_CLAUSES)]
    for variable, missed in enumerate(random.shuffled(range(_CLAUSES))[:_VARIABLES], 1):
        places = [clause for clause in range(_CLAUSES) if clause != missed]
        once, literal = random.choice(places), random.choice((variable, -variable))
        for clause in places:
            clauses[clause].append(-literal if clause == once else literal)
    return Formula.numbered(clauses)


def _drawn(gadget: Gadget) -> Gadget:
    """The lessons' drawing is too wide to click on a phone."""
    places = (divmod(vertex, _PER_ROW) for vertex in range(len(gadget.graph.vertices)))
    positions = tuple(
        (100.0 * (_PER_ROW - 1 - at if row % 2 else at), 130.0 * row) for row, at in places
    )
    return replace(gadget, graph=replace(gadget.graph, positions=positions))


def _tempting_values(gadget: Gadget) -> list[Assignment]:
    """Values that make every clause true, and one twice: taking all true edges is not fair."""
    clauses = gadget.formula.clauses
    return [
        values
        for values in product(*((v, -v) for v in range(1, _VARIABLES + 1)))
        if min(true := [len(set(clause) & set(values)) for clause in clauses]) > 0 and max(true) > 1
    ]


def _matchings_of_any_coloring(gadget: Gadget) -> list[Matching]:
    """Fair matchings that stay fair however the student has colored a variable's outer edges."""
    sides = [((), (path.middle,), path.edges[::2]) for path in gadget.paths]
    middles = [connector.middle for connector in gadget.connectors]
    taken = ([part for side in choice for part in side] for choice in product(*sides))
    return [
        tuple(sorted([*(part.edge for part in parts), *middles]))
        for parts in taken
        if sorted(part.clause for part in parts) == list(range(_CLAUSES))
    ]


def _in_words(gadget: Gadget, values: Assignment) -> str:
    return listed([f"{gadget.formula.names[abs(v) - 1]} {_truth(v)}" for v in values])


def _truth(literal: int) -> str:
    return "true" if literal > 0 else "false"


def _given(gadget: Gadget, written: Sequence[str], matching: Matching) -> str:
    graph = gadget.graph
    lines = ["The formula has these clauses.", *written, "The path has these edges."]
    for name, path in zip(gadget.formula.names, gadget.paths, strict=True):
        lines.append(f"For {name}: {named(graph, [part.edge for part in path.edges])}.")
    for color in (connector.color for connector in gadget.connectors):
        lines.append(
            f"In the connector {graph.colors[color]}: {named(graph, edges_of(graph, color))}."
        )
    return "\n".join([*lines, f"In bold are {named(graph, matching)}."] if matching else lines)


def _coloring(gadget: Gadget, clauses: Sequence[str]) -> ColoringPart:
    formula, variables = gadget.formula, []
    for name, path in zip(formula.names, gadget.paths, strict=True):
        says = {part.clause: formula.literal_text(part.literal) for part in path.edges}
        literals = [says.get(clause, "") for clause in range(_CLAUSES)]
        variables.append(Variable(name, [part.edge for part in path.edges], literals))
    return ColoringPart(
        "Color the gadget of this formula. Give each of a variable's three edges the color of a "
        "clause, so that no matching can say both that it is true and that it is false.",
        "A variable has one edge for each clause in which it appears. The literal that appears "
        "only once must touch both others.",
        clauses,
        variables,
    )


def _forward(gadget: Gadget, values: Assignment) -> MatchingPart:
    formula = gadget.formula
    false = (part for path in gadget.paths for part in path.edges if part.literal not in values)
    return MatchingPart(
        f"Set {_in_words(gadget, values)}. Pick a fair matching that has no false edge, for "
        f"α = β = {gadget.bounds.alpha}.",
        "Every color needs one edge: a true one for each clause, and one in each connector.",
        len(gadget.graph.colors),
        {
            part.edge: f"{edge_name(gadget.graph, part.edge)} says "
            f"{formula.literal_text(part.literal)}, but {formula.names[part.variable - 1]} is "
            f"{_truth(-part.literal)}."
            for part in false
        },
    )


def _backward(gadget: Gadget, matching: Matching) -> ValuesPart:
    rows = []
    for name, path in zip(gadget.formula.names, gadget.paths, strict=True):
        taken = [part for part in path.edges if part.edge in matching]
        why = f"{name} has no edge in bold, so either value will do."
        if taken:
            says = gadget.formula.literal_text(taken[0].literal)
            why = f"{edge_name(gadget.graph, taken[0].edge)} says {says}."
        options = [
            Option(
                _truth(literal),
                all(part.literal == literal for part in taken),
                why,
                [part.edge for part in taken],
            )
            for literal in (path.variable, -path.variable)
        ]
        rows.append(Row(name, options))
    return ValuesPart(
        "The matching in bold is fair. Give each variable a value that agrees with it.",
        "Each bold edge of a variable says a literal, which must come true.",
        rows,
        matching,
    )


def _variable_frame(gadget: Gadget, path: VariablePath, shown: Frame) -> Frame:
    left, middle, right = path.edges
    once, twice = (gadget.formula.literal_text(part.literal) for part in (middle, left))
    later = [part.edge for other in gadget.paths[path.variable :] for part in other.edges]
    return replace(
        shown,
        say=f"{once} appears once, in C{middle.clause + 1}, and gets the middle edge. {twice} "
        f"appears in C{left.clause + 1} and C{right.clause + 1}, which get the outer edges in "
        "either order.",
        looks={"hidden": later},
        flashes={"focus": [part.edge for part in path.edges]},
    )


def _lemma_frames(
    gadget: Gadget, matching: Matching, values: str, shown: Frame, *, forward: bool
) -> Iterator[Frame]:
    middles = [connector.middle for connector in gadget.connectors]
    own = [edge for edge in matching if edge not in middles]
    if forward:
        say = f"With {values}, take one true edge of each clause. True edges never touch."
        yield replace(shown, say=say, looks={"picked": own}, flashes={"new": own})
        say = "Add the middle edge of each connector. Now every color has one edge."
        yield replace(shown, say=say, looks={"picked": matching}, flashes={"new": middles})
    else:
        say = (
            "Set the variables as the bold edges say. One that has no bold edge may have either "
            "value. Every clause has a bold edge, and so comes true."
        )
        yield replace(shown, say=say, looks={"picked": matching}, flashes={"new": own})
