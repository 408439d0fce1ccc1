"""Every answer that a small problem can be given, each judged from its question alone."""

import re
from collections import Counter
from fractions import Fraction
from itertools import combinations, permutations, product

from tests.oracles import all_matchings


def edges_of(problem):
    return [problem.graph.labeled(edge) for edge in range(len(problem.graph.edges))]


def matchings_of(edges):
    return [[edges[at] for at in matching] for matching in all_matchings(edges)]


def named_after(words, problem):
    """The edges that the question lists in the line that starts with these words."""
    (line,) = (line for line in problem.question.splitlines() if line.startswith(words))
    ends = re.findall(r"(\w+)–(\w+)", line)
    return [edge for edge in edges_of(problem) if edge[:2] in ends]


def touch(first, second):
    return bool({*first[:2]} & {*second[:2]})


def is_matching(edges):
    return not any(touch(*pair) for pair in combinations(edges, 2))


def shares(problem, edges):
    counts = Counter(color for _, _, color in edges)
    return {color: Fraction(counts[color], len(edges)) for color in problem.graph.colors}


def is_fair(problem, edges):
    if not edges:
        return False
    return all(problem.alpha <= share <= problem.beta for share in shares(problem, edges).values())


def with_near_misses(edges, matchings):
    """The matchings, and some of them with one more edge that touches."""
    spoiled = ([*m, edge] for m in matchings[::23] for edge in edges if edge not in m)
    return [*matchings, *(each for each in spoiled if not is_matching(each))]


def fair_answers(problem):
    own = shares(problem, named_after("In bold", problem))
    yield "fair", all(problem.alpha <= share <= problem.beta for share in own.values())
    for color, share in own.items():
        yield (color, "alpha"), share < problem.alpha
        yield (color, "beta"), share > problem.beta


def largest_answers(problem):
    edges = edges_of(problem)
    matchings = matchings_of(edges)
    best = max(len(matching) for matching in matchings if is_fair(problem, matching))
    for answer in with_near_misses(edges, matchings):
        yield answer, len(answer) == best and is_matching(answer) and is_fair(problem, answer)


def legal_runs(left, groups, turn=0):
    if not left:
        yield ()
        return
    own = [edge for edge in left if edge[2] == groups[turn % len(groups)]]
    if not own:
        yield from legal_runs(left, groups, turn + 1)
    for pick in own:
        rest = [edge for edge in left if not touch(edge, pick)]
        yield from ((pick, *run) for run in legal_runs(rest, groups, turn + 1))


def round_answers(problem):
    edges = edges_of(problem)
    runs = list(legal_runs(edges, problem.graph.colors))
    starts = [run[:length] for run in runs[::17] for length in range(len(run) + 1)]
    detours = [(*start, edge) for start in starts for edge in edges if edge not in start]
    legal = set(runs)
    for answer in (*runs, *starts, *detours, *(run[::-1] for run in runs[::17])):
        yield list(answer), answer in legal


def picks_against_an_adversary(purple, groups):
    """The group's turn comes last, and every pick destroys two of its purple edges."""
    picks = 0
    while purple - 2 * (groups - 1) > 0:
        purple, picks = purple - 2 * groups, picks + 1
    return picks


def charging_answers(problem):
    purple, picks = named_after("Purple", problem), named_after("The picks", problem)
    destroyed = [edge for edge in purple if any(touch(edge, pick) for pick in picks)]
    groups, edges = re.search(r"ℓ = (\d+) groups, one group has (\d+)", problem.question).groups()
    lasts = picks_against_an_adversary(int(edges), int(groups))
    for size in range(len(purple) + 1):
        for marked in map(list, combinations(purple, size)):
            yield (marked, lasts), marked == destroyed
    yield ([*destroyed, picks[0]], lasts), False
    for number in range(int(edges)):
        yield (destroyed, number), number == lasts


def shades_of(problem):
    shades = {}
    for shade in re.findall(r"^(\w+ \d): ", problem.question, re.MULTILINE):
        shades |= dict.fromkeys(named_after(shade, problem), shade)
    return shades


def rainbow_answers(problem):
    edges, shades = edges_of(problem), shades_of(problem)
    size = int(re.search(r"matching of (\d) edges", problem.question)[1])
    answers = with_near_misses(edges, matchings_of(edges))
    valid = [len(a) == size == len({shades[e] for e in a}) and is_matching(a) for a in answers]
    yield from zip(answers, valid, strict=True)
    yield "none", not any(valid)


