"""Many products per customer, one matching at a time."""

from itertools import islice

from propfair.algorithms.exact import largest_fair_matching
from propfair.algorithms.explore.repeated import repeated_matchings
from propfair.lessons.frames import Frame, Lesson, Panel, Table, Text
from propfair.model import Bounds, Budget, ColoredGraph
from propfair.model.words import count

_MAX_MATCHINGS = 40
_CODE = (
    "while a fair matching is left:",
    "  M ← a largest fair matching",
    "  recommend the edges of M",
    "  remove them, but keep their vertices",
)


def repeated_lesson(graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Lesson:
    opening = "To give each customer several products, solve, remove the matched edges, and repeat."
    frames, rows = [Frame(f"{opening} The chart adds all matchings up.", 0)], []
    totals = [0] * len(graph.colors)
    ending = f"Only the first {_MAX_MATCHINGS} matchings are shown."
    outcomes = repeated_matchings(
        graph, lambda left: largest_fair_matching(left, bounds, budget), budget
    )
    for number, outcome in enumerate(islice(outcomes, _MAX_MATCHINGS), 1):
        matching = outcome.matching
        if not matching:
            lead = "No fair matching is left. " if outcome.status == "none" else ""
            used_up = 0 < sum(totals) == len(graph.edges)
            ending = "Every edge has been used." if used_up else lead + outcome.explanation
            break
        totals = [a + b for a, b in zip(totals, graph.color_counts(matching), strict=True)]
        rows.append((str(number), f"{len(matching):,}", f"{sum(totals):,}"))
        best = (
            "a largest fair one in" if outcome.status == "optimal" else "the best found in time in"
        )
        edges = count(len(matching), "edge")
        frames += [
            Frame(
                f"Matching {number} has {edges}: {best} what is left. "
                f"That makes {sum(totals):,} so far.",
                2,
                chapter=f"Matching {number}",
                number=number,
                looks={"picked": matching},
                flashes={"new": matching},
                values={"|M|": f"{len(matching):,}"},
                counts=totals,
            ),
            Frame(
                f"Remove its {edges}. Their ends are free again, for a different partner.",
                3,
                looks={"gone": matching},
                flashes={"leaving": matching},
                counts=totals,
            ),
        ]
    frames.append(Frame(ending, 0, chapter="End", panel="Totals", counts=totals))
    remark = (
        "Fair matchings add up to a fair total. "
        "Taking the largest each time need not give the largest total."
    )
    return Lesson(
        "Many products per customer",
        frames,
        code=_CODE,
        panels=[
            Panel("Totals", [Table(("Matching", "Edges", "So far"), rows), Text(remark, "quiet")])
        ],
        legend=[
            ("idle", "left"),
            ("new", "this matching"),
            ("leaving", "being removed"),
            ("gone", "used"),
        ],
        chapter_noun="matching",
    )
