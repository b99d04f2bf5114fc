"""JSON, and Python lists as the OR-Tools manual writes them. Python is parsed, never run."""

import ast
import json
import re
import textwrap
import warnings
from itertools import accumulate
from typing import Any

from .. import checks
from ..messages import JspError, text
from . import matrices, operation_rows
from .draft import Cell, Draft, Found, Options, listed
from .sheets import COMMENT, MAX_DEPTH, MAX_OPERATIONS, Row, Sheet, Stored, tidy, too_large
from .words import matrix_role, sureness

_OPENING = re.compile(r"\s*(?:[\w.]{1,60}\s*(?::[\w\[\], ]{1,80})?=\s*(?:(?:np|numpy)\.array\()?)?[\[{]")


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise JspError(text("read.key_twice", key=checks.shown(key)))
        found[key] = value
    return found


def parse(lines: list[str]) -> Any:
    """The value that the text spells, or None if it is neither JSON nor Python."""
    code = [(i, line) for i, line in enumerate(lines[:200]) if line.strip() and not COMMENT.match(line)]
    start = next((i for i, line in code[:8] if _OPENING.match(line[:400])), None)
    if start is None or re.match(r"\s*\[[^\W\d]", lines[start]):  # "[Times]" is a label.
        return None
    kept = ["" if i < start or re.match(r"\s*(//|```)", line) else line for i, line in enumerate(lines)]
    source = textwrap.dedent("\n".join([*kept[:start], kept[start].lstrip(), *kept[start + 1 :]]))
    brackets = re.findall(r"[(\[{}\])]", source)
    if max(accumulate(1 if mark in "([{" else -1 for mark in brackets), default=0) > MAX_DEPTH + 5:
        raise JspError(text("read.too_deep"))
    if len(brackets) > 8 * MAX_OPERATIONS:
        raise too_large()
    try:
        return json.loads(source, object_pairs_hook=_unique)
    except (ValueError, RecursionError) as error:
        if isinstance(error, JspError):
            raise
        line = getattr(error, "lineno", start + 1)
    if (
        len(brackets) > 4 * MAX_OPERATIONS + 10
        or len(re.findall(r"[\w.]+|[-+*~]", re.sub("#.*", "", source))) > 2 * MAX_OPERATIONS + 100
    ):
        raise too_large()
    is_python = "=" in kept[start] or '"' not in source
    indent = len(lines[start]) - len(lines[start].lstrip())
    source = re.sub(rf"(?m)^[ \t]{{0,{indent}}}", "", source)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            body = ast.parse(source).body
        values = {}
        for statement in body:
            node = statement.value if isinstance(statement, ast.Assign | ast.AnnAssign | ast.Expr) else None
            if isinstance(node, ast.Call) and getattr(node.func, "attr", "") == "array" and node.args:
                node = node.args[0]
            target = getattr(statement, "targets", [getattr(statement, "target", None)])[0]
            line = statement.lineno if is_python else line
            name = getattr(target, "id", str(statement.lineno))
            if isinstance(node, ast.List | ast.Tuple | ast.Dict) and name not in values:
                values[name] = ast.literal_eval(node)
            elif not values or name in values or not isinstance(statement, ast.Assign):
                raise ValueError  # Code that may change the list cannot be passed over.
        return values if len(values) != 1 else values.popitem()[1]
    except (SyntaxError, ValueError, TypeError, RecursionError, MemoryError) as error:
        line = (getattr(error, "lineno", None) if is_python else None) or line
        raise JspError(text("read.syntax", line=line)) from None


def _is_list(value: Any) -> bool:
    return isinstance(value, list | tuple) and len(value) > 0


def _is_matrix(value: Any) -> bool:
    return _is_list(value) and all(
        _is_list(row) and not isinstance(row[0], list | tuple | dict) for row in value
    )


