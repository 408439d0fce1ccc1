"""Color coding: Section 5 of Bandyapadhyay, Fomin, Inamdar and Simonov (arXiv 2301.03862).

Terms:

shade    one of the new colors that a group's edges are divided among
split    how many shades each group gets
shading  a split, and one shade for every edge
trial    one shading, and a search for a rainbow matching under it
pass     one trial for each split
member   one shading of a perfect hash family, used in place of a random one

Modules, in reading order:

paper            the algorithms of Section 5: α = 0, α > 0 and derandomized
trials           the types `Shading` and `Trial`
plan             the splits for one size k, and how many trials they need
splits           counting and ordering the splits
hash_family      the shadings of the derandomized algorithm
perfect_hashing  the (n, k)-perfect hash families that those shadings are built from
solve            the entry points, which put the result into words
strategies       running the trials for one size, with progress reports and a time limit
largest, sizes   our extension, which tries sizes to find the largest fair matching
"""

from propfair.algorithms.color_coding.hash_family import HashFamily
from propfair.algorithms.color_coding.paper import member_trial, random_trial
from propfair.algorithms.color_coding.plan import Plan, size_obstacle
from propfair.algorithms.color_coding.solve import color_coding, derandomized
from propfair.algorithms.color_coding.splits import Split
from propfair.algorithms.color_coding.trials import Shading, Trial, collisions, rainbow_chance

__all__ = [
    "HashFamily",
    "Plan",
    "Shading",
    "Split",
    "Trial",
    "collisions",
    "color_coding",
    "derandomized",
    "member_trial",
    "rainbow_chance",
    "random_trial",
    "size_obstacle",
]
