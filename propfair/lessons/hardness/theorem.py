"""From the gadget to the theorem: a quick approximation would refute ETH."""

from collections.abc import Iterator

from propfair.algorithms.hardness import Gadget
from propfair.lessons.frames import Frame, Math
from propfair.lessons.widgets import FormulaState


def theorem_frames(gadget: Gadget, state: FormulaState | None) -> Iterator[Frame]:
    """Each frame adds one link to the chain that is written in place of the graph."""
    n, m = len(gadget.formula.names), len(gadget.formula.clauses)
    chain = (
        (
            "How hard, in terms of the number of groups? Count the colors. The n variables "
            "appear 3n times in all, and each clause uses at least two of those, so there are m "
            "≤ 3n/2 clauses.",
            f"1. Few colors: ℓ = m + n − 1 ≤ 5n/2 − 1. Here n = {n:,} and m = {m:,}, so ℓ = "
            f"{m + n - 1:,} ≤ {5 * n / 2 - 1:,g}.",
        ),
        (
            "Now suppose an approximation that stays exactly fair, however small a part of OPT "
            "it promises. On our path it must return a fair matching if there is one, and cannot "
            "if there is none.",
            "2. Any exactly fair approximation tells whether the formula is satisfiable.",
        ),
        (
            "Suppose too that its time is 2^{o(ℓ)}·poly(n). The small o means that the "
            "exponent grows more slowly than ℓ, as √ℓ does. With n variables ℓ is under 2.5n, so "
            "it also grows more slowly than n.",
            "3. Time 2^{o(ℓ)}·poly(n) for it would be time 2^{o(n)} for 3SAT-3.",
        ),
        (
            "ETH says that 3SAT cannot be solved that fast, and the paper's Proposition 1 carries "
            "this over to 3SAT-3. So if ETH is true, no such approximation exists.",
            "4. Under ETH, exact fairness takes time exponential in ℓ, even on paths.",
        ),
    )
    for at, (say, _) in enumerate(chain):
        yield Frame(
            say,
            chapter=None if at else "Theorem",
            name=f"theorem-{at + 1}",
            math=True,
            card=[
                Math(line, "" if row == at else "quiet")
                for row, (_, line) in enumerate(chain[: at + 1])
            ],
            formula=state,
        )
