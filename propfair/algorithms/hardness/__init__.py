"""Bandyapadhyay, Fomin, Inamdar and Simonov, Section 6: from 3SAT-3 to fair matching on a path.

The modules, in reading order:

paper       the reduction, which builds the path and its bounds
gadget      the parts of that path, and its drawing
lemma       both directions of the lemma: from assignments to matchings, and back
violations  the reasons why a formula is not 3SAT-3
convert     turns any CNF formula into 3SAT-3, a standard step that the paper leaves out
rewriting   holds the formula during that conversion, and records each step
decision    decides satisfiability by solving the matching instance
samples     formulas to start from
"""

from propfair.algorithms.hardness.convert import Conversion, ConversionStep, convert
from propfair.algorithms.hardness.decision import Decision, decide
from propfair.algorithms.hardness.gadget import Gadget
from propfair.algorithms.hardness.lemma import assignment_of, double_size, matching_of
from propfair.algorithms.hardness.paper import build_gadget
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
