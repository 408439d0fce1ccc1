"""The stops and detours of the path, and what joins a lesson to them."""

from dataclasses import dataclass, replace

from propfair.lessons import paper
from propfair.lessons.frames import Block, Frame, Lesson, Math, Place, PracticeLink, StopLinks, Text


@dataclass(frozen=True)
class Stop:
    """`query` is the link to its example. The texts are typeset as `Math`.

    `lesson` names the short lesson that was written for that example, or for `any_graph`. Without
    one, or on another example, the stop shows its page's lesson after `setting`, and ends on
    `learned`. `practice` is offered at its end. A detour leads on to the stop that follows
    `detour_from`.
    """

    name: str
    title: str
    page: str
    query: str
    question: str
    learned: str
    lesson: str = ""
    any_graph: bool = False
    setting: str = ""
    practice: tuple[PracticeLink, ...] = ()
    detour_from: str | None = None


_MAIN = (
    Stop(
        "problem",
        "The problem",
        "home",
        "sample=customers-and-products",
        "What does fairness cost?",
        "How fast can we find a large fair matching? The paper has three answers: a quick "
        "approximation, an exact method for small matchings, and a proof that it is hard.",
        lesson="the-problem",
        practice=(PracticeLink("is it fair?", "fair"), PracticeLink("the largest", "largest")),
        any_graph=True,
    ),
    Stop(
        "round",
        "One Round",
        "peeling",
        "sample=a-dozen-edges&method=keep-peeling&rainbow=0",
        "What is the simplest way to treat the groups alike?",
        "Peeling never takes a pick back, and never looks at α or β. Taking turns alone keeps "
        "the groups level, for as long as each has an edge left.",
        lesson="one-round",
        practice=(PracticeLink("Rounds", "round"),),
    ),
    Stop(
        "guarantee",
        "The guarantee",
        "peeling",
        "sample=two-for-one&method=guarantee",
        "Can careless picks use up a group too early?",
        "Add up the groups: one pick for every 4ℓ purple edges. So however badly you pick, Rounds "
        "from a seed reach OPT divided by 4ℓ, which we write OPT/4ℓ.",
        lesson="the-guarantee",
        practice=(PracticeLink("counting the harm", "charging"),),
    ),
    Stop(
        "whole-rounds",
        "Whole Rounds",
        "peeling",
        "sample=scarce-group-runs-out&method=keep-peeling",
        "Where should peeling stop?",
        "That is the paper's first result. Given OPT, peeling finds a nearly fair matching of "
        "OPT/4ℓ edges. Only the seed is slow, so it is quick when groups are few.",
        lesson="whole-rounds",
        practice=(PracticeLink("this proof", "proof", 2),),
    ),
    Stop(
        "color-coding",
        "Color coding",
        "color_coding",
        "sample=trials-can-fail&show=follow",
        "Can we find a fair matching of exactly k edges?",
        "That is the second result, color coding. If a fair matching of k edges exists, a few "
        "times 12^{k} passes over the graph almost surely find one.",
        lesson="shades",
        practice=(PracticeLink("rainbows", "rainbow"), PracticeLink("the odds", "trials")),
    ),
    Stop(
        "hardness",
        "Hardness",
        "hardness",
        "example=satisfiable",
        "Could a cleverer algorithm be exactly fair, and quick for many groups?",
        "That is the third result. By a widely believed conjecture, ETH, 3SAT-3 needs time "
        "exponential in n. If so, exact fairness needs time exponential in ℓ, even on paths.",
        lesson="the-reduction",
        practice=(PracticeLink("formula to path", "gadget"),),
    ),
    Stop(
        "own-graph",
        "Your own graph",
        "draw",
        "",
        "Can you draw a graph on which Keep peeling gets at most half of OPT?",
        "",
    ),
)
_FINISH = Stop(
    "finish",
    "Finish",
    "draw",
    "",
    "What have you learned?",
    "",
    lesson="finish",
    practice=(PracticeLink("the proofs", "proof"),),
    any_graph=True,
)
_DETOURS = (
    Stop(
        "no-floor",
        "With α = 0",
        "peeling",
        "sample=no-floor&method=guarantee",
        "What changes if a group may be left out?",
        paper.NO_FLOOR.statement,
        setting="With α = 0 only the upper limit is left, β. Counting destroyed edges still works. "
        "This is Section 4 of the paper.",
        detour_from="guarantee",
    ),
    Stop(
        "nearly-fair",
        "The printed bounds",
        "peeling",
        "sample=two-for-one&method=nearly-fair",
        "How near to fair does the paper promise to be, and what if OPT is unknown?",
        "The paper's run is at most one edge a group from fair, and that matters less as OPT "
        "grows. Its printed band is too narrow, so probing can discard a good run.",
        setting="Section 3 stops as soon as it has OPT/4ℓ edges, even inside a Round. We measure "
        "how far that can push a share out of the band.",
        detour_from="whole-rounds",
    ),
    Stop(
        "hash-family",
        "The hash family",
        "color_coding",
        "sample=trials-can-fail&method=family",
        "Can the shades be dealt without luck?",
        "A perfect hash family is a list of shadings in which any k edges get k different shades "
        "at least once. About e^{k}·k·log n rows are enough for n edges. The rainbow search "
        "that the paper cites is still random; ours is certain, but slower.",
        setting="Failed random trials prove nothing, because the next one might succeed. We want "
        "a fixed list of shadings that cannot miss.",
        detour_from="color-coding",
    ),
    Stop(
        "rainbow",
        "Why 2ᵏ",
        "color_coding",
        "sample=a-dozen-edges&method=sieve",
        "Why does finding a rainbow matching take only about 2^{k} steps?",
        paper.RAINBOW.statement,
        setting="There are far more than 2^{k} matchings to try. But there are only 2^{k} sets "
        "of colors.",
        detour_from="color-coding",
    ),
    Stop(
        "eth",
        "How hard, exactly",
        "hardness",
        "example=satisfiable",
        "Why must the time be exponential in the number of groups?",
        paper.HARDNESS.statement,
        lesson="eth",
        detour_from="hardness",
    ),
    Stop(
        "two-groups",
        "Two groups",
        "peeling",
        "sample=a-path-and-a-cycle&method=two-groups",
        "Why were two groups solved first?",
        "With two groups, one count decides fairness, and a walk can steer it. That gives an "
        "exactly fair matching within two edges of OPT, in polynomial time. This result is ours, "
        "and not peer reviewed.",
        detour_from="hardness",
    ),
)
STOPS = {stop.name: stop for stop in (*_MAIN, _FINISH, *_DETOURS)}
MAIN_PATH = [stop.name for stop in _MAIN]


