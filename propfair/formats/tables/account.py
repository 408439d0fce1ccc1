"""The account of a table: what was used, merged, left out or is in doubt, by name.

Each kind of doubt about a form has its ways out, of which the first is taken
until the user decides.
"""

import contextlib
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, compress, filterfalse

from propfair.formats.answers import is_refusal
from propfair.formats.cells import MISSING_MARKS, sample
from propfair.formats.column_names import all_quoted, endpoint_columns, normalized, quoted
from propfair.formats.edge_table import Decision, Role
from propfair.formats.numeric import is_number
from propfair.formats.spelling import first_spellings
from propfair.formats.tables.plan import Proposal
from propfair.model import ColoredGraph, InputError
from propfair.model.columns import capacities_of
from propfair.model.notes import Kind, Note, Option, as_note
from propfair.model.words import count, listed, shorten

NO_GROUP = "no group"
LEFT_OUT = " "  # No cell is a bare space, so this is no group's name.
_MAX_ALIKE = 12  # Doubts of one kind beyond so many are named together.
# Each finding, where {} stands for the names, and its ways out.
_FINDINGS: Mapping[Kind, tuple[str, Mapping[str, str]]] = {
    Kind.ANSWERED_TWICE: (
        "{} answered more than once.",
        {
            "latest": "The latest answer counts",
            "first": "The first answer counts",
            "all": "All the answers count",
            "apart": "They count as different people",
        },
    ),
    Kind.NAMESAKES: (
        "{} stands beside more than one address.",
        {"apart": "They count as different people", "same": "They count as one person"},
    ),
    Kind.NO_NAME: (
        "There are wishes but no name in {}, counting below the headings.",
        {"skip": "They are left out", "keep": "Each row is a person"},
    ),
    Kind.NO_GROUP: (
        "No group is given for {}.",
        {NO_GROUP: f"They form the group “{NO_GROUP}”", LEFT_OUT: "They are left out"},
    ),
    Kind.NO_WISH: ("There is no wish from {}.", {"none": "They get no place"}),
    Kind.NO_PREFERENCE: (
        "There is “no preference” or the like from {}.",
        {"none": "It adds no wish", "any": "Any other item will do"},
    ),
    Kind.REFUSALS: ("Some answers are {}.", {"none": "These count as no wish"}),
    Kind.UNUSED_COLUMN: ("There are names of items in {} too.", {"none": "These count as no wish"}),
    Kind.SPELLINGS: (
        "{} differ only in case, spacing or punctuation.",
        {"same": "They count as one item", "apart": "They count as different items"},
    ),
    Kind.NEAR_MISS: (
        "{} are nearly the same name.",
        {"apart": "They count as different items", "same": "They count as one item"},
    ),
    Kind.NO_PLACES: (
        "No places are given for {}.",
        {"1": "One place is assumed", "0": "Nobody is placed there"},
    ),
    Kind.PLACES_TWICE: (
        "Places are given more than once for {}.",
        {"first": "The first number counts", "sum": "The numbers are added"},
    ),
}


class Account:
    """Gathers the findings, and knows what the user has decided."""

    def __init__(self, decisions: Iterable[Decision]) -> None:
        self._decided = {(kind, names): way for kind, names, way in decisions}
        self._findings: list[Note] = []
        self.called: dict[str, str] = {}  # This has the names of people who are labeled by address.
        self.other: list[str] = []  # These notes come as they are.
        self._seen: Counter[Kind] = Counter()
        self._beyond: dict[Kind, list[str]] = {}

    def decide(
        self,
        kind: Kind,
        names: Sequence[str],
        more_ways: Mapping[str, str] | None = None,
        *,
        is_doubt: bool = True,
    ) -> str:
        """Record a finding about these names, if there are any, and return the way taken."""
        ways = {**_FINDINGS[kind][1], **(more_ways or {})}
        decided = self._decided.get((kind, tuple(names)))
        way = decided if decided in ways else next(iter(ways))
        self._seen[kind] += bool(names)
        if self._seen[kind] > _MAX_ALIKE and decided is None:
            self._beyond.setdefault(kind, []).append(" / ".join(names))
        elif names:
            about = _FINDINGS[kind][0].format(self.listed(names))
            options = [Option(ways[each], decision=each) for each in ways if each != way]
            is_open = is_doubt and decided is None
            self._findings.append(
                Note(f"{about} {ways[way]}.", kind, names, options, is_open=is_open)
            )
        return str(way)

    def decide_each(
        self, kind: Kind, names: Sequence[str], more_ways: Mapping[str, str] | None = None
    ) -> dict[str, str]:
        """The way for each name. A few are decided one by one, and many together."""
        batches = [[name] for name in names] if len(names) <= 5 else [names]
        ways = ((batch, self.decide(kind, batch, more_ways)) for batch in batches)
        return {name: way for batch, way in ways for name in batch}

    def state(self, kind: Kind, text: str, names: Sequence[str]) -> None:
        """Record something about these names, if there are any, that leaves nothing to decide."""
        if names:
            self._findings.append(Note(text.format(self.listed(names)), kind, names))

    def listed(self, names: Sequence[str], most: int = _MAX_ALIKE) -> str:
        """The names as a reader knows them."""
        return listed([f"“{shorten(self.called.get(name, name), 80)}”" for name in names], most)

    @property
    def notes(self) -> list[Note]:
        """The findings, kind by kind."""
        rest = [
            Note(f"The same holds for {self.listed(names, 50)}.", kind, names, is_open=True)
            for kind, names in self._beyond.items()
        ]
        return sorted((*self._findings, *rest), key=lambda note: list(Kind).index(note.kind))


