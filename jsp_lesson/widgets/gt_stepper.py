"""GT, step by step, with the learner making the choices (lesson 04)."""

from collections.abc import Sequence
from typing import Any

from markupsafe import Markup

from .. import checks
from ..charts.animation import Frame
from ..charts.markup import h, table
from ..charts.model import Bar, shortened
from ..charts.steps import marking_mistakes, membership, schedulable_at, set_of, step_chart, step_sentence
from ..charts.svg import gantt_svg
from ..gt import PRIORITY_RULES, Candidate, at_random, by_rule, gt_steps, schedule_of
from ..instance import Instance
from ..messages import number, text
from ..schedule import Schedule
from .panel import small_shop
from .parts import box, cell, clickable, command, menu
from .stepper import Stepper

PASS = 7  # frames for each operation: GT's steps 2 to 8


class GTStepper(Stepper):
    """Walk through GT. `chooser` is "learner", "chance" or a priority rule; `placed` skips ahead."""

    _kind = "gt"
    _previewed = ("next", "back", "skip", "pick")

    def __init__(self, shop: Instance, chooser: str = "learner", *, seed: int = 0, placed: int = 0) -> None:
        self._shop, self._chooser, self._seed = small_shop(shop), chooser, checks.whole(seed, "seed", 0)
        placed = checks.whole(placed, "placed", 0, len(shop.operations) - 1)
        self._decided: list[Candidate] = []
        self._marked: set[Candidate] = set()
        self._run()
        self._at = placed and placed * PASS + 1
        self._decided = [step.chosen for step in self._steps[:placed]]
        super().__init__()

    @property
    def schedule(self) -> Schedule:
        """Where the choices so far lead. Choices that the learner has yet to make go to the lowest job."""
        return schedule_of(self._shop, self._steps)

    def _run(self) -> None:
        """Run GT again: the decided choices first, and the chooser's from there on."""
        rule = "lowest" if self._chooser == "learner" else self._chooser
        fallback = at_random(self._shop, self._seed) if rule == "chance" else by_rule(rule)
        decided = iter(self._decided)
        self._steps = list(gt_steps(self._shop, lambda C, k: next(decided, fallback(C, k))))

    def _count(self) -> int:
        return PASS * len(self._steps) + 2

    def _place(self, at: int) -> tuple[int, int]:
        """A frame's pass, and which of the nine steps it shows."""
        if at == self._count() - 1:
            return len(self._steps) - 1, 9
        return ((at - 1) // PASS, (at - 1) % PASS + 2) if at else (0, 1)

    def _frame(self, at: int) -> Frame:
        index, phase = self._place(at)
        sentence = step_sentence(self._shop, self._steps, index, phase)
        return Frame(
            step_chart(self._shop, self._steps, index, phase), f"{text('charts.step_k', k=phase)}. {sentence}"
        )

    def _saved_frames(self) -> Sequence[int]:
        shown = (1, 2, 3, 5, 6, 7, 9) if len(self._steps) <= 20 else (3, 9)
        return [at for at in range(self._count()) if self._place(at)[1] in shown]

    def _still(self) -> tuple[list[Markup], str]:
        return self._picture_of(self._place(self._at)[0] * PASS + 2)

    def _must_pick(self) -> bool:
        index, phase = self._place(self._at)
        undecided = self._chooser == "learner" and index >= len(self._decided)
        return phase == 4 and undecided and len(self._steps[index].competitors) > 1

    def _advance(self) -> bool:
        index, phase = self._place(self._at)
        step = self._steps[index]
        if self._must_pick():
            self._say(text("widgets.gt.pick_first", C=set_of(step.competitors)))
            return False
        if phase == 2 and self._marked:
            mistakes = marking_mistakes(self._shop, step, self._marked)
            right = text("widgets.gt.marked_right", C=set_of(step.competitors))
            self._say(" ".join(mistakes[:2]) or right, "wrong" if mistakes else "good")
        if phase == 4 and index == len(self._decided):
            self._decided.append(step.chosen)
        self._marked = set()
        return super()._advance()

    def _do_skip(self, _: Any) -> None:
        """On to the next choice, or else to the next operation."""
        self._playing = False
        while self._advance() and not self._must_pick() and self._place(self._at)[1] != 2:
            pass

    def _do_finish(self, _: Any) -> None:
        self._playing = False
        while self._advance():
            pass

    def _do_back(self, value: Any) -> None:
        self._marked = set()
        super()._do_back(value)

    def _do_restart(self, value: Any) -> None:
        self._decided, self._marked = [], set()
        self._seed += self._chooser == "chance"
        self._run()
        super()._do_restart(value)

    def _do_chooser(self, value: list[str]) -> None:
        index, phase = self._place(self._at)
        self._chooser, self._decided = value[1], self._decided[: index + (phase > 4)]
        self._run()

    def _do_pick(self, job: str) -> None:
        index, phase = self._place(self._at)
        step = self._steps[index]
        o = next((o for o in step.schedulable if o.operation.job == int(job)), None)
        if o is None or not 2 <= phase <= 4:  # a click that arrived after the picture had moved on
            return
        if phase == 2:
            self._marked ^= {o}
        elif o in step.competitors:
            self._decided = [*self._decided[:index], o]
            self._run()
            self._at += 5 - phase
        else:
            self._say(self._why_not(index, o), "wrong")

    def _why_not(self, index: int, o: Candidate) -> str:
        step, units = self._steps[index], self._shop.in_units
        same_machine = o.operation.machine == step.first.operation.machine
        return text(
            "widgets.gt.leaves_shift" if same_machine else "widgets.gt.not_now",
            operation=o.operation,
            reason=membership(self._shop, step, o),
            first=step.first.operation,
            idle=units(o.start),
            start=units(step.first.start),
            end=units(step.first.end),
        )

    def _body(self) -> list[Any]:
        index, phase = self._place(self._at)
        shop, step, frame = self._shop, self._steps[index], self._frame(self._at)
        G, open_to_clicks = schedulable_at(self._steps, index, phase), 2 <= phase <= 4
        waiting = {o.operation for o in G} if open_to_clicks else set()

        def controls(bar: Bar) -> dict[str, object]:
            return (
                clickable("pick", bar.operation.job, bar.tip, tabindex=-1) if bar.operation in waiting else {}
            )

        def row(o: Candidate) -> list[object]:
            marked = o in self._marked
            signs = ["O*"] * (o == step.first and open_to_clicks) + ["∈ C"] * (
                phase in (3, 4) and o in step.competitors
            )
            return [
                cell(o.operation, o.operation.job, "pick", o.operation.job, marked, enabled=open_to_clicks),
                shortened(shop.machine_name(o.operation.machine), 8),
                number(shop.in_units(o.start)),
                number(shop.in_units(o.end)),
                h("b", " ".join(signs + ["✓"] * marked), style="display:block;width:4em"),
            ]

        choosers = {name: text(f"widgets.gt.{name}") for name in ("learner", "chance")}
        choosers |= {rule: text(f"core.rule.{rule}") for rule in PRIORITY_RULES}
        nine = (
            h(
                "span",
                f"{k} {text(f'charts.step_name.{k}')}",
                class_="jl-chip",
                aria_current=k == phase and "step",
            )
            for k in range(1, 10)
        )
        invitation = "mark" if phase == 2 else "pick" if self._must_pick() else ""
        more = self._at < self._count() - 1
        chart = frame.chart.restyled((o.operation for o in self._marked), outline="alert")
        return [
            box("row", self._transport(), command("skip", more), command("finish", more)),
            box("row", nine),
            self._note(
                frame.sentence + (" " + text(f"widgets.gt.{invitation}") if invitation else ""),
                "good" if phase == 9 else "info",
            ),
            box(
                "split",
                gantt_svg(chart, 690, 330, controls),
                box(
                    "scroll",
                    table(
                        ["G", text("charts.machine"), "ES", "EC", ""],
                        map(row, G),
                        class_="jl-dense" if shop.n_jobs > 8 else None,
                    ),
                ),
            ),
            box("row", menu(text("widgets.gt.chooser"), "chooser", choosers, self._chooser)),
        ]
