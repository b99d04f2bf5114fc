"""`solve`: every method behind one call."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from functools import cache, partial
from typing import Any, NamedTuple

from .. import checks, ga
from ..gt import PRIORITY_RULES
from ..instance import Instance
from ..messages import JspError, text
from ..runs import Run, Stop, Tally
from .cores import cores
from .progress import ProgressLine

DEFAULT_SECONDS, DEFAULT_GENERATIONS, MOST_DEFAULT_WORKERS = 10, 200, 4
METHODS = ("hybrid", "improved", "classic", "random", *PRIORITY_RULES)


class _Method(NamedTuple):
    settings: type
    readable: Callable[..., None]
    fast: Callable[..., None] | None = None  # its twin on arrays


def _method(name: str, compiled: bool) -> _Method:
    """Importing Numba takes a while, so the readable classic GA does without it."""
    if name not in METHODS:
        raise JspError(text("search.unknown_method", value=checks.shown(name), known=", ".join(METHODS)))
    if name == "classic" and not compiled:
        return _Method(ga.Settings, ga.classic)
    from . import baselines, hybrid, improved
    from . import compiled as twins

    if name in PRIORITY_RULES:
        return _Method(baselines.NoSettings, partial(baselines.one_rule, name))
    return {
        "classic": _Method(ga.Settings, ga.classic, twins.classic),
        "improved": _Method(improved.ImprovedSettings, improved.improved, twins.improved),
        "random": _Method(baselines.SamplingSettings, baselines.sampling, baselines.compiled_sampling),
        "hybrid": _Method(hybrid.HybridSettings, hybrid.hybrid, hybrid.hybrid),
    }[name]


@dataclass(frozen=True)
class Request:
    """A method with its checked settings and stopping rules."""

    method: str
    settings: Any
    stop: Stop
    compiled: bool

    @classmethod
    def of(cls, method: str = "hybrid", compiled: bool = True, **options: Any) -> "Request":
        rules = {field.name: options.pop(field.name, None) for field in fields(Stop)}
        if all(rules[budget] is None for budget in ("generations", "evaluations", "time_limit")):
            rules |= (
                {"time_limit": DEFAULT_SECONDS}
                if method == "hybrid"
                else {"generations": DEFAULT_GENERATIONS}
            )
        own_operators = any(map(callable, options.values()))  # Only the readable path can call those.
        compiled = compiled and not own_operators
        return cls(
            method, checks.options(_method(method, compiled).settings, **options), Stop(**rules), compiled
        )

    def loop(self, workers: int) -> Callable[..., None]:
        """The method's loop, compiled by now if it is going to be."""
        method = _method(self.method, self.compiled)
        if method.fast and (self.compiled or self.method == "hybrid"):
            from .jit import COMPILED, say_if_slow

            say_if_slow()
            if COMPILED:
                warm_up(self.method)
                return partial(method.fast, workers=workers) if self.method == "hybrid" else method.fast
        return method.readable


@cache
def warm_up(method: str) -> None:
    """Compile a method's kernels, or load them from the cache, before any clock starts."""
    from .jit import COMPILED

    if COMPILED:
        shop = Instance.from_matrices([[1, 2, 3], [1, 3, 2], [2, 1, 3]], [[3, 3, 3], [2, 3, 4], [3, 2, 1]])
        chosen = _method(method, True)
        with Tally(Stop(generations=1)) as tally:
            (chosen.fast or chosen.readable)(shop, chosen.settings(population=4), checks.generator(0), tally)
        if tally.stopped_by == "interrupt":
            raise KeyboardInterrupt


def threads_for(workers: int | None) -> int:
    return min(cores(), MOST_DEFAULT_WORKERS) if workers is None else checks.whole(workers, "workers", 1, 256)


def carry_out(
    shop: Instance, request: Request, seed: checks.Seed, workers: int, progress: bool | None
) -> Run:
    rng, loop, line = checks.generator(seed), request.loop(workers), ProgressLine(progress)

    def report(tally: Tally) -> None:
        line.update(text("search.progress", best=tally.best.makespan, evaluations=tally.evaluations))

    try:
        with Tally(request.stop, report) as tally:
            loop(shop, request.settings, rng, tally)
    finally:
        line.close()
    return tally.result()


def solve(
    shop: Instance,
    method: str = "hybrid",
    seed: checks.Seed = 0,
    *,
    workers: int | None = None,
    progress: bool | None = None,
    **options: Any,
) -> Run:
    """Search for a short schedule. Ctrl-C ends the search and returns the best so far.

    method: "hybrid", "improved", "classic", "random" (GT by chance), or a priority rule such as "spt".
    Stopping rules: generations, evaluations, time_limit, target, stall. Without one of the first three, the
    hybrid stops after 10 seconds and the others after 200 generations.
    Other options are the method's settings, such as population, repair or elitism: see docs/reference.md.
    `compiled=False` runs the readable code, which gives the same run more slowly.
    """
    checks.of_kind(shop, Instance, "shop")
    return carry_out(shop, Request.of(method, **options), seed, threads_for(workers), progress)
