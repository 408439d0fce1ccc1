"""Check a certificate in integers: `python check_certificate.py FILE`. It needs only Python."""

import json
import sys
from bisect import bisect_left
from collections import Counter
from itertools import accumulate
from pathlib import Path
from typing import Any


def require(condition: object, fault: str) -> None:
    if not condition:
        raise ValueError(fault)


def whole(numbers: Any, low: int = 0, below: float = float("inf")) -> bool:
    return all(type(number) is int and low <= number < below for number in numbers)


def max_weight(duals: Any, edges: Any, vertices: int, groups: int) -> int:
    """No matching weighs more: it uses a vertex once, and ⌊|S|/2⌋ edges inside a set S."""
    weights, of_vertex = duals["weights"], duals["of_vertex"]
    sets, innermost = duals["odd_sets"], duals["innermost_set"]
    require(len(weights) == groups and len(of_vertex) == len(innermost) == vertices, "wrong length")
    require(whole([*weights, *of_vertex, *(dual for dual, _ in sets)]), "bad weight or dual")
    require(whole(innermost, -1, len(sets)), "a vertex is in an unknown set")
    around, members = {-1: 0}, Counter(innermost)  # `around` sums the duals of enclosing sets.
    for at, (dual, parent) in enumerate(sets):
        require(whole([parent], -1, at), "a set comes before its parent")
        around[at] = dual + around[parent]
    for at in reversed(range(len(sets))):
        members[sets[at][1]] += members[at]
    for u, v, group in edges:
        a, b = innermost[u], innermost[v]
        while a != b:  # Climb to the smallest set that holds both ends.
            a, b = min(a, b), sets[max(a, b)][1]
        require(of_vertex[u] + of_vertex[v] + around[a] >= weights[group], "an edge is not covered")
    return int(sum(of_vertex) + sum(dual * (members[at] // 2) for at, (dual, _) in enumerate(sets)))


def check(document: Any) -> str:
    """Say what the certificate proves, or raise ValueError."""
    require(
        (document["format"], document["version"]) == ("propfair-certificate", 1), "not version 1"
    )
    edges, matching, claim = document["edges"], document["matching"], document["claim"]
    vertices, groups = len(document["vertices"]), len(document["groups"])
    (a, b), (c, d) = document["alpha"], document["beta"]
    require(whole([a, c]) and whole([b, d], 1), "alpha or beta is not a fraction")
    for u, v, group in edges:
        require(whole([u, v], 0, vertices) and u != v and whole([group], 0, groups), "bad edge")
    require(whole(matching, 0, len(edges)), "the matching has an unknown edge")
    found, counts = len(matching), Counter(edges[edge][2] for edge in matching)
    require(len({end for e in matching for end in edges[e][:2]}) == 2 * found, "not a matching")
    fair = all(a * found <= b * counts[g] and d * counts[g] <= c * found for g in range(groups))
    require(fair, "the matching is not fair")

    ((kind, limit),) = claim.items()
    require(kind in ("upper_bound", "impossible_size") and whole([limit]), "unknown claim")
    largest = len({end for edge in edges for end in edge[:2]}) // 2
    sizes = range(limit + 1, largest + 1) if kind == "upper_bound" else [limit][: limit <= largest]
    in_group = Counter(group for _, _, group in edges)
    supply = sorted(in_group[group] for group in range(groups))
    supplied, weighings = [0, *accumulate(supply)], []
    for duals in document["duals"]:
        ceiling = max_weight(duals, edges, vertices, groups)
        weighings.append((ceiling, [0, *accumulate([*sorted(duals["weights"]), 0])]))
    for size in sizes:
        fewest, most = -(-a * size // b), c * size // d
        scarce = bisect_left(supply, most)
        usable = supplied[scarce] + most * (groups - scarce)
        if fewest * groups <= size <= usable and fewest <= min(supply, default=0):
            # The lightest split gives each group its fewest, then fills the lightest groups.
            full, rest = divmod(size - fewest * groups, max(most - fewest, 1))
            too_heavy = (
                fewest * s[-1] + (most - fewest) * s[full] + rest * (s[full + 1] - s[full])
                > ceiling
                for ceiling, s in weighings
            )
            require(any(too_heavy), f"size {size} is not ruled out")
    graph = f"{vertices} vertices, {len(edges)} edges, {groups} groups, shares {a}/{b} to {c}/{d}"
    shown = f"A fair matching has {found} edges, and none" if found else "No fair matching"
    return f"{shown} has {'more than' if kind == 'upper_bound' else 'exactly'} {limit} ({graph})."


def main(arguments: list[str]) -> int:
    try:
        require(len(arguments) == 1, "give one certificate file")
        print("Valid.", check(json.loads(Path(arguments[0]).read_bytes())))
    except (OSError, ValueError) as error:
        sys.exit(f"Not valid: {error}.")
    except (LookupError, TypeError, AttributeError, RecursionError) as error:
        sys.exit(f"Not valid: a field is missing or malformed ({error}).")
    return 0


if __name__ == "__main__":
    main(sys.argv[1:])
