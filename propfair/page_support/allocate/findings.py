"""What the page says about an allocation as a whole."""

from collections import Counter, defaultdict
from fractions import Fraction

from propfair.model import Instance, Matching, Outcome
from propfair.model.allocation import NO_BOUNDS, Rules, percent_beside
from propfair.model.notes import open_doubts
from propfair.model.words import count, decimal, listed, percent, shorten
from propfair.page_support.allocate.report import Report

_FOUR_FIFTHS = Fraction(4, 5)


def size_in_words(instance: Instance) -> str:
    """What a visitor's own graph holds."""
    graph, sides = instance.graph, instance.sides
    if not sides or sides.is_guess:
        return f"{graph.summary}."
    people = sum(sides.is_person)
    return (
        f"{count(people, 'person', 'people')}, {count(len(graph.vertices) - people, 'item')}, "
        f"{count(len(graph.edges), 'wish', 'wishes')}, {count(len(graph.colors), 'group')}."
    )


def headline(report: Report) -> str:
    """How many were placed, and how well."""
    edges, people = report.chosen, report.vertices(people=True)
    if report.found.conflict:
        return "No allocation keeps all the pins"
    if not edges:
        is_proved = report.found.outcome.status == "none"
        return "No allocation is fair" if is_proved else "No allocation yet"
    placed = sum(person in report.loads for person in people)
    text = f"{placed:,} of {count(len(people), 'person', 'people')} placed"
    if not report.sides:
        text = f"{count(len(edges), 'edge')} chosen"
    elif placed < len(edges):
        text += f", in {count(len(edges), 'place')}"
    score = report.score(edges)
    return text if score is None else f"{text}, with a total score of {decimal(score)}"


def claim(report: Report) -> str:
    """What is proved, which holds only for the data as they were read."""
    outcome, problem = report.found.outcome, report.problem
    if outcome.status != "optimal":
        return outcome.explanation
    as_read = " for the data as read" * bool(open_doubts(problem.graph.notes))
    pinned = " with these pins" * bool(problem.pins)
    scored = ", and none as large scores better" * bool(problem.weights)
    return f"Proved{as_read}: no fair allocation{pinned} is larger{scored}."


def scale_note(report: Report) -> str:
    """What the total score adds up, if each of a few choices has one score of its own."""
    ranks, weights = report.ranks, report.problem.weights
    if not (ranks and weights):
        return ""
    scale = sorted(set(zip(ranks, weights.numerators, strict=True)))
    if [rank for rank, _ in scale] != list(range(1, len(scale) + 1)) or len(scale) == 1:
        return ""
    scores = [decimal(Fraction(score, weights.denominator)) for _, score in scale]
    return f"From the first choice down, the scores are {listed(scores, 6)}."


def cost_of_bounds(report: Report) -> str:
    """What the bounds cost against the best allocation without them."""
    free = report.found.unbounded
    if set(report.problem.bands) == {NO_BOUNDS}:
        return "There are no bounds, so they cost nothing."
    if free.status == "none":
        return ""
    return _cost(report, "bounds", free)


def cost_of_pins(report: Report) -> str:
    """What the pins cost against the allocation without them."""
    return _cost(report, "pins", report.found.unpinned) if report.chosen else ""


def _cost(report: Report, what: str, without: Outcome) -> str:
    if {report.found.outcome.status, without.status} & {"found", "unknown"}:
        return f"What the {what} cost is not known, since the search did not finish."
    ours, best = report.score(report.chosen), report.score(without.matching)
    if lost := len(without.matching) - len(report.chosen):
        scored = "" if best is None else f" and a score of {decimal(best)}"
        return (
            f"The {what} cost {count(lost, 'place')}. "
            f"Without them: {count(len(without.matching), 'place')}{scored}."
        )
    if ours is not None and best is not None and ours != best:
        return f"The {what} cost no place, but {decimal(abs(best - ours))} of the score."
    return f"The {what} cost nothing: no allocation is better without them."


