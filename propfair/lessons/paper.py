"""The paper's results in our words, for its page and for the ends of the stops.

As in `Math`, ^{…} is raised and _{…} is lowered.
"""

from dataclasses import dataclass

TITLE = "Proportionally Fair Matching with Multiple Groups"
AUTHORS = "Sayan Bandyapadhyay, Fedor V. Fomin, Tanmay Inamdar and Kirill Simonov"
URL = "https://arxiv.org/abs/2301.03862"


@dataclass(frozen=True)
class Example:
    label: str
    page: str
    query: str


@dataclass(frozen=True)
class PaperResult:
    title: str
    place: str
    statement: str
    idea: str
    errata: tuple[str, ...]
    examples: tuple[Example, ...]


PEELING = PaperResult(
    "Peeling gets a fixed part of the optimum, nearly fairly",
    "Section 3, Theorem 2",
    "With α > 0 and OPT given, peeling finds at least OPT/4ℓ edges in time 2^{ℓ}·poly(n), for ℓ "
    "groups and n vertices. Its shares may leave the band, but by less and less as OPT grows. The "
    "paper says by a factor of 1 + 4ℓ/OPT, and finds OPT by probing; both need a repair.",
    "A pick has two ends, so it destroys at most two edges of an optimal matching, and a Round at "
    "most 2ℓ. So no group runs out early. Taking turns keeps the groups level, and only stopping "
    "inside a Round pushes a share out of the band.",
    (
        "Lemma 2 and Corollary 1 overlook that the last Round may be cut short. Two groups of 9 "
        "disjoint edges at α = β = 1/2 give a share of 1/3, below the printed 9/26.",
        "Corollary 2 takes out the factor 1 + 4ℓ/OPT where Lemma 3 gives a larger one. Three "
        "groups of 13 at α = β = 1/3 give a share of 1/2, above the printed 17/39.",
        "So probing can discard the run with T = OPT, and then Theorem 2's size can fail too. On "
        "one graph of 43 edges in three groups, OPT is 38, and probing returns 3, which is less "
        "than 38/12.",
        "Our repair, with x = 4ℓ/OPT: every share lies between (α − x)/(1 + x) and β + x. Probing "
        "that accepts runs by this band keeps the size.",
        "In Observation 2, ĉ should be the largest group, not the smallest.",
    ),
    (
        Example("Why it works", "peeling", "stop=guarantee"),
        Example("The printed bounds", "peeling", "stop=nearly-fair"),
        Example("Lemma 2 fails", "peeling", "v=1&sample=last-round-cut-short&step=99"),
        Example(
            "Probing falls short", "peeling", "v=1&sample=probing-falls-short&t=probed&step=99"
        ),
    ),
)
NO_FLOOR = PaperResult(
    "With no least share, peeling is faster and gets more",
    "Section 4, Theorem 3",
    "With α = 0 and OPT given, peeling finds at least OPT/2ℓ − 1 edges in polynomial time. Shares "
    "may pass β, by less and less as OPT grows. The printed factor, 1 + 2ℓ/OPT, is too small, and "
    "for a small OPT by far.",
    "No group has to appear, so the slow search for a seed goes. To respect β, a group stops "
    "picking at β·OPT/2ℓ edges, its cap. The others lose at most 2ℓ optimal edges a Round, as "
    "before.",
    (
        "The printed bound on a share, β(1 + 2ℓ/OPT), fails because the last inequality of its "
        "proof points the wrong way. Two groups of 8 disjoint edges at β = 1/2 give 2/3, not at "
        "most 5/8. On other graphs the cap also rounds up. Our repair is ⌈β·OPT/2ℓ⌉ / ⌈OPT/2ℓ − "
        "1⌉.",
        "With OPT ≤ 4ℓ the answer is one edge, whose group has a share of 1, whatever β is. Ten "
        "groups of 4 disjoint edges at β = 1/10 give 1, against the printed 3/20.",
    ),
    (
        Example("Why it works", "peeling", "stop=no-floor"),
        Example("The bound fails", "peeling", "v=1&sample=printed-bound-fails&step=99"),
    ),
)
COLOR_CODING = PaperResult(
    "A small fair matching can be found exactly",
    "Section 5, Theorem 4",
    "If a fair matching of k edges exists, a randomized algorithm very likely finds one in time "
    "2^{O(k)}·poly(n). So the problem is fixed-parameter tractable: only k is in the exponent, not "
    "the size of the graph.",
    "Give each group as many shades as it should have edges, and shade its edges at random. Any "
    "rainbow matching of k edges is then fair. A given solution turns rainbow with chance above "
    "1/e^{k}, so 2^{O(k)} trials find it. A perfect hash family deals the shades without luck.",
    (
        "The paper says that hashing the shades makes the whole algorithm deterministic. But the "
        "rainbow search of Theorem 1 is itself randomized, so a failure would still be no proof.",
        "Our derandomized method searches by branching instead. It is certain, but it takes time "
        "2^{O(k log k)}·poly(n), and not the paper's 2^{O(k)}·poly(n).",
    ),
    (
        Example("Random trials", "color_coding", "stop=color-coding"),
        Example("The hash family", "color_coding", "stop=hash-family"),
    ),
)
HARDNESS = PaperResult(
    "Staying exactly fair is hard, even on a path",
    "Section 6, Theorem 5",
    "If ETH holds, no algorithm finds an exactly fair matching with any fixed part γ of OPT in "
    "time 2^{o(ℓ)}·poly(n), that is, with an exponent that grows more slowly than ℓ.",
    "A 3SAT-3 formula becomes a path that has a fair matching exactly when the formula is "
    "satisfiable. It has under 2.5 colors a variable, so such an algorithm would decide 3SAT-3 "
    "in time 2^{o(n)}. Under ETH, the paper's Proposition 1 rules that out.",
    ("The theorem prints γ > 1, where its proof uses γ < 1.",),
    (
        Example("The gadget", "hardness", "stop=hardness"),
        Example("How hard, exactly", "hardness", "stop=eth"),
        Example("An unsatisfiable formula", "hardness", "v=1&example=unsatisfiable"),
    ),
)
RAINBOW = PaperResult(
    "The tool that both algorithms use: rainbow matchings",
    "Theorem 1, due to Gupta, Roy, Saurabh and Zehavi (2019)",
    "If there is a rainbow matching of k edges, a randomized algorithm very likely finds one in "
    "time 2^{k}·poly(n). What it returns is always right, but it can miss.",
    "The paper only cites this. One way to see it: for each of the 2^{k} sets of colors, count "
    "the matchings that stay within it, and add the counts with alternating signs. Every "
    "matching that misses a color cancels. That answers yes or no. To find the edges, delete "
    "each edge that the yes can do without.",
    (
        "The paper states Theorem 1 without saying that the cited algorithm is randomized. The "
        "time for the seed in Theorem 2 rests on it too.",
    ),
    (Example("Watch them cancel", "color_coding", "stop=rainbow"),),
)
_OURS = "Ours: not in the paper, and not peer reviewed"
WHOLE_ROUNDS = PaperResult(
    "Whole Rounds are exactly fair",
    _OURS,
    "With α > 0 and the seed as the first Round, a Round that ends with at most OPT/4ℓ edges ends "
    "exactly fair. So Keep peeling is exactly fair and has at least OPT/8ℓ edges, without knowing "
    "OPT.",
    "A group that ran out has at least the share that it has in the optimum. The others are level, "
    "so they have at least an equal share. If they passed β, the shares would add up to more than "
    "1. The last such Round is short of OPT/4ℓ by less than the ℓ edges of the seed.",
    (),
    (Example("The proof, drawn", "peeling", "stop=whole-rounds"),),
)
TWO_GROUPS = PaperResult(
    "Two groups can be exactly fair, within two edges of the optimum",
    _OURS,
    "With two groups, an exactly fair matching of at least OPT − 2 edges can be found in "
    "polynomial time.",
    "Take two matchings of one size, with the fewest and the most edges of one group. Turn one "
    "into the other a swap at a time, and the count cannot jump over a fair one. Exchanging along "
    "alternating paths is a known idea, as in Yuster's “Almost exact matchings” (2012). It is not "
    "the approximation of Chierichetti and others, whose text we have not read.",
    (),
    (Example("Walk it", "peeling", "stop=two-groups"),),
)
RESULTS = (PEELING, NO_FLOOR, COLOR_CODING, HARDNESS, RAINBOW, WHOLE_ROUNDS, TWO_GROUPS)

