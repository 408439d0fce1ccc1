"""How long a group lasts, and what rounding costs: the pictures of Lemma 1."""

from collections.abc import Sequence

from propfair.lessons.diagrams import Bar, Bars, Segment
from propfair.lessons.frames import Frame
from propfair.lessons.phrases import group_name
from propfair.model import ColoredGraph
from propfair.model.words import count

_MAX_BARS = 3
_MAX_COUNTED = 48  # With more edges than this in a bar, they cannot be told apart.


def lasting_frames(
    graph: ColoredGraph, optimal_counts: Sequence[int], line: int, rounding_line: int
) -> list[Frame]:
    """A group gets a pick for each block of 2ℓ optimal edges, and so one for every 4ℓ.

    The first frame has no name, as it stands where released links expect it.
    """
    block = 2 * len(graph.colors)
    shown = list(enumerate(optimal_counts))[:_MAX_BARS]
    longest = max(edges for _, edges in shown)
    groups = [_blocks(group_name(graph, group), edges, block, longest) for group, edges in shown]
    worst = _blocks("The worst case", 2 * block - 1, block, 2 * block)
    exact = _blocks("One edge more", 2 * block, block, 2 * block)
    small = _blocks("A small group", block - 1, block, 2 * block)
    return [
        Frame(
            f"So cut a group's purple edges into blocks of 2ℓ, here {block:,}. A Round destroys at "
            "most one block's worth, so the group is sure of one pick for each full block.",
            line,
            card=[Bars(groups, max(longest, block))],
        ),
        Frame(
            "What is left over earns no pick. But it is less than a block. So even at worst, one "
            "pick stands for less than two blocks, or 4ℓ purple edges.",
            rounding_line,
            card=[Bars([worst, exact], 2 * block)],
            name="rounding",
        ),
        Frame(
            "A group without even one full block still has its edge in the seed. So every group "
            "can get a pick for every 4ℓ of its purple edges.",
            rounding_line,
            card=[Bars([small], 2 * block)],
            name="no-block",
        ),
    ]


def _blocks(label: str, edges: int, block: int, length: int) -> Bar:
    full, rest = divmod(edges, block)
    counted = length <= _MAX_COUNTED
    if counted:
        segments = [Segment(block, text="a pick", counted=True)] * full
    else:
        segments = [Segment(full * block, text=count(full, "block"))] if full else []
    if rest:
        text = "" if 8 * rest < length else "left over" if full else "the seed's pick"
        segments.append(Segment(rest, text=text, counted=counted, hollow=True))
    picks = count(max(full, 1), "pick")
    return Bar(label, segments, f"has {count(edges, 'purple edge')}, and is sure of {picks}.")
