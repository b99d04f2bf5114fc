"""From cells that a layout has picked out to an Instance: numbers, numbering and names, in one place."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from itertools import combinations
from typing import NamedTuple

from .. import checks
from ..instance import Instance
from ..messages import JspError, text
from .sheets import MAX_OPERATIONS, Row, Sheet, Stored, too_large
from .words import NUMBERED_MACHINE, fold, is_unit

CHOICES: dict[str, tuple[str | int, ...]] = {
    "layout": ("pairs", "machines-first", "times-first"),
    "times_by": ("step", "machine"),
    "first_machine": (0, 1),
    "decimal": (".", ","),
}
NUMBER = r"[-+]?(?:\d[\d.,]{0,30}|[.,]\d{1,30})(?:[eE][-+]?\d{1,3})?"
_TIME = re.compile(rf"'?({NUMBER}) ?([^\W\d]{{0,8}})")


@dataclass(frozen=True, kw_only=True)
class Options:
    """What settles an ambiguous file. See docs/files.md."""

    instance: str | int | None = None
    layout: str | None = None
    times_by: str | None = None
    first_machine: int | None = None
    decimal: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        for name, values in CHOICES.items():
            if getattr(self, name) not in (None, *values):
                shown = checks.shown(getattr(self, name))
                raise JspError(
                    text("read.option", name=name, value=shown, known=" | ".join(map(repr, values)))
                )


class Cell(NamedTuple):
    value: str
    sheet: Sheet
    row: Row
    column: int | None = None

    def error(self, key: str, **values: object) -> JspError:
        where = self.sheet.where(self.row, self.column)
        return JspError(f"{where}: {text(f'read.{key}', value=checks.shown(str(self.value)), **values)}")


@dataclass
class Draft:
    """Each job's (machine, time) cells."""

    layout: str  # a key of the catalogue
    routes: list[list[tuple[Cell, Cell]]]
    job_names: list[str] = field(default_factory=list)
    n_machines: int = 0  # where the file declares it
    unit: str = ""
    notes: list[str] = field(default_factory=list)


class Found(NamedTuple):
    """One instance of a file. It is read only if it is the one that is wanted."""

    name: str
    draft: Callable[[], Draft]
    sheets: tuple[Sheet, ...]


def listed(names: Iterable[object], most: int = 8) -> str:
    found = [checks.label(name)[:40] for name in names]
    return ", ".join(found[:most]) + (", …" if len(found) > most else "")


def ignored_rows(sheet: Sheet, rows: list[Row]) -> list[str]:
    """A notice of text that was passed over."""
    if not rows:
        return []
    return [
        text(
            "read.ignored_rows",
            count=len(rows),
            where=sheet.where(rows[0]),
            words=checks.shown(rows[0].words),
        )
    ]


def _decimal_mark(cells: list[Cell], written: list[str]) -> str:
    """ "." or ",". In 1.234 either could be meant, so another number, or the file's separator, must tell."""
    doubtful = None
    for cell, number in zip(cells, written, strict=True):
        marks = re.findall("[.,]", number)
        if not marks or isinstance(cell.value, Stored):
            continue
        if len(marks) > 1:
            return str(marks[-1]) if marks[0] != marks[-1] else ",."[marks[0] == ","]
        if not re.fullmatch(r"[-+]?[1-9]\d{0,2}[.,]\d{3}", number) or cell.sheet.separator + marks[0] in (
            ",.",
            ";,",
            ".",
        ):
            return str(marks[0])
        doubtful = doubtful or cell
    if doubtful:
        raise doubtful.error("thousands")
    return "."


def numbers_of(cells: list[Cell], decimal: str | None) -> tuple[list[float], str]:
    """The cells' numbers, and the unit that is written after them, if any."""
    written, unit, every = [], None, cells
    cells = list(
        {(type(cell.value), cell.value): cell for cell in reversed(every)}.values()
    )  # each spelling once
    cells.sort(key=lambda cell: cell.row.number)
    for cell in cells:
        found = _TIME.fullmatch(re.sub(r"(?<=\d)[ '’](?=\d{3}\b)", "", cell.value[:80]))
        if not found or (found[2] and not is_unit(found[2])):
            raise cell.error(
                "no_time" if not cell.value else "clock" if re.search(r"\d:\d\d", cell.value) else "bad_time"
            )
        if unit not in (None, found[2].lower()):
            raise cell.error("mixed_units")
        unit = found[2].lower()
        written.append(found[1])
    mark = decimal or _decimal_mark(cells, written)
    group = ",."[mark == ","]
    proper = re.compile(rf"[-+]?(\d*|[1-9]\d{{0,2}}([{group}]\d{{3}})+)([{mark}]\d*)?([eE].*)?")
    values = []
    for cell, number in zip(cells, written, strict=True):
        if not isinstance(cell.value, Stored):
            if proper.fullmatch(number):
                number = number.replace(group, "").replace(mark, ".")
            elif re.fullmatch(r"\d+[.,]\d{1,2}", number):  # Typed with the other mark, but beyond doubt.
                number = number.replace(",", ".")
            else:
                raise cell.error("bad_time")
        values.append(float(number))
        if not 0 <= values[-1] <= checks.MAX_TICKS:
            raise cell.error("negative" if values[-1] < 0 else "huge")
    by_spelling = {(type(cell.value), cell.value): value for cell, value in zip(cells, values, strict=True)}
    return [by_spelling[type(cell.value), cell.value] for cell in every], unit or ""