def trials_answers(problem):
    chance = Fraction(1)
    for size in Counter(color for _, _, color in named_after("Purple", problem)).values():
        deals = list(product(range(size), repeat=size))
        chance *= Fraction(sum(len(set(deal)) == size for deal in deals), len(deals))
    miss = Fraction(re.search(r"at most (\d+)%", problem.question)[1]) / 100
    needed, all_fail = 0, Fraction(1)
    while all_fail > miss:
        needed, all_fail = needed + 1, all_fail * (1 - chance)
    for factor in (0, 0.5, 0.985, 0.995, 1, 1.005, 1.015, 2):
        yield (float(chance * factor), needed), abs(factor - 1) < 0.01
    for text in (str(chance), f"1 in {float(1 / chance):.3g}", f"{float(100 * chance):.3g} %"):
        yield (text, needed), True
    for trials in sorted({1, round(1 / chance), needed - 1, needed, needed + 1, 10 * needed}):
        yield (chance, trials), trials == needed


def gadget_answers(problem):
    clauses = dict(re.findall(r"^(C\d): \((.*)\)$", problem.question, re.MULTILINE))
    own = {name: named_after(f"For {name}", problem) for name in ("x1", "x2", "x3")}

    def says(name, clause):
        return next((each for each in clauses[clause].split(" ∨ ") if name in each), None)

    def is_valid(name, colors):
        left, middle, right = (says(name, clause) for clause in colors)
        return None not in (left, middle) and len(set(colors)) == 3 and left == right != middle

    def coloring(chosen):
        pairs = (pair for name in own for pair in zip(own[name], chosen[name], strict=True))
        return [(u, v, color) for (u, v, _), color in pairs]

    every = list(product(clauses, repeat=3))
    valid = {name: [colors for colors in every if is_valid(name, colors)] for name in own}
    usual = {name: colors[0] for name, colors in valid.items()}
    for name, colors in product(own, every):
        if not is_valid(name, colors):
            yield (coloring(usual | {name: colors}), problem.answer[1]), False
    for choice in product(*valid.values()):
        colored = coloring(dict(zip(own, choice, strict=True)))
        names = [name for name in own for _ in range(3)]
        literals = {
            edge[:2]: says(name, edge[2]) for edge, name in zip(colored, names, strict=True)
        }
        second = gadget_values if "In bold" in problem.question else gadget_matchings
        for answer, right in second(problem, colored, literals):
            yield (colored, answer), right


def gadget_values(problem, colored, literals):
    said = {literals[edge[:2]] for edge in named_after("In bold", problem) if edge[:2] in literals}
    for values in product((True, False), repeat=3):
        true = {f"{'' if value else '¬'}x{at}" for at, value in enumerate(values, 1)}
        yield {f"x{at}": value for at, value in enumerate(values, 1)}, said <= true


def gadget_matchings(problem, colored, literals):
    values = re.findall(r"(x\d) (true|false)", problem.question)
    true = {name if value == "true" else f"¬{name}" for name, value in values}
    edges = [*colored, *(edge for edge in edges_of(problem) if edge[:2] not in literals)]
    for matching in (each for each in matchings_of(edges) if len(each) >= 6):
        said = {literals[edge[:2]] for edge in matching if edge[:2] in literals}
        yield matching, said <= true and is_fair(problem, matching)


def proof_answers(problem):
    """Which line rests on which is not in the question, so this reads it from the problem."""
    lines = dict(zip("ABCDEFGH", problem._problem.parts[0].lines, strict=False))
    true = [letter for letter, line in lines.items() if not line.flaw]
    rests = [("ABCDEFGH"[need], letter) for letter in true for need in lines[letter].needs]
    for order in permutations(true):
        yield list(order), all(order.index(first) < order.index(then) for first, then in rests)
    for letter in lines:
        changed = [each for each in problem.answer if each != letter]
        yield changed if letter in true else [*changed, letter], False


ANSWERS = {
    "fair": fair_answers,
    "largest": largest_answers,
    "round": round_answers,
    "charging": charging_answers,
    "rainbow": rainbow_answers,
    "trials": trials_answers,
    "gadget": gadget_answers,
    "proof": proof_answers,
}
