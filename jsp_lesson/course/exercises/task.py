"""What an exercise is, and how answers are read and tried. The wording is in messages/*/exercises.toml."""

import dis
import inspect
import io
import re
import textwrap
import traceback
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from typing import Any, Literal

from ... import checks
from ...charts.model import Chart, schedule_chart
from ...formats.generate import random_instance
from ...gt import giffler_thompson
from ...instance import Instance, Operation
from ...messages import JspError, text
from ...schedule import Schedule

Judge = Callable[[Any], str | None]  # raises Mistake; for a right answer, it may add a remark


class Mistake(JspError):
    """What is wrong with an answer, and perhaps a picture of it."""

    def __init__(self, sentence: str, chart: Chart | None = None) -> None:
        super().__init__(sentence)
        self.chart = chart


class NotAttempted(Exception):
    """The function is still the empty one that the lesson gave."""


@dataclass(frozen=True)
class Task:
    """`answer` is the model answer: text, a choice's letter, or a function."""

    kind: Literal["line", "table", "choice", "code"]
    judge: Judge
    answer: Any
    values: dict[str, object] = field(default_factory=dict)  # for the question, hint and solution
    shop: Instance | None = None  # shown as a table
    chart: Chart | None = None
    solved_chart: Chart | None = None

    @property
    def source(self) -> str:
        """The model function as a student would write it."""
        return re.sub(
            r": Any\b| -> Any(?=:)|  # type: .*", "", textwrap.dedent(inspect.getsource(self.answer))
        )


TASKS: dict[str, Callable[[], Task]] = {}


def exercise(name: str) -> Callable[[Callable[[], Task]], Callable[[], Task]]:
    def register(make: Callable[[], Task]) -> Callable[[], Task]:
        TASKS[name] = make
        return make

    return register


def words(name: str, key: str, /, **values: object) -> str:
    return text(f"exercises.{name.replace('.', '-')}.{key}", **values)


def mistake(name: str, key: str, chart: Chart | None = None, /, **values: object) -> Mistake:
    return Mistake(words(name, key, **values), chart)


def choice(name: str, right: str) -> None:
    """Register a question with the options a, b and c, in which each wrong one has its own reply."""

    def judge(letter: str) -> str:
        if letter != right:
            raise mistake(name, f"not_{letter}")
        return words(name, "solution")

    TASKS[name] = lambda: Task("choice", judge, right)


def one_number(name: str, right: float, slips: dict[str, float], tolerance: float = 1e-9) -> Judge:
    """`slips` holds the result of each usual mistake, under the key of its reply."""

    def judge(typed: str) -> None:
        found = re.fullmatch(r"\s*(-?\d{1,12}(?:[.,]\d{1,20})?)\s*[^\d]{0,12}", typed)
        if not found:
            raise Mistake(text("exercises.need_number"))
        given = float(found[1].replace(",", "."))
        if abs(given - right) > tolerance:
            raise mistake(
                name, next((key for key, value in slips.items() if abs(given - value) <= tolerance), "other")
            )

    return judge


def whole_numbers(typed: str, count: int) -> list[int]:
    found = [int(digits) for digits in re.findall(r"-?\d{1,9}", typed)]
    if len(found) != count:
        raise Mistake(text("exercises.need_numbers", count=count, found=len(found)))
    return found


def three_rows(typed: str) -> list[list[int]]:
    """A 3×3 matrix, however its rows are marked."""
    values = whole_numbers(typed, 9)
    return [values[:3], values[3:6], values[6:]]


def written(rows: Iterable[Iterable[object]]) -> str:
    return " / ".join(" ".join(map(str, row)) for row in rows)


def operations(shop: Instance, typed: str) -> list[Operation]:
    """Operations typed as O12, O₁₂ or just 12."""
    codes = re.findall(r"\d+", unicodedata.normalize("NFKC", typed))
    codes = [code[1:] if len(code) == 3 and code[0] == "0" else code for code in codes]  # a zero for the O
    if not codes or any(len(code) != 2 for code in codes):
        raise Mistake(text("exercises.need_operations"))
    return [shop.operation(int(code[0]), int(code[1])) for code in codes]


