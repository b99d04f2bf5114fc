"""The layouts of bare numbers: (machine, time) pairs, and the two matrices T and p."""

import re
from functools import partial
from itertools import permutations
from typing import NamedTuple

from ..messages import JspError, text
from .draft import Cell, Draft, Found, Options, job_key
from .number_rows import Numbers, is_header, number_rows
from .sheets import MAX_OPERATIONS, Sheet, too_large
from .words import NUMBERED_MACHINE, NUMBERED_STEP, fold, matrix_role, sureness

Block = list[Numbers]
MAX_BLOCKS = 12
# How much a matrix looks like machines.
UNLIKE, POSSIBLE, NO_REVISITS, EACH_ONCE = range(4)


class Guess(NamedTuple):
    layout: str
    likeness: int
    machines: Block
    times: Block


def find(sheets: list[Sheet], options: Options) -> list[Found]:
    """The instances under lines of "jobs machines"; else the one that all the numbers make together."""
    found, blocks, notes = [], [], []
    titled = {"machine", "time"} <= {matrix_role(sheet.name) for sheet in sheets}
    for sheet in sheets:
        rows, remarks = number_rows(sheet)
        if (
            len(rows) > 2
            and len(rows[0].values) == len(rows[1].values) == 1 < len(rows[2].values)
            and not rows[0].role
        ):
            rows[:2] = [rows[0]._replace(values=rows[0].values + rows[1].values)]  # n and m on two lines
        if not titled and _starts_with_sizes(rows):
            found += _declared(rows, remarks, options)
        elif rows:
            blocks += _blocks(rows)
            notes += remarks
    if found or not blocks:
        return found
    blocks += _named_machines(sheets, blocks)
    guess, remarks = _decide(blocks, 0, options)
    used = guess.machines[0].sheet, guess.times[0].sheet
    return [Found("", partial(_draft, guess, 0, options, notes + remarks), used)]


def _whole(value: str) -> int | None:
    found = NUMBERED_MACHINE.fullmatch(value.lstrip("'"))
    return int(found[1]) if found and not value.startswith("-") else None


def _starts_with_sizes(rows: Block) -> bool:
    if not rows or rows[0].label or not 2 <= len(rows[0].values) <= 6:
        return False
    first, n, m = rows[0], _whole(rows[0].values[0]), _whole(rows[0].values[1])
    if not n or not m:
        return False
    if (
        first.role
        and len(fold(first.above[-1].words).split()) <= 3
        and not re.search(r"job|viec|\d", fold(first.above[-1].words))
    ):
        return False  # It stands under a label such as "Machines".
    widths = {len(row.values) for row in rows[1:]}
    if len(first.values) == 2:
        return widths != {2} or len(rows) - 1 in (n, 2 * n)
    announced = first.above and re.search(r"jobs\b.*machines", fold(first.above[-1].words))
    return bool(announced) or (
        len(rows) - 1 == n and (widths == {2 * m} != {len(first.values)} or _flexible(rows[1:], m))
    )


def _declared(rows: Block, notes: list[str], options: Options) -> list[Found]:
    found, at = [], 0
    while at < len(rows):
        head = rows[at]
        if at == len(rows) - 1 > 0 and len(head.values) == 1:
            notes.append(text("read.ignored_cells", where=head.sheet.where(head.row)))
            break
        n, m = (_whole(value) for value in [*head.values, ""][:2])
        if len(head.values) != len(rows[0].values) or not n or not m:
            raise head.cell(0).error("extra_rows", jobs=rows[0].values[0])
        body = rows[at + 1 : at + 1 + 2 * n]
        expected = 2 * n if _has_two_matrices(head, body, n, m) else n
        if len(body) < expected:
            raise (body or [head])[-1].cell(0).error("cut_short", found=len(body), expected=expected)
        titles = " ".join(row.words for row in head.above[-6:])
        names = re.findall(r"(?:^|[\s#])instance:?\s+([a-z]+[\w.-]*\d\w*)", titles, re.I)
        draft = partial(_declared_draft, body[:expected], n, m, options, notes)
        found.append(Found(names[0] if names else head.sheet.name, draft, (head.sheet,)))
        at += 1 + expected
    return found


