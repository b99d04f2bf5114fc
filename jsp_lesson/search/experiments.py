"""`compare`: methods against one another, over instances and seeds, at an equal budget (lesson 07)."""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack
from typing import Any

from .. import checks
from ..formats.reader import Source, load
from ..gt import PRIORITY_RULES
from ..instance import Instance
from ..messages import JspError, get_language, speaking, text
from .cores import cores
from .methods import Request, carry_out
from .progress import ProgressLine
from .results import Comparison, Trial

BASELINES = ("random", "spt", "lpt", "mwkr", "fcfs")
CURVE_POINTS = 400


def _trial(shop: Instance, name: str, label: str, request: Request, seed: int, language: str) -> Trial:
    """One run, boiled down to what is cheap to send back from another process or machine."""
    with speaking(language):
        run = carry_out(shop, request, seed, workers=1, progress=False)
    if run.stopped_by == "interrupt":  # A run cut short would not have had its share of the budget.
        raise KeyboardInterrupt
    kept = [*run.records[: -1 : 1 + len(run.records) // CURVE_POINTS], run.records[-1]]
    curve = tuple((record.evaluations, record.best) for record in kept)
    return Trial(name, label, seed, run.best.makespan, run.evaluations, curve, run.seconds)


def _shops(given: Any) -> dict[str, Instance]:
    several = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    shops: dict[str, Instance] = {}
    for i, item in enumerate(checks.items(given, "shops") if several else [given], 1):
        shop = item if isinstance(item, Instance) else load(item)
        shops[shop.name if shop.name and shop.name not in shops else f"{shop.name} #{i}".strip()] = shop
    checks.whole(len(shops), "len(shops)", 1)
    return shops


def _requests(methods: Any, baselines: bool, budget: dict[str, Any]) -> dict[str, Request]:
    if not isinstance(methods, Mapping):
        methods = {
            name: name
            for name in ([methods] if isinstance(methods, str) else checks.items(methods, "methods"))
        }
    specs = {
        str(label): {"method": spec} if isinstance(spec, str) else spec for label, spec in methods.items()
    }
    for label, spec in specs.items():
        checks.of_kind(spec, Mapping, label)
        if "method" not in spec or {"generations", "evaluations", "time_limit"} & set(spec):
            raise JspError(text("search.own_budget", label=label))
    named = {spec["method"] for spec in specs.values()} | set(specs)
    specs |= {name: {"method": name} for name in BASELINES if baselines and name not in named}
    checks.whole(len(specs), "len(methods)", 1)
    return {label: Request.of(**spec, **budget) for label, spec in specs.items()}


def _local_executor(timed: bool) -> Executor:
    """Threads: the kernels run in parallel on them, and unlike processes they work from any script or cell.

    The Python between kernels takes turns, though. So that no run's clock pays for another's Python, runs
    against the clock go one at a time.
    """
    return ThreadPoolExecutor(1 if timed else cores())


def compare(
    shops: Instance | Source | Iterable[Instance | Source],
    methods: Sequence[str] | Mapping[str, str | Mapping[str, Any]] = ("classic", "improved", "hybrid"),
    *,
    seeds: int | Iterable[int] = 10,
    evaluations: int | None = None,
    time_limit: float | None = None,
    baselines: bool = True,
    executor: Executor | None = None,
    progress: bool | None = None,
) -> Comparison:
    """Run each method on each shop with each seed. Ctrl-C returns the runs that have finished.

    methods: names, or {label: options of `solve`}. Random GT and the priority rules join as `baselines`.
    The budget of each run is `evaluations` (schedules built; 20,000 by default) or `time_limit` seconds.
    `executor` is any concurrent.futures executor, such as Dask's `client.get_executor()`.
    """
    if evaluations is not None and time_limit is not None:
        raise JspError(text("search.one_budget"))
    timed = time_limit is not None
    budget = (
        {"time_limit": time_limit}
        if timed
        else {"evaluations": 20_000 if evaluations is None else evaluations}
    )
    named, requests = _shops(shops), _requests(methods, baselines, budget)
    listed = (
        checks.items(seeds, "seeds")
        if isinstance(seeds, Iterable)
        else range(checks.whole(seeds, "seeds", 1))
    )
    numbers = list(dict.fromkeys(checks.whole(seed, "seed", 0) for seed in listed))
    checks.whole(len(numbers), "len(seeds)", 1)
    for request in requests.values():
        request.loop(1)  # Compile once, here, rather than in every worker.
    futures: list[Future[Trial]] = []
    line, complete = ProgressLine(progress), True
    with ExitStack() as cleanup:
        if executor is None:
            executor = _local_executor(timed)
            cleanup.callback(executor.shutdown, wait=False, cancel_futures=True)
        cleanup.callback(line.close)
        try:
            for name, shop in named.items():
                for label, request in requests.items():
                    for seed in numbers[: 1 if request.method in PRIORITY_RULES else None]:
                        futures.append(
                            executor.submit(_trial, shop, name, label, request, seed, get_language())
                        )
            for done, future in enumerate(futures):
                while wait([future], 0.2).not_done:
                    line.update(text("search.runs_done", done=done, count=len(futures)))
                future.result()
                line.update(text("search.runs_done", done=done + 1, count=len(futures)))
        except KeyboardInterrupt:
            complete = False
        finally:
            finished = [f for f in futures if f.done() and not f.cancelled() and not f.exception()]
            for future in futures:
                future.cancel()
    return Comparison(tuple(future.result() for future in finished), named, complete)
