"""The sheets of an xlsx workbook, read with openpyxl once its size is known to be safe."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from typing import Any

from ..messages import JspError, text
from .sheets import MAX_BYTES, MAX_CELLS, MAX_OPERATIONS, Sheet, Stored, row_of, tidy, too_large

MAX_PARTS, MAX_ROW_NUMBER = 1000, 1_048_576


def _inspect(data: bytes) -> None:
    """Refuse, without parsing it, what would unpack into too much."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if len(parts) > MAX_PARTS or sum(part.file_size for part in parts) > MAX_BYTES:
            raise too_large()
        if not any(part.filename.startswith("xl/") for part in parts):
            raise JspError(text("read.not_xlsx"))
        tags = 0
        for part in parts:
            if part.filename.endswith((".xml", ".rels")):
                with archive.open(part) as file:
                    content = file.read(part.file_size).replace(b"\x00", b"")
                tags += content.count(b"<")
                filled_rows = content.count(b"</row>")
                if b"<!ENTITY" in content or filled_rows > MAX_OPERATIONS + 100 or tags > MAX_CELLS:
                    raise too_large()
                if re.search(rb"(?:<[\w:]+>){60}", content[:1_000_000]):
                    raise JspError(text("read.too_deep"))


def _cell(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value))
    return "" if value is None else tidy(str(value)).strip()


def sheets_of(data: bytes, notes: list[str]) -> list[Sheet]:
    import openpyxl

    sheets, cells = [], 0
    try:
        _inspect(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            for source in book.worksheets:
                if source.sheet_state != "visible":
                    notes.append(text("read.ignored_sheets", names=source.title))
                    continue
                source.reset_dimensions()
                values: Iterable[Iterable[Any]] = source.iter_rows(values_only=True)
                rows = []
                for number, record in enumerate(map(list, values), 1):
                    cells += len(record) + 1
                    if cells > MAX_CELLS or number > MAX_ROW_NUMBER:
                        raise too_large()
                    if record and (row := row_of(number, list(map(_cell, record)))):
                        rows.append(row)
                sheets.append(Sheet(rows, name=tidy(source.title)))
    except JspError:
        raise
    except Exception as error:  # A damaged archive fails in zipfile, zlib, the XML parser or openpyxl.
        raise JspError(text("read.damaged_workbook")) from error
    return sheets