def _has_two_matrices(head: Numbers, body: Block, n: int, m: int) -> bool:
    """Should 2n rows follow this line of sizes, rather than n?"""
    widths = [len(row.values) for row in body]
    if len(body) <= n:
        return bool(body and body[0].role and len(head.values) > 3)  # Taillard's, cut short
    if widths[n] == len(head.values) and body[n].above and not body[n].role:
        return False  # the next instance, under its title
    return widths[:n] == widths[n:] or widths[n] == widths[0] not in (len(head.values), 2 * m)


def _declared_draft(body: Block, n: int, m: int, options: Options, notes: list[str]) -> Draft:
    if sum(len(row.values) for row in body) > 2 * MAX_OPERATIONS + 2 * n:
        raise too_large()
    if len(body) > n:
        guess, remarks = _decide([_labelled(body[:n]), _labelled(body[n:])], m, options, pairs=False)
        return _draft(guess, m, options, notes + remarks)
    body = _labelled(body)
    if options.layout != "pairs":
        if _flexible(body, m) and any(len(row.values) % 2 for row in body):
            raise body[0].cell(0)._replace(value=body[0].row.words).error("flexible")
        even = not any(len(row.values) % 2 for row in body) and _likeness(
            [row.values[::2] for row in body], m
        )
        if all(len(row.values) == m for row in body) and (
            not even or _likeness([r.values for r in body], m) == EACH_ONCE and m > 2
        ):
            raise body[0].cell(0).error("one_matrix")
        complete = n > 1 and _likeness([row.values[::2] for row in body[:-1]], m) == EACH_ONCE
        if complete and len(body[-1].values) in range(2, 2 * m, 2) and len(body[0].values) == 2 * m:
            if n > 4 or not body[-1].sheet.ends_cleanly:
                raise body[-1].cell(0).error("short_job", machines=m)
            notes = [*notes, text("read.shorter_job")]
    return _draft(Guess("pairs", POSSIBLE, body, body), m, options, notes)


def _flexible(rows: Block, m: int) -> bool:
    """Does each row read: a count of operations, and for each a count of choices and that many pairs?"""
    for row in rows:
        values, at = [_whole(value) or 0 for value in row.values], 1
        for _ in range(min(values[0], len(values))):
            if at >= len(values) or not 1 <= values[at] <= m:
                return False
            at += 1 + 2 * values[at]
        if at != len(values) or at == 1:
            return False
    return True


def _labelled(block: Block) -> Block:
    """Take a first column of job numbers for labels, where a header or the layout shows that it is one."""
    above = block[0].above
    steps = [
        fold(cell) for row in above[-1:] for cell in row.cells[:500] if NUMBERED_STEP.fullmatch(fold(cell))
    ]
    if steps != sorted(steps, key=lambda step: (len(step), step)):
        raise Cell(above[-1].words, block[0].sheet, above[-1]).error("steps_shuffled")
    headed = bool(above) and any(
        sureness(" ".join(fold(r.words).split()[:k]), "job") is not None for r in above[-1:] for k in (1, 2)
    )
    indented = bool(above) and len(above[-1].cells) > 1 and not above[-1].cell(block[0].column)
    firsts = [_whole(row.values[0]) for row in block]
    counts = any(firsts == list(range(first, first + len(block))) for first in (0, 1))
    in_columns = (
        headed and len(above[-1].cells) > 1 and sureness(above[-1].cell(block[0].column), "job") is not None
    )
    if (
        block[0].label
        or not (in_columns or counts and (headed or indented))
        or min(len(r.values) for r in block) < 2
    ):
        return block
    return [row._replace(label=row.values[0], values=row.values[1:], column=row.column + 1) for row in block]


