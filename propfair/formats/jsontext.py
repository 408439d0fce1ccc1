"""JSON parsing with every failure put in plain words."""

import json
from collections.abc import Callable

from propfair.model import InputError

# An empty list or object takes three bytes in a file and about seventy in memory.
MAX_CONTAINERS = 1_500_000


def parse_json(text: str, number: Callable[[str], object] | None = None) -> object:
    """`number` is given each number as it is written."""
    if text.count("[") + text.count("{") > MAX_CONTAINERS:
        raise InputError(
            f"The JSON has more than {MAX_CONTAINERS:,} lists and objects, which is the limit."
        )
    try:
        return json.loads(text, parse_int=number, parse_float=number)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is broken at line {error.lineno:,}, column {error.colno:,}: "
            f"{error.msg.removesuffix(' at').removesuffix(' starting').lower()}."
        ) from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply to be a graph.") from None
    except ValueError:
        raise InputError("The JSON holds a number that is too long.") from None
