"""The graph of a form, in which every person and every item is accounted for."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import cast

from propfair.formats.answers import is_indifferent, is_no_choice, is_refusal, is_ticked
from propfair.formats.column_names import question_and_item
from propfair.formats.edge_table import ONE_GROUP, RANK, SCORE, Role
from propfair.formats.limits import check_labels, check_table_size, check_vertex_count
from propfair.formats.spelling import mentions, spelling_key
from propfair.formats.tables.account import LEFT_OUT, Account, of_form, refusals
from propfair.formats.tables.apply import entries, items
from propfair.formats.tables.apply.people import Person, people_of
from propfair.formats.tables.plan import Proposal, grid_items
from propfair.model import ColoredGraph, InputError
from propfair.model.graph import Roster, graph_and_rows
from propfair.model.notes import Kind

_NOBODY = Person("", "", "", [])  # This fills an item's place in the roster.


def form_graph(proposal: Proposal) -> ColoredGraph:
    """The graph with its roster, and with the account as its notes."""
    form = _Form(proposal)
    refusals(form.account, proposal)
    form.drop_non_wishes()
    form.join_other_tables()
    form.settle_spellings()
    form.settle_places()
    form.add_any_item()
    form.drop_vetoed()
    return form.graph(form.groups())


class _Form:
    """People, items and wishes. `details` has the rows that other tables have for either."""

    def __init__(self, proposal: Proposal) -> None:
        self.proposal, self.table, self.plan = proposal, proposal.table, proposal.plan
        self.account = Account(proposal.chosen.decisions)
        self.people = people_of(self.table, self.plan, self.account)
        self.owner = {row: person for person in self.people for row in person.rows}
        self.wishes = entries.entries_of(self.table, self.plan)
        if len(self.owner) < self.table.row_count:
            counted = [at for at, row in enumerate(self.wishes.rows) if row in self.owner]
            self.wishes = self.wishes.only(counted)
        self.is_grid = self.plan.shape == "matrix"
        named = grid_items(self.table, self.plan) if self.is_grid else self.wishes.targets
        self.items = list(dict.fromkeys(named))
        self.details: dict[Person | str, list[int]] = defaultdict(list)
        self.indifferent: dict[Person, str] = {}
        self.places: dict[str, str] = {}

    def wishers(self) -> list[Person]:
        return list(map(self.owner.__getitem__, self.wishes.rows))

    def pairs(self) -> list[tuple[Person, str]]:
        return list(zip(self.wishers(), self.wishes.targets, strict=True))

    def drop_non_wishes(self) -> None:
        """A refusal is no wish, and "none" or "no preference" is no item unless it has places."""
        if self.is_grid:  # A grid's refusals gave no entry.
            return
        typed = set(self.items) - set(self.table.vertices.written)
        anything, nothing = set(filter(is_indifferent, typed)), set(filter(is_no_choice, typed))
        self.account.state(Kind.REFUSALS, "Read {} as no choice.", sorted(nothing - {""}))
        if anything:
            self.indifferent = {p: p.label for p, item in self.pairs() if item in anything}
        no_items, (_, named, values) = anything | nothing, self.wishes
        self.items = [item for item in self.items if item not in no_items]
        kept = [at for at, item in enumerate(named) if values[at] and item not in no_items]
        self.wishes = self.wishes.only(kept)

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
        uses.update(self.wishes.targets)
        item = items.spellings(uses, listed, self.account)
        if item and (listed or not self.is_grid):  # Nobody mistypes a grid's headings.
            item = items.with_slips_mended(item, uses, listed, self.account)
        self.wishes = self.wishes._replace(targets=list(map(item.__getitem__, self.wishes.targets)))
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
        heard = {*self.wishers(), *self.indifferent}
        silent = {person: person.label for person in self.people if person not in heard}
        is_scored = self.plan.scores or self.is_grid
        can_add = not is_scored and all(person.rows for person in silent)
        any_item = {"any": "Any item will do"} if can_add else {}
        way = self.account.decide_each(Kind.NO_PREFERENCE, [*self.indifferent.values()])
        way |= self.account.decide_each(Kind.NO_WISH, [*silent.values()], any_item)
        if people := [p for p in (*self.indifferent, *silent) if way[p.label] == "any"]:
            self._add_other_items(people)

    def _add_other_items(self, people: list[Person]) -> None:
        check_table_size(len(people) * len(self.items), 0)
        have, last = set(self.pairs()), str(max(map(int, self.wishes.values), default=0) + 1)
        added = [(p.rows[-1], i, last) for p in people for i in self.items if (p, i) not in have]
        if added:
            every = [*zip(*self.wishes, strict=True), *added]
            self.wishes = entries.Entries._make(zip(*every, strict=True))

    def drop_vetoed(self) -> None:
        """A pair that any row rules out is no wish, whatever another cell says."""
        vetoed = {
            (self.owner[row], item): f"{self.owner[row].label} – {item}"
            for column in self.plan.columns(Role.VETO, Role.ANSWER)
            for row, item, _ in zip(*self.wishes, strict=True)
            if self._rules_out(column, row, item)
        }
        if vetoed:
            self.account.state(Kind.REFUSALS, "Ruled out {}.", [*vetoed.values()])
            kept = [at for at, pair in enumerate(self.pairs()) if pair not in vetoed]
            self.wishes = self.wishes.only(kept)

    def _rules_out(self, column: str, row: int, item: str) -> bool:
        """A veto ticks the item of its row or of its heading, or else names the item."""
        cell = self.table.column(column)[row]
        if self.plan.roles[column] is Role.ANSWER:
            return is_refusal(cell)
        is_about_item = self.plan.is_plain or question_and_item(column)[1] == item
        return is_ticked(cell) if is_about_item else mentions(cell, item)

    def groups(self) -> list[str]:
        """Each wish's group. Nobody is dropped unasked for having none."""
        color, end = self.plan.color, self.plan.color_from
        if color and end:
            owners = self.wishes.targets if end == "target" else self.wishers()
            colors: Sequence[str] = [self._detail(owner, color) for owner in owners]
        else:
            colors = entries.colors_of(self.proposal, self.wishes)
        if not all(colors):
            colors = self._with_gaps_filled(colors)
        group = entries.groups_by_case(colors, self.account.other)
        if LEFT_OUT in group:
            self.wishes = self.wishes.only([at for at, c in enumerate(colors) if c != LEFT_OUT])
        return [group[color] for color in colors if color != LEFT_OUT]

    def _with_gaps_filled(self, colors: Sequence[str]) -> list[str]:
        """Someone who gives a group in only one row has it in all."""
        of_items = self.plan.color_from == "target"
        owners = self.wishes.targets if of_items else [person.label for person in self.wishers()]
        pairs = list(zip(owners, colors, strict=True))
        given = set(filter(all, pairs))
        group = dict(given) if len(dict(given)) == len(given) else {}
        without = dict.fromkeys(who for who, color in pairs if not color and who not in group)
        offered = {name: f"They are in “{name}”" for name in sorted(set(colors) - {""})[:6]}
        group |= self.account.decide_each(Kind.NO_GROUP, [*without], offered)
        return [color or group[owner] for owner, color in pairs]

    def graph(self, groups: list[str]) -> ColoredGraph:
        """Vertices and colors are numbered as the wishes name them. The rest come after."""
        wishers, chosen = self.wishers(), set(self.wishes.targets)
        graph, kept = graph_and_rows(zip(wishers, self.wishes.targets, groups, strict=True))
        if not kept:
            raise InputError(f"No wish is left in {self.plan.describe()}.")
        repeats = sorted(set(range(len(groups))).difference(kept)) if graph.notes else []
        twice = list(dict.fromkeys(wishers[at].label for at in repeats))
        text = "An item is named twice by {}, and counts once."
        self.account.state(Kind.REPEATED_EDGES, text, twice)
        unchosen = [item for item in self.items if item not in chosen]
        self.account.state(Kind.NOT_CHOSEN, "Nobody chose {}.", unchosen)
        attributes = entries.edge_attributes(self.proposal, self.wishes.only(kept))
        scores = [name for name in (*self.plan.columns(Role.SCORE), SCORE) if name in attributes]
        ranks = {RANK, *scores} if self.plan.best == "lowest" else {RANK}
        score = next(iter(scores if self.plan.is_plain else reversed(scores)), None)
        graph = replace(
            self._with_vertices(graph, self._groups_of_people(wishers, groups), score),
            edge_attributes=attributes,
            weight=self.proposal.chosen.weight,
            lowest_is_best=frozenset(ranks & attributes.keys()),
        )
        return replace(graph, notes=of_form(self.account, self.proposal, graph))

    def _with_vertices(
        self, graph: ColoredGraph, group: dict[Person, str], score: str | None
    ) -> ColoredGraph:
        """The graph with every person and item, by their labels, and with its roster."""
        in_order = cast("Sequence[Person | str]", (*graph.vertices, *self.people, *self.items))
        vertices = list(dict.fromkeys(in_order))
        people = [_NOBODY if isinstance(each, str) else each for each in vertices]
        labels = tuple(each if isinstance(each, str) else each.label for each in vertices)
        check_vertex_count(len(labels))
        check_labels([*labels, *graph.color_names])
        details = {
            name: tuple(self._detail(each, name) or None for each in vertices)
            for name in self.table.vertex_attributes
        }
        roster = Roster(
            names=tuple(person.name for person in people),
            addresses=tuple(person.address for person in people),
            groups=tuple(group.get(person, "") for person in people),
            places=self.plan.places or self.plan.column(Role.SEATS),
            score=score,
        )
        sides = tuple(int(person is _NOBODY) for person in people)
        return replace(
            graph, vertices=labels, sides=sides, vertex_attributes=details, roster=roster
        )

    def _groups_of_people(self, wishers: list[Person], groups: list[str]) -> dict[Person, str]:
        """People have groups only if each one's wishes are all in one."""
        group = dict(zip(wishers, groups, strict=True))
        if list(map(group.__getitem__, wishers)) != groups or self.plan.color_from == "target":
            return {}
        spelled = {name.casefold(): name for name in set(group.values())}
        written = ((p, self._written_group(p)) for p in self.people if p not in group)
        return group | {person: spelled.get(own.casefold(), own) for person, own in written}

    def _written_group(self, person: Person) -> str:
        if (color := self.plan.color) is None:
            return ONE_GROUP
        if self.plan.color_from:
            return self._detail(person, color)
        has_cell = person.rows and color in self.table.columns
        return self.table.column(color)[person.rows[-1]] if has_cell else ""
