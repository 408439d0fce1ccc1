"""What an algorithm returns, in edge positions."""

from dataclasses import dataclass, field, replace
from typing import Literal

from propfair.model.certificate import Certificate
from propfair.model.graph import Matching

Status = Literal["optimal", "found", "none", "unknown"]
Proof = Literal["certificate", "search"]

PROOF_SENTENCES: dict[Proof, str] = {
    "certificate": "Proof: a certificate that can be checked in integers.",
    "search": "Proof: a search, which leaves no certificate.",
}


@dataclass(frozen=True)
class Outcome:
    """`optimal` and `none` are proved; `found` claims only its edges; `unknown` gave up.

    `explanation` is a plain sentence or two in the user's own names. `upper_bound` is a proved
    bound on OPT. `miss_chance` bounds the chance that a random search overlooked a solution.

    `proof` says what `optimal`, `none` or the bound rests on: a `certificate`, which anyone can
    check in integers, or a `search`, which leaves nothing to check. With no claim it is None.
    """

    status: Status
    explanation: str
    matching: Matching = ()
    upper_bound: int | None = None
    miss_chance: float | None = None
    proof: Proof | None = None
    certificate: Certificate | None = field(default=None, compare=False)

    def resting_on(self, certificate: Certificate | None) -> "Outcome":
        """This outcome, proved by a certificate, or by search if there is none."""
        proof: Proof = "certificate" if certificate else "search"
        return replace(self, proof=proof, certificate=certificate)
