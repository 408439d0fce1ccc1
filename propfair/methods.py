"""The registry of solving methods, which the API, the command line and Explore all read.

Algorithms are imported only when they run, so that `import propfair` stays quick.
"""

from collections.abc import Callable
from dataclasses import dataclass

from propfair.model import Bounds, Budget, ColoredGraph, InputError, Outcome
from propfair.model.settings import Settings
from propfair.model.words import listed, shorten


@dataclass(frozen=True)
class Method:
    """`title` and `seconds` are its row's name and time limit on the Explore page.

    `takes` names the optional settings that it reads. With `groups`, it takes only graphs that
    have that many. Its walkthrough is the lesson of the same name in `catalog.py`, if there is one.
    """

    name: str
    title: str
    solve: Callable[[ColoredGraph, Bounds, Settings, Budget], Outcome]
    takes: tuple[str, ...] = ()
    seconds: float = 4
    groups: int | None = None

    def fits(self, graph: ColoredGraph) -> bool:
        """Whether it takes this graph."""
        return self.groups in (None, len(graph.colors))

    def check(self, graph: ColoredGraph) -> None:
        """Raise InputError unless it takes this graph."""
        if not self.fits(graph):
            raise InputError(
                f"The method {self.name} needs exactly {self.groups} groups, and this graph has "
                f"{len(graph.colors):,}. The method exact takes any number."
            )


def _exact(graph: ColoredGraph, bounds: Bounds, _: Settings, budget: Budget) -> Outcome:
    from propfair.algorithms.exact import largest_fair_matching

    return largest_fair_matching(graph, bounds, budget)


def _peel(graph: ColoredGraph, bounds: Bounds, settings: Settings, budget: Budget) -> Outcome:
    from propfair.algorithms.peeling import peel

    return peel(graph, bounds, budget, opt=settings.opt, seed=settings.seed)


def _keep_peeling(
    graph: ColoredGraph, bounds: Bounds, settings: Settings, budget: Budget
) -> Outcome:
    from propfair.algorithms.peeling import keep_peeling

    return keep_peeling(graph, bounds, budget, seed=settings.seed)


def _color_coding(
    graph: ColoredGraph, bounds: Bounds, settings: Settings, budget: Budget
) -> Outcome:
    from propfair.algorithms.color_coding import color_coding

    return color_coding(graph, bounds, budget, size=settings.size, seed=settings.seed)


def _derandomized(
    graph: ColoredGraph, bounds: Bounds, settings: Settings, budget: Budget
) -> Outcome:
    from propfair.algorithms.color_coding import derandomized

    return derandomized(graph, bounds, budget, size=settings.size)


def _two_groups(graph: ColoredGraph, bounds: Bounds, _: Settings, budget: Budget) -> Outcome:
    from propfair.algorithms.two_groups import two_groups

    METHODS["two-groups"].check(graph)
    return two_groups(graph, bounds, budget)


METHODS = {
    method.name: method
    for method in (
        Method("exact", "Exact (ours)", _exact, seconds=9),
        Method("peel", "Peeling, T probed", _peel, takes=("opt",)),
        Method("keep-peeling", "Keep peeling (ours)", _keep_peeling),
        Method("color-coding", "Color coding", _color_coding, takes=("size",), seconds=2),
        Method("derandomized", "Derandomized", _derandomized, takes=("size",), seconds=2),
        Method("two-groups", "Two groups (ours)", _two_groups, groups=2),
    )
}


def choose_method(
    name: str, size: int | None, opt: int | None, seed: int
) -> tuple[Method, Settings]:
    """The method of this name and its checked settings. Bad input raises `InputError`."""
    if not isinstance(name, str) or name not in METHODS:
        names = listed(list(METHODS), len(METHODS))
        raise InputError(f"There is no method “{shorten(str(name))}”. The methods are {names}.")
    for setting, value, words in (("size", size, "a size"), ("opt", opt, "opt, the guess T")):
        if value is not None and setting not in METHODS[name].takes:
            takers = [other.name for other in METHODS.values() if setting in other.takes]
            verb = "takes" if len(takers) == 1 else "take"
            raise InputError(f"Only {listed(takers)} {verb} {words}; {name} does not.")
    return METHODS[name], Settings.checked(size, opt, seed)
