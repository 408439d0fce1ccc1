"""The items of a form: one spelling for each, and its places."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from propfair.formats.spelling import near_miss, spelling_key
from propfair.formats.tables.account import Account
from propfair.model.notes import Kind

_MAX_COMPARISONS = 50_000


def spellings(
    uses: Counter[str], listed: Sequence[str], account: Account, *, are_typed: bool
) -> dict[str, str]:
    """The item that each name stands for, which is its most common spelling.

    `listed` has the names in a table of items. Two that are both there are different items.
    """
    is_listed, alike = set(listed), defaultdict(list)
    for name in sorted({*uses, *listed}, key=lambda name: (-uses[name], name)):
        alike[spelling_key(name)].append(name)
    item: dict[str, str] = {}
    for names in alike.values():
        may_be_one = len(names) > 1 and len(is_listed.intersection(names)) < 2
        is_one = may_be_one and account.decide(Kind.SPELLINGS, names) == "same"
        item |= {name: names[0] if is_one else name for name in names}
    totals = Counter(item[name] for name in uses.elements())
    known = list(dict.fromkeys(item[name] for name in listed))
    # A slip is missing from the table of items or, if there is none, is rare.
    suspects = sorted(set(totals).difference(known)) if known or are_typed else []
    suspects = [name for name in suspects if known or totals[name] < 3]
    pairs = set()
    for name in suspects[: _MAX_COMPARISONS // (len(item) or 1)]:
        others = known or [other for other in sorted(totals) if totals[other] >= totals[name]]
        meant = near_miss(
            name, (other for other in others if spelling_key(other) != spelling_key(name))
        )
        if meant and (meant, name) not in pairs:
            pairs.add((name, meant))
            if account.decide(Kind.NEAR_MISS, [name, meant]) == "same":
                item = {each: item[meant] if to == name else to for each, to in item.items()}
    return item


def places_of(
    items: Sequence[str], given: Mapping[str, list[str]], account: Account
) -> dict[str, str]:
    """Each item's places, from the cells that give them."""
    places = {item: given[item][0] for item in items if given.get(item)}
    twice = [item for item in places if given[item][1:] and "".join(given[item]).isdecimal()]
    for item, way in account.decide_each(Kind.PLACES_TWICE, twice).items():
        places[item] = str(sum(map(int, given[item]))) if way == "sum" else places[item]
    usual = [n for n, _ in Counter(places.values()).most_common(1) if n.isdecimal() and int(n) > 1]
    more = {number: f"{number} places are assumed" for number in usual}
    return places | account.decide_each(Kind.NO_PLACES, [i for i in items if i not in places], more)
