"""The proof in outline, which stands where other lessons have pseudocode, and its conclusion."""

from propfair.lessons.frames import Math, Panel, Text

OUTLINE = (
    "take 3SAT-3 with n variables and m clauses",
    "P_{i}: an edge for each appearance of x_{i}",
    "Q_{i} (the paper's Q_{i,i+1}): 3 edges of a new color",
    "glue P_{1} Q_{1} P_{2} Q_{2} … P_{n} into one path",
    "set α = β = 1/(m + n − 1)",
    "⇒ a satisfying assignment gives a fair matching",
    "⇐ a fair matching has one edge of each color,",
    "  and so gives a satisfying assignment",
)
START, VARIABLE, CONNECTOR, GLUE, BOUNDS, FORWARD, SIZE, BACKWARD = range(len(OUTLINE))

MAX_ONE_BY_ONE = 30  # With more variables than this, each kind of step is told once for all.

THEOREM = Panel(
    "The theorem",
    [
        Math(
            "Ruled out, if the Exponential Time Hypothesis holds: any γ-approximation (γ < 1) "
            "that keeps exactly to α and β and runs in 2^{o(ℓ)}·poly(n) time, even on paths. Any "
            "fair matching here, however small, would decide 3SAT-3, "
            "with under 2.5 colors a variable."
        ),
        Math(
            "It is just as hard with α = 0, since β = 1/ℓ alone forces equal shares. Section 4 is "
            "quick only because it may exceed β."
        ),
        Math(
            "Not ruled out: 2^{O(ℓ)} time, fast algorithms for a few groups, or solvers that are "
            "quick on most inputs."
        ),
        Text("The printed theorem has γ > 1; its proof uses γ < 1.", "quiet"),
    ],
)
