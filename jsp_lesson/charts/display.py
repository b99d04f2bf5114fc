"""How objects show themselves in a cell. This is attached from outside, so the core knows no pictures."""

import inspect
import textwrap
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from markupsafe import Markup

from ..instance import Instance
from ..messages import number, text
from ..runs import Run
from ..schedule import Schedule
from ..shifts import classify
from .markup import h, table
from .model import schedule_chart
from .palette import colour
from .svg import gantt_svg, still

SHOWN = 20  # jobs, and steps of each, in an instance's table
MAX_BARS = 6000


def notebook_html(*children: object) -> str:
    """JupyterLab would take a name between two $ for a formula, unless the element opts out."""
    return str(h("div", *children, class_="tex2jax_ignore mathjax_ignore"))


@dataclass(frozen=True, repr=False)
class Table:
    """Rows under a header, as HTML in a notebook and as aligned text elsewhere."""

    header: Sequence[str]
    rows: Sequence[Sequence[object]]

    def _cells(self) -> list[list[str]]:
        return [[number(cell) if isinstance(cell, float) else str(cell) for cell in row] for row in self.rows]

    def _repr_html_(self) -> str:
        return notebook_html(table(self.header, self._cells(), style="font-size:inherit"))

    def __repr__(self) -> str:
        lines = [list(self.header), *self._cells()]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def as_table(header: Sequence[str], rows: Iterable[Iterable[object]]) -> Table:
    """A small table that shows itself in a cell."""
    return Table(list(header), [list(row) for row in rows])


def instance_table(shop: Instance) -> Markup:
    """The course's table of "machine (time)" cells."""
    steps = min(SHOWN, max(map(len, shop.jobs)))
    name: Callable[[int], object] = shop.machine_name if shop.machine_names else str
    rows = []
    for i, route in enumerate(shop.routes[:SHOWN], 1):
        cells = [f"{name(machine)}\u00a0({number(time)})" for machine, time in route[:steps]]
        job = [h("span", "■\u00a0", style=f"color:{colour(i)}"), h("b", shop.job_name(i))]
        rows.append([job, *cells, *[""] * (steps - len(cells))])
    header = [text("charts.job"), *(text("charts.step_k", k=k) for k in range(1, steps + 1))]
    return table(header, rows, style="font-size:inherit")


def instance_html(shop: Instance) -> str:
    notes = [f"{shop!r}.", text("charts.cells") + (f" [{shop.unit}]." if shop.unit else ".")]
    if max(shop.n_jobs, *map(len, shop.jobs)) > SHOWN:
        notes.append(text("charts.cut", count=SHOWN))
    if known := shop.benchmark:
        key = "charts.solved" if known.lower == known.upper else "charts.open"
        notes.append(text(key, **known._asdict()))
    return notebook_html(instance_table(shop), h("p", " ".join(notes)))


def schedule_html(schedule: Schedule, caption: str = "") -> str:
    if len(schedule.ticks) > MAX_BARS:
        return notebook_html(h("p", caption or repr(schedule)), h("p", text("charts.use_gantt")))
    chart = schedule_chart(schedule)
    picture = still(gantt_svg(chart, 900, 150 + 22 * len(chart.rows)))
    kind = text(f"core.class.{classify(schedule)}")
    return notebook_html(picture, h("p", caption or f"{schedule!r} ({kind})"))


def run_html(run: Run) -> str:
    return schedule_html(run.best, repr(run))


def source(*functions: Callable[..., Any]) -> object:
    """The package's real source of these functions, highlighted, for a notebook cell."""
    from IPython.display import Markdown

    code = "\n\n".join(textwrap.dedent(inspect.getsource(function)) for function in functions)
    return Markdown(f"```python\n{code}```")


def attach() -> None:
    for kind, show in ((Instance, instance_html), (Schedule, schedule_html), (Run, run_html)):
        setattr(kind, "_repr_html_", show)  # noqa: B010