PROBLEM = (
    "Every edge of a graph belongs to one of ℓ groups. A matching is fair if each group's share "
    "of it lies between α and β; the paper says (α, β)-balanced. The task is to find a largest "
    "one, whose size is OPT. The paper asks what can be done efficiently when there are more "
    "than two groups."
)
BACKGROUND = {
    "Earlier work": (
        "Chierichetti, Kumar, Lattanzi and Vassilvitskii posed the problem in “Matroids, "
        "Matchings, and Fairness” (2019). For two groups they gave a polynomial approximation "
        "that gets 2/3 of OPT. For more groups they had only a randomized exact algorithm in "
        "time n^{O(ℓ)}.",
        "With α = 0 the problem is close to Bounded Color Matching, studied by Stamoulis (2014), "
        "where each color has a cap on its number of edges. Color coding is due to Alon, Yuster "
        "and Zwick (1995), and small perfect hash families to Naor, Schulman and Srinivasan "
        "(1995).",
    ),
    "Later work": (
        "Duppala, Grammel, Luque, MacRury and Srinivasan round a linear program at random, in "
        "“Proportionally Fair Matching via Randomized Rounding” (AAAI 2025, arXiv 2412.11238). On "
        "weighted bipartite graphs that gets half of the optimum, and is nearly fair with high "
        "probability.",
        "Aprile and Di Summa come within three edges for three colors, in “The red-blue-yellow "
        "matching problem” (arXiv 2603.18754). Of both papers we have read only the abstract.",
    ),
    "The shop is the easy case": (
        "In the shop, the graph has two sides, and all edges of a customer are in the same group. "
        "Then a flow finds a largest fair matching in polynomial time, for any number of groups. "
        "Hardness needs groups that belong to the edges, and not to the vertices of one side.",
    ),
    "ETH": (
        "The Exponential Time Hypothesis of Impagliazzo and Paturi (2001) says that 3SAT with n "
        "variables needs time 2^{cn} for some c > 0. It is unproved, and stronger than P ≠ NP. "
        "Cygan, Marx, Pilipczuk and Pilipczuk (2017) carried it over to 3SAT-3, which is the "
        "paper's Proposition 1. That lets "
        "Section 6 say how slow an algorithm must be, and not merely that it cannot be "
        "polynomial.",
    ),
    "Fixed-parameter tractability": (
        "Trying every set of k edges takes about n^{2k} steps, so a larger graph soon makes it "
        "hopeless. Time 2^{O(k)}·poly(n) is different: k decides only a factor, and the graph "
        "may be large. Section 5 is of this kind in k, and Section 3 in ℓ.",
    ),
    "Open questions": (
        "The paper leaves two. The first asks for an approximation that loses less than a factor "
        "proportional to ℓ. We know of none.",
        "The second asks for one that loses such a factor, but keeps exactly to α and β. If our "
        "argument on whole Rounds is right, Keep peeling is one for α > 0, with the factor 8ℓ. "
        "For α = 0, run it on each subset of the groups. Its time is exponential in ℓ, as Section "
        "6 says that it must be.",
    ),
}
