"""A limit on the large graphs that all visitors hold together."""

import os

from propfair.model import InputError
from propfair.ui.server import drop_departed_sessions
from propfair.ui.session import ALL_SESSIONS, Session

_SMALL_EDGES = 5_000
_SERVER_EDGES = int(os.environ.get("PROPFAIR_SERVER_EDGES", 400_000))


class NoRoomError(InputError):
    """The same input may well be accepted later."""


def reserve(visit: Session, edges: int) -> None:
    """Count a graph that this visitor is opening, or refuse it if the server has no room.

    `reserve(visit, 0)` gives the room back. This may be called from a job's thread.
    """
    visit.pending_edges = 0
    if edges > _SMALL_EDGES and _held_by_others(visit) + edges > _SERVER_EDGES:
        drop_departed_sessions()
        if _held_by_others(visit) + edges > _SERVER_EDGES:
            raise NoRoomError(
                "Other visitors have large graphs open, and this server has no room for another. "
                "Try again in a few minutes, or run propfair on your own computer."
            )
    visit.pending_edges = edges


def _held_by_others(visit: Session) -> int:
    others = (other for other in list(ALL_SESSIONS) if other is not visit)
    return sum(other.own_graphs.edges + other.pending_edges for other in others)