def gain_from_bounds(report: Report) -> str:
    """The group that the bounds help most, if they help any."""
    free = report.found.unbounded
    if free.status != "optimal" or not report.chosen:
        return ""
    ours, without = report.placed(report.chosen), report.placed(free.matching)
    group = max(range(len(ours)), key=lambda group: ours[group] - without[group])
    if ours[group] <= without[group]:
        return ""
    nouns = ("person placed", "people placed") if report.counts_people else ("place", "places")
    return (
        f"They help “{shorten(report.problem.graph.color_names[group])}”: "
        f"{count(ours[group], *nouns)}, against {without[group]:,} with no bounds."
    )


def moves(report: Report) -> list[tuple[int, str, str]]:
    """Each person whose items the pins change, with the items before and after."""
    found = report.found
    if {found.outcome.status, found.unpinned.status} != {"optimal"}:
        return []

    def items(edges: Matching) -> dict[int, set[int]]:
        of_person = defaultdict(set)
        for person, item in map(report.pairs.__getitem__, edges):
            of_person[person].add(item)
        return of_person

    def named(some: set[int]) -> str:
        return listed([report.problem.name(item) for item in sorted(some)]) or "no place"

    before, after = items(found.unpinned.matching), items(report.chosen)
    moved = [person for person in sorted({*before, *after}) if before[person] != after[person]]
    return [(person, named(before[person]), named(after[person])) for person in moved]


def doubts(report: Report) -> list[str]:
    """What may be wrong about the data, and so about the result."""
    problem, sides = report.problem, report.sides
    said = [doubt.text for doubt in open_doubts(problem.graph.notes)]
    capacity = (problem.rules or Rules()).capacity
    people, items = (report.vertices(people=side) for side in (True, False))
    if capacity == (1, 1) and len(people) > 2 * len(items):
        said.append(
            "Each item takes only one person. Raise “Per item”, or open the file again together "
            "with a table of each item's places."
        )
    if sides and sides.is_guess and isinstance(capacity, tuple) and capacity[0] != capacity[1]:
        names = listed([f"“{shorten(problem.name(item))}”" for item in items])
        said.append(
            f"The graph does not say who the people are. The items were taken to be {names}."
        )
    return said


def four_fifths_note(report: Report) -> str:
    """The preset bounds places, while the rule is about people, so the result is checked."""
    problem = report.problem
    if not (problem.rules and problem.rules.preset == "four-fifths" and report.chosen):
        return ""
    if not report.counts_people:
        return "The groups do not belong to people, so no rates of people placed can be compared."
    if unknown := len(report.wishes) - len(problem.group_of):
        return (
            f"The group of {count(unknown, 'person', 'people')} with no wish is not known, so "
            "neither are the groups' rates of people placed."
        )
    people = Counter(problem.group_of.values())
    placed = Counter(name for person, name in problem.group_of.items() if person in report.loads)
    rates = sorted((Fraction(placed[name], members), name) for name, members in people.items())
    (low, worst), (high, best) = rates[0], rates[-1]
    if low == high:
        return f"The four-fifths rule holds: {percent(low)} of every group are placed."
    compared = (
        f"{percent_beside(low, _FOUR_FIFTHS * high)} of “{shorten(worst)}” are placed, against "
        f"{percent(high)} of “{shorten(best)}”"
    )
    if low >= _FOUR_FIFTHS * high:
        return f"The four-fifths rule holds: at the widest gap, {compared}."
    return f"These bounds do not secure the rule here: only {compared}."


def what_a_link_holds(report: Report) -> str:
    """Said before a link is made, since it gives away more than the result."""
    roster = report.problem.graph.roster
    if not report.sides:
        return "The link holds the whole graph and its names. Anyone who has it can read them."
    parts = ["name", *["address"] * bool(roster and any(roster.addresses)), "group", "wishes"]
    return (
        f"The link holds the {listed(parts)} of {count(len(report.wishes), 'person', 'people')}, "
        "and your pins. Anyone who has it can read them. To send out only the list, use Save."
    )