def name_of(cell: str) -> str:
    """A name. A spreadsheet may have turned 7 into 7.0."""
    return checks.label(re.sub(r"^(\d+)[.,]0+$", r"\1", cell))


def _machines(cells: list[Cell], declared: int, first: int | None) -> tuple[list[int], list[str], str]:
    """Each cell's machine from 1, the machines' names, and a sentence on the numbering."""
    spelled = {cell.value: cell for cell in reversed(cells)}  # each spelling, with its first cell
    names = {value: name_of(value) for value in spelled}
    known = {name.casefold() for name in names.values()}
    numbers = {}
    for value, cell in spelled.items():
        parts = re.split(r"[,;/|+&]| or | hoặc ", names[value].casefold())
        if NUMBERED_MACHINE.fullmatch(names[value].lstrip("'")) and not names[value].startswith("-"):
            numbers[value] = int(re.findall(r"\d+", value)[0])
        elif not names[value] or re.fullmatch(
            r"[-+]?\d*[.]?\d+|nan|n/a|null|none|#[\w/]+[!?]|#n/a|[-?]", value, re.I
        ):
            raise cell.error("bad_machine")
        elif len(parts) > 1 and all(
            p.strip() in known or NUMBERED_MACHINE.fullmatch(p.strip()) for p in parts
        ):
            raise cell.error("flexible")
    used = set(numbers.values())
    if len(numbers) == len(spelled) and (declared or max(used) <= 2 * len(used) + 20):
        first = int(0 not in used) if first is None else first
        for value, number in numbers.items():
            if not first <= number < first + (declared or checks.MAX_MACHINES):
                raise spelled[value].error(
                    "machine_range", first=first, last=first - 1 + (declared or max(used))
                )
        written = {numbers[v]: name for v, name in names.items() if not re.fullmatch(r"[\d.,']+", name)}
        count = declared or max(used) + 1 - first
        labels = [written.get(j + first, f"M{j + first}") for j in range(count)] if written else []
        if [label.upper() for label in labels] == [f"M{j + 1}" for j in range(count)]:
            labels = []
        sentence = text("read.named" if labels else f"read.from_{first}", names=listed(labels))
        return [numbers[cell.value] + 1 - first for cell in cells], labels, sentence
    words = [cell for cell in cells if cell.value not in numbers]
    if 0 < 5 * len(words) < sum(cell.value[0].isdigit() for cell in cells if cell.value in numbers):
        raise words[0].error("word_among_numbers")
    keys = {value: name.casefold().rstrip(".,;:") for value, name in names.items()}
    order: dict[str, tuple[int, str]] = {}
    for cell in cells:
        order.setdefault(keys[cell.value], (len(order) + 1, names[cell.value]))
    labels = [name for _, name in order.values()]
    sentence = " ".join([text("read.named", names=listed(labels)), *_look_alikes(labels)[:3]])
    return [order[keys[cell.value]][0] for cell in cells], labels, sentence


def _look_alikes(names: list[str]) -> list[str]:
    """A slip in one row makes a machine of its own, so point out names that are nearly the same."""
    return [
        text("read.alike", a=a, b=b)
        for a, b in combinations(names[:60], 2)
        if re.findall(r"\d+|\b\w\b", a) == re.findall(r"\d+|\b\w\b", b)
        and SequenceMatcher(None, fold(a), fold(b)).ratio() > 0.85
    ]


def job_number(name: str) -> int | None:
    """3 for "3", "J3", "Job_3" or "Công việc 3"."""
    found = re.fullmatch(r"(?:j|job|cv|công việc|cong viec)?[ _#-]?(\d{1,9})(?:[.,]0+)?", name, re.I | re.A)
    return int(found[1]) if found else None


def job_key(name: str) -> int | str:
    """What two spellings of one job share."""
    number = job_number(name)
    return name.casefold() if number is None else number


def build(draft: Draft, name: str, options: Options) -> tuple[Instance, list[str]]:
    """The instance, and sentences on how its machines and jobs were understood."""
    routes, jobs = draft.routes, [name_of(job) for job in draft.job_names]
    if sum(map(len, routes)) > MAX_OPERATIONS or draft.n_machines > checks.MAX_MACHINES:
        raise too_large()
    numbers = [number for number in map(job_number, jobs) if number is not None]
    if jobs and len(numbers) == len(jobs):  # Numbered jobs may come in any order.
        order = sorted(range(len(jobs)), key=numbers.__getitem__)
        routes, jobs = [routes[i] for i in order], [jobs[i] for i in order]
        jobs = [f"J{job}" if job.isdigit() else job for job in jobs]
        if [job.upper() for job in jobs] == [f"J{i + 1}" for i in range(len(jobs))]:
            jobs = []
    machine_cells = [machine for route in routes for machine, _ in route]
    machines, labels, numbering = _machines(machine_cells, draft.n_machines, options.first_machine)
    times, unit = numbers_of([time for route in routes for _, time in route], options.decimal)
    pairs = iter(zip(machines, times, strict=True))
    shop = Instance.from_routes(
        [[next(pairs) for _ in route] for route in routes],
        n_machines=len(labels) or draft.n_machines,
        name=name,
        job_names=jobs,
        machine_names=labels,
        unit=unit or draft.unit,
    )
    return shop, [numbering, *draft.notes]
