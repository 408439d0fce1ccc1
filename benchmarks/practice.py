"""How many of Practice's problems differ, and what one costs to make.

python -m benchmarks.practice [--seeds N]
"""

import argparse
import time
from collections.abc import Hashable
from statistics import mean

from propfair.practice.kinds import KINDS, problem_of
from propfair.practice.parts.ordering import OrderPart
from propfair.practice.problem import Problem
from propfair.practice.traces import problem_trace


def substance(kind: str, problem: Problem) -> Hashable:
    """What a student must work with. A proof's shuffle and the trials' picture do not count."""
    first, asked = problem.parts[0], tuple(part.say for part in problem.parts)
    if isinstance(first, OrderPart):
        return frozenset(line.text for line in first.lines)
    return asked if kind == "trials" else (asked, problem.given)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=1000)
    seeds = range(1, parser.parse_args().seeds + 1)
    problem_trace("fair", 0)  # The first trace imports pyvis.
    print("| Kind | Distinct | Mean CPU time | At worst | Trace |")
    for kind in KINDS:
        seconds, sizes = [], []
        for seed in seeds:
            started = time.process_time()
            sizes.append(len(problem_trace(kind, seed).text))
            seconds.append(time.process_time() - started)
        distinct = len({substance(kind, problem_of(kind, seed)) for seed in seeds})
        print(
            f"| `{kind}` | {distinct:,} | {1000 * mean(seconds):.1f} ms "
            f"| {1000 * max(seconds):.0f} ms | {mean(sizes) / 1000:.0f} kB |"
        )


if __name__ == "__main__":
    main()
