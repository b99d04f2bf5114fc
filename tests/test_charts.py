import base64
import re
from xml.etree import ElementTree

import pytest
from shops import HOSTILE, LOOSE, NAMED, SHOP

import jsp_lesson as jl
from jsp_lesson.charts.figure import svg_of
from jsp_lesson.charts.palette import colour


def bars(ax):
    corners = (path.vertices for path in ax.collections[0].get_paths())
    return [(int(c[:, 1].min()), c[:, 0].min(), c[:, 0].max()) for c in corners]


def test_bars_stand_where_the_schedule_says(axes):
    times = [(0, 3), (12, 15), (15, 18), (3, 5), (5, 8), (8, 12), (0, 3), (5, 7), (18, 19)]
    for by, rows in ("machine", [0, 1, 2, 0, 2, 1, 1, 0, 2]), ("job", [0, 0, 0, 1, 1, 1, 2, 2, 2]):
        ax = jl.gantt(LOOSE, by=by)
        assert bars(ax) == [(row, *span) for row, span in zip(rows, times, strict=True)]
        assert {t.get_text() for t in ax.texts} == {*map(str, SHOP.operations), "makespan = 19"}


def test_it_draws_on_the_axes_that_it_is_given(axes):
    _, ax = axes.subplots()
    assert jl.gantt(LOOSE, ax=ax) is ax and len(bars(ax)) == 9


def test_before_and_after_share_a_time_axis_and_show_ghosts(axes):
    shifts = jl.left_shifts(LOOSE)
    before, after = jl.before_after(LOOSE, jl.apply_shift(LOOSE, shifts[0]), ghosts=shifts)
    assert before.get_xlim() == after.get_xlim() and bars(before)[9:] == [(1, 3, 6), (2, 8, 9)]


@pytest.mark.parametrize("name", ["ft06", "ta71"])
def test_labels_stay_inside_their_bars(axes, name):
    schedule = jl.giffler_thompson(jl.load(name), rule="mwkr")
    ax = jl.gantt(schedule)
    ax.figure.draw_without_rendering()
    widths = {(row + 0.5, (a + b) / 2): b - a for row, a, b in bars(ax)}
    labels = [t for t in ax.texts if "makespan" not in t.get_text()]
    assert len(labels) > len(widths) / 2
    for label in labels:
        assert (
            label.get_window_extent().transformed(ax.transData.inverted()).width
            <= widths[label.get_position()[::-1]]
        )


def test_a_hundred_jobs_have_a_hundred_colours():
    assert len({colour(job) for job in range(1, 101)}) == 100


def test_names_stay_text_and_times_keep_their_unit(axes):
    plan = jl.giffler_thompson(NAMED, 0)
    assert "<img src=x" not in NAMED._repr_html_() and "&lt;img src=x" in NAMED._repr_html_()
    shown = base64.b64decode(re.search(r"base64,([^\"]+)", plan._repr_html_())[1]).decode()
    for svg in shown, svg_of(jl.gantt(plan).figure):
        words = "".join(ElementTree.fromstring(svg).itertext())
        assert HOSTILE[:20] in words and "</script><b>Cưa</b>" in words
        assert f"makespan = {plan.makespan}" in words and "(giờ)" in words


def test_the_graph_marks_a_cycle_or_a_critical_path(axes):
    def thick(S):
        return sum(arrow.get_linewidth() == 3 for arrow in jl.disjunctive_graph(SHOP, S).patches)

    assert len(jl.disjunctive_graph(SHOP).patches) == 6 + 9
    assert (thick([[1, 2, 3], [3, 2, 1], [1, 2, 3]]), thick(LOOSE.matrix)) == (4, 6)


def test_the_convergence_curve_plots_the_run(axes):
    run = jl.solve(jl.load("ft06"), "classic", population=8, generations=9)
    mean, _, best, optimum = (list(line.get_ydata()) for line in jl.convergence(run).lines)
    assert (mean, best, optimum) == ([r.mean for r in run.records], run.history, [55, 55])
