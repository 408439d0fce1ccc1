"""Putting into words what a search found and proved."""

from propfair.algorithms.exact.state import SearchState
from propfair.algorithms.obstacles import why_no_size_is_fair
from propfair.model import Bounds, Budget, Outcome
from propfair.model.words import count


def outcome_of(
    state: SearchState, bounds: Bounds, ended: str, noun: str = "fair matching"
) -> Outcome:
    """The outcome of a search. If a gap is left, its explanation starts with `ended`."""
    found, bound = state.incumbent, state.upper_bound
    if found and not bounds.is_fair(state.graph.color_counts(found)):
        raise ArithmeticError("The search produced a matching that is not fair.")
    proved = f"No {noun} has more than {count(bound, 'edge')}."
    if not bound:
        outcome = Outcome("none", why_no_size_is_fair(state.graph, bounds), upper_bound=0)
    elif not state.gap:
        outcome = Outcome("optimal", proved, found, bound)
    elif found:
        text = f"{ended} at {count(len(found), 'edge')}. {proved}"
        outcome = Outcome("found", text, found, bound)
    else:
        outcome = Outcome("unknown", f"{ended} before a {noun} was found. {proved}", (), bound)
    return outcome.resting_on(state.certificate())


def how_it_ran_out(budget: Budget) -> str:
    """The words for `ended` after an OutOfTimeError."""
    return "The search was stopped" if budget.stopped else "Time ran out"
