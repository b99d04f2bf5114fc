"""Printable worksheets: a different small shop for each student, and a separate key."""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from markupsafe import Markup

from .. import checks
from ..charts.display import instance_table
from ..charts.markup import h, page, table
from ..charts.model import Chart, empty_chart, schedule_chart
from ..charts.steps import set_of
from ..charts.svg import gantt_svg
from ..formats.files import make_folder, write_file
from ..gt import Step, by_rule, gt_steps, schedule_of
from ..instance import Instance, Operation
from ..messages import JspError, text
from ..schedule import Orders, Schedule
from ..shifts import left_shifts

MAX_VARIANTS, HORIZON = 1000, 20
STYLE = """
@page { size: A4; margin: 12mm 14mm; }
body { margin: 0 auto; max-width: 182mm; font: 10pt/1.3 "Segoe UI", "Noto Sans", Arial, sans-serif; }
html { color: #000; background: #fff; }
section { break-inside: avoid; print-color-adjust: exact; -webkit-print-color-adjust: exact; }
section + section { break-before: page; }
h1 { margin: 0 0 2mm; font-size: 14pt; } p { margin: 1.8mm 0; } svg { display: block; width: 100%; height: auto; }
table { border-collapse: collapse; } td, th { padding: .4mm 3mm; border: .2mm solid #777; text-align: center; }
.steps { width: 99.5%; } .steps td { height: 6mm; } .steps th:nth-child(2) { width: 42%; }
.steps th:nth-child(3) { width: 8%; } .steps th:nth-child(4) { width: 20%; }
.data { display: flex; gap: 8mm; align-items: center; } .data table { flex: none; } .answer { color: #0b4a8f; }
"""


class Variant(NamedTuple):
    """A shop, a schedule of it to decode and shift, and its run of GT under SPT."""

    shop: Instance
    schedule: Schedule
    steps: list[Step]


def leaves_one_out(step: Step) -> bool:
    """Several operations compete, and another that wants the same machine does not."""
    same_machine = sum(o.operation.machine == step.first.operation.machine for o in step.schedulable)
    return 1 < len(step.competitors) < same_machine


def variants(seed: int) -> Iterator[Variant]:
    """Different 3×3 shops that are worth doing, and alike in the amount of work."""
    rng, seen = checks.generator(seed), set()
    while True:
        T, p = 1 + rng.random((3, 3)).argsort(), 1 + (5 * rng.random((3, 3))).astype(int)
        # Three jobs must meet at one machine, which is rare unless they reach it at nearly the same step.
        if not 26 <= p.sum() <= 30 or not any((T[:, :2] == j).sum() == 3 for j in (1, 2, 3)):
            continue
        shop = Instance.from_matrices(T.tolist(), p.tolist())
        if tuple(sorted(shop.routes)) in seen:
            continue
        steps = list(gt_steps(shop, by_rule("spt")))
        contests = sum(len(step.competitors) > 1 for step in steps)
        if (
            contests not in (3, 4)
            or not any(map(leaves_one_out, steps))
            or schedule_of(shop, steps).makespan > HORIZON
        ):
            continue
        for _ in range(8):
            # Taking the jobs' operations in any interleaving gives a matrix with no deadlock.
            routes, turns = [iter(job) for job in shop.jobs], rng.random(9).argsort() // 3
            schedule = Schedule.from_orders(shop, shop.by_machine(next(routes[i]) for i in turns))
            if (
                schedule.makespan <= HORIZON
                and len({s.operation for s in left_shifts(schedule)}) == len(left_shifts(schedule)) == 2
            ):
                seen.add(tuple(sorted(shop.routes)))
                yield Variant(shop, schedule, steps)
                break


def _grid(chart: Chart) -> Markup:
    return gantt_svg(chart, 760, 195)


def _section(variant: Variant, index: int, seed: int, solved: bool) -> Markup:
    shop, schedule, steps = variant
    result, shifts, blank = schedule_of(shop, steps), left_shifts(schedule), "…" * 12

    def question(k: int, answer: str) -> Markup:
        asked = text(f"course.sheet.q{k}", S=schedule.matrix)
        return h(
            "p",
            h("b", f"{k}. "),
            "" if solved else asked,
            " ",
            h("span", answer, class_="answer") if solved else None,
        )

    def step_row(k: int, step: Step) -> list[object]:
        G = ", ".join(f"{o.operation} ({o.start}, {o.end})" for o in step.schedulable)
        chosen = f"{step.chosen.operation}: {step.chosen.start}–{step.chosen.end}"
        return (
            [k, G, step.first.operation, set_of(step.competitors), chosen] if solved else [k, "", "", "", ""]
        )

    def line(key: str) -> Markup | None:
        return None if solved else h("p", text(f"course.sheet.{key}", blank=blank))

    def totals(groups: Orders) -> str:
        return ", ".join(str(sum(o.duration for o in group)) for group in groups)

    def timing(o: Operation) -> str:
        pj, pm = schedule.end(shop.job_predecessor(o)), schedule.end(schedule.machine_predecessor(o))
        return f"s({o}) = max({pj}, {pm}) = {schedule.start(o)}"

    starts = "; ".join(map(timing, sorted(shop.operations, key=schedule.start)))
    reasons = " ".join(
        text("course.sheet.shift", shift=s, start=s.start, end=s.end, p=s.operation.duration) for s in shifts
    )
    empty = empty_chart(shop, HORIZON)
    return h(
        "section",
        h("h1", text("course.sheet.key" if solved else "course.sheet.title", index=index, seed=seed)),
        line("name"),
        h("div", instance_table(shop), h("p", text("course.sheet.data")), class_="data"),
        question(
            1,
            text(
                "course.sheet.a1",
                jobs=totals(shop.jobs),
                machines=totals(shop.machines),
                bound=shop.lower_bound,
            ),
        ),
        question(2, text("course.sheet.a2", S=schedule.matrix, starts=starts, makespan=schedule.makespan)),
        _grid(schedule_chart(schedule, ghosts=shifts, horizon=HORIZON) if solved else empty),
        question(3, reasons),
        line("shifts"),
        question(4, text("course.sheet.a4", S=result.matrix, makespan=result.makespan)),
        table(
            ["", "G: O (ES, EC)", "O*", "C", text("course.sheet.chosen")],
            (step_row(k, s) for k, s in enumerate(steps, 1)),
            class_="steps",
        ),
        _grid(schedule_chart(result, horizon=HORIZON) if solved else empty),
    )


def write_worksheets(folder: Path, count: int, seed: int) -> list[Path]:
    """Write sheet-001.html, ..., all-sheets.html and key.html. If any would replace a different file, none is."""
    chosen = list(
        islice(variants(checks.whole(seed, "--seed", 0)), checks.whole(count, "--variants", 1, MAX_VARIANTS))
    )
    sheets, keys = (
        [_section(v, i, seed, solved) for i, v in enumerate(chosen, 1)] for solved in (False, True)
    )
    title = text("course.sheet.name_of_set")
    pages = {f"sheet-{i:03}.html": page(title, STYLE, sheet) for i, sheet in enumerate(sheets, 1)}
    pages |= {"all-sheets.html": page(title, STYLE, sheets), "key.html": page(title, STYLE, keys)}
    make_folder(folder)
    missing = [
        n
        for n, content in pages.items()
        if not ((folder / n).is_file() and (folder / n).read_bytes() == content)
    ]
    for name in missing:
        if (folder / name).exists():
            raise JspError(text("course.sheet.exists", path=folder / name))
    for name in missing:
        write_file(folder / name, pages[name])
    return [folder / name for name in pages]
