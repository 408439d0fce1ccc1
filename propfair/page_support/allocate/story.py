"""The page's example: made-up students who rank made-up projects."""

import random
from dataclasses import replace
from functools import cache

from propfair.model import Bounds, ColoredGraph, Instance
from propfair.model.allocation import Rules

_SEATS = {
    "Robots": 14, "Games": 12, "Solar car": 12, "Bridges": 12, "Clean water": 12, "City maps": 12,
    "Bees": 12, "Archives": 12, "Radio": 4, "Night sky": 3, "Oral history": 3,
}  # fmt: skip
_EVENING_PROJECTS = 3  # These are the last ones.
_STUDENTS = {"First year": 42, "Second year": 34, "Final year": 26, "Evening class": 18}
_GIVEN = "Ada Ben Cleo Dev Eva Finn Gia Hugo Ines Jon Kira Leo Mia Noor Omar Pia Raj Sara Tom Uma"
_CHOICES = 3


@cache
def story() -> Instance:
    """Evening students can attend few projects, so their floor has a price."""
    rng, projects = random.Random(4), list(_SEATS)
    names = [f"{given} {initial}." for initial in "BDKMRT" for given in _GIVEN.split()]
    names.sort(key=lambda _: rng.random())
    groups = [group for group, students in _STUDENTS.items() for _ in range(students)]
    edges = []
    for name, group in sorted(zip(names, groups, strict=True)):
        offered = projects[-_EVENING_PROJECTS:] if group == "Evening class" else projects
        # The earlier projects are the more popular.
        liking = {project: rng.random() - at / 18 for at, project in enumerate(offered)}
        ranked = sorted(offered, key=lambda project: -liking[project])
        edges += [(name, project, group) for project in ranked[:_CHOICES]]
    graph = ColoredGraph.from_edges(edges, colors=_STUDENTS, vertices=[*sorted(names), *projects])
    graph = replace(
        graph,
        sides=tuple(int(vertex in _SEATS) for vertex in graph.vertices),
        edge_attributes={"score": tuple(range(_CHOICES, 0, -1)) * len(names)},
        vertex_attributes={"seats": tuple(_SEATS.get(str(vertex)) for vertex in graph.vertices)},
    )
    about = (
        f"{len(names)} made-up students each rank three of {len(projects)} projects, which have "
        f"{sum(_SEATS.values())} seats. Only {_EVENING_PROJECTS} projects meet in the evening."
    )
    rules = Rules(capacity="seats", weight="score", preset="population")
    return Instance(graph, Bounds.parse("1/10", "2/5"), "Students and projects", about, rules)
