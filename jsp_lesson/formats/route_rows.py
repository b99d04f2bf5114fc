"""The layout with one row a job, in cells such as `1 (3)`, `M7[8] -> M4[20]` or `(1, 3)`."""

import re

from ..messages import text
from .draft import NUMBER, Cell, Draft, Found, ignored_rows, job_key, name_of
from .number_rows import is_numbers
from .sheets import MAX_OPERATIONS, Row, Sheet, too_large
from .words import NUMBERED_MACHINE, is_total, sureness

_TIME = re.compile(rf"[(\[] ?((?:[^()\[\],]{{1,40}}, ?)?{NUMBER} ?[^\W\d]{{0,8}}) ?[)\]]")
_LINKS = " \t,;>→⇒➔–—=-"


def _has_operation(cell: str) -> bool:
    return bool(_TIME.search(" ".join(cell.split())))


def find(sheet: Sheet) -> list[Found]:
    rows = [row for row in sheet.rows[:2000] if not row.comment]
    with_operations = [any(map(_has_operation, row.cells[:50])) for row in rows]
    # A lone number may be a job's name, in a table that was pasted one cell a line.
    bare = sum(
        not has and not row.words.isdigit() and is_numbers(sheet, row)
        for row, has in zip(rows, with_operations, strict=True)
    )
    if sum(with_operations) > bare:
        return [Found(sheet.name, lambda: _draft(sheet), (sheet,))]
    return []


def _operations(cell: Cell) -> list[tuple[Cell, Cell]]:
    *pieces, rest = _TIME.split(" ".join(cell.value.split()))
    if rest.strip(" .,;"):
        raise cell._replace(value=rest.strip()).error("bad_operation")
    found: list[tuple[Cell, Cell]] = []
    for lead, time in zip(pieces[::2], pieces[1::2], strict=True):
        if found and re.match(r" ?([/|]|or |hoặc )", lead):
            raise cell.error("flexible")
        if re.search(r"[(\[][^)\]]*$|^[^(\[]*[)\]]|[)\]].*(>|→)|[)\]] +\S", lead):
            raise cell._replace(value=lead.strip()).error("bad_operation")
        machine = lead.strip(_LINKS)
        if (not machine or machine.endswith(":")) and "," in time:  # written as (machine, time)
            inside, _, time = time.partition(",")
            machine += inside.strip("'\" ")
        found.append((cell._replace(value=machine), cell._replace(value=time.strip())))
    return found


def _split_label(first: str, others: list[str]) -> tuple[str, str]:
    """In "J1: M2" or "J1 M2", the job's name and the machine."""
    if ":" in first:
        label, _, machine = first.rpartition(":")
        return label.strip(), machine.strip()
    words = first.split()
    width = len(others[0].split()) if others else 1
    alike = all(NUMBERED_MACHINE.fullmatch(name) for name in others) and NUMBERED_MACHINE.fullmatch(
        " ".join(words[-width:])
    )
    if len(words) > width and alike and not NUMBERED_MACHINE.fullmatch(first):
        return " ".join(words[:-width]), " ".join(words[-width:])
    return "", first


def _draft(sheet: Sheet) -> Draft:
    if sum(row.words.count("(") + row.words.count("[") for row in sheet.rows) > MAX_OPERATIONS + 100:
        raise too_large()
    filled = [row for row in sheet.rows if not row.comment and any(map(_has_operation, row.cells))]
    above = [row for row in sheet.rows[:50] if row.number < filled[-1].number and row not in filled[:50]]
    header = next(
        (r for r in above if len(r.cells) > 1 and any(sureness(c, "job") is not None for c in r.cells[:5])),
        None,
    )
    if header:
        filled = [row for row in filled if row.number > header.number]
    elif len(filled) > 2 and re.fullmatch(
        r"[^()]+ \((19|20)\d\d\)", filled[0].words
    ):  # a title with its year
        filled = filled[1:]
    numbers = {row.number for row in filled}
    busy = {i for row in filled for i, cell in enumerate(row.cells) if _has_operation(cell)}
    named = (
        [i for i, cell in enumerate(header.cells[: min(busy)]) if sureness(cell, "job") is not None]
        if header
        else []
    )
    label_column = named[0] if named else next((i for i in range(min(busy)) if filled[0].cell(i)), None)
    # Some editors paste a table one cell a line: a job's name, then its operations.
    stacked = len(filled) > 1 and all(
        len(row.cells) == 1 and len(_TIME.findall(row.words)) == 1 for row in filled
    )
    jobs: list[tuple[str, list[tuple[Cell, Cell]]]] = []
    ignored: list[Row] = []
    notes: list[str] = []
    previous = None
    for row in sheet.rows:
        if row.number in numbers:
            route = []
            for i, value in enumerate(row.cells):
                if i in busy and value.strip(_LINKS):
                    route += _operations(Cell(value, sheet, row, i))
                elif value and i != label_column and i not in busy and not notes:
                    notes.append(text("read.ignored_cells", where=sheet.where(row, i)))
            if stacked and jobs and previous and previous.number in numbers and ":" not in row.words:
                jobs[-1][1].extend(route)
            elif stacked and ignored and previous is ignored[-1] and ":" not in row.words:
                jobs.append((ignored.pop().words, route))
            else:
                jobs.append((row.cell(label_column), route))
        elif jobs and not row.comment and not stacked and _looks_like_a_job(row):
            raise Cell(row.words, sheet, row).error("bad_operation")
        elif row is not header:
            ignored.append(row)
        previous = row
    later = [machine.value for _, route in jobs for machine, _ in route[1:]][:50]
    names: dict[int | str, str] = {}
    for k, (name, route) in enumerate(jobs, 1):
        first, time = route[0]
        if not name:
            name, machine = _split_label(first.value, later)
            route[0] = first._replace(value=machine), time
        name = name_of(name) or f"J{k}"
        if job_key(name) in names:
            raise first._replace(value=name).error("job_twice")
        names[job_key(name)] = name
    return Draft(
        "routes",
        [route for _, route in jobs],
        list(names.values()),
        notes=ignored_rows(sheet, ignored) + notes,
    )


def _looks_like_a_job(row: Row) -> bool:
    """A row that lost its operations, rather than a caption or a total."""
    filled = list(filter(None, row.cells))
    caption = len(filled) == 1 and len(filled[0].split()) > 2 and not re.search(r"\d ?[(\[]|>", filled[0])
    return not caption and not is_total(filled[0])
