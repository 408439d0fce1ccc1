"""The path's proofs as lines, each with the lines that it rests on, and false lines to mix in.

A line names only what it truly needs, since every other order must be accepted.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from propfair.practice.kinds import charging, gadget, largest, trials
from propfair.practice.parts.ordering import Line
from propfair.practice.problem import Problem
from propfair.practice.seeded import SeededRandom


@dataclass(frozen=True)
class Example:
    """A kind of problem whose answer pictures what a proof speaks of, and what that shows."""

    generate: Callable[[SeededRandom], Problem]
    shows: str


@dataclass(frozen=True)
class Proof:
    """The `lines` are in an order that works, and the last is the conclusion."""

    claim: str
    hint: str
    lines: Sequence[Line]
    false_lines: Sequence[Line]
    example: Example
    ours: bool = False


def _false(text: str, flaw: str) -> Line:
    return Line(text, flaw=flaw)


_COVERED = Example(
    largest.generate, "an optimum, in which a scarce group's edges all touch a ringed vertex"
)
_ROUND = Example(charging.generate, "one Round, with crosses on the purple edges that it destroys")
_SOLUTION = Example(trials.generate, "one solution, in purple, before the shades are dealt")
_GADGET = Example(gadget.generate, "a formula's gadget, with a fair matching in bold")

_SCARCE_GROUP = Proof(
    "If every edge of a group touches one of t vertices, and α > 0, then OPT is at most t/α.",
    "Bound the group's edges by the vertices, and the total by the group's edges.",
    [
        Line("A matching has at most one edge at each of the t vertices."),
        Line("The group has at most t edges in any matching.", [0]),
        Line("In a fair matching, the group has a share of at least α."),
        Line("The size of a fair matching is at most the group's edges in it, divided by α.", [2]),
        Line("No fair matching has more than t/α edges.", [1, 3]),
    ],
    [
        _false(
            "In a fair matching, all groups have equally many edges.",
            "The counts may differ, as long as each share lies between α and β.",
        ),
        _false(
            "Every matching has an edge at each of the t vertices.",
            "A matching may leave any vertex free.",
        ),
        _false(
            "In a fair matching, the group has a share of at most α.",
            "α is the least share. The most is β.",
        ),
        _false(
            "The group has at most t edges in the whole graph.",
            "Many of its edges may meet at one vertex.",
        ),
    ],
    _COVERED,
)
_GUARANTEE = Proof(
    "Mark a largest fair matching in purple. From a seed, every group can get a pick for every "
    "4ℓ of its purple edges.",
    "Count the harm of one end of a pick, then of a pick, and then of a Round.",
    [
        Line("No two purple edges share a vertex, so each end of a pick touches at most one."),
        Line("A pick destroys at most two purple edges.", [0]),
        Line("A Round has at most ℓ picks, so it destroys at most 2ℓ purple edges.", [1]),
        Line("A group is sure of one pick for each full block of 2ℓ of its purple edges.", [2]),
        Line("A group without a full block of 2ℓ purple edges still has its edge in the seed."),
        Line(
            "Less than a block is left over, so in every group one pick stands for less than 4ℓ "
            "purple edges.",
            [3, 4],
        ),
    ],
    [
        _false(
            "A pick destroys only purple edges of its own group.",
            "It destroys whatever touches its ends, in any group.",
        ),
        _false(
            "Peeling picks a purple edge whenever one is left.",
            "Peeling never sees the purple edges.",
        ),
        _false(
            "The seed destroys no purple edge.",
            "Its picks do the same harm as those of any other Round.",
        ),
        _false(
            "A pick removes at most two edges of the graph.",
            "It removes all that touch it. Only the purple ones are limited to two.",
        ),
    ],
    _ROUND,
)
_WHOLE_ROUNDS = Proof(
    "Peel from a seed, with the optimum marked in purple. A Round that ends with at most OPT/4ℓ "
    "edges ends exactly fair.",
    "Treat the groups that ran out and those that still pick separately. β comes after both.",
    [
        Line("Before a group ran out, it got a pick for every 4ℓ of its purple edges."),
        Line(
            "The matching has at most 1/4ℓ of OPT, so a group that ran out has no smaller share "
            "than in the optimum.",
            [0],
        ),
        Line("The groups that still pick are level, and have the most edges."),
        Line("A group that still picks has at least an equal share, and so at least α.", [2]),
        Line(
            "If a group that still picks passed β, the shares would add up to more than the "
            "optimum's 100%.",
            [1, 2],
        ),
        Line("Every share lies between α and β.", [1, 3, 4]),
    ],
    [
        _false(
            "No group can run out before the matching has OPT/4ℓ edges.",
            "A scarce group can run out as early as in the seed.",
        ),
        _false(
            "At the end of a Round, all groups have equally many edges.",
            "A group that has run out falls behind.",
        ),
        _false(
            "Peeling skips a group whose share has reached β.",
            "Peeling never looks at α or β.",
        ),
        _false(
            "A group that ran out keeps its share while the others pick on.",
            "Every further pick lowers its share.",
        ),
    ],
    _ROUND,
    ours=True,
)
_KEEP_PEELING = Proof(
    "Peel from a seed of at most OPT/4ℓ edges. Let M be the matching after the last Round that "
    "ends within OPT/4ℓ. Then Keep peeling gets over OPT/8ℓ edges.",
    "Compare what M has with what it lacks of OPT/4ℓ.",
    [
        Line("From a seed, Rounds reach OPT/4ℓ edges, however badly they pick."),
        Line("M falls short of OPT/4ℓ by less than a Round, so by less than ℓ edges.", [0]),
        Line("M contains the seed, which has ℓ edges."),
        Line("M has more edges than it falls short by, so it has over half of OPT/4ℓ.", [1, 2]),
        Line("M is exactly fair, so the last place that was fair is M or a later one."),
        Line("Keep peeling keeps over OPT/8ℓ edges.", [3, 4]),
    ],
    [
        _false(
            "The matching is fair at the end of every Round.",
            "A late Round may end unfair, once a group has run out.",
        ),
        _false(
            "Keep peeling stops as soon as it has OPT/4ℓ edges.",
            "It does not know OPT. It peels until no edge is left.",
        ),
        _false(
            "Every Round adds exactly ℓ edges.",
            "A group that has run out is skipped.",
        ),
        _false(
            "M is a part of a largest fair matching.",
            "It need not be: peeling takes any edge that is left.",
        ),
    ],
    _ROUND,
    ours=True,
)
_COLOR_CODING = Proof(
    "A solution is a fair matching of k edges. Give each group as many shades as it has edges in "
    "it. Then, with a chance above 1 in 3^{k}, some matching of k edges is rainbow and fair.",
    "Go from one group to all groups. That a rainbow matching is fair is a point of its own.",
    [
        Line("A group's s edges in the solution get different shades in s! of s^{s} deals."),
        Line("A group with s edges in the solution is lucky with a chance above 1 in 3^{s}.", [0]),
        Line("The groups' shades are dealt independently, so their chances multiply."),
        Line("The whole solution turns rainbow with a chance above 1 in 3^{k}.", [1, 2]),
        Line(
            "A rainbow matching of k edges uses each shade once, so it has the solution's shares."
        ),
        Line("With a chance above 1 in 3^{k}, a matching of k edges is rainbow and fair.", [3, 4]),
    ],
    [
        _false(
            "Every edge of the graph needs a lucky shade.",
            "Only the k edges of one solution do.",
        ),
        _false(
            "It is enough that one group is lucky, so the groups' chances add up.",
            "A single group with a shade twice spoils the solution.",
        ),
        _false(
            "If a trial fails, there is no fair matching of k edges.",
            "The deal may just have been unlucky.",
        ),
        _false(
            "Only one of the s^{s} deals gives s edges different shades.",
            "The shades may come in any order, and there are s! orders.",
        ),
    ],
    _SOLUTION,
)
_VALUES_TO_MATCHING = Proof(
    "If some values make every clause true, then the formula's gadget has a fair matching.",
    "First say which edges are taken. Then show two things about them.",
    [
        Line("Every clause has a true edge in its color. Take one for each clause."),
        Line("Take the middle edge of each connector, which touches only that connector."),
        Line("Edges of variables touch only if they say opposite things, so true ones never do."),
        Line("No two of the edges taken touch: they are a matching.", [0, 1, 2]),
        Line("Exactly one edge of every color is taken, so each share is 1/ℓ.", [0, 1]),
        Line("With α = β = 1/ℓ, the edges taken are a fair matching.", [3, 4]),
    ],
    [
        _false(
            "Every clause has exactly one true edge.",
            "Two or three of its literals may be true.",
        ),
        _false(
            "The two outer edges of a variable touch each other.",
            "The middle edge lies between them.",
        ),
        _false(
            "A connector needs no edge in the matching, as it belongs to no clause.",
            "Its color is a group too, and needs a share of 1/ℓ.",
        ),
        _false(
            "The middle edge of a variable always says that it is true.",
            "It says the literal that appears once, which may have a ¬.",
        ),
    ],
    _GADGET,
)
_MATCHING_TO_VALUES = Proof(
    "If a formula's gadget has a fair matching, then some values make every clause true.",
    "Show that the matching speaks for every clause, and that it never contradicts itself.",
    [
        Line("Every color has a share of at least α = 1/ℓ, so it has an edge in the matching."),
        Line("For every clause, an edge in the matching says one of its literals.", [0]),
        Line("A variable's middle edge touches both of the edges that say the opposite."),
        Line("No two edges in the matching disagree about a variable.", [2]),
        Line("The variables can be set as the edges in the matching say.", [3]),
        Line("With these values, every clause is true.", [1, 4]),
    ],
    [
        _false(
            "A fair matching has an edge of every variable.",
            "It needs an edge of every color. Other variables may serve all clauses.",
        ),
        _false(
            "A matching has at most one edge of each variable.",
            "It may have both outer edges.",
        ),
        _false(
            "A variable whose middle edge is in the matching is true.",
            "The middle edge says the literal that appears once, which may have a ¬.",
        ),
        _false(
            "The three edges of a variable have the same color.",
            "Each has the color of its own clause.",
        ),
    ],
    _GADGET,
)
# A seed chooses by its remainder, so the number and the order of these must stay.
PROOFS = (
    _SCARCE_GROUP,
    _GUARANTEE,
    _WHOLE_ROUNDS,
    _KEEP_PEELING,
    _COLOR_CODING,
    _VALUES_TO_MATCHING,
    _MATCHING_TO_VALUES,
)
