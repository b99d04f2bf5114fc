"""An exercise that answers back."""

from collections.abc import Callable
from typing import Any

from markupsafe import Markup

from .. import checks
from ..charts.display import instance_table
from ..charts.markup import h
from ..charts.model import Chart
from ..charts.svg import gantt_svg, still
from ..course.exercises import TASKS
from ..course.exercises.task import Mistake, NotAttempted, words
from ..messages import JspError, text
from .panel import Panel
from .parts import box, button, command


class Exercise(Panel):
    """`solved` is True once the last answer was right."""

    _kind = "exercise"

    def __init__(self, name: str, answer: Any = None) -> None:
        if name not in list(TASKS):
            raise JspError(
                text("exercises.unknown", value=checks.shown(name), known=", ".join(sorted(TASKS)))
            )
        self._name, self._task, self._typed, self._opened = name, TASKS[name](), "", ""
        self._verdict = (
            text("exercises.waiting_code" if self._task.kind == "code" else "exercises.waiting"),
            "info",
        )
        self._evidence: Chart | None = None
        if answer is not None:
            self._do_check(answer if self._task.kind == "code" else str(answer))
        super().__init__()

    @property
    def solved(self) -> bool:
        return self._verdict[1] == "good"

    @property
    def feedback(self) -> str:
        """The reply to the last answer."""
        return self._verdict[0]

    def _words(self, key: str) -> str:
        return words(self._name, key, answer=self._task.answer, **self._task.values)

    def _do_check(self, answer: Any) -> None:
        self._typed, self._evidence = answer if isinstance(answer, str) else "", None
        if self._task.kind == "choice" and answer not in ("a", "b", "c"):
            raise JspError(text("exercises.need_letter"))
        try:
            self._verdict = f"{text('exercises.right')} {self._task.judge(answer) or ''}".strip(), "good"
        except NotAttempted:
            pass
        except JspError as error:
            self._verdict, self._evidence = (
                (str(error), "wrong"),
                error.chart if isinstance(error, Mistake) else None,
            )

    def _do_open(self, part: str) -> None:
        self._opened = "" if part == self._opened else part

    def _title(self) -> str:
        return text("exercises.title", name=self._name)

    def _help(self, part: str) -> list[Any]:
        code = h("pre", self._task.source) if part == "solution" and self._task.kind == "code" else None
        table = h("pre", self._task.answer) if part == "solution" and self._task.kind == "table" else None
        letter = self._task.answer if part == "solution" and self._task.kind == "choice" else None
        option = letter and h("p", text("exercises.option", letter=letter, option=self._words(letter)))
        return [option, h("p", self._words(part)), code, table]

    def _question(self) -> list[Any]:
        asked = [h("p", line) for line in self._words("question").splitlines()]
        return [box("split", h("div", asked), instance_table(self._task.shop))] if self._task.shop else asked

    def _fallback(self) -> list[Any]:
        """Even with no kernel, the question can be worked, and the hint and the solution open."""

        def picture(chart: Chart | None) -> Markup | None:
            return still(_drawn(chart)) if chart else None

        task = self._task
        options = (
            h("ul", (h("li", f"{k}) {self._words(k)}") for k in "abc")) if task.kind == "choice" else None
        )
        hint = h("details", h("summary", text("exercises.hint")), self._help("hint"))
        solution = h(
            "details",
            h("summary", text("exercises.solution")),
            self._help("solution"),
            picture(task.solved_chart),
        )
        verdict = h("p", self.feedback) if self._verdict[1] != "info" else None
        heading = h("p", h("b", self._title()), " · ", h("i", text("exercises.run_me")))
        return [heading, self._question(), picture(task.chart), options, verdict, hint, solution]

    def _tools(self) -> list[Markup]:
        pressed = {part: str(part == self._opened).lower() for part in ("hint", "solution")}
        return [
            button(text(f"exercises.{part}"), "open", part, aria_pressed=state)
            for part, state in pressed.items()
        ]

    def _entry(self) -> Markup | None:
        kind, name = self._task.kind, text("exercises.your_answer")
        if kind == "choice":
            options = (
                button(
                    f"{k}) {self._words(k)}",
                    "check",
                    k,
                    class_="jl-option",
                    aria_pressed=str(k == self._typed).lower(),
                )
                for k in "abc"
            )
            return box("stack", options)
        if kind == "table":
            field = h(
                "textarea", "\n" + self._typed, name="answer", rows=5, aria_label=name, placeholder=name
            )
        else:
            field = h(
                "input",
                type="text",
                name="answer",
                value=self._typed,
                aria_label=name,
                placeholder=name,
                autocomplete="off",
            )
        return None if kind == "code" else box("row", field, command("check", main=True, data_from="answer"))

    def _body(self) -> list[Any]:
        chart = self._evidence or self._task.chart
        if self._opened == "solution" or self.solved:
            chart = self._task.solved_chart or self._task.chart
        opened = box("stack help", self._help(self._opened)) if self._opened else None
        return [self._question(), self._entry(), self._note(*self._verdict), opened, chart and _drawn(chart)]


def _drawn(chart: Chart) -> Markup:
    return gantt_svg(chart, 860, min(260, 70 + 32 * chart.tops[-1]))


def exercise(name: str, answer: Callable[..., Any] | str | float | None = None) -> Exercise:
    """Show an exercise, such as "4.1". For one that asks for code, pass your function."""
    return Exercise(name, answer)
