"""The layout with one row an operation, under a header."""

import re
from collections.abc import Sequence
from dataclasses import replace

from ..messages import text
from .draft import Cell, Draft, Found, ignored_rows, job_key, listed, name_of
from .sheets import MAX_OPERATIONS, Row, Sheet, too_large
from .words import is_total, sureness, unit_of

TITLE_ROWS = 50  # how far down a header is looked for


def columns_of(sheet: Sheet, header: Row, roles: Sequence[str], strict: bool = False) -> dict[str, int]:
    """The column of each role that the header names. With `strict`, two equal claims are an error."""
    columns: dict[str, int] = {}
    for role in roles:
        free = ((i, cell) for i, cell in enumerate(header.cells[:200]) if i not in columns.values())
        claims = sorted((rank, i) for i, cell in free if (rank := sureness(cell, role)) is not None)
        if strict and len(claims) > 1 and claims[0][0] == claims[1][0]:
            raise Cell(header.cells[claims[1][1]], sheet, header, claims[1][1]).error("two_columns")
        if claims:
            columns[role] = claims[0][1]
    return columns


def in_columns(sheet: Sheet) -> Sheet:
    """Text that is lined up with spaces, cut at wide gaps, or else at every space."""
    if sheet.separator != " " or len(sheet.rows) > MAX_OPERATIONS + TITLE_ROWS:
        return sheet
    wide = all(re.search(r"\S(\s\s|\t)", row.cells[0]) for row in sheet.rows[-3:])
    gap = re.compile(r"\s{2,}|\t" if wide else r"\s+")
    return replace(sheet, rows=[row._replace(cells=gap.split(row.cells[0])) for row in sheet.rows])


def find(sheet: Sheet) -> list[Found]:
    for index, header in enumerate(in_columns(replace(sheet, rows=sheet.rows[:TITLE_ROWS])).rows):
        columns = columns_of(sheet, header, ("machine", "time", "job"))
        # "machine time machine time" heads a table of pairs, and a sentence heads nothing.
        repeats = sum(sureness(cell, "machine") is not None for cell in header.cells[:200])
        prose = sheet.separator == " " and len(header.cells) > 6
        if (
            len(columns) == 3
            and not prose
            and not header.comment
            and (repeats == 1 or len(set(header.cells)) == len(header.cells) and not _numbered(header))
        ):
            return [Found(sheet.name, lambda: _draft(in_columns(sheet), index), (sheet,))]  # noqa: B023
    return []


def _numbered(header: Row) -> bool:
    return any(re.search(r"\d$", cell) for cell in header.cells)


def refuse_partial_header(sheet: Sheet) -> None:
    """Name the column that a table of operations lacks."""
    for header in sheet.rows[:TITLE_ROWS]:
        columns = columns_of(sheet, header, ("machine", "time", "job"))
        if len(columns) == 2 and not header.comment:
            missing = next(role for role in ("machine", "time", "job") if role not in columns)
            raise Cell(header.words, sheet, header).error(f"no_{missing}_column")


def _step(cell: str) -> float | None:
    found = re.fullmatch(r"(?:[^\W\d]|[ _#'.]){0,12}(\d{1,9}(?:[.,]\d{1,9})?)", cell)
    return float(found[1].replace(",", ".")) if found else None


def rows_by_job(sheet: Sheet, index: int, columns: dict[str, int], notes: list[str]) -> dict[str, list[Row]]:
    """The rows below the header, by job, in route order."""
    header, ignored = sheet.rows[index], sheet.rows[:index]
    if len(sheet.rows) - index > MAX_OPERATIONS + TITLE_ROWS:
        raise too_large()
    jobs: dict[int | str, tuple[str, list[Row]]] = {}
    name, inherited, repeat = "", False, [cell.lower() for cell in header.cells]
    for row in sheet.rows[index + 1 :]:
        filled = list(filter(None, row.cells))
        remark = len(filled) == 1 and len(filled[0].split()) > 2 and filled[0].casefold() not in jobs
        total = is_total(filled[0]) and not all(row.cell(i) for i in columns.values())
        if row.comment or remark or total or [cell.lower() for cell in row.cells] == repeat:
            ignored.append(row)
            continue
        if len(row.cells) > len(header.cells) and (
            sheet.separator == " " or row.cells[len(header.cells)].isdigit() and not sheet.name
        ):
            raise Cell(row.cells[-1], sheet, row).error("extra_cell")
        if len(row.cells) < len(header.cells) and sheet.separator == " ":
            raise Cell(row.words, sheet, row).error("short_row")
        inherited |= not row.cell(columns["job"])
        name = name_of(row.cell(columns["job"])) or name  # Merged cells name a job only once.
        if not name:
            raise Cell("", sheet, row, columns["job"]).error("no_job")
        jobs.setdefault(job_key(name), (name, []))[1].append(row)
    if not jobs:
        raise Cell("", sheet, header).error("no_rows")
    notes += ignored_rows(sheet, ignored) + [text("read.inherited")] * inherited
    steps = {row.number: _step(row.cell(columns.get("step"))) for _, rows in jobs.values() for row in rows}
    if all(step is None for step in steps.values()):
        columns.pop("step", None)
        notes.append(text("read.row_order"))
        return dict(jobs.values())
    first_seen: dict[tuple[str, float], Row] = {}
    for row, name in sorted((row, name) for name, rows in jobs.values() for row in rows):
        cell, step = Cell(row.cell(columns["step"]), sheet, row, columns["step"]), steps[row.number]
        if step is None:
            raise cell.error("bad_step")
        if (other := first_seen.setdefault((name, step), row)) is not row:
            raise cell.error("duplicate", job=name, other=other.number)
    return {name: sorted(rows, key=lambda row: steps[row.number] or 0) for name, rows in jobs.values()}


def _draft(sheet: Sheet, index: int) -> Draft:
    header, notes = sheet.rows[index], list[str]()
    columns = columns_of(sheet, header, ("machine", "time", "job", "step"), strict=True)
    jobs = rows_by_job(sheet, index, columns, notes)
    if unused := [cell for i, cell in enumerate(header.cells) if cell and i not in columns.values()]:
        notes.append(text("read.ignored_columns", names=listed(unused)))
    if wide := next(
        (row for rows in jobs.values() for row in rows if len(row.cells) > len(header.cells)), None
    ):
        notes.append(text("read.ignored_cells", where=sheet.where(wide, len(wide.cells) - 1)))
    machine, time = columns["machine"], columns["time"]
    routes = [
        [
            (Cell(row.cell(machine), sheet, row, machine), Cell(row.cell(time), sheet, row, time))
            for row in rows
        ]
        for rows in jobs.values()
    ]
    return Draft("operations", routes, list(jobs), unit=unit_of(header.cells[time]), notes=notes)
