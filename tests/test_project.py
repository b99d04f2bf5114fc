"""The package, the set-up script and the docs."""

import ast
import importlib.util
import os
import re
import shlex
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

import jsp_lesson as jl
from jsp_lesson.cli import main

ROOT = Path(__file__).parents[1]
PAGES = [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md")]
CORE = ["instance", "schedule", "shifts", "gt", "enumeration", "operators", "ga", "runs", "checks"]


@pytest.mark.parametrize("module", CORE)
def test_the_core_imports_only_numpy_and_the_messages(module):
    tree = ast.parse((ROOT / f"jsp_lesson/{module}.py").read_text("utf-8"))
    for node in ast.walk(tree):
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = [node.module] if getattr(node, "module", None) else [alias.name for alias in node.names]
            allowed = (
                {*CORE, "messages"} if getattr(node, "level", 0) else {*sys.stdlib_module_names, "numpy"}
            )
            assert {name.partition(".")[0] for name in names} <= allowed


def test_each_public_name_exists_and_is_documented():
    reference = (ROOT / "docs/reference.md").read_text("utf-8") + (ROOT / "docs/widgets.md").read_text(
        "utf-8"
    )
    for module in jl, jl.widgets:
        assert [
            name for name in module.__all__ if not getattr(module, name) or f"`{name}" not in reference
        ] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda path: path.name)
def test_a_pages_examples_run_and_its_links_lead_somewhere(page, tmp_path, monkeypatch, axes):
    monkeypatch.chdir(tmp_path)
    words, names = page.read_text("utf-8"), {"jl": jl}
    for block in re.findall(r"```python\n(.*?)```", words, re.S):
        exec(block, names)
    for line in re.findall(r"^jsp-lesson (?!start)([^[\n]*)$", words, re.M):
        assert main(shlex.split(line, comments=True)) == 0
    links = re.findall(r"\]\((?!http)([^)#]+)", words)
    assert [target for target in links if not (page.parent / target).exists()] == []


def test_the_wheel_carries_the_lessons_and_works_away_from_the_checkout(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "build", "--no-isolation", "-o", tmp_path, ROOT],
        check=True,
        capture_output=True,
    )
    with zipfile.ZipFile(next(tmp_path.glob("*.whl"))) as wheel:
        wheel.extractall(tmp_path / "site")
    assert list(tmp_path.glob("site/*.data/data/share/jupyter/lab/settings/overrides.d/*.json"))
    program = (
        "import pathlib, jsp_lesson as jl; from jsp_lesson.course.start import copy_lessons, shipped_lessons;"
        "copy_lessons(pathlib.Path('mine')); jl.widgets.GTStepper(jl.load('ft06')); print(shipped_lessons())"
    )
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    done = subprocess.run(
        [sys.executable, "-c", program],
        cwd=tmp_path,
        env=environment,
        capture_output=True,
        text=True,
        check=True,
    )
    assert Path(done.stdout.strip()).is_relative_to(tmp_path / "site")
    assert len(list(tmp_path.glob("mine/*/*.ipynb"))) == 20 and (tmp_path / "mine/vi/workshop.xlsx").is_file()


@pytest.fixture
def launcher(tmp_path, monkeypatch):
    spec = importlib.util.spec_from_file_location("launcher", ROOT / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    monkeypatch.setattr(module, "VENV", tmp_path / "venv")
    monkeypatch.setattr(module, "PYTHON", tmp_path / "venv/no-python")
    return module


def test_an_old_python_is_told_what_to_do(launcher, monkeypatch, capsys):
    ast.parse((ROOT / "run.py").read_text("utf-8"), feature_version=(3, 6))
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 9, 0))
        assert launcher.main([]) == 1
    said = capsys.readouterr().err
    assert "3.11 or newer" in said and "3.11 trở lên" in said and not launcher.VENV.exists()


def test_a_broken_install_says_what_to_do_and_is_not_marked_done(launcher, monkeypatch, capsys):
    monkeypatch.setattr(
        launcher.venv, "create", lambda folder, **_: folder.mkdir()
    )  # It has no Python in it.
    assert launcher.main([]) == 1
    assert "--reinstall" in capsys.readouterr().err and list(launcher.VENV.iterdir()) == []
