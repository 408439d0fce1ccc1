"""Dropping the assumption that OPT is known, by trying every guess T.

Each T gives a prefix of the same peeling sequence, so one run to exhaustion serves them all.
Section 3 probes in this way; doing so for Section 4 is our extension. The run with T = OPT can lie
outside its printed band and be discarded, so the result can be smaller than Theorem 2 promises.
"""

from collections.abc import Iterator

from propfair.algorithms.peeling.paper import plan_for, slack
from propfair.algorithms.peeling.prefixes import Prefixes
from propfair.algorithms.peeling.state import Peeling
from propfair.algorithms.peeling.steps import Probe
from propfair.model import Bounds


def probes(whole_run: Peeling, bounds: Bounds) -> Iterator[Probe]:
    """For each T up to n: the size of its matching, and whether it is in T's widened band."""
    graph, groups = whole_run.graph, whole_run.groups
    prefixes = Prefixes(graph, whole_run.matching)
    # With α = 0 a group may be absent, so OPT may be below ℓ.
    for guess in range(groups if bounds.alpha else 1, len(graph.vertices) + 1):
        whole_run.budget.check()
        plan = plan_for(guess, groups, bounds)
        size = min(plan.target, len(whole_run.matching))
        if plan.cap is not None and plan.cap < len(whole_run.size_before_round):
            # A color gains one edge a Round, so all reach the cap in the same Round.
            size = min(size, whole_run.size_before_round[plan.cap])
        factor = slack(guess, groups, bounds)
        yield Probe(guess, size, prefixes.within(size, bounds.alpha / factor, bounds.beta * factor))
