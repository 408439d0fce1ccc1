"""Share links: the whole instance in a URL's query, with nothing kept on a server."""

import base64
import binascii
import zlib
from collections.abc import Callable, Mapping
from urllib.parse import urlencode

from propfair.formats.saved import VERSION, from_saved, to_saved, version_for
from propfair.model import Bounds, InputError, Instance
from propfair.model.words import shorten

MAX_QUERY = 7_800  # Common proxies refuse a request line over 8 kB.
_MAX_UNPACKED = 2_000_000
_MAX_EDGES_TO_TRY = 6_000  # A larger graph is refused without the cost of compressing it.


def pack(text: str) -> str:
    """Compress text into URL-safe base 64."""
    return base64.urlsafe_b64encode(zlib.compress(text.encode(), 9)).decode().rstrip("=")


def unpack(packed: str) -> str:
    """Undo `pack`. zlib's checksum detects a link that was cut short or mistyped."""
    stream = zlib.decompressobj()
    try:
        content = stream.decompress(base64.urlsafe_b64decode(packed + "=="), _MAX_UNPACKED)
        if len(content) == _MAX_UNPACKED:
            raise InputError("This link is too large to open. Ask for the graph as a file.")
        if stream.eof:
            return content.decode()
    except InputError:
        raise
    except (binascii.Error, zlib.error, ValueError):
        pass
    raise InputError(
        "This link is damaged: part of it is missing or changed. Copy it again, whole."
    )


def to_query(
    instance: Instance | None, settings: Mapping[str, str], sample_name: str | None = None
) -> str:
    """The query of a link to this instance and these page settings.

    With `sample_name`, the link holds that name in place of a graph that has no rules. Raises
    InputError if the link would be too long.
    """
    graph = _instance_fields(instance, sample_name) if instance else {}
    query = urlencode({"v": str(version_for(instance)), **graph, **settings}, safe="/")
    if len(query) > MAX_QUERY:
        raise _too_large()
    return query


def _too_large() -> InputError:
    return InputError(
        "This is too large for a link. Send a file instead: the Save menu has the graph, and "
        "on a lesson's page the whole walkthrough."
    )


def _instance_fields(instance: Instance, sample_name: str | None) -> dict[str, str]:
    if sample_name and not instance.rules:
        bounds = instance.bounds
        return {"sample": sample_name, "alpha": str(bounds.alpha), "beta": str(bounds.beta)}
    if len(instance.graph.edges) > _MAX_EDGES_TO_TRY:
        raise _too_large()
    return {"graph": pack(to_saved(instance))}


def check_query(query: Mapping[str, str]) -> None:
    """Refuse a query that is too long or has another format version."""
    if sum(map(len, query.values())) > 2 * MAX_QUERY:
        raise InputError("This link is too large to open. Ask for the graph as a file.")
    if (version := query.get("v", "1")) not in map(str, range(1, VERSION + 1)):
        raise InputError(
            f"This link has format version “{shorten(version, 10)}”, and this propfair reads "
            f"up to version {VERSION}. It is damaged, or comes from a newer propfair."
        )


def instance_in(query: Mapping[str, str], sample: Callable[[str], Instance]) -> Instance | None:
    """The graph and bounds of a link, if it has any. `sample` finds a sample by its name."""
    if "graph" in query:
        instance = from_saved(unpack(query["graph"]))
    elif "sample" in query:
        instance = sample(query["sample"])
    else:
        return None
    return instance.with_bounds(bounds_in(query, instance.bounds) or instance.bounds)


def bounds_in(query: Mapping[str, str], usual: Bounds) -> Bounds | None:
    if "alpha" not in query and "beta" not in query:
        return None
    return Bounds.parse(query.get("alpha", usual.alpha), query.get("beta", usual.beta))
