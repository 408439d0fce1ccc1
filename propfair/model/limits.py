"""How much input is accepted and drawn, and how much memory work may take."""

from propfair.model.errors import InputError

MAX_FILE_BYTES = 20 * 1024 * 1024
MAX_UNPACKED_BYTES = 200 * 1024 * 1024
MAX_EDGES = 250_000
MAX_GROUPS = 10_000
MAX_EDGES_DRAWN = 3_000  # Of a larger graph, only the edges that a step is about are drawn.

SERVER_BYTES = 690_000_000  # The app plans to stay within this much memory.
# One run of HiGHS may add this much to the process, depending on the room that its budget leaves.
MIN_SOLVER_BYTES, MAX_SOLVER_BYTES = 40_000_000, 1_000_000_000


def check_graph_size(edges: int, groups: int) -> None:
    if edges > MAX_EDGES:
        raise InputError(f"The graph has more than {MAX_EDGES:,} edges, which is the limit.")
    if groups > MAX_GROUPS:
        raise InputError(
            f"The graph has more than {MAX_GROUPS:,} groups, which is the limit. "
            "Is the color taken from the right column?"
        )