def _cell(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Stored(repr(value) if abs(value) < 1e30 else "inf")
    if isinstance(value, list | tuple):  # A list of one machine is that machine; of more, a flexible shop.
        return _cell(value[0]) if len(value) == 1 else " / ".join(map(_cell, value[:5]))
    return "" if value is None else tidy(str(value)).strip()


def record_sheet(records: list[dict[Any, Any]]) -> Sheet:
    """Records as a table, whose header is row 0."""
    keys = list(dict.fromkeys(key for record in records[:20] for key in record))[:30]
    rows = [Row(i, [_cell(record.get(key)) for key in keys]) for i, record in enumerate(records, 1)]
    return Sheet([Row(0, [tidy(str(key)) for key in keys]), *rows], separator="")


def _field(record: dict[Any, Any], role: str) -> Any:
    claims = [(rank, key) for key in map(str, record) if (rank := sureness(key, role)) is not None]
    return record.get(min(claims)[1]) if claims else None


def _routes(jobs: list[Any], names: list[str]) -> Draft:
    sheet, routes, names = Sheet([], separator=""), [], names or [""] * len(jobs)
    fields: dict[tuple[Any, ...], list[Any]] = {}  # which keys hold what, for each set of keys
    if sum(len(job) for job in jobs if isinstance(job, list | tuple)) > MAX_OPERATIONS:
        raise too_large()
    for i, job in enumerate(jobs):
        row = Row(i + 1, [])
        if isinstance(job, dict):
            name = next((job[key] for key in ("name", "id") if key in job), _field(job, "job"))
            names[i], job = names[i] or _cell(name), next(filter(_is_list, job.values()), None)
        if not _is_list(job):
            raise Cell(checks.shown(job), sheet, row).error("bad_route")
        route = []
        for o in job:
            step = None
            if isinstance(o, dict):
                if tuple(o) not in fields:
                    fields[tuple(o)] = [
                        _field({key: key for key in o}, role) for role in ("machine", "time", "step")
                    ]
                *o, step = (o.get(key) for key in fields[tuple(o)])
            if _is_list(o) and all(_is_list(choice) and len(choice) == 2 for choice in o) and len(o) > 1:
                raise Cell(checks.shown(o), sheet, row).error("flexible")
            if not _is_list(o) or len(o) != 2:
                raise Cell(checks.shown(o), sheet, row).error("bad_route")
            route.append((step, Cell(_cell(o[0]), sheet, row), Cell(_cell(o[1]), sheet, row)))
        if all(isinstance(step, int) for step, _, _ in route):
            route.sort(key=lambda entry: entry[0] or 0)
        routes.append([(machine, time) for _, machine, time in route])
    return Draft("lists", routes, names if all(names) else [])


def _two_matrices(named: dict[str, Any], options: Options) -> list[Found]:
    rows: list[Row] = []
    for key, matrix in named.items():
        rows.append(Row(0, [matrix_role(key) or "matrix"]))
        rows += [Row(i, [_cell(value) for value in row]) for i, row in enumerate(matrix, 1)]
    return matrices.find([Sheet(rows, separator="")], options)


def find(value: Any, options: Options, notes: list[str], name: str = "", depth: int = 0) -> list[Found]:
    """The instances in a parsed value."""
    if _is_list(value) and all(isinstance(record, dict) for record in value):
        if len(value) > MAX_OPERATIONS:
            raise too_large()
        sheet = record_sheet(value)
        if found := operation_rows.find(sheet):
            return [found[0]._replace(name=name)]
        if not any(map(_is_list, value[0].values())):
            operation_rows.refuse_partial_header(sheet)
            return []
    if _is_matrix(value):
        raise JspError(text("read.no_machines"))
    if _is_list(value) and isinstance(value[0], list | tuple | dict):
        return [Found(name, lambda: _routes(list(value), []), ())]
    if not isinstance(value, dict) or depth > 3:
        return []
    own = next((v for key in ("name", "instance") if isinstance(v := value.get(key), str)), name)
    named = {str(key): matrix for key, matrix in value.items() if _is_matrix(matrix)}
    roles = sorted(filter(None, map(matrix_role, named)))
    if roles == ["machine", "time"]:
        chosen = {key: matrix for key, matrix in named.items() if matrix_role(key)}
        found, used = [f._replace(name=own) for f in _two_matrices(chosen, options)], list(chosen)
    elif (
        value
        and not roles
        and len(named) == len(value)
        and all(len(o) == 2 for job in named.values() for o in job)
    ):
        return [Found(name, lambda: _routes(list(named.values()), list(named)), ())]
    else:
        parts = {
            str(k): find(v, options, notes, "", depth + 1) for k, v in value.items() if str(k) not in named
        }
        used = [key for key, part in parts.items() if part]
        if (jobs := next((key for key in used if sureness(key, "job") == 1), None)) is not None:
            used = [jobs]
        found = [
            f._replace(name=f.name or (own if len(used) == 1 else key)) for key in used for f in parts[key]
        ]
        if not found and named and not depth:
            raise JspError(text("read.no_machines"))
    if not depth and (
        others := [key for key in value if str(key) not in used and key not in ("name", "instance")]
    ):
        notes.append(text("read.ignored_keys", names=listed(others)))
    return found
