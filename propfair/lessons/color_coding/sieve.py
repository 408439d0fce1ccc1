"""Why a rainbow matching takes about 2^k steps: inclusion–exclusion over the sets of colors."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

from propfair.lessons.frames import Frame, Lesson, Panel, Table
from propfair.lessons.phrases import edge_names, group_name
from propfair.model import ColoredGraph, Matching
from propfair.model.words import count, listed

TITLE = "Why 2ᵏ (Theorem 1)"
MAX_EDGES = 24
ColorSet = frozenset[int]


def with_colors(graph: ColoredGraph, size: int) -> ColoredGraph:
    """A graph with `size` colors: the first groups, divided into shades if there are too few."""
    sizes = graph.color_counts(range(len(graph.edges)))
    groups = [group for group, edges in enumerate(sizes) if edges][:size]
    shades = Counter(groups[at % len(groups)] for at in range(size)) if groups else Counter()
    first = {group: sum(shades[other] for other in groups[:at]) for at, group in enumerate(groups)}
    colors = [
        graph.color_names[group] + (f" {shade + 1}" if shades[group] > 1 else "")
        for group in groups
        for shade in range(shades[group])
    ]
    seen: Counter[int] = Counter()
    edges = []
    for u, v, group in graph.edges:
        if group in shades:
            edges.append((u, v, first[group] + seen[group] % shades[group]))
            seen[group] += 1
    return replace(graph, colors=tuple(colors), edges=tuple(edges))


def sieve_lesson(graph: ColoredGraph) -> Lesson:
    """The graph has exactly k colors, as `with_colors` gives them."""
    size = len(graph.colors)
    matchings = {
        chosen: frozenset(graph.edges[edge][2] for edge in chosen)
        for chosen in combinations(range(len(graph.edges)), size)
        if graph.is_matching(chosen)
    }
    if not size or not matchings:
        return Lesson(
            TITLE,
            [
                Frame(
                    "This graph has no matching of k edges, so there is nothing to count. Add "
                    "edges, or lower k."
                )
            ],
        )
    sets = [
        frozenset(colors) for n in range(size, 0, -1) for colors in combinations(range(size), n)
    ]
    counts = [sum(used <= colors for used in matchings.values()) for colors in sets]
    signs = [(-1) ** (size - len(colors)) for colors in sets]
    total = sum(sign * number for sign, number in zip(signs, counts, strict=True))
    plain = min(
        matchings,
        key=lambda chosen: (
            len(matchings[chosen]) == size,
            len(matchings[chosen]) == 1,
            len(matchings[chosen]),
        ),
    )
    rainbow = next((chosen for chosen, used in matchings.items() if len(used) == size), None)
    rows = [
        (_names(graph, colors), _signed(sign, number))
        for colors, sign, number in zip(sets, signs, counts, strict=True)
    ]
    frames = [
        Frame(
            f"Is there a rainbow matching: k = {size} edges, one of each color? Suppose that we "
            "can count matchings, but cannot look at their colors. We can still hide some colors "
            "and count again."
        ),
        *_counting(graph, sets, signs, counts),
    ]
    panels = [
        Panel("Signed counts", [Table(("Colors shown", "Matchings"), [*rows, ("Sum", str(total))])])
    ]
    if len(matchings[plain]) < size:
        say = (
            f"Why the signs? Follow {edge_names(graph, plain)}, which is not rainbow. Take a "
            "color that it misses. Showing or hiding that color pairs each + with a −, so it "
            "cancels."
        )
        frames.append(_following(plain, say, "Not rainbow"))
        panels.append(_contribution(graph, "Not rainbow", matchings[plain], sets, signs))
    if rainbow:
        say = (
            "A rainbow matching vanishes as soon as any color is hidden. So it is counted just "
            "once, with +."
        )
        frames.append(_following(rainbow, say, "Rainbow"))
        panels.append(_contribution(graph, "Rainbow", matchings[rainbow], sets, signs))
    frames += [
        Frame(
            f"So the sum, {total:,}, is exactly the number of rainbow matchings. It took one "
            f"count for each of the 2^{{k}} = {2**size} sets of colors, however large the graph "
            "is. The empty set adds nothing.",
            chapter="End",
            reset="idle",
            row=len(sets),
            math=True,
        ),
        Frame(
            "One catch: counting matchings is itself slow. The real test uses a Pfaffian in "
            "place of each count. It too has one term for each matching, so the same ones "
            "cancel, but it is quick to compute. It uses random numbers, so it can miss.",
            row=len(sets),
        ),
    ]
    return Lesson(
        TITLE,
        frames,
        panels=panels,
        legend=[("idle", "shown"), ("gone", "hidden"), ("picked", "followed")],
        shares=False,
    )


def _names(graph: ColoredGraph, colors: ColorSet) -> str:
    return listed([group_name(graph, color) for color in sorted(colors)])


def _signed(sign: int, number: int) -> str:
    return f"{'+' if sign > 0 else '−'} {number:,}"


def _counting(
    graph: ColoredGraph, sets: Sequence[ColorSet], signs: Sequence[int], counts: Sequence[int]
) -> Iterator[Frame]:
    size, running = len(graph.colors), 0
    for row, (colors, sign, number) in enumerate(zip(sets, signs, counts, strict=True)):
        running += sign * number
        shown = f"Only {_names(graph, colors)}" if row else "All colors"
        hidden = count(size - len(colors), "color")
        say = (
            f"{shown}: {count(number, 'matching')} of {size} edges. With {hidden} hidden, "
            f"{'add' if sign > 0 else 'subtract'} them. The sum so far is {running:,}."
        )
        edges = [at for at, (_, _, color) in enumerate(graph.edges) if color in colors]
        yield Frame(
            say, chapter=None if row else "Count", reset="gone", looks={"idle": edges}, row=row
        )


def _following(matching: Matching, say: str, panel: str) -> Frame:
    return Frame(say, chapter=panel, reset="idle", looks={"picked": matching}, panel=panel)


def _contribution(
    graph: ColoredGraph, title: str, used: ColorSet, sets: Sequence[ColorSet], signs: Sequence[int]
) -> Panel:
    terms = [(colors, sign) for colors, sign in zip(sets, signs, strict=True) if used <= colors]
    rows = [(_names(graph, colors), _signed(sign, 1)) for colors, sign in terms]
    return Panel(
        title,
        [
            Table(
                ("It is counted under", "As"), [*rows, ("Sum", str(sum(sign for _, sign in terms)))]
            )
        ],
    )
