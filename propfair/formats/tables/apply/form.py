"""The graph of a form, in which every person and every item is accounted for."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import compress

from propfair.formats.answers import is_indifferent, is_no_choice, is_refusal, is_ticked
from propfair.formats.column_names import question_and_item
from propfair.formats.edge_table import ONE_GROUP, RANK, SCORE, Role
from propfair.formats.limits import check_labels, check_table_size, check_vertex_count
from propfair.formats.spelling import mentions, spelling_key
from propfair.formats.tables import account as findings
from propfair.formats.tables.account import Account
from propfair.formats.tables.apply import items
from propfair.formats.tables.apply.entries import Entries, colors_of, edge_attributes, entries_of
from propfair.formats.tables.apply.graph import groups_by_case
from propfair.formats.tables.apply.people import Person, people_of
from propfair.formats.tables.plan import Proposal, grid_items
from propfair.model import ColoredGraph, Edge, InputError
from propfair.model.graph import Roster
from propfair.model.limits import check_graph_size
from propfair.model.notes import Kind


@dataclass(slots=True)
class _Wish:
    person: Person
    row: int
    item: str
    value: str  # This is a rank or a score.
    group: str = ONE_GROUP


def form_graph(proposal: Proposal) -> ColoredGraph:
    """The graph with its roster, and with the account as its notes."""
    form = _Form(proposal)
    form.drop_non_wishes()
    form.join_other_tables()
    form.settle_spellings()
    form.settle_places()
    form.add_any_item()
    form.drop_vetoed()
    form.give_groups()
    return form.graph()


class _Form:
    """People, items and wishes. `details` has the rows that other tables have for either."""

    def __init__(self, proposal: Proposal) -> None:
        self.proposal, self.table, self.plan = proposal, proposal.table, proposal.plan
        self.account = Account(proposal.chosen.decisions)
        self.people = people_of(self.table, self.plan, self.account)
        owner: list[Person | None] = [None] * self.table.row_count
        for person in self.people:
            for row in person.rows:
                owner[row] = person
        entries = entries_of(self.table, self.plan)
        owners = [owner[row] for row in entries.rows]
        self.wishes = list(
            map(_Wish, filter(None, owners), *(compress(e, owners) for e in entries))
        )
        is_grid = self.plan.shape == "matrix"
        named = grid_items(self.table, self.plan) if is_grid else [w.item for w in self.wishes]
        self.items = list(dict.fromkeys(named))
        self.details: dict[Person | str, list[int]] = defaultdict(list)
        self.indifferent: list[Person] = []
        self.places: dict[str, str] = {}

    def drop_non_wishes(self) -> None:
        """A refusal is no wish, and "none" or "no preference" is no item unless it has places."""
        findings.refusals(self.account, self.proposal)
        if self.plan.shape == "matrix":  # A grid's refusals gave no entry.
            return
        typed = set(self.items) - set(self.table.vertices.written)
        anything, nothing = set(filter(is_indifferent, typed)), set(filter(is_no_choice, typed))
        self.account.state(Kind.REFUSALS, "Read {} as no choice.", sorted(nothing - {""}))
        self.indifferent = list(dict.fromkeys(w.person for w in self.wishes if w.item in anything))
        no_items = anything | nothing
        self.items = [item for item in self.items if item not in no_items]
        self.wishes = [wish for wish in self.wishes if wish.value and wish.item not in no_items]

    def join_other_tables(self) -> None:
        """Someone whom only a table of people lists is a person with no wish."""
        vertices, named = self.table.vertices, set(self.items)
        everyone = self.people if vertices.joined else []
        known = {spelling_key(text): p for p in everyone for text in (p.name, p.address, p.label)}
        for at, (name, side) in enumerate(vertices.joined):
            if name and (side or (side is None and name in named)):
                self.details[vertices.written[at]].append(at)
            elif name:
                if (key := spelling_key(name)) not in known:
                    known[key] = Person(name, name, "", [])
                    self.people.append(known[key])
                self.details[known[key]].append(at)

    def settle_spellings(self) -> None:
        listed = dict.fromkeys(name for name in self.details if isinstance(name, str))
        uses = Counter(dict.fromkeys(self.items, 0))
        uses.update([wish.item for wish in self.wishes])
        item = items.spellings(uses, listed, self.account)
        if item and (listed or self.plan.shape != "matrix"):  # Nobody mistypes a grid's headings.
            item = items.with_slips_mended(item, uses, listed, self.account)
        if any(name != meant for name, meant in item.items()):
            for wish in self.wishes:
                wish.item = item[wish.item]
        for name in listed:
            rows = self.details.pop(name)
            self.details[item[name]] += rows
        self.items = list(dict.fromkeys(item[name] for name in (*self.items, *listed)))

    def settle_places(self) -> None:
        if self.plan.places:
            given = {item: self._cells(item, self.plan.places) for item in self.items}
            self.places = items.places_of(given, self.account)

    def _cells(self, vertex: Person | str, attribute: str) -> list[str]:
        column = self.table.vertices.attributes[attribute]
        return [column[at] for at in self.details.get(vertex, ()) if column[at]]

    def _detail(self, vertex: Person | str, attribute: str) -> str:
        if attribute == self.plan.places and isinstance(vertex, str):
            return self.places[vertex]
        return next(iter(self._cells(vertex, attribute)), "")

    def add_any_item(self) -> None:
        """On request, someone with no wish or no preference gets every other item, as the last."""
        heard = {wish.person for wish in self.wishes}.union(self.indifferent)
        silent = [person for person in self.people if person not in heard]
        can_add = (
            not self.plan.scores and self.plan.shape != "matrix" and all(p.rows for p in silent)
        )
        any_item = {"any": "Any item will do"} if can_add else {}
        way = self.account.decide_each(Kind.NO_PREFERENCE, [p.label for p in self.indifferent])
        way |= self.account.decide_each(Kind.NO_WISH, [p.label for p in silent], any_item)
        if people := [p for p in (*self.indifferent, *silent) if way[p.label] == "any"]:
            check_table_size(len(people) * len(self.items), 0)
            have = {(wish.person, wish.item) for wish in self.wishes}
            last = str(max((int(wish.value) for wish in self.wishes), default=0) + 1)
            pairs = ((p, item) for p in people for item in self.items if (p, item) not in have)
            self.wishes += [_Wish(person, person.rows[-1], item, last) for person, item in pairs]

    def drop_vetoed(self) -> None:
        """A pair that any row rules out is no wish, whatever another cell says."""
        columns = self.plan.columns(Role.VETO, Role.ANSWER)
        vetoed = [w for name in columns for w in self.wishes if self._rules_out(name, w)]
        if pairs := dict.fromkeys((wish.person, wish.item) for wish in vetoed):
            named = [f"{person.label} – {item}" for person, item in pairs]
            self.account.state(Kind.REFUSALS, "Ruled out {}.", named)
            self.wishes = [wish for wish in self.wishes if (wish.person, wish.item) not in pairs]

    def _rules_out(self, column: str, wish: _Wish) -> bool:
        """A veto ticks the item of its row or of its heading, or else names the item."""
        cell = self.table.column(column)[wish.row]
        if self.plan.roles[column] is Role.ANSWER:
            return is_refusal(cell)
        is_about_item = self.plan.is_plain or question_and_item(column)[1] == wish.item
        return is_ticked(cell) if is_about_item else mentions(cell, wish.item)

    def give_groups(self) -> None:
        """Someone who gives a group in only one row has it in all. Nobody is dropped unasked."""
        color, end, wishes = self.plan.color, self.plan.color_from, self.wishes
        if color is None:
            return
        if end:
            owners = (wish.item if end == "target" else wish.person for wish in wishes)
            colors: Sequence[str] = [self._detail(owner, color) for owner in owners]
        else:
            colors = colors_of(self.proposal, _entries(wishes))
        if not all(colors):
            colors = self._with_gaps_filled(colors)
        group, merged = groups_by_case(colors)
        self.account.other += merged
        for wish, written in zip(wishes, colors, strict=True):
            wish.group = group[written]
        if findings.LEFT_OUT in group:
            self.wishes = [wish for wish in wishes if wish.group != findings.LEFT_OUT]

    def _with_gaps_filled(self, colors: Sequence[str]) -> list[str]:
        of_items = self.plan.color_from == "target"
        owners = [wish.item if of_items else wish.person.label for wish in self.wishes]
        given = {(owner, color) for owner, color in zip(owners, colors, strict=True) if color}
        group = dict(given) if len(dict(given)) == len(given) else {}
        gaps = (owner for owner, color in zip(owners, colors, strict=True) if not color)
        without = [owner for owner in dict.fromkeys(gaps) if owner not in group]
        offered = {name: f"They are in “{name}”" for name in sorted(set(colors) - {""})[:6]}
        group |= self.account.decide_each(Kind.NO_GROUP, without, offered)
        return [color or group[owner] for owner, color in zip(owners, colors, strict=True)]

    def graph(self) -> ColoredGraph:
        """Vertices and colors are numbered as the wishes name them. The rest come after."""
        vertex: dict[Person | str, int] = {}
        color: dict[str, int] = {}
        edges: dict[Edge, _Wish] = {}
        twice = {}
        for wish in self.wishes:
            u, v = (
                vertex.setdefault(wish.person, len(vertex)),
                vertex.setdefault(wish.item, len(vertex)),
            )
            if edges.setdefault((u, v, color.setdefault(wish.group, len(color))), wish) is not wish:
                twice[wish.person.label] = True
        if not edges:
            raise InputError(f"No wish is left in {self.plan.describe()}.")
        self.account.state(
            Kind.REPEATED_EDGES, "An item is named twice by {}, and counts once.", [*twice]
        )
        self.account.state(
            Kind.NOT_CHOSEN, "Nobody chose {}.", [i for i in self.items if i not in vertex]
        )
        vertices: list[Person | str] = list(dict.fromkeys([*vertex, *self.people, *self.items]))
        labels = tuple(each if isinstance(each, str) else each.label for each in vertices)
        check_graph_size(len(edges), len(color))
        check_vertex_count(len(labels))
        check_labels([*labels, *color])
        kept = _entries(list(edges.values()))
        attributes = edge_attributes(self.proposal, kept.rows, kept.values)
        scores = [name for name in (*self.plan.columns(Role.SCORE), SCORE) if name in attributes]
        ranks = {RANK, *scores} if self.plan.best == "lowest" else {RANK}
        graph = ColoredGraph(
            labels,
            tuple(color),
            tuple(edges),
            sides=tuple(int(isinstance(each, str)) for each in vertices),
            edge_attributes=attributes,
            vertex_attributes={
                name: tuple(self._detail(each, name) or None for each in vertices)
                for name in self.table.vertex_attributes
            },
            weight=self.proposal.chosen.weight,
            roster=self._roster(
                vertices, scores[0 if self.plan.is_plain else -1] if scores else None
            ),
            lowest_is_best=frozenset(ranks & attributes.keys()),
        )
        return replace(graph, notes=findings.of_form(self.account, self.proposal, graph))

    def _roster(self, vertices: list[Person | str], score: str | None) -> Roster:
        """People have groups only if each one's wishes are all in one."""
        group = {wish.person: wish.group for wish in self.wishes}
        is_one_each = all(group[wish.person] == wish.group for wish in self.wishes)
        if is_one_each and self.plan.color_from != "target":
            spelled = {name.casefold(): name for name in set(group.values())}
            written = ((p, self._written_group(p)) for p in self.people if p not in group)
            group |= {person: spelled.get(own.casefold(), own) for person, own in written}
        else:
            group = {}
        people = [None if isinstance(each, str) else each for each in vertices]
        return Roster(
            names=tuple(person.name if person else "" for person in people),
            addresses=tuple(person.address if person else "" for person in people),
            groups=tuple(group.get(person, "") if person else "" for person in people),
            places=self.plan.places or self.plan.column(Role.SEATS),
            score=score,
        )

    def _written_group(self, person: Person) -> str:
        if (color := self.plan.color) is None:
            return ONE_GROUP
        if self.plan.color_from:
            return self._detail(person, color)
        has_cell = person.rows and color in self.table.columns
        return self.table.column(color)[person.rows[-1]] if has_cell else ""


def _entries(wishes: list[_Wish]) -> Entries:
    return Entries([wish.row for wish in wishes], (), [wish.value for wish in wishes])