def place_on_path(stop: Stop) -> str:
    """What stands before a stop's title."""
    if stop.name in MAIN_PATH:
        return f"Stop {MAIN_PATH.index(stop.name) + 1} of {len(MAIN_PATH)}"
    return "Detour" if stop.detour_from else "The path"


def place_of(stop: Stop) -> Place:
    """The stops before and after this one."""
    names = [None, *MAIN_PATH, _FINISH.name, None]
    at = names.index(stop.detour_from or stop.name)
    stops = [(name, STOPS[name].title) for name in MAIN_PATH]
    return Place(stop.name, stop.detour_from or names[at - 1], names[at + 1], stops)


def learned_frame(name: str, picture: Frame) -> Frame:
    """What a stop has shown, said over this picture."""
    return replace(picture, say=STOPS[name].learned, name="learned", math=True)


def as_stop(lesson: Lesson, stop: Stop) -> Lesson:
    """The lesson with its place on the path, and an ending that leads on.

    A lesson that was written for the stop has named all its frames, and has its own ending.
    """
    place, frames = place_of(stop), list(lesson.frames)
    detours = [
        (other.name, f"Detour: {other.title}")
        for other in _DETOURS
        if other.detour_from == (stop.detour_from or stop.name) and other is not stop
    ]
    if not stop.detour_from and all(frame.name for frame in frames):
        frames[-1] = replace(frames[-1], aside=[StopLinks(detours, "quiet", stop.practice)])
        return replace(lesson, frames=frames, place=place)
    opening = [Frame(stop.setting, name="question", math=True)] if stop.setting else []
    following = STOPS[place.next or _FINISH.name]
    card: list[Block] = [
        Text("What you learned", "lead"),
        Math(stop.learned),
        StopLinks(
            [(following.name, f"Next stop: {following.title} →"), *detours], "", stop.practice
        ),
    ]
    closing = Frame(
        f"Next: {following.question}",
        name="learned",
        formerly=("why",),
        card=card,
        wide=True,
        math=True,
        formula=frames[-1].formula,
    )
    return replace(
        lesson,
        frames=[*opening, *frames, closing],
        start=lesson.start and lesson.start + len(opening),
        place=place,
    )
