"""The solving methods by their public names."""

from dataclasses import dataclass
from numbers import Integral

from propfair.model import Bounds, Budget, ColoredGraph, InputError, Outcome
from propfair.model.words import listed, shorten

METHODS = ("exact", "peel", "keep-peeling", "color-coding", "derandomized")
SIZED_METHODS = ("color-coding", "derandomized")


@dataclass(frozen=True)
class Method:
    """A method and its settings, checked."""

    name: str = "exact"
    size: int | None = None
    opt: int | None = None
    seed: int = 0

    @classmethod
    def checked(cls, name: str, size: int | None, opt: int | None, seed: int) -> "Method":
        if name not in METHODS:
            raise InputError(
                f"There is no method “{shorten(str(name))}”. The methods are {listed(METHODS, 5)}."
            )
        if size is not None and name not in SIZED_METHODS:
            raise InputError(f"Only {listed(SIZED_METHODS)} take a size; {name} does not.")
        if opt is not None and name != "peel":
            raise InputError(f"Only peel takes opt, its guess T; {name} does not.")
        return cls(
            name,
            None if size is None else whole_number(size, "size", least=1),
            None if opt is None else whole_number(opt, "opt", least=1),
            whole_number(seed, "seed"),
        )

    def run(self, graph: ColoredGraph, bounds: Bounds, budget: Budget) -> Outcome:
        # Imported here, so that `import propfair` stays quick.
        from propfair.algorithms.color_coding import color_coding, derandomized
        from propfair.algorithms.exact import largest_fair_matching
        from propfair.algorithms.peeling import keep_peeling, peel

        match self.name:
            case "peel":
                return peel(graph, bounds, budget, opt=self.opt, seed=self.seed)
            case "keep-peeling":
                return keep_peeling(graph, bounds, budget, seed=self.seed)
            case "color-coding":
                return color_coding(graph, bounds, budget, size=self.size, seed=self.seed)
            case "derandomized":
                return derandomized(graph, bounds, budget, size=self.size)
        return largest_fair_matching(graph, bounds, budget)


def whole_number(value: object, name: str, least: int | None = None) -> int:
    if isinstance(value, Integral) and not isinstance(value, bool):
        number = int(value)
        if least is None or number >= least:
            return number
    wanted = "a whole number" if least is None else f"a whole number from {least} up"
    raise InputError(f"{name} must be {wanted}, not {shorten(repr(value))}.")
