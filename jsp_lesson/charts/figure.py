"""Matplotlib figures that show themselves in a notebook with alternative text."""

import io
from typing import Any, cast

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ..messages import number
from .markup import image


class LessonFigure(Figure):
    """In a notebook this is a repeatable SVG, not a PNG, so that nbval notices a wrong chart."""

    def _ipython_display_(self) -> None:
        from IPython.display import display

        alt = " ".join(str(ax.get_label()) for ax in self.axes).strip()
        display({"text/html": str(image(svg_of(self), alt)), "text/plain": alt}, raw=True)


class LessonAxes(Axes):
    """As a cell's last value this shows its figure once, and no `<Axes: ...>`.

    A semicolon would hide that text in JupyterLab, but not under nbval, which keeps no input history.
    """

    def _ipython_display_(self) -> None:
        from matplotlib import pyplot

        figure = cast(LessonFigure, self.figure)
        if not pyplot.fignum_exists(figure.number):  # An open figure is shown when the cell ends.
            figure._ipython_display_()


class _Stack(list[LessonAxes]):
    def _ipython_display_(self) -> None:
        self[0]._ipython_display_()


def svg_of(figure: Figure) -> str:
    written = io.StringIO()
    with matplotlib.rc_context({"svg.hashsalt": "jsp_lesson", "svg.fonttype": "none"}):
        figure.savefig(written, format="svg", metadata={"Date": None, "Creator": None})
    return written.getvalue()


def new_axes(width: float, height: float, rows: int = 1, **options: Any) -> list[Axes]:
    """Axes, one above the other, on a new pyplot figure. Sizes are in inches."""
    from matplotlib import pyplot

    figure = pyplot.figure(figsize=(width, height), layout="constrained", FigureClass=LessonFigure)
    grid = figure.subplots(rows, squeeze=False, subplot_kw={"axes_class": LessonAxes}, **options)
    return cast(list[Axes], _Stack(grid[:, 0]))


def dress(ax: Axes, title: str, description: str, x: str = "", y: str = "") -> None:
    """The look that all plots share. Words never pass through mathtext, where a $ would be markup."""
    ax.set_label(description)
    ax.set_title(title, loc="left", fontsize=13, fontweight="bold", parse_math=False)
    ax.set_xlabel(x, fontsize=12, parse_math=False)
    ax.set_ylabel(y, fontsize=12, parse_math=False)
    ax.tick_params(labelsize=11)
    ax.spines[["top", "right"]].set_visible(False)
    ax.set_axisbelow(True)
    ax.xaxis.set_major_formatter(lambda value, _: number(round(value, 9) + 0.0))
    ax.yaxis.set_major_formatter(lambda value, _: number(round(value, 9) + 0.0))


def legend(ax: Axes, **options: Any) -> None:
    for entry in ax.legend(**{"frameon": False, "fontsize": 11, **options}).get_texts():
        entry.set_parse_math(False)
