"""Color coding: Section 5 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862).

shade   one of the new colors that a group's edges are divided among
split   how many shades each group gets
trial   one shading of the edges, and a search for a rainbow matching in it
lap     one trial for each split
member  a shading from a perfect hash family, in place of a random one
"""

from propfair.algorithms.color_coding.family import HashFamily
from propfair.algorithms.color_coding.plan import Plan, size_obstacle
from propfair.algorithms.color_coding.solve import color_coding, derandomized
from propfair.algorithms.color_coding.splits import Split
from propfair.algorithms.color_coding.trials import (
    Shading,
    Trial,
    collisions,
    rainbow_chance,
    random_trial,
    random_trials,
)

__all__ = [
    "HashFamily",
    "Plan",
    "Shading",
    "Split",
    "Trial",
    "collisions",
    "color_coding",
    "derandomized",
    "rainbow_chance",
    "random_trial",
    "random_trials",
    "size_obstacle",
]
