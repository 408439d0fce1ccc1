"""Stop 7, where the student draws a graph that is bad for Keep peeling, and the finish."""

from dataclasses import replace

from propfair.algorithms.peeling import keep_peeling
from propfair.lessons.frames import Frame, Lesson, Math, Printable, blocked_by
from propfair.lessons.phrases import optimum_text
from propfair.lessons.questions import Choice, ChoiceQuestion
from propfair.model import Bounds, Budget, ColoredGraph, Instance, Outcome
from propfair.model.words import count

_ANSWER = ColoredGraph(
    tuple("abcdefgh"),
    ("Blue", "Orange"),
    ((1, 2, 0), (5, 6, 1), (0, 1, 1), (2, 3, 1), (4, 5, 0), (6, 7, 0)),
    tuple((160.0 * (at % 4), 150.0 * (at // 4)) for at in range(8)),
)
# It lacks the last two edges of the answer, and with them the challenge is not yet met.
STARTER = Instance(
    replace(_ANSWER, edges=_ANSWER.edges[:-2]), Bounds.around_equal_shares(2), "My challenge"
)
HINT = "It tries edges in the order in which they were drawn."

_WHY = ChoiceQuestion(
    [
        Choice(
            "It stopped at OPT/4ℓ edges.",
            False,
            "The paper's rule does. Keep peeling goes on until no edge is left.",
        ),
        Choice(
            "It gave back two purple edges to be fair.",
            False,
            "That can happen, but here it kept every pick.",
        ),
        Choice("Each pick destroyed two purple edges.", True, "That is the most that a pick can."),
    ]
)
_SUMMARY = Printable(
    "Proportionally fair matching",
    [
        (
            "The problem",
            [
                Math(
                    "Every edge belongs to one of ℓ groups. A matching is fair if each group's "
                    "share lies between α and β. The largest has OPT edges."
                )
            ],
        ),
        (
            "1. Peeling is nearly fair",
            [
                Math(
                    "Given OPT, search for a seed, in about 2^{ℓ} passes. Then let the groups pick "
                    "in Rounds, up to OPT/4ℓ edges."
                ),
                Math(
                    "Why: a pick destroys at most 2 optimal edges, and a Round 2ℓ. So no group "
                    "runs out before it has its share, and turns keep the others level."
                ),
            ],
        ),
        (
            "2. Color coding is exact for k edges",
            [
                Math(
                    "Give each group as many shades as it should have edges, deal them at "
                    "random, and search for a rainbow matching."
                ),
                Math(
                    "Why: a rainbow matching of k edges is fair, and a solution turns rainbow with "
                    "chance above 1/3^{k}, however large the graph is."
                ),
            ],
        ),
        (
            "3. Exact fairness is hard",
            [
                Math("It needs time exponential in ℓ, even on paths, if the conjecture ETH holds."),
                Math(
                    "Why: three edges make a variable, and a color a clause. The path has a fair "
                    "matching exactly when the formula can be made true."
                ),
            ],
        ),
        (
            "Ours, not peer reviewed",
            [
                Math(
                    "A Round that ends within OPT/4ℓ edges ends exactly fair. So Keep peeling is "
                    "exactly fair, with at least OPT/8ℓ edges."
                )
            ],
        ),
        (
            "Source",
            [Math("Bandyapadhyay, Fomin, Inamdar and Simonov, arXiv 2301.03862.", "quiet")],
        ),
    ],
)


def challenge_verdict(peeled: Outcome, optimum: Outcome) -> tuple[bool, str]:
    """Whether the drawing meets the challenge, and the sentence that says so."""
    if optimum.status == "none":
        return False, f"No fair matching yet. {optimum.explanation}"
    size, best = len(peeled.matching), len(optimum.matching)
    if not size:
        return False, "Keep peeling returns no matching here. The challenge needs one."
    gets = f"Keep peeling gets {count(size, 'edge')}, and {optimum_text(optimum)}."
    if 2 * size <= best:
        return True, f"✓ {gets} That is at most half: you did it."
    if optimum.status == "optimal":
        return False, f"{gets} That is still more than half. {HINT}"
    return False, gets


def finish_lesson() -> Lesson:
    """One answer to the challenge, and the summary."""
    picks = keep_peeling(_ANSWER, STARTER.bounds, Budget()).matching
    blocked = blocked_by(_ANSWER, picks)
    frames = [
        Frame(
            f"Here is one answer. Keep peeling gets the {len(picks)} bold edges, and the optimum "
            f"has the {len(blocked)} purple ones. Why does it get only half?",
            looks={"picked": picks},
            pinned=blocked,
            task=_WHY,
            name="why",
        ),
        Frame("You have finished the path.", card=[_SUMMARY], wide=True, name="summary"),
    ]
    return Lesson(
        "Finish",
        frames,
        legend=[("picked", "picked"), ("pinned", "the optimum")],
        shares=False,
        matching=picks,
        drawn=replace(STARTER, graph=_ANSWER, title="Half of the optimum"),
    )