def named(found: Iterable[Operation]) -> str:
    return " ".join(map(str, found))


def small_schedules() -> Iterator[Schedule]:
    """Generated cases, smallest first, so that the first to fail is the easiest to understand."""
    rng = checks.generator(0)
    for jobs, machines in (1, 2), (2, 1), (2, 2), (3, 2), (3, 3), (4, 3), (5, 4):
        for _ in range(25):
            yield giffler_thompson(random_instance(jobs, machines, rng, longest=5), rng)


def matrices(shop: Instance) -> tuple[list[list[int]], list[list[float]]]:
    """T and p."""
    return [[j for j, _ in route] for route in shop.routes], [
        [time for _, time in route] for route in shop.routes
    ]


@dataclass(frozen=True)
class Case:
    """One call of a student's function. `fault` says what is wrong with a result, or returns ""."""

    arguments: tuple[Any, ...]
    picture: Schedule | Callable[[], Chart]
    fault: Callable[[Any], str]

    @property
    def chart(self) -> Chart:
        return schedule_chart(self.picture) if isinstance(self.picture, Schedule) else self.picture()


def _shown(value: object) -> str:
    if isinstance(value, Schedule):
        return f"<makespan {value.makespan}>"
    if isinstance(value, list) and value and isinstance(value[0], Schedule):
        return f"[{', '.join(map(_shown, value[:8]))}{', …' * (len(value) > 8)}]"
    return "rng" if type(value).__name__ == "Generator" else repr(value)[:200]


def _fresh(argument: Any) -> Any:
    """Lists are copied, so that a function that changes them cannot spoil the check."""
    return [_fresh(item) for item in argument] if isinstance(argument, list) else argument


def _attempt(function: Callable[..., Any], case: Case) -> str:
    """What is wrong in one case, or ""."""
    try:
        result = function(*map(_fresh, case.arguments))
    except Exception as error:
        frames = traceback.extract_tb(error.__traceback__)[1:2]
        return text(
            "exercises.raised",
            error=f"{type(error).__name__}: {error}",
            line=frames[0].line if frames else "",
        )
    if result is Ellipsis or result is None:
        if _is_empty(function):
            raise NotAttempted
        return text("exercises.no_return")
    try:
        fault = case.fault(result)
    except (TypeError, ValueError, IndexError, KeyError, AttributeError):
        fault = text("exercises.wrong_shape")
    return fault and f"{text('exercises.returned', value=_shown(result))} {fault}"


def _is_empty(function: Callable[..., Any]) -> bool:
    """Is the body only `...` or `pass`?"""
    idle = ("RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST")
    return inspect.isfunction(function) and all(
        step.opname in idle for step in dis.get_instructions(function)
    )


def tried_on(cases: Callable[[], Iterable[Case]], then: Judge | None = None) -> Judge:
    """A judge that tries a function on each case, and reports the first that fails."""

    def judge(function: Callable[..., Any]) -> str:
        if not callable(function):
            raise Mistake(text("exercises.need_function"))
        count = 0
        for case in cases():
            count += 1
            with redirect_stdout(io.StringIO()) as printed:  # Only the failing case's prints are of use.
                fault = _attempt(function, case)
            if fault:
                call = f"{getattr(function, '__name__', 'f')}({', '.join(map(_shown, case.arguments))})"
                output = (
                    text("exercises.printed", output=printed.getvalue()[:300]) if printed.getvalue() else ""
                )
                raise Mistake(
                    f"{text('exercises.smallest', call=call)}\n{fault} {output}".strip(), case.chart
                )
        with redirect_stdout(io.StringIO()):
            more = then(function) if then else None
        return f"{text('exercises.passed', count=count)} {more or ''}".strip()

    return judge
