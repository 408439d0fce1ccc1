"""The registry of lessons, which the pages, `walkthrough` and the tests all read.

A lesson is imported only when it is built, so that a page loads no more than it shows.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from typing import Literal

from propfair.lessons.frames import Lesson
from propfair.methods import METHODS
from propfair.model import Bounds, Budget, ColoredGraph, Outcome
from propfair.model.formula import Formula
from propfair.model.settings import Settings

Needs = tuple[Literal["optimum", "largest"], ...]
_COMPARISON_SECONDS = 10


@dataclass(frozen=True)
class Subject:
    """What a lesson is about. A page fills in the solver's results, which it has cached."""

    graph: ColoredGraph
    bounds: Bounds
    settings: Settings = field(default_factory=Settings)
    rainbow_start: bool = True
    formula: Formula = field(default_factory=lambda: Formula((), ()))
    known_optimum: Outcome | None = None
    known_largest: Outcome | None = None

    def optimum(self, budget: Budget) -> Outcome:
        """A largest fair matching."""
        from propfair.algorithms.exact import largest_fair_matching

        return self.known_optimum or largest_fair_matching(self.graph, self.bounds, _part(budget))

    def largest(self, budget: Budget) -> Outcome:
        """A largest matching, fair or not."""
        from propfair.algorithms.exact import maximum_matching

        return self.known_largest or maximum_matching(self.graph, _part(budget))


def _part(budget: Budget) -> Budget:
    """What is only for comparison gets at most half of the time."""
    return budget.part(min(_COMPARISON_SECONDS, budget.seconds_left / 2))


@dataclass(frozen=True)
class LessonType:
    """`title` is its entry in the list on `page`. A stop's own lesson has neither.

    `needs` names the results that it compares with. `excerpt` gives the part of a graph that it is
    drawn on, if it cannot take the whole.
    """

    name: str
    build: Callable[[Subject, Budget], Lesson]
    page: str = ""
    title: str = ""
    needs: Needs = ()
    excerpt: Callable[[Subject], ColoredGraph] | None = None


