from itertools import islice

import brute_force as bf
import pytest

import jsp_lesson as jl
from jsp_lesson.cli import main
from jsp_lesson.course.worksheets import variants


def files(folder, *arguments):
    assert main(["worksheet", "--output", str(folder), *arguments]) == 0
    return {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()}


def test_200_variants_differ_and_each_is_worth_doing():
    made = list(islice(variants(0), 200))
    assert len({tuple(sorted(v.shop.routes)) for v in made}) == 200
    for shop, schedule, steps in made:
        assert len(bf.could_start_earlier(shop.routes, bf.of(schedule))) == 2 and schedule.makespan <= 20
        assert 26 <= sum(time for route in shop.routes for _, time in route) <= 30
        rivals = [
            [o.start < s.first.end for o in s.schedulable if o.operation.machine == s.first.operation.machine]
            for s in steps
        ]
        assert any(flags.count(True) > 1 and False in flags for flags in rivals)


def test_the_seed_fixes_the_files_and_the_answers_are_only_in_the_key(tmp_path):
    first = files(tmp_path / "a", "--variants", "3", "--seed", "7")
    assert (
        first
        == files(tmp_path / "b", "--variants", "3", "--seed", "7")
        != files(tmp_path / "c", "--variants", "3")
    )
    assert sorted(first) == [
        "all-sheets.html",
        "key.html",
        "sheet-001.html",
        "sheet-002.html",
        "sheet-003.html",
    ]
    answer = f"SPT gives S = {jl.giffler_thompson(next(variants(7)).shop, rule='spt').matrix}"
    assert answer in first["key.html"] and answer not in first["all-sheets.html"]
    assert "lowest job number" in first["sheet-001.html"] and "jl-bar" not in first["sheet-001.html"]


@pytest.mark.parametrize("name", ["key.html", "sheet-002.html"])
def test_an_edited_file_stops_the_whole_run(tmp_path, name, capsys):
    (tmp_path / name).write_text("mine")
    assert main(["worksheet", "--variants", "2", "--lang", "vi", "--output", str(tmp_path)]) == 2
    assert [path.read_text() for path in tmp_path.iterdir()] == [
        "mine"
    ] and "thư mục khác" in capsys.readouterr().err
