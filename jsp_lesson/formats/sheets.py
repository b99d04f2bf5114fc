"""From a file's bytes to rows of cells. Every layout is read from these, whether it came as text or as xlsx."""

import codecs
import csv
import re
import unicodedata
from dataclasses import dataclass
from itertools import islice, product
from typing import NamedTuple

from .. import checks
from ..messages import JspError, text
from .words import sureness

MAX_BYTES, MAX_OPERATIONS, MAX_DEPTH = 20_000_000, 100_000, 20
MAX_LINES, MAX_WORDS, MAX_CELLS = 300_000, 1_500_000, 3_000_000
MAX_LINE_LENGTH, MAX_TEXT_ROWS = 1_500_000, 5000
COMMENT = re.compile(r"\s*(#(?![,;\t])|%|//|```)")
_BOMS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8"}
_BOMS |= {codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}
_BRACKETED = re.compile(r"[(\[][^()\[\]\n]{0,40}[)\]]")
_GUARD = re.compile(r"^'(?='*[=+@-])")  # keeps a spreadsheet from taking a name for a formula
_HIDDEN_COMMA = "\uffff"


class Stored(str):
    """A cell that its file holds as a number, so that its dot is surely a decimal point."""


class Row(NamedTuple):
    number: int  # the line, or the sheet's row
    cells: list[str]  # trimmed, without empty ones at the end
    comment: bool = False

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def words(self) -> str:
        return " ".join(filter(None, self.cells))


@dataclass
class Sheet:
    """The rows that are not empty. `separator` is " " for text without columns: a row is then one cell."""

    rows: list[Row]
    separator: str = "\t"
    name: str = ""  # of a workbook's sheet
    ends_cleanly: bool = True

    def where(self, row: Row, column: int | None = None) -> str:
        if self.name and column is not None:
            from openpyxl.utils import get_column_letter

            return text("read.at_cell", sheet=self.name, cell=f"{get_column_letter(column + 1)}{row.number}")
        key = "read.at_row" if self.name else "read.at_record" if self.separator == "" else "read.at_line"
        return text(key, sheet=self.name, line=row.number)


