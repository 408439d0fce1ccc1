"""The path for someone who has not read the paper: its stops, and the frames around each."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from propfair.lessons import paper
from propfair.lessons.frames import Block, Frame, Lesson, Math, Place, StopLinks, Text


@dataclass(frozen=True)
class Stop:
    """`query` is the link to its example. The texts are typeset as `Math`.

    A detour is not on the main path; it leads back to the stop that `detour_from` is followed by.
    `afterword` has sentences that come after the lesson, each with the panel to open.
    """

    name: str
    title: str
    page: str
    query: str
    question: str
    setting: str
    learned: str
    why: str = ""
    afterword: Sequence[tuple[str, str]] = ()
    detour_from: str | None = None


STOPS = {
    stop.name: stop
    for stop in (
        Stop(
            "problem",
            "The problem",
            "home",
            "sample=customers-and-products",
            "How many pairs can we make, if no group may be left behind?",
            "A shop wants to recommend one product to each customer, and each product only once. "
            "An edge joins a customer to a product they might like, and its color is their age "
            "group. Every group must get at least α = 1/5 of the recommendations, and at most β "
            "= 1/2.",
            "Fairness has a price: the largest fair matching, of size OPT, can be smaller than the "
            "largest matching. One scarce group can hold everyone back.",
            "The paper asks how to find it in a graph with many groups, and has three answers: a "
            "quick approximation, an exact algorithm for small matchings, and a proof that it is "
            "hard.",
        ),
        Stop(
            "round",
            "One Round",
            "peeling",
            "sample=a-dozen-edges&method=keep-peeling&rainbow=0",
            "What is the simplest way to treat the groups alike?",
            "Let them take turns, as children pick teams. One turn for every group is a Round. "
            "Here Rounds go on until no edge is left, which is our extension; the paper's "
            "algorithm stops sooner. Turn on Predict to make the picks yourself.",
            "In a Round, each group in turn takes any edge it has left, and all edges that touch "
            "it are removed. Repeating Rounds is called peeling. It keeps the groups level for "
            "as long as each has an edge left.",
            "But these picks are greedy. Could a few bad ones wipe out a group?",
        ),
        Stop(
            "guarantee",
            "The guarantee",
            "peeling",
            "sample=two-for-one&method=guarantee",
            "Can careless picks use up a group too early?",
            "The paper promises that peeling always gets OPT/4ℓ edges, where ℓ is the number of "
            "groups. To see why, we lay a best answer over the graph, and count what each pick "
            "costs it. Then you make the picks, as badly as you can.",
            "With α > 0, peeling always gets at least OPT/4ℓ edges. It takes time "
            "2^{ℓ}·poly(n) on n vertices, nearly all of it to find the seed. That is quick as "
            "long as the groups are few.",
            "A pick has two ends, so it destroys at most two optimal edges, and a Round at most "
            "2ℓ. So a group lasts for 1/2ℓ of its optimal edges, or 1/4ℓ after rounding.",
        ),
        Stop(
            "nearly-fair",
            "Nearly fair",
            "peeling",
            "sample=two-for-one&method=nearly-fair",
            "Peeling never looks at α or β. So how fair is it?",
            "It stops as soon as it has OPT/4ℓ edges, even in the middle of a Round. We measure "
            "how far that can push a share out of the band.",
            paper.PEELING.statement + " This is the paper's Theorem 2, its first main result.",
            "Taking turns and stopping early leave each group within about one edge of a fair "
            "count, and one edge is about 4ℓ/OPT of the matching. OPT need not be known: try "
            "every guess, and check the result.",
        ),
        Stop(
            "no-floor",
            "With α = 0",
            "peeling",
            "sample=no-floor&method=guarantee",
            "What changes if a group may be left out?",
            "With α = 0 only the upper limit is left, β. The same count of destroyed edges still "
            "works. This is Section 4 of the paper.",
            paper.NO_FLOOR.statement,
            paper.NO_FLOOR.idea,
            detour_from="nearly-fair",
        ),
        Stop(
            "color-coding",
            "Color coding",
            "color_coding",
            "sample=trials-can-fail&show=follow",
            "Can we be exactly fair, if we want only k edges?",
            "There is a known way to find a rainbow matching, in which no two edges have the "
            "same color, in about 2^{k} steps. But a fair matching may need two edges of one "
            "color. The trick is to divide each color into shades, at random. We mark one fair "
            "matching in purple, and watch whether chance makes it rainbow.",
            paper.COLOR_CODING.statement + " This is the second main result.",
            paper.COLOR_CODING.idea,
            (
                (
                    "Why was that not just luck? Two edges of one group get different shades "
                    "half of the time, and s edges get s different shades with chance above "
                    "1/e^{s}, where e ≈ 2.72.",
                    "Why enough",
                ),
                (
                    "Multiply over the groups: all k edges turn rainbow with chance above "
                    "1/e^{k}. The size of the graph plays no part, so the number of trials "
                    "depends on k alone.",
                    "Why enough",
                ),
            ),
        ),
        Stop(
            "hash-family",
            "The hash family",
            "color_coding",
            "sample=trials-can-fail&method=family",
            "Can color coding do without luck?",
            "Failed random trials prove nothing, because the next one might succeed. We want a "
            "fixed list of shadings that cannot miss.",
            "A perfect hash family is a list of shadings in which any k edges get k different "
            "shades at least once. If every member fails, there is no solution.",
            "A row can be found that serves a fixed part, k!/k^{k}, of the sets of k edges "
            "that are still left. So their number keeps shrinking by a fixed factor, from under "
            "n^{k} for n edges down to none. That takes 2^{O(k)}·log n rows.",
            detour_from="color-coding",
        ),
        Stop(
            "rainbow",
            "Why 2ᵏ",
            "color_coding",
            "sample=a-dozen-edges&method=sieve",
            "Why does finding a rainbow matching take only about 2^{k} steps?",
            "There are far more than 2^{k} matchings to try. But there are only 2^{k} sets "
            "of colors.",
            paper.RAINBOW.statement,
            paper.RAINBOW.idea,
            detour_from="color-coding",
        ),
        Stop(
            "hardness",
            "Hardness",
            "hardness",
            "example=satisfiable",
            "Could a cleverer algorithm be both quick and exactly fair?",
            "We show that it would also solve a problem that is believed to be hard. A formula "
            "is a list of clauses such as x1 ∨ ¬x2, which reads “x1 or not x2”. Can we set each "
            "variable to true or false so that every clause is true? This stays hard even if "
            "clauses are short and each variable appears just 3 times, which is called 3SAT-3. "
            "We turn such a formula into a colored path.",
            paper.HARDNESS.statement + " This is the third main result.",
            paper.HARDNESS.idea,
        ),
        Stop(
            "own-graph",
            "Your own graph",
            "draw",
            "",
            "Can you draw a graph on which even Keep peeling gets at most half of OPT?",
            "Draw a graph or upload your own data. Home, Round peeling, Color coding and Explore "
            "then run on it.",
            "You have seen the paper's three results. Peeling is nearly fair, and quick when "
            "groups are few. Color coding is exact for small matchings. With many groups, being "
            "exactly fair is hard.",
        ),
    )
}
MAIN_PATH = [name for name, stop in STOPS.items() if not stop.detour_from]


def place_on_path(stop: Stop) -> str:
    if stop.detour_from:
        return "Detour"
    return f"Stop {MAIN_PATH.index(stop.name) + 1} of {len(MAIN_PATH)}"


def place_of(stop: Stop) -> Place:
    names = [None, *MAIN_PATH, None]
    at = names.index(stop.detour_from or stop.name)
    stops = [(name, STOPS[name].title) for name in MAIN_PATH]
    return Place(stop.name, stop.detour_from or names[at - 1], names[at + 1], stops)


def as_stop(lesson: Lesson, stop: Stop) -> Lesson:
    """The lesson between its question and what was learned."""
    place = place_of(stop)
    opening = Frame(
        f"{place_on_path(stop)}: {stop.title}. Dotted words explain themselves.",
        name="question",
        wide=True,
        card=[Math(stop.question, "lead"), Math(stop.setting), _contents(stop)],
    )
    last = lesson.frames[-1]
    still = Frame("", counts=last.counts, formula=last.formula, band=last.band, math=True)
    afterword = [
        replace(still, say=say, panel=panel, name=f"afterword-{at}")
        for at, (say, panel) in enumerate(stop.afterword, 1)
    ]
    following = STOPS[place.next] if place.next else None
    closing = replace(
        still,
        say=f"Next: {following.question}" if following else "That is the end of the path.",
        name="learned",
        wide=True,
        card=_takeaway(stop, following),
    )
    return replace(
        lesson,
        frames=[opening, *lesson.frames, *afterword, closing],
        start=lesson.start and lesson.start + 1,
        place=place,
    )


def _contents(here: Stop) -> StopLinks:
    numbered = enumerate(MAIN_PATH, 1)
    return StopLinks(
        [(name, f"{at} {STOPS[name].title}") for at, name in numbered if name != here.name], "quiet"
    )


def _takeaway(stop: Stop, following: Stop | None) -> list[Block]:
    detours = [
        (other.name, f"Detour: {other.title}")
        for other in STOPS.values()
        if other.detour_from == (stop.detour_from or stop.name) and other is not stop
    ]
    onward = [(following.name, f"Next stop: {following.title} →")] if following else []
    return [
        Text("What you learned", "lead"),
        Math(stop.learned),
        Math(stop.why),
        StopLinks([*onward, *detours]),
    ]
