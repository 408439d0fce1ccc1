"""Bandyapadhyay, Fomin, Inamdar and Simonov, Section 6: from 3SAT-3 to fair matching on a path.

violations  what keeps a formula from being 3SAT-3
convert   any CNF formula to 3SAT-3 (a standard step that the paper leaves out)
gadget    the path and its bounds
lemma     assignments to matchings and back
decision  satisfiability, by solving the matching instance
samples   formulas to start from
"""

from propfair.algorithms.hardness.convert import Conversion, ConversionStep, convert
from propfair.algorithms.hardness.decision import Decision, decide
from propfair.algorithms.hardness.gadget import Gadget, build_gadget
from propfair.algorithms.hardness.lemma import assignment_of, double_size, matching_of
from propfair.algorithms.hardness.samples import SAMPLES, random_formula
from propfair.algorithms.hardness.violations import Violation, violations
from propfair.model.formula import Assignment, Formula

__all__ = [
    "SAMPLES",
    "Assignment",
    "Conversion",
    "ConversionStep",
    "Decision",
    "Formula",
    "Gadget",
    "Violation",
    "assignment_of",
    "build_gadget",
    "convert",
    "decide",
    "double_size",
    "matching_of",
    "random_formula",
    "violations",
]
