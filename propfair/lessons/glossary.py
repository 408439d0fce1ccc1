"""The terms and symbols that explain themselves on screen. Every page and lesson reads this."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

# The first form of each term is the one that the glossary lists.
TERMS: dict[tuple[str, ...], str] = {
    ("matching", "matchings"): "A set of edges in which no two touch the same vertex.",
    (
        "fair",
    ): "A matching is fair if it is not empty and every group's share lies between α and β.",
    (
        "group's share",
        "shares",
        "Shares",
    ): (
        "A group's share is its number of edges in the matching, divided by the size of the "
        "matching."
    ),
    ("band",): "The shares from α to β. It is gray in the chart.",
    ("α",): "Alpha: the least share that every group must have.",
    ("β",): "Beta: the largest share that any group may have.",
    ("ℓ",): "Ell: the number of groups. Each group has a color, so the two words mean the same.",
    ("/2ℓ",): "Divided by 2ℓ, which is twice the number of groups.",
    ("/4ℓ",): "Divided by 4ℓ, which is four times the number of groups.",
    ("OPT",): "The number of edges in a largest fair matching.",
    ("optimum",): "A largest fair matching. Its size is OPT.",
    ("T",): "The algorithm's guess at OPT, which it cannot compute. T decides when it stops.",
    ("M",): "The matching built so far. |M| is its number of edges.",
    ("cap",): "With α = 0, the number of edges at which a group stops picking.",
    ("k",): "The number of edges wanted in the matching.",
    ("γ",): "Gamma: the part of OPT that an approximation promises, such as 1/10.",
    ("⌈",): "⌈x⌉ is x rounded up to a whole number.",
    ("⌊",): "⌊x⌋ is x rounded down to a whole number.",
    (
        "Round",
        "Rounds",
    ): "One turn for each group: it takes an edge, and every edge that touches it is removed.",
    ("peeling", "Peeling"): "Building a matching by one Round after another.",
    ("Keep peeling",): (
        "Our extension: peel until no edge is left, then go back to the last place that was fair."
    ),
    ("trial", "trials"): "One random deal of the shades, and one search for a rainbow matching.",
    ("passes",): "One pass is a computation whose time is polynomial in the size of the graph.",
    ("s!",): "The product 1 · 2 · … · s: the number of ways to give s edges s different shades.",
    ("greedy", "Greedy"): "Taking whatever is available now, and never taking it back.",
    (
        "rainbow",
    ): "A matching is rainbow if no two of its edges have the same color, or the same shade.",
    ("seed",): (
        "The start of peeling when α > 0: one edge of each group, no two of them touching. "
        "Finding it can take 2 to the power ℓ steps."
    ),
    (
        "probing",
        "Probing",
        "probed",
    ): "Trying every guess T, and keeping the largest result that is near enough to the band.",
    ("prefix",): "The first so many picks, in the order in which they were made.",
    (
        "shade",
        "shades",
        "shading",
    ): "Color coding divides a group's color into numbered shades, and gives each edge one.",
    ("split", "splits"): "How many of the k edges come from each group.",
    (
        "perfect hash family",
        "hash family",
    ): (
        "A fixed list of shadings in which any k edges get k different shades at least once. "
        "Each shading is a member."
    ),
    ("Pfaffian",): (
        "A relative of the determinant: a sum with one term for each matching, which can be "
        "computed quickly without listing them."
    ),
    (
        "the paper",
        "The paper",
    ): (
        "Proportionally Fair Matching with Multiple Groups, by Bandyapadhyay, Fomin, Inamdar and "
        "Simonov (arXiv 2301.03862)."
    ),
    ("printed",): "As the paper states it. A few of its bounds fail as printed, and we say where.",
    ("Section 3",): (
        "The part of the paper on peeling with α > 0: a seed, then Rounds until it has ⌈OPT/4ℓ⌉ "
        "edges."
    ),
    (
        "Section 4",
    ): "The part of the paper on peeling with α = 0: no seed, and a cap on each group.",
    ("Section 5",): "The paper's exact algorithm for k edges, by color coding.",
    ("Section 6",): "The paper's proof that the problem is hard, even on a path.",
    ("Theorem 1",): (
        "A randomized search finds a rainbow matching of k edges in about 2 to the power k steps."
    ),
    ("Proposition 1",): "If ETH holds, 3SAT-3 with n variables needs time exponential in n.",
    ("Theorem 2",): (
        "The claim that peeling with α > 0 gets OPT/4ℓ edges, with shares within a factor "
        "1 + 4ℓ/OPT of the band. As printed, it fails on some graphs."
    ),
    ("Theorem 3",): (
        "The claim that peeling with α = 0 gets OPT/2ℓ − 1 edges, with shares up to a factor "
        "1 + 2ℓ/OPT above β. That factor is too small."
    ),
    ("Lemma 1",): "No group runs out of edges early, so Rounds from a seed reach OPT/4ℓ edges.",
    (
        "Lemma 2",
    ): "The claim that every group gets at least 1/4ℓ of what the optimum's smallest group has.",
    ("Lemma 3",): "No group gets more than β·OPT/4ℓ + 1 edges.",
    ("Corollary 1",): "The claim that every share is at least α/(1 + 4ℓ/OPT). It rests on Lemma 2.",
    ("Corollary 2",): "The claim that every share is at most β(1 + 4ℓ/OPT). It rests on Lemma 3.",
    ("approximation",): "An algorithm that may miss the optimum, but promises a known part of it.",
    (
        "polynomial",
        "poly",
    ): "Growing like a fixed power of the size of the input, which counts as fast.",
    (
        "fixed-parameter tractable",
    ): "Exponential only in one small number, here k, and polynomial in the size of the graph.",
    (
        "ETH",
        "Exponential Time Hypothesis",
    ): (
        "The unproved but widely believed claim that 3SAT with n variables needs time "
        "exponential in n."
    ),
    ("3SAT-3",): (
        "Can true and false be given to the variables so that every clause is true? Each clause "
        "has 2 or 3 literals, and each variable appears 3 times."
    ),
    ("clause", "clauses"): "Literals joined by “or” (∨). It is true if at least one of them is.",
    ("literal", "literals"): "A variable, such as x1, or its negation, ¬x1.",
    (
        "satisfiable",
        "satisfying",
    ): "Some choice of true and false for the variables makes every clause true.",
    (
        "connector",
        "connectors",
    ): "Three edges in a color of their own, which join the paths of two variables.",
    ("∨",): "Or.",
    ("¬",): "Not.",
    ("weighted matching",): (
        "Finding the matching whose edges have the largest total weight. It takes polynomial time."
    ),
    ("gadget",): "The colored path that is built from a formula.",
    ("certificate",): (
        "A short list of numbers that proves a bound. Anyone can check it with whole-number "
        "arithmetic."
    ),
}
DEFINITIONS = {form: text for forms, text in TERMS.items() for form in forms}


@cache
def _pattern() -> re.Pattern[str]:
    """`view/js/terms.js` has the same rule: a word stands alone, and a symbol anywhere."""
    forms = sorted(DEFINITIONS, key=len, reverse=True)
    words = "|".join(re.escape(form) for form in forms if form.isascii())
    symbols = "|".join(form for form in forms if not form.isascii())
    return re.compile(rf"((?<![A-Za-z])(?:{words})(?![A-Za-z0-9])|{symbols})")


def glossary_without(names: Iterable[str]) -> dict[str, str]:
    """A vertex that is called T must not be explained as the guess at OPT."""
    taken = set(_pattern().findall("\n".join(names)))
    return {form: text for form, text in DEFINITIONS.items() if form not in taken}


def with_definitions(text: str) -> Iterator[tuple[str, str | None]]:
    """The text in pieces. The first use of each term comes with its definition."""
    seen = set()
    for at, piece in enumerate(_pattern().split(text)):
        definition = DEFINITIONS[piece] if at % 2 else None
        if piece:
            yield piece, None if definition in seen else definition
        seen.add(definition)