def too_large() -> JspError:
    return JspError(
        text("read.too_large", operations=MAX_OPERATIONS, megabytes=MAX_BYTES // 10**6, lines=MAX_LINES)
    )


def tidy(content: str) -> str:
    """One spelling for letters with marks, for spaces and for the minus sign."""
    if content.isascii():
        return content
    content = re.sub("[\ufeff\u200b-\u200f\u2060\u00ad\uffff]", "", unicodedata.normalize("NFC", content))
    content = re.sub("[\uff01-\uff5e]", lambda wide: chr(ord(wide[0]) - 0xFEE0), content)
    return re.sub("[\u00a0\u2000-\u200a\u202f\u3000]", " ", content).replace("\u2212", "-")


def decode(data: bytes, encoding: str | None, notes: list[str]) -> str:
    """Text by its byte-order mark; else UTF-16 or UTF-8; else Windows-1258, with a notice."""
    encoding = encoding or next((name for mark, name in _BOMS.items() if data.startswith(mark)), None)
    even, odd = data[:400:2].count(0), data[1:400:2].count(0)
    if not encoding and max(even, odd) > len(data[:400]) / 5:
        encoding = "utf-16-le" if odd > even else "utf-16-be"
    try:
        try:
            content = data.decode(encoding or "utf-8")
        except UnicodeDecodeError as error:
            # Mostly good UTF-8 with a stray byte is damaged, and not another code page.
            lenient = data[:100_000].decode("utf-8", "replace")
            if len(re.findall(r"[^\x00-\x7f\ufffd]", lenient)) > lenient.count("\ufffd"):
                raise JspError(text("read.stray_byte", line=data.count(b"\n", 0, error.start) + 1)) from None
            if encoding:
                raise
            content = data.decode("cp1258")
            notes.append(text("read.code_page"))
    except JspError:
        raise
    except (ValueError, LookupError):
        raise JspError(text("read.encoding", encoding=checks.shown(encoding or "utf-8"))) from None
    content = content.rstrip("\x00\x1a")
    if "\x00" in content:
        raise JspError(text("read.not_text"))
    return content


def lines_of(content: str) -> list[str]:
    """Tidy lines, after a quick look at whether there is far too much to read."""
    breaks = max(content.count("\n"), content.count("\r"))
    if len(content) > MAX_BYTES or breaks > MAX_LINES or sum(map(content.count, ",;\t|")) > MAX_CELLS:
        raise too_large()
    if next(islice(re.finditer(r"[\w.]+|[(\[{]|[^\x00-\x7f]", content), MAX_WORDS, None), None):
        raise too_large()
    return re.split("\r*\n|\r", tidy(content))


def _separator(lines: list[str]) -> str:
    """The mark that parts most of the last lines: titles and prose stand at the top."""
    for line, mark in product(
        (line for line in lines[:20] if not COMMENT.match(line)), "\t;|,"
    ):  # A header settles it, whatever marks the names hold.
        cells = line[:1000].split(mark)[:30]
        if len(cells) > 2 and all(
            any(sureness(c, role) is not None for c in cells) for role in ("job", "machine", "time")
        ):
            return mark
    sample = [_BRACKETED.sub("", line[:2000]).strip(" ") for line in lines[-300:] if re.search(r"\w", line)]
    sample = [re.sub(r'"[^"]*"', "q", line) for line in sample if not COMMENT.match(line)]
    sample = [line for line in sample if re.search(r"\d", line)] or sample
    for mark in "\t;|,":
        having = [line for line in sample if mark in line.strip(mark + "\t")]
        # In "0 1,5 1 2" the spaces part the numbers, and the comma is a decimal one.
        spaced = sum(
            bool(re.search(r"\d +\d", line) and re.fullmatch(r"[\d\s.,-]+", line)) for line in having
        )
        if having and 2 * len(having) >= len(sample) and 2 * spaced < len(having):
            return mark
    return " "


def text_sheet(lines: list[str]) -> Sheet:
    if max(map(len, lines)) > MAX_LINE_LENGTH:
        raise too_large()
    separator = _separator(lines)
    rows = []
    if separator == " ":
        for number, line in enumerate(lines, 1):
            if re.search(r"\w", line):
                rows.append(Row(number, [line.strip()], bool(COMMENT.match(line))))
        return Sheet(rows, separator, ends_cleanly=not lines[-1].strip())

    def guarded(line: str) -> str:
        """A comment's quotes open nothing, and a comma in brackets parts nothing."""
        if COMMENT.match(line):
            return line.replace('"', "'")
        return _BRACKETED.sub(lambda found: found[0].replace(",", _HIDDEN_COMMA), line) + "\n"

    reader, number = csv.reader(map(guarded, lines), delimiter=separator, skipinitialspace=True), 1
    try:
        for record in reader:
            if record and "\n" in record[-1] and reader.line_num == len(lines):
                raise JspError(text("read.open_quote", line=number))
            cells = [_GUARD.sub("", cell).replace(_HIDDEN_COMMA, ",").strip() for cell in record]
            if row := row_of(number, cells):
                rows.append(row)
            number = reader.line_num + 1
    except csv.Error:
        raise JspError(text("read.open_quote", line=number)) from None
    return Sheet(rows, separator, ends_cleanly=not lines[-1].strip())


def row_of(number: int, cells: list[str]) -> Row | None:
    """A row, unless it is empty or only a rule such as -----."""
    while cells and not cells[-1]:
        cells.pop()
    if not any(re.search(r"\w", cell) for cell in cells):
        return None
    # "#12" in a full row is an order's number; "# note" is a comment.
    return Row(
        number,
        cells,
        bool(
            COMMENT.match(cells[0])
            and cells[0] != "#"
            and not (len(cells) > 1 and re.match(r"#\S+$", cells[0]))
        ),
    )
