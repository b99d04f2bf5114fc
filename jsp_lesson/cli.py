"""The `jsp-lesson` command."""

import argparse
import io
import json
import os
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NoReturn

from . import checks
from .charts.display import as_table
from .formats import export, saved
from .formats.draft import CHOICES
from .formats.files import destination
from .formats.reader import Reading, read
from .formats.verdict import check_schedule
from .messages import LANGUAGES, JspError, get_language, number, speaking, text
from .search.methods import METHODS, Request, carry_out, threads_for


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise JspError(text("cli.usage", problem=message, command=self.prog))


def _read(args: argparse.Namespace) -> Reading:
    return read(args.file, **{name: getattr(args, name) for name in (*CHOICES, "instance", "encoding")})


def _start(args: argparse.Namespace) -> int:
    from .course.start import start

    port = None if args.port is None else checks.whole(args.port, "--port", 0, 65535)
    start(Path(args.folder), get_language(), not args.no_browser, port)
    return 0


def _show(args: argparse.Namespace) -> int:
    reading = _read(args)
    shop = reading.shop
    print(reading, file=sys.stderr if args.json else sys.stdout)
    if args.json:
        print(json.dumps(saved.as_data(shop)))
        return 0
    for job, route in enumerate(shop.routes, 1):
        print(
            f"{shop.job_name(job)}:",
            " -> ".join(f"{shop.machine_name(j)} ({number(time)})" for j, time in route),
        )
    print(text("charts.bound", value=shop.lower_bound))
    if known := shop.benchmark:
        print(text("charts.solved" if known.lower == known.upper else "charts.open", **known._asdict()))
    return 0


def _solve(args: argparse.Namespace) -> int:
    reading, if_exists = _read(args), "replace" if args.overwrite else "error"
    if args.output:  # Find out now, rather than after a long search.
        export.suffix_of(args.output)
        if destination(args.output, if_exists).resolve() == Path(args.file).resolve():
            raise JspError(text("cli.own_input", path=args.output))
    given = {name: getattr(args, name) for name in ("time_limit", "generations", "evaluations", "population")}
    request = Request.of(args.method, **{name: value for name, value in given.items() if value is not None})
    rng, threads = checks.generator(args.seed), threads_for(args.workers)
    print(reading, file=sys.stderr)
    run = carry_out(reading.shop, request, rng, threads, progress=None)
    if args.json:
        print(
            json.dumps(
                saved.as_data(run.best) | {"evaluations": run.evaluations, "stopped_by": run.stopped_by}
            )
        )
    else:
        header, *rows = export.operation_table(run.best, by_machine=True)
        print(as_table(list(map(str, header)), rows), run, sep="\n\n")
    if args.output:
        print(text("cli.wrote", path=export.save(run.best, args.output, if_exists)), file=sys.stderr)
    return 0


def _check(args: argparse.Namespace) -> int:
    reading = _read(args)
    print(reading, file=sys.stderr)
    verdict = check_schedule(reading.shop, Path(args.schedule))
    facts = ("feasible", "problem", "kind", "makespan", "bound", "gap")
    print(json.dumps({name: getattr(verdict, name) for name in facts}) if args.json else verdict)
    return 0 if verdict.feasible else 1


def _template(args: argparse.Namespace) -> int:
    print(text("cli.wrote", path=export.blank_workbook(args.file)))
    return 0


def _worksheet(args: argparse.Namespace) -> int:
    from .course.worksheets import write_worksheets

    *_, sheets, key = write_worksheets(Path(args.output), args.variants, args.seed)
    print(text("cli.sheets", count=args.variants, sheets=sheets, key=key))
    return 0


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="jsp-lesson", description=text("cli.about"))
    parser.add_argument("--lang", choices=LANGUAGES, help=text("cli.help.lang"))
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, run: Callable[[argparse.Namespace], int], reads: bool = False
    ) -> Callable[..., None]:
        sub = commands.add_parser(
            name, help=text(f"cli.command.{name}"), description=text(f"cli.command.{name}")
        )
        sub.set_defaults(run=run)

        def add(flag: str, **options: object) -> None:
            sub.add_argument(flag, help=text(f"cli.help.{flag.strip('-')}"), **options)  # type: ignore[arg-type]

        add("--lang", choices=LANGUAGES)
        if reads:
            add("file", metavar="FILE_OR_NAME")
            add("--json", action="store_true")
            add("--instance")
            add("--encoding")
            for option, values in CHOICES.items():
                add("--" + option.replace("_", "-"), choices=values, type=type(values[0]))
        return add

    add = command("start", _start)
    add("folder", nargs="?", default="jsp-lessons")
    add("--no-browser", action="store_true")
    add("--port", type=int)
    command("show", _show, reads=True)
    add = command("solve", _solve, reads=True)
    add("--method", choices=METHODS, default="hybrid")
    add("--seed", type=int, default=0)
    add("--time-limit", type=float)
    for flag in "--workers", "--generations", "--evaluations", "--population":
        add(flag, type=int)
    add("--output")
    add("--overwrite", action="store_true")
    command("check", _check, reads=True)("schedule")
    command("template", _template)("file", nargs="?", default="shop.xlsx")
    add = command("worksheet", _worksheet)
    add("--variants", type=int, default=30)
    add("--seed", type=int, default=0)
    add("--output", default="worksheets")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit status: 0, or 1 for a schedule that is not feasible, 2 for bad input, and 130 after Ctrl-C."""
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):  # A pipe on Windows cannot otherwise carry Vietnamese.
            stream.reconfigure(encoding="utf-8", errors="replace")
    early = _Parser(prog="jsp-lesson", add_help=False, allow_abbrev=False)  # Even the help has a language.
    early.add_argument("--lang", choices=LANGUAGES, default=get_language())
    try:
        with speaking(early.parse_known_args(arguments)[0].lang):
            args = _parser().parse_args(arguments)
            status: int = args.run(args)
            sys.stdout.flush()
            return status
    except JspError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as under `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
