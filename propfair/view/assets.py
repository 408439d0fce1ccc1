"""The scripts and styles that the browser gets. There is no build step."""

import re
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

PLAYER_STYLES = (
    "base",
    "player",
    "transport",
    "shares",
    "widgets",
    "questions",
    "layout",
    "practice",
    "qr",
)
_HERE = Path(__file__).parent
_IMPORT = re.compile(r'^import (\{[^}]*\}) from "(\.[^"]+)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async )?(?:function|class|const) (\w+))", re.MULTILINE)
_COMMENT = re.compile(r"^ */\*\*(?:(?!\*/).)*\*/\n", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Library:
    """A script that an installed Python package ships."""

    package: str
    inside: str

    @property
    def path(self) -> Path:
        spec = find_spec(self.package)
        if spec is None or spec.origin is None:
            raise ModuleNotFoundError(self.package)
        return Path(spec.origin).parent / self.inside

    @property
    def version(self) -> str:
        return version(self.package)


LIBRARIES = {
    "vis": Library("pyvis", "lib/vis-9.1.2/vis-network.min.js"),
    "plotly": Library("plotly", "package_data/plotly.min.js"),
}


@cache
def styles(*names: str) -> str:
    return "".join((_HERE / "css" / f"{name}.css").read_text("utf-8") for name in names)


@cache
def script(entry: str) -> str:
    """One module made of `js/<entry>.js` and all it imports, since a lone file cannot import.

    It understands only what our modules use: named imports and exported declarations.
    """
    names: dict[Path, str] = {}
    pieces: list[str] = []

    def linked(path: Path) -> str:
        source = _COMMENT.sub("", path.read_text("utf-8"))
        return _IMPORT.sub(lambda m: f"const {m[1]} = {include(path.parent / m[2])};", source)

    def include(path: Path) -> str:
        path = path.resolve()
        if path not in names:
            source = linked(path)
            names[path] = f"module{len(names)}"
            body, exported = _EXPORT.sub("", source), ", ".join(_EXPORT.findall(source))
            pieces.append(
                f"const {names[path]} = (() => {{\n{body}return {{ {exported} }};\n}})();"
            )
        return names[path]

    main = linked(_HERE / "js" / f"{entry}.js")
    return "\n".join([*pieces, main])