def refusals(account: Account, proposal: Proposal) -> None:
    """Name the answers that are no wish. A stray word, or a 0 among costs, may be meant as one."""
    plan = proposal.plan
    answers = [answer or "(empty)" for answer, score in plan.scores.items() if not score]
    is_stray = proposal.chosen.scale is None and not all(map(is_refusal, answers))
    account.decide(
        Kind.REFUSALS, answers, is_doubt=is_stray or (plan.best == "lowest" and "0" in answers)
    )


def of_form(account: Account, proposal: Proposal, graph: ColoredGraph) -> tuple[str, ...]:
    """All the notes on a form, from the totals down."""
    table, sides = proposal.table, graph.sides or ()
    account.decide(
        Kind.UNUSED_COLUMN, _unused_with_items(proposal, compress(graph.vertices, sides))
    )
    totals = [count(sides.count(0), "person", "people"), count(sides.count(1), "item")]
    if graph.roster and graph.roster.places:
        with contextlib.suppress(InputError):  # A cell that is no number is named when it is used.
            places = compress(capacities_of(graph, graph.roster.places), sides)
            totals.append(count(sum(places), "place"))
    elif proposal.chosen.allocating:
        text = "No places were found for the items. Add a list of them, or set one number later."
        account.other.append(Note(text, Kind.NO_PLACES, is_open=bool(table.vertices.joined)))
    totals.append(count(len(graph.edges), "wish", "wishes"))
    read = Note(f"Read {count(table.row_count, 'row')}: {listed(totals)}.", Kind.TOTALS)
    return (
        read,
        *_on_the_plan(proposal),
        *account.other,
        *_missing_marks(graph.color_names),
        *_look_alikes("groups", graph.color_names, is_open=True),
        *account.notes,
    )


def _unused_with_items(proposal: Proposal, items: Iterable[Hashable]) -> list[str]:
    table, named = proposal.table, set(filterfalse(is_number, map(str, items)))
    unused = {n: sample(table.column(n)) for n in table.columns if n not in proposal.plan.roles}
    return [n for n, cells in unused.items() if 2 * sum(c in named for c in cells) > len(cells)]


def of_graph(
    proposal: Proposal, graph: ColoredGraph, notes: list[str], sources: set[str], targets: set[str]
) -> tuple[str, ...]:
    """All the notes on any other table. A label at both ends is likelier a real vertex."""
    return (
        *_on_the_plan(proposal),
        *notes,
        *_missing_marks([*graph.color_names, *sources ^ targets]),
        *_labels_at_both_ends(proposal, len(sources & targets - {""})),
        *_look_alikes("vertices", map(str, graph.vertices)),
        *_look_alikes("groups", graph.color_names),
    )


def _on_the_plan(proposal: Proposal) -> Iterator[str]:
    """The columns that were used, what the rules and the readers noted, and idle options."""
    table, plan, chosen = proposal.table, proposal.plan, proposal.chosen
    end = f" of the {plan.color_from}" if plan.color_from else ""
    colored = f", colored by {quoted(plan.color)}{end}" if plan.color else ""
    yield Note(f"Edges join {plan.describe()}{colored}.", Kind.COLUMNS)
    yield from proposal.notes
    for note in map(as_note, table.notes):  # A header that was missed would be given a place.
        is_open = note.is_open or (plan.is_form and note.kind is Kind.HEADER)
        yield Note(note.text, note.kind, note.names, note.options, is_open=is_open)
    cells = chain.from_iterable(map(table.column, plan.targets))
    if chosen.split and not any(chosen.split in cell for cell in cells):
        yield f"No cell holds {chosen.split!r}, so nothing was split."
    if chosen.color_from and not plan.color_from:
        yield "The color is a column of this table, so the end it comes from has no effect."


def _missing_marks(labels: Iterable[str]) -> Iterator[str]:
    if marks := sorted({v for v in labels if len(v) < 5 and v.lower() in MISSING_MARKS}):
        names = all_quoted(marks)
        yield f"Kept {names} as a label. If it means “missing”, leave those cells empty."


def _labels_at_both_ends(proposal: Proposal, shared: int) -> Iterator[str]:
    plan = proposal.plan
    ends = [*plan.columns(Role.PERSON), *plan.columns(Role.ITEM, Role.CHOICE)[:1]]
    may_differ = proposal.table.has_header and len(ends) == 2 and not endpoint_columns(ends)
    if shared and may_differ and not plan.two_sides:
        both = f"both {quoted(ends[0])} and {quoted(ends[1])}"
        text = f"Found {count(shared, 'label')} in {both}, and read each as one vertex."
        options = [Option("Keep the two sides apart", {"bipartite": True})]
        yield Note(text, Kind.LAYOUT, options=options, is_open=proposal.chosen.allocating)


def _look_alikes(what: str, labels: Iterable[str], *, is_open: bool = False) -> Iterator[str]:
    """A note on the first two labels that look alike, such as "Ann" and "ANN.", or 1 and 1.0."""
    first = first_spellings(labels, lambda v: normalized(v).removesuffix(".0").rstrip(".,:;"))
    if pair := next(((other, own) for own, other in first.items() if own != other), None):
        text = f"Kept apart {what} that look alike, such as {all_quoted(pair)}."
        yield Note(text, Kind.SPELLINGS, pair, is_open=is_open)
