"""The three peeling rules as pseudocode. Frames point at lines by these names."""

from typing import Literal

Line = Literal["guess", "seed", "small", "loop", "turn", "pick", "remove", "stop", "return"]
Pseudocode = dict[Line, str]

_ROUND: Pseudocode = {
    "turn": "  for each color c with an edge left:",
    "pick": "    add any edge e of color c to M",
    "remove": "    remove every edge that touches e",
}

SECTION_3: Pseudocode = {
    "guess": "T ← OPT, known or probed",
    "seed": "M ← a rainbow matching of size ℓ",
    "small": "if T ≤ 4ℓ², return M",
    "loop": "remove all that touches M; repeat Rounds:",
    **_ROUND,
    "stop": "    if |M| = ⌈T/4ℓ⌉, return M",
}

SECTION_4: Pseudocode = {
    "guess": "T ← OPT, known or probed",
    "small": "if T ≤ 2ℓ, return any one edge",
    "loop": "M ← ∅; repeat Rounds:",
    **_ROUND,
    "turn": "  for each color c with under βT/2ℓ in M:",
    "stop": "    if |M| ≥ T/2ℓ − 1, return M",
}


def keep_peeling_code(seeded: bool) -> Pseudocode:
    return {
        "seed": "M ← a rainbow matching of size ℓ" if seeded else "M ← ∅",
        "loop": "repeat Rounds until no edge is left:",
        **_ROUND,
        "return": "return the longest fair prefix of M",
    }
