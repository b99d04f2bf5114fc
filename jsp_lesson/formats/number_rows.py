"""Rows of bare numbers, with the labels and headers around them. matrices.py decides what they mean."""

import re
from typing import NamedTuple

from ..messages import JspError, text
from .draft import NUMBER, Cell, ignored_rows, job_number
from .sheets import MAX_OPERATIONS, MAX_TEXT_ROWS, Row, Sheet, too_large
from .words import NUMBERED_MACHINE, NUMBERED_STEP, fold, is_total, matrix_role, sureness

_VALUE = re.compile(rf"'?{NUMBER}|m\d{{1,6}}", re.I)
_JOB_LABEL = re.compile(r"((?:j|job|cv|công việc|cong viec)[ _#]?\d+):?\s+", re.I)
_MATRIX_LABEL = re.compile(r"([A-Za-z_]{1,20}) ?[=:] ?(?=\d)")


class Numbers(NamedTuple):
    """A row of numbers, and the rows of text between it and the one before."""

    sheet: Sheet
    row: Row
    values: list[str]
    column: int  # of the first value
    label: str
    above: list[Row]

    def cell(self, k: int) -> Cell:
        return Cell(self.values[k], self.sheet, self.row, self.column + k)

    @property
    def role(self) -> str:
        """What the text just above says that these rows hold: "machine", "time" or ""."""
        for row in reversed(self.above[-2:]):
            if role := matrix_role(row.cells[0] if len(row.cells) > 2 else row.words):
                return role
        return ""

    @property
    def headed_by_machines(self) -> bool:
        """Are the columns headed M1, M2, ... rather than by steps?"""
        cells = _split(self.sheet, self.above[-1])[-len(self.values) :] if self.above else []
        return len(cells) > 1 and all(
            NUMBERED_MACHINE.fullmatch(cell) and cell[0].isalpha() for cell in cells
        )


def _split(sheet: Sheet, row: Row) -> list[str]:
    if sheet.separator != " " and len(row.cells) > 1:
        return row.cells
    line = row.cells[0].partition("#")[0].strip()
    if len(row.cells) == 1 and not re.search(r"\s", line):
        return row.cells if sheet.name else [line]
    labelled = _JOB_LABEL.match(line)
    return [labelled[1], *line[labelled.end() :].split()] if labelled else line.split()


def is_header(cells: list[str]) -> bool:
    """Such as "Job, 1, 2, 3", "order, O1, O2" or ", M1, M2"."""
    filled = list(filter(None, cells[:50]))
    if len(filled) < 2 or _VALUE.fullmatch(filled[0]):
        return False
    corner = any(sureness(filled[0], role) is not None for role in ("job", "step", "machine", "time"))
    return (
        corner and job_number(filled[0]) is None or all(NUMBERED_STEP.fullmatch(fold(c)) for c in filled[1:])
    )


def parse(sheet: Sheet, row: Row) -> tuple[str, list[str], int, bool] | None:
    """A row's label, values, first column, and whether text follows them; None for a row of text."""
    cells = [] if row.comment else _split(sheet, row)
    start = next((i for i, cell in enumerate(cells) if cell), None)
    if start is None or is_header(cells):
        return None
    label, in_columns = "", cells is row.cells
    if not _VALUE.fullmatch(cells[start]):
        if not in_columns and job_number(cells[start]) is None or is_total(cells[start]):
            return None
        label, start = cells[start], start + 1
    end = len(cells)
    while in_columns and end > start and not re.match(r"[-+'.]?\d|[mM]\d", cells[end - 1]):
        end -= 1
    values = cells[start:end]
    # A row with one bad value is still a row of numbers: the error will name that value.
    sample = values[:40]
    if not values or 3 * sum(bool(_VALUE.fullmatch(value)) for value in sample) < 2 * len(sample):
        return None
    return label, values, start, any(cell.strip("-–") for cell in cells[end:])


def is_numbers(sheet: Sheet, row: Row) -> bool:
    return parse(sheet, row) is not None


def _unfolded(sheet: Sheet) -> list[Row]:
    """Put "T =" on a row of its own, and a p that stands beside T below it."""
    rows, beside = list[Row](), list[Row]()
    for row in sheet.rows:
        parts = _MATRIX_LABEL.split(row.cells[0]) if sheet.separator == " " and not row.comment else [""]
        if (
            len(parts) in (3, 5)
            and not parts[0]
            and all(
                matrix_role(n) and len(v.split()) > 1 for n, v in zip(parts[1::2], parts[2::2], strict=True)
            )
        ):
            made = [Row(row.number, [part.strip()]) for part in parts[1:]]
            rows, beside = rows + made[:2], beside + made[2:]
        elif beside and is_numbers(sheet, row):
            values = row.cells[0].split()
            rows.append(Row(row.number, [" ".join(values[: len(values) // 2])]))
            beside.append(Row(row.number, [" ".join(values[len(values) // 2 :])]))
        else:
            rows.append(row)
    return rows + beside


def number_rows(sheet: Sheet) -> tuple[list[Numbers], list[str]]:
    """The rows of numbers, and notices of what else there is."""
    found: list[Numbers] = []
    above: list[Row] = []
    ignored, notes, count = [], list[str](), 0
    for row in _unfolded(sheet):
        parsed = parse(sheet, row)
        if parsed:
            label, values, column, more = parsed
            found.append(Numbers(sheet, row, values, column, label, above))
            above, count = [], count + len(values)
            if count > 6 * MAX_OPERATIONS:  # A file may hold several instances.
                raise too_large()
            if more and not notes:
                notes.append(text("read.ignored_cells", where=sheet.where(row, column + len(values))))
        else:
            above.append(row)
            if len(above) > MAX_TEXT_ROWS and not sheet.name:
                raise JspError(text("read.unknown"))
            if not matrix_role(row.words) and not is_header(row.cells):
                ignored.append(row)
    return _without_column_heads(found), ignored_rows(sheet, ignored) + notes


def _without_column_heads(found: list[Numbers]) -> list[Numbers]:
    """Rows such as ",1,2,3" or "M1 M2 M3" above a matrix are no part of it."""
    kept: list[Numbers] = []
    heads: list[Row] = []
    for here, below in zip(found, [*found[1:], None], strict=False):
        counting = [v.upper().lstrip("M") for v in here.values[:50]]
        counts = len(counting) > 1 and any(
            counting == [str(k + first) for k in range(len(counting))] for first in (0, 1)
        )
        if below and counts and not here.label and not below.above:
            corner = below.column - bool(below.label) < here.column
            over_times = here.values[0][0] in "mM" and below.values[0][0] not in "mM"
            if corner or over_times:
                heads += [*here.above, here.row]
                continue
        kept.append(here._replace(above=heads + here.above) if heads else here)
        heads = []
    return kept
