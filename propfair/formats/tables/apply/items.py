"""The items of a form: one spelling for each, and its places."""

from collections import Counter, defaultdict
from collections.abc import Collection, Mapping

from propfair.formats.spelling import near_miss, spelling_key
from propfair.formats.tables.account import Account
from propfair.model.notes import Kind

_MAX_COMPARISONS = 50_000
_RARE = 2


def spellings(uses: Counter[str], listed: Collection[str], account: Account) -> dict[str, str]:
    """The item that each name stands for, which is its most common spelling.

    `listed` has the names in a table of items. Two that are both there are different items.
    """
    alike = defaultdict(list)
    for name in sorted({*uses, *listed}, key=lambda name: (-uses[name], name)):
        alike[spelling_key(name)].append(name)
    item: dict[str, str] = {}
    for names in alike.values():
        may_be_one = len(names) > 1 and sum(name in listed for name in names) < 2
        is_one = may_be_one and account.decide(Kind.SPELLINGS, names) == "same"
        item |= {name: names[0] if is_one else name for name in names}
    return item


def with_slips_mended(
    item: dict[str, str], uses: Counter[str], listed: Collection[str], account: Account
) -> dict[str, str]:
    """Ask about each name that is missing from the table of items or, with none, is rare."""
    totals: Counter[str] = Counter()
    for name, times in uses.items():
        totals[item[name]] += times
    known = sorted({item[name] for name in listed})
    rare = [name for name in totals if totals[name] <= _RARE]
    others = dict.fromkeys(known or sorted(totals))
    for name in sorted(totals.keys() - known if known else rare)[: _MAX_COMPARISONS // len(item)]:
        others.pop(name, None)
        meant = near_miss(name, others)
        if meant and account.decide(Kind.NEAR_MISS, [name, meant]) == "same":
            item = {each: meant if to == name else to for each, to in item.items()}
    return item


def places_of(given: Mapping[str, list[str]], account: Account) -> dict[str, str]:
    """Each item's places, from the cells that give them."""
    places = {item: cells[0] for item, cells in given.items() if cells}
    twice = [item for item, cells in given.items() if cells[1:] and "".join(cells).isdecimal()]
    for item, way in account.decide_each(Kind.PLACES_TWICE, twice).items():
        places[item] = str(sum(map(int, given[item]))) if way == "sum" else places[item]
    usual = [number for number, _ in Counter(places.values()).most_common(1)]
    more = {number: f"{number} places are assumed" for number in usual if number not in ("0", "1")}
    missing = [item for item in given if item not in places]
    return places | account.decide_each(Kind.NO_PLACES, missing, more)