def _blocks(rows: Block) -> list[Block]:
    """Cut at each label or header. Empty rows and remarks cut nothing."""
    blocks: list[Block] = []
    for row in rows:
        if not blocks or row.role or any(is_header(above.cells) for above in row.above):
            blocks.append([])
        blocks[-1].append(row)
    return [_labelled(block) for block in blocks]


def _role(block: Block) -> str:
    return matrix_role(block[0].sheet.name) or block[0].role


def _named_machines(sheets: list[Sheet], blocks: list[Block]) -> list[Block]:
    """A sheet of routes that gives the machines' names."""
    named = []
    for sheet in sheets:
        if matrix_role(sheet.name) == "machine" and all(block[0].sheet is not sheet for block in blocks):
            rows = [row for row in sheet.rows if not is_header(row.cells) and not row.comment][
                -len(blocks[0]) :
            ]
            skip = int(bool(blocks[0][0].label))
            starts = [next(i for i, cell in enumerate(row.cells) if cell) + skip for row in rows]
            block = [
                Numbers(sheet, r, r.cells[i:], i, r.cells[i - 1] * skip, [])
                for r, i in zip(rows, starts, strict=True)
            ]
            named += [block] if block and all(row.values for row in block) else []
    return named


def _likeness(rows: list[list[str]], m: int) -> int:
    numbers = {value: _whole(value) for row in rows for value in row}
    used = {number for number in numbers.values() if number is not None}
    if None in numbers.values() or not used:
        return UNLIKE
    count = max(used) + (0 in used)
    if count > (m or len(used) + len(used) // 4):
        return UNLIKE
    if any(len({numbers[value] for value in row}) < len(row) for row in rows):
        return POSSIBLE
    return EACH_ONCE if all(len(row) == count for row in rows) else NO_REVISITS


def _decide(blocks: list[Block], m: int, options: Options, pairs: bool = True) -> tuple[Guess, list[str]]:
    """The one reading that the numbers and their labels allow."""
    if len(blocks) > MAX_BLOCKS:
        raise JspError(text("read.unknown"))
    if sum(len(row.values) for row in max(blocks, key=len)) > 3 * MAX_OPERATIONS:
        raise too_large()
    first, guesses = blocks[0], []
    even = not any(len(row.values) % 2 for row in first) and not first[0].headed_by_machines
    if pairs and (options.layout == "pairs" or (len(blocks) == 1 and even)):
        guesses.append(Guess("pairs", _likeness([row.values[::2] for row in first], m), first, first))
    half, one_block = len(first) // 2, len(blocks) == 1
    if one_block and len(first) % 2 == 0:
        blocks = [first[:half], first[half:]]
    for (i, machines), (k, times) in permutations(enumerate(blocks), 2):
        times = _aligned(machines, times)
        labelled = not one_block and (_role(machines), _role(times)) == ("machine", "time")
        if (
            labelled
            and len(blocks) == 2
            or [len(row.values) for row in machines] == [len(row.values) for row in times]
        ):
            likeness = EACH_ONCE + 1 if labelled else _likeness([row.values for row in machines], m)
            likeness += labelled and bool(
                re.search("process|duration|xu ly|gia cong", fold(times[0].sheet.name))
            )
            guesses.append(Guess("machines-first" if i < k else "times-first", likeness, machines, times))
    if options.layout:
        guesses = [
            guess._replace(likeness=guess.likeness + 1) for guess in guesses if guess.layout == options.layout
        ]
    guesses = sorted((guess for guess in guesses if guess.likeness), key=lambda guess: -guess.likeness)
    if not guesses:
        if (
            len(blocks) == 2
            and not one_block
            and [len(r.values) for r in blocks[0]] != [len(r.values) for r in blocks[1]]
        ):
            _check_shapes(*blocks)
        raise first[0].cell(0).error("no_machines")
    best, rivals = guesses[0], guesses[1:]
    # A lone table of small numbers may be times alone, unless a gap in its middle shows two matrices.
    parted = half and first[half].row.number > first[half - 1].row.number + 1 and best.layout != "pairs"
    weak = (
        one_block
        and not options.layout
        and not parted
        and (
            best.likeness < NO_REVISITS if best.layout == "pairs" else best.likeness < EACH_ONCE or half == 1
        )
    )
    if weak or rivals and (best.likeness < EACH_ONCE or rivals[0].likeness == best.likeness):
        if rivals and rivals[0].layout == best.layout:
            raise rivals[0].times[0].cell(0).error("third_matrix")
        readings = "; ".join(f'{text(f"read.layout.{g.layout}")} (layout="{g.layout}")' for g in guesses[:3])
        raise first[0].cell(0).error("ambiguous", readings=readings)
    notes = [text("read.rival", layout=rivals[0].layout)] if rivals and best.likeness == EACH_ONCE else []
    used = {best.machines[0].sheet.name, best.times[0].sheet.name}
    for block in blocks if not one_block else ():
        if block[0].sheet.name in used and all(block[0] is not row for row in (*best.machines, *best.times)):
            notes.append(text("read.ignored_matrix", where=block[0].sheet.where(block[0].row)))
    return best, notes


def _aligned(machines: Block, times: Block) -> Block:
    """The times in the order of the machines' rows, where both name the same jobs."""
    by_job = {job_key(row.label): row for row in times}
    if len(by_job) == len(times) == len(machines) and set(by_job) == {job_key(row.label) for row in machines}:
        return [by_job[job_key(row.label)] for row in machines]
    return times


def _check_shapes(first: Block, second: Block) -> None:
    if len(first) != len(second):
        raise second[-1].cell(0).error("cut_short", found=len(second), expected=len(first))
    for a, b in zip(first, second, strict=True):
        if len(a.values) != len(b.values):
            raise b.cell(0).error("shapes", found=len(b.values), expected=len(a.values))


def _draft(guess: Guess, m: int, options: Options, notes: list[str]) -> Draft:
    routes: list[list[tuple[Cell, Cell]]] = []
    _check_shapes(guess.machines, guess.times)
    for machines, times in zip(guess.machines, guess.times, strict=True):
        count = len(machines.values)
        if machines.label and times.label and job_key(machines.label) != job_key(times.label):
            raise times.cell(0)._replace(value=times.label).error("other_job", job=machines.label)
        if guess.layout != "pairs":
            routes.append([(machines.cell(k), times.cell(k)) for k in range(count)])
            continue
        if count % 2:
            raise machines.cell(count - 1).error("odd")
        count -= 2 * (count > 2 and machines.values[-2:] == ["-1", "-1"])  # a common end mark
        routes.append([(machines.cell(k), machines.cell(k + 1)) for k in range(0, count, 2)])
        if stray := next((cell for cell, _ in routes[-1] if _whole(cell.value) is None), None):
            raise stray.error("bad_machine")
    if guess.layout != "pairs" and options.times_by != "step":
        if options.times_by == "machine":
            routes = [_by_machine(route) for route in routes]
        elif min(guess.times, key=lambda row: row.row.number).headed_by_machines:
            raise guess.times[0].cell(0).error("times_by")
    labels = [a.label or b.label for a, b in zip(guess.machines, guess.times, strict=True)]
    return Draft(guess.layout, routes, labels if all(labels) else [], m, notes=notes)


def _by_machine(route: list[tuple[Cell, Cell]]) -> list[tuple[Cell, Cell]]:
    """The route whose k-th time belongs to the k-th machine, not to the k-th step."""
    numbers = [_whole(machine.value) for machine, _ in route]
    first = int(0 not in numbers)
    if set(numbers) != set(range(first, first + len(route))):
        raise route[0][0].error("not_by_machine")
    return [
        (machine, route[(number or 0) - first][1])
        for (machine, _), number in zip(route, numbers, strict=True)
    ]
