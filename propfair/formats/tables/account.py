"""The account of a form: what was merged, left out or is in doubt, by name.

Each kind of doubt has its ways out, of which the first is taken until the user decides.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from propfair.formats.edge_table import Decision
from propfair.model.notes import Kind, Note, Option
from propfair.model.words import listed, shorten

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
        "There are wishes but no name in {}.",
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
            Note(
                f"The same holds for {self.listed(names, 50)}.",
                kind,
                names,
                is_open=True,
            )
            for kind, names in self._beyond.items()
        ]
        return sorted((*self._findings, *rest), key=lambda note: list(Kind).index(note.kind))
