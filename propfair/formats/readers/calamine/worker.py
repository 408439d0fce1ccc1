"""A script that reads a workbook from standard input and writes its sheets as JSON.

calamine allocates the whole rectangle around a sheet's cells, and ends its process if it cannot.
So it runs in a process of its own, with limited memory. This file imports nothing of ours,
so that it starts quickly.
"""

import contextlib
import io
import json
import sys

from python_calamine import CalamineWorkbook, PasswordError, SheetTypeEnum, SheetVisibleEnum

_MAX_MEMORY = 768 << 20
_MAX_CHARACTERS = 25_000_000


def _text(value: object) -> str:
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel shows 15 digits.
    return value if isinstance(value, str) else str(value).removesuffix(" 00:00:00")


def _sheets(data: bytes, max_cells: int) -> dict[str, object]:
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets: dict[str, object] = {}
    cells = characters = 0
    for about in sorted(book.sheets_metadata, key=lambda s: s.visible != SheetVisibleEnum.Visible):
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = book.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        cells += (last_row + 1) * (last_column + 1)
        if cells > max_cells:
            raise MemoryError
        rows = [list(map(_text, row)) for row in sheet.to_python(skip_empty_area=False)]
        characters += sum(len(cell) for row in rows for cell in row)
        if characters > _MAX_CHARACTERS:
            raise MemoryError
        ranges = sheet.merged_cell_ranges or []
        merges = [(top + 1, bottom + 1, left) for (top, left), (bottom, _) in ranges]
        sheets[about.name] = {"rows": rows, "merges": merges}
    return sheets


def main() -> None:
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        with contextlib.suppress(ValueError, OSError):  # macOS may refuse the limit.
            resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
    answer: object
    try:
        answer = _sheets(sys.stdin.buffer.read(), int(sys.argv[1]))
    except PasswordError:
        answer = "password"
    except MemoryError:
        answer = "size"
    sys.stdout.write(json.dumps(answer))


if __name__ == "__main__":
    main()
