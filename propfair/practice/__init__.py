"""Problems to practice on. Each comes from a kind and a seed, and marks its own answers."""

from propfair.practice.exercises import Exercise, exercise
from propfair.practice.kinds import KINDS

__all__ = ["KINDS", "Exercise", "exercise"]
