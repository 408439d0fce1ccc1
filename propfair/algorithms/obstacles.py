"""Why a graph has no fair matching, in plain words."""

from fractions import Fraction

from propfair.model import Bounds, ColoredGraph
from propfair.model.words import count, listed


def counting_obstacle(graph: ColoredGraph, bounds: Bounds) -> str | None:
    """Why no fair matching exists, in plain words, or None if counting does not settle it."""
    groups = len(graph.colors)
    if not graph.edges:
        return "The graph has no edges, and the empty matching has no shares."
    equal = Fraction(1, groups)
    hint = f" Did you mean {equal}?" if intended_bounds(bounds, groups) else ""
    if bounds.alpha > equal:
        return (
            f"α = {bounds.alpha} is more than 1/ℓ = {equal}: {count(groups, 'group')} with at "
            f"least that share each would add up to more than the whole matching.{hint}"
        )
    if bounds.beta < equal:
        return (
            f"β = {bounds.beta} is less than 1/ℓ = {equal}: {count(groups, 'group')} with at "
            f"most that share each cannot add up to the whole matching.{hint}"
        )
    sizes = graph.color_counts(range(len(graph.edges)))
    empty = [name for name, size in zip(graph.color_names, sizes, strict=True) if not size]
    if not empty:
        return None
    lacking = f"{listed(empty)} {'has' if len(empty) == 1 else 'have'} no edge"
    if bounds.alpha > 0:
        return f"{lacking}, but α = {bounds.alpha} asks for a share for every group."
    if bounds.beta * (groups - len(empty)) < 1:
        return f"{lacking}, and the rest cannot fill a matching with at most {bounds.beta} each."
    return None


def why_no_size_is_fair(graph: ColoredGraph, bounds: Bounds) -> str:
    """The reason to give when counting found no obstacle, but a solver ruled out every size."""
    if bounds.alpha > 0:
        # With α ≤ 1/ℓ ≤ β a rainbow matching of size ℓ is fair, so there cannot be one.
        return (
            f"α = {bounds.alpha} asks for an edge of every group, but there is no rainbow matching "
            f"of size {len(graph.colors):,}: however one edge each of {listed(graph.color_names)} "
            "is picked, two of them share a vertex."
        )
    return f"In every matching, some group has more than β = {bounds.beta} of the edges."


def intended_bounds(bounds: Bounds, groups: int) -> Bounds | None:
    """The bounds with 1/ℓ in place of a rounded decimal (0.33) that rules everything out."""
    equal = Fraction(1, max(groups, 1))
    if bounds.alpha <= equal <= bounds.beta:
        return None

    def meant(share: Fraction) -> Fraction:
        rounded = any(
            (share * 10**digits).denominator == 1 and abs(share - equal) * 10**digits < 1
            for digits in range(2, 18)
        )
        return equal if rounded and share else share

    mended = Bounds(meant(bounds.alpha), meant(bounds.beta))
    return mended if mended.alpha <= equal <= mended.beta else None
