"""One person's wishes, each with why it was or was not met."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from propfair.model import Instance
from propfair.model.words import count, decimal, listed
from propfair.page_support.allocate.report import Report

if TYPE_CHECKING:
    from propfair.algorithms.allocation.reasons import Reason


def unmet_wishes(report: Report, person: int) -> list[int]:
    """The wishes to explain: those better than one that was met, or all if there is room."""
    met, ranks = _met(report, person), report.ranks
    items = {report.other_end(edge, person) for edge in met}
    others = [edge for edge in report.wishes[person] if report.other_end(edge, person) not in items]
    if len(met) < report.problem.capacities[person] or not met:
        return others
    return [edge for edge in others if ranks and ranks[edge] < ranks[met[-1]]]


def wishes_of(
    report: Report, person: int, reasons: Mapping[int, "Reason"]
) -> list[dict[str, object]]:
    """`Wish` in `js/allocation/report.d.ts`."""
    problem, met, unmet = report.problem, _met(report, person), unmet_wishes(report, person)

    def why(edge: int) -> str:
        if edge in reasons:
            return _worded(problem, reasons[edge])
        if edge not in unmet or report.found.outcome.status == "none":
            return ""
        return "Not known, since the search did not finish."

    return [
        {
            "item": (item := report.other_end(edge, person)),
            "name": problem.name(item),
            "choice": report.ranks[edge] if report.ranks else None,
            "isMet": edge in met,
            "why": why(edge),
        }
        for edge in report.wishes[person]
    ]


def _met(report: Report, person: int) -> list[int]:
    chosen = set(report.chosen)
    return [edge for edge in report.wishes[person] if edge in chosen]


def _worded(problem: Instance, reason: "Reason") -> str:
    from propfair.algorithms.allocation.advice import describe_limits
    from propfair.algorithms.allocation.pins import describe_pin

    limits = describe_limits(problem, reason.broken)
    match reason.kind:
        case "tie":
            how = "in the lottery" if problem.seed else "by the order of the rows"
            return f"A tie, lost {how}: another list that is just as good gives it."
        case "no place":
            return "There is no place: a capacity is 0."
        case "pinned":
            pins = listed([describe_pin(problem, pin) for pin in reason.pins])
            return f"Ruled out by your {'pins' if reason.pins[1:] else 'pin'}: {pins}."
        case "unfair":
            broken = f": the best list with it breaks {limits}" * bool(limits)
            return f"No fair list gives it{broken}."
        case "places":
            cost = count(int(reason.loss), "place")
        case "score":
            cost = f"{decimal(reason.loss)} of the total score"
    if not limits:
        return f"It would cost {cost}."
    return f"It would cost {cost}. A best list with no bounds gives it, but breaks {limits}."