def _puzzle(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.challenge import challenge_lesson

    return challenge_lesson(on.graph, on.bounds, on.largest(budget), on.optimum(budget), budget)


def _peeling(on: Subject, budget: Budget, *, keep: bool) -> Lesson:
    from propfair.lessons.peeling import PeelingChoices, peeling_lesson

    choices = PeelingChoices(keep, on.settings.opt, on.settings.seed, on.rainbow_start)
    return peeling_lesson(on.graph, on.bounds, choices, on.optimum(budget), budget)


def _guarantee(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.peeling.guarantee import guarantee_lesson

    return guarantee_lesson(on.graph, on.bounds, on.optimum(budget), budget)


def _nearly_fair(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.peeling.nearly_fair import nearly_fair_lesson

    return nearly_fair_lesson(on.graph, on.bounds, on.optimum(budget), budget)


def _two_groups(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.two_groups import two_groups_lesson

    return two_groups_lesson(on.graph, on.bounds, budget)


def _trials(on: Subject, budget: Budget, *, derandomized: bool) -> Lesson:
    from propfair.lessons.color_coding import suggested_size, until_success

    size = on.settings.size or suggested_size(on.graph, on.bounds, len(on.optimum(budget).matching))
    return until_success(on.graph, on.bounds, size, on.settings.seed, derandomized, budget)


def _proof_size(on: Subject) -> int:
    return on.settings.size or 3


def _family_excerpt(on: Subject) -> ColoredGraph:
    from propfair.lessons.color_coding import excerpt, family

    return excerpt.excerpt(on.graph, family.MAX_EDGES)


def _family(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.color_coding.family import family_lesson

    return family_lesson(on.graph, _proof_size(on), budget)


def _sieve_excerpt(on: Subject) -> ColoredGraph:
    from propfair.lessons.color_coding import excerpt, sieve

    return sieve.with_colors(excerpt.excerpt(on.graph, sieve.MAX_EDGES), _proof_size(on))


def _sieve(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.color_coding.sieve import sieve_lesson

    return sieve_lesson(on.graph)


def _hardness(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.hardness import hardness_lesson

    return hardness_lesson(on.formula, budget)[0]


def _side_by_side(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.explore.methods import methods_lesson

    contenders = [
        (method.title, partial(method.solve, on.graph, on.bounds, Settings()), method.seconds)
        for method in METHODS.values()
        if method.fits(on.graph)
    ]
    return methods_lesson(on.graph, on.bounds, contenders, budget)


def _no_larger(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.no_larger import no_larger_lesson

    return no_larger_lesson(on.graph, on.bounds, on.optimum(budget), budget)


def _repeated(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.explore.repeated import repeated_lesson

    return repeated_lesson(on.graph, on.bounds, budget)


def _the_problem(on: Subject, budget: Budget) -> Lesson:
    from propfair.lessons.path.problem import problem_lesson

    return problem_lesson(on.graph, on.bounds, on.largest(budget), on.optimum(budget), budget)


def _one_round(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.path.one_round import one_round_lesson

    return one_round_lesson(on.graph, on.bounds)


def _the_guarantee(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.path.guarantee import guarantee_stop

    return guarantee_stop(on.graph, on.bounds)


def _whole_rounds(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.path.whole_rounds import whole_rounds_lesson

    return whole_rounds_lesson(on.graph, on.bounds)


def _shades(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.path.shades import shades_lesson

    return shades_lesson(on.graph, on.bounds)


def _the_reduction(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.path.reduction import reduction_lesson

    return reduction_lesson(on.formula)


def _eth(on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.hardness.lesson import theorem_lesson

    return theorem_lesson(on.formula)


def _finish(_on: Subject, _: Budget) -> Lesson:
    from propfair.lessons.path.own_graph import finish_lesson

    return finish_lesson()


_BOTH: Needs = ("optimum", "largest")
_OPTIMUM: Needs = ("optimum",)
LESSONS = {
    kind.name: kind
    for kind in (
        LessonType("puzzle", _puzzle, "home", "Build a fair matching", _BOTH),
        LessonType("peel", partial(_peeling, keep=False), "peeling", "The paper's rule", _OPTIMUM),
        LessonType(
            "keep-peeling",
            partial(_peeling, keep=True),
            "peeling",
            "Keep peeling (our extension)",
            _OPTIMUM,
        ),
        LessonType("guarantee", _guarantee, "peeling", "Proof: why peeling works", _OPTIMUM),
        LessonType("nearly-fair", _nearly_fair, "peeling", "Proof: nearly fair", _OPTIMUM),
        LessonType("two-groups", _two_groups, "peeling", "Two groups (ours)"),
        LessonType(
            "color-coding", partial(_trials, derandomized=False), "color_coding", "Random trials"
        ),
        LessonType(
            "derandomized", partial(_trials, derandomized=True), "color_coding", "Hash family"
        ),
        LessonType(
            "family", _family, "color_coding", "Proof: the hash family", excerpt=_family_excerpt
        ),
        LessonType("sieve", _sieve, "color_coding", "Proof: why 2ᵏ", excerpt=_sieve_excerpt),
        LessonType("hardness", _hardness, "hardness", "Hardness"),
        LessonType("methods", _side_by_side, "explore", "Methods"),
        LessonType("why", _no_larger, "explore", "Why no larger", _OPTIMUM),
        LessonType("repeat", _repeated, "explore", "Many products"),
        LessonType("the-problem", _the_problem, needs=_BOTH),
        LessonType("one-round", _one_round),
        LessonType("the-guarantee", _the_guarantee),
        LessonType("whole-rounds", _whole_rounds),
        LessonType("shades", _shades),
        LessonType("the-reduction", _the_reduction),
        LessonType("eth", _eth),
        LessonType("finish", _finish),
    )
}


def titles_on(page: str) -> dict[str, str]:
    """The lessons in a page's list, by the names that links use."""
    return {kind.name: kind.title for kind in LESSONS.values() if kind.page == page}


def steps_of(method: str, on: Subject, budget: Budget) -> Lesson:
    """The lesson that has this method's name. Without one, a picture of the method's result."""
    from propfair.lessons.result import result_lesson

    if method in LESSONS:
        return LESSONS[method].build(on, budget)
    outcome = METHODS[method].solve(on.graph, on.bounds, on.settings, budget)
    return result_lesson(method, on.graph, on.bounds, outcome)
