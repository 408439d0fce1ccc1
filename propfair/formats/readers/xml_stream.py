"""Streams XML through expat. No entity is expanded, nothing is fetched, and no tree is built."""

from collections.abc import Iterable, Iterator
from typing import NoReturn, Protocol
from xml.parsers import expat

from propfair.formats.limits import check_depth
from propfair.model import InputError

CHUNK = 1 << 19
_MAX_CHUNKS_WITHOUT_A_TAG = 10  # Expat rescans an unfinished tag or comment with every chunk.
_MAX_NAMES = 10_000
_MAX_CHARACTERS = 25_000_000


class Handler(Protocol):
    """Receives the elements. Tags have no namespace prefix, and `text` omits that of children."""

    def start(self, tag: str, attributes: dict[str, str]) -> None: ...

    def end(self, tag: str, text: str) -> None: ...


def read_xml(text: str, handler: Handler) -> None:
    """Pass every element of the text to the handler."""
    text = text.lstrip()
    for _ in stream_xml((text[at : at + CHUNK] for at in range(0, len(text), CHUNK)), handler):
        pass


def stream_xml(chunks: Iterable[str] | Iterable[bytes], handler: Handler) -> Iterator[None]:
    """Parse the chunks, and yield after each so that the caller can drain the handler."""
    names: dict[str, str] = {}
    events = _Events(handler)
    parser = expat.ParserCreate(intern=names)
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = events.start, events.end
    parser.CharacterDataHandler = events.text
    parser.StartDoctypeDeclHandler = _check_doctype
    parser.SkippedEntityHandler = _refuse_entities
    idle = 0
    for chunk in chunks:
        events.saw_a_tag = False
        _feed(parser, chunk, last=False)
        idle = 0 if events.saw_a_tag else idle + 1
        if idle >= _MAX_CHUNKS_WITHOUT_A_TAG:
            raise InputError("The XML holds a tag or a text of over 5 MB, which is the limit.")
        if events.characters > _MAX_CHARACTERS:
            raise InputError(
                f"The XML holds over {_MAX_CHARACTERS:,} characters of text, which is the limit."
            )
        if len(names) > _MAX_NAMES:
            raise InputError(f"The XML uses over {_MAX_NAMES:,} tag names, which is the limit.")
        yield
    _feed(parser, b"", last=True)
    yield


def _feed(parser: "expat.XMLParserType", chunk: str | bytes, *, last: bool) -> None:
    try:
        parser.Parse(chunk, last)
    except expat.ExpatError as error:
        cause = "it ends too early" if last else expat.ErrorString(error.code)
        raise InputError(f"The XML is broken at line {error.lineno:,}: {cause}.") from None


def _check_doctype(name: str, system: str | None, public: str | None, declares: bool) -> None:
    if declares:
        _refuse_entities()


def _refuse_entities(*_: object) -> NoReturn:
    raise InputError(
        "The XML has entities or other declarations of its own, which are never expanded. "
        "Save it without its DOCTYPE."
    )


class _Events:
    def __init__(self, handler: Handler) -> None:
        self._handler = handler
        self._texts: list[list[str]] = []
        self.saw_a_tag = False
        self.characters = 0

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        self.saw_a_tag = True
        self._texts.append([])
        check_depth(len(self._texts))
        self._handler.start(tag.rpartition(":")[2], attributes)

    def text(self, text: str) -> None:
        self.characters += len(text)
        self._texts[-1].append(text)

    def end(self, tag: str) -> None:
        self._handler.end(tag.rpartition(":")[2], "".join(self._texts.pop()))
