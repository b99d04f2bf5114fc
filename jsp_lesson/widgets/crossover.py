"""GT crossover, operation by operation (lesson 05)."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from markupsafe import Markup

from .. import checks
from ..charts.animation import Frame
from ..charts.markup import h, table
from ..charts.model import Marker, bar_of, empty_chart
from ..charts.steps import set_of
from ..charts.svg import gantt_svg
from ..gt import Step, giffler_thompson, gt_steps, schedule_of
from ..instance import Instance, Matrix, Operation
from ..messages import number, text
from ..operators import by_parents, gt_crossover, random_h
from ..schedule import Schedule
from .panel import shop_of, small_shop
from .parts import box, button, by_machine, command, job_style
from .stepper import Stepper

MAX_PARENTS = 5


class CrossoverStepper(Stepper):
    """Watch a child grow from its parents, and edit H. From a shop, GT makes three parents."""

    _kind = "crossover"
    _previewed = ("next", "back", "entry")
    _delay = 1500

    def __init__(
        self, parents: Instance | Sequence[Schedule], H: Matrix | None = None, *, seed: int = 0
    ) -> None:
        self._rng = checks.generator(seed)
        if isinstance(parents, Instance):
            parents = [giffler_thompson(small_shop(parents), self._rng) for _ in range(3)]
        self._parents: list[Schedule] = checks.items(parents, "parents")
        checks.whole(len(self._parents), "len(parents)", 1, MAX_PARENTS)
        self._shop = shop_of(self._parents[0])
        rows = random_h(self._shop, self._rng, len(self._parents)) if H is None else checks.rows(H, "H")
        gt_crossover(self._parents, rows)  # checks the parents and H
        self._breed([[int(entry) for entry in row] for row in rows])
        super().__init__()

    @property
    def schedule(self) -> Schedule:
        """The child of the current H."""
        return schedule_of(self._shop, self._steps)

    def _breed(self, H: list[list[int]]) -> None:
        self._H = H
        self._steps = list(gt_steps(self._shop, by_parents(self._parents, H)))

    def _decider(self, step: Step) -> int:
        return self._H[step.chosen.operation.machine - 1][step.position - 1]

    def _count(self) -> int:
        return len(self._steps) + 2

    def _step_at(self, at: int) -> Step | None:
        return self._steps[at - 1] if 1 <= at <= len(self._steps) else None

    def _frame(self, at: int) -> Frame:
        shop, makespan, bars = self._shop, self.schedule.makespan, []
        for step in self._steps[:at]:
            bar = bar_of(shop, step.chosen.operation, step.chosen.start)
            mark = f"p{self._decider(step)}" if len(step.competitors) > 1 else "–"
            bars.append(
                replace(bar, labels=(f"{bar.labels[0]} {mark}", mark, mark[-1]), tip=f"{bar.tip}, {mark}")
            )
        chart = replace(
            empty_chart(shop, max(makespan, *(p.makespan for p in self._parents))), bars=tuple(bars)
        )
        if current := self._step_at(at):
            o = current.chosen.operation
            sentence = text(
                "widgets.crossover.asks" if len(current.competitors) > 1 else "widgets.crossover.alone",
                machine=shop.machine_name(o.machine),
                j=o.machine,
                k=current.position,
                C=set_of(current.competitors),
                parent=self._decider(current),
                chosen=o,
            )
            return Frame(chart.restyled([o], outline="strong"), sentence)
        if at == 0:
            return Frame(chart, text("widgets.crossover.start"))
        parents = "; ".join(number(p.makespan) for p in self._parents)
        chart = replace(chart, markers=(Marker(makespan, f"makespan = {number(makespan)}"),))
        return Frame(chart, text("widgets.crossover.end", makespan=makespan, parents=parents))

    def _still(self) -> tuple[list[Markup], str]:
        return self._picture_of(self._count() - 1)

    def _do_finish(self, _: Any) -> None:
        self._playing, self._at = False, self._count() - 1

    def _do_shuffle(self, _: Any) -> None:
        self._breed(random_h(self._shop, self._rng, len(self._parents)))

    def _do_entry(self, place: str) -> None:
        (j, k), before = map(int, place.split()), self.schedule
        self._H[j - 1][k - 1] = self._H[j - 1][k - 1] % len(self._parents) + 1
        self._breed(self._H)
        step = next(s for s in self._steps if (s.chosen.operation.machine, s.position) == (j, k))
        effect = "changed" if self.schedule != before else "agree" if len(step.competitors) > 1 else "unused"
        facts = {
            "parent": self._decider(step),
            "chosen": step.chosen.operation,
            "makespan": self.schedule.makespan,
        }
        self._say(text(f"widgets.crossover.{effect}", j=j, k=k, **facts))

    def _parent_matrix(self, index: int, step: Step | None) -> Markup:
        parent = self._parents[index - 1]
        asked = step is not None and len(step.competitors) > 1 and self._decider(step) == index
        rivals = {o.operation for o in step.competitors} if step and asked else set()

        def entry(o: Operation) -> Markup:
            style = job_style(o.job) if o in rivals or not step else None
            return h("span", o.job, class_="jl-chip", style=style)

        heading = h(
            "span",
            f"p{index}: makespan {number(parent.makespan)}",
            class_="jl-chip",
            aria_current=asked and "true",
        )
        if len(self._shop.operations) <= 20:
            return box(
                "stack", heading, by_machine(self._shop, (map(entry, order) for order in parent.orders))
            )
        row = (
            parent.orders[step.chosen.operation.machine - 1] if step else ()
        )  # No room for more than this row.
        return box("row", heading, table((), [map(entry, row)], class_="jl-dense"))

    def _body(self) -> list[Any]:
        frame, step = self._frame(self._at), self._step_at(self._at)
        here = step and (step.chosen.operation.machine, step.position)
        H = [
            [
                button(
                    entry,
                    "entry",
                    f"{j} {k}",
                    class_="jl-cell",
                    aria_label=f"H[{j}][{k}] = {entry}",
                    aria_pressed=str((j, k) == here).lower(),
                )
                for k, entry in enumerate(row, 1)
            ]
            for j, row in enumerate(self._H, 1)
        ]
        parents = [self._parent_matrix(i, step) for i in range(1, len(self._parents) + 1)]
        return [
            box(
                "row", self._transport(), command("finish", self._at < self._count() - 1), command("shuffle")
            ),
            self._note(frame.sentence),
            box(
                "split",
                box(
                    "stack",
                    box("row spread" if len(self._shop.operations) <= 20 else "stack", parents),
                    gantt_svg(frame.chart, 700, 240),
                ),
                box("stack", h("b", text("widgets.crossover.h")), by_machine(self._shop, H)),
            ),
        ]
