"""JSON parsing with every failure put in plain words."""

import json
import re
from collections.abc import Callable

from propfair.model import InputError

# A value can take thirty times as much room in memory as in the file.
MAX_CONTAINERS = 1_000_000
MAX_VALUES = 3_000_000

SURROGATE = re.compile("[\ud800-\udfff]")  # JSON allows a lone surrogate, but UTF-8 does not.


def parse_json(text: str, number: Callable[[str], object] | None = None) -> object:
    """Parse JSON within the limits. `number`, if given, converts the text of each number."""
    if text.count("[") + text.count("{") > MAX_CONTAINERS:
        raise InputError(
            f"The JSON has more than {MAX_CONTAINERS:,} lists and objects, which is the limit."
        )
    if text.count(",") > MAX_VALUES:
        raise InputError(f"The JSON has more than {MAX_VALUES:,} values, which is the limit.")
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


def cell_text(value: object) -> str:
    """A value as a cell. A flat list is "(1, 2)"; null, NaN and anything deeper are empty."""
    if isinstance(value, str):
        return value if value.isascii() else SURROGATE.sub("\ufffd", value)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list) and value and all(isinstance(item, str) for item in value):
        return cell_text(value[0] if len(value) == 1 else f"({', '.join(value)})")
    return ""
