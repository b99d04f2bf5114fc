"""The Giffler-Thompson algorithm (lesson 04).

There is one procedure, `gt_steps`. Random construction, priority rules, enumeration, repair and crossover
differ only in how they choose from the competition set.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from . import checks
from .instance import Instance, Operation
from .messages import JspError, text
from .schedule import Schedule


class Candidate(NamedTuple):
    """A member of G. Times are in ticks."""

    operation: Operation
    start: int  # ES
    end: int  # EC
    ready: int  # when its job arrived at this machine

    def not_before(self, time: int) -> "Candidate":
        start = max(self.start, time)
        return Candidate(self.operation, start, start + self.operation.duration, self.ready)


class Step(NamedTuple):
    """The record of one pass through steps 2 to 7."""

    schedulable: tuple[Candidate, ...]  # G, by job
    first: Candidate  # O*
    competitors: tuple[Candidate, ...]  # C[Mj, k], by job
    position: int  # k
    chosen: Candidate


Choose = Callable[[list[Candidate], int], Candidate]  # (the competition set, k) -> one of its members


def earliest_to_finish(G: list[Candidate]) -> Candidate:
    """Step 2. A tie goes to a time above zero, then to the lowest job."""
    return min(G, key=lambda o: (o.end, o.start == o.end, o.operation.job))


def competition_set(G: list[Candidate], first: Candidate) -> list[Candidate]:
    """Step 3: O*, and whoever could start on its machine before O* would finish."""
    on_machine = [o for o in G if o.operation.machine == first.operation.machine]
    return [o for o in on_machine if o is first or o.start < first.end]


def gt_steps(shop: Instance, choose: Choose) -> Iterator[Step]:
    """Run GT, and yield a record for each operation that it places."""
    checks.of_kind(shop, Instance, "shop")
    free, placed = [0] * (shop.n_machines + 1), [0] * (shop.n_machines + 1)
    G = [Candidate(job[0], 0, job[0].duration, 0) for job in shop.jobs]  # step 1
    while G:  # step 8
        first = earliest_to_finish(G)  # step 2
        C = competition_set(G, first)  # step 3
        j = first.operation.machine
        chosen = choose(list(C), placed[j] + 1)  # step 4
        if chosen not in C:
            raise JspError(text("core.not_a_competitor", value=checks.shown(chosen)))
        free[j], placed[j] = chosen.end, placed[j] + 1  # step 5
        yield Step(tuple(G), first, tuple(C), placed[j], chosen)
        place, EC = G.index(chosen), chosen.end
        G = [o.not_before(EC) if o.operation.machine == j else o for o in G]  # step 6
        del G[place]  # step 7
        if following := shop.job_successor(chosen.operation):
            ES = max(EC, free[following.machine])
            G.insert(place, Candidate(following, ES, ES + following.duration, EC))


def schedule_of(shop: Instance, steps: Iterable[Step]) -> Schedule:
    """Step 9: the active schedule that a whole run of GT has built."""
    starts = {step.chosen.operation: step.chosen.start for step in steps}
    return Schedule(shop, shop.by_machine(starts), tuple(starts[o] for o in shop.operations))


PRIORITY_RULES: dict[str, Callable[[Candidate], float]] = {
    "spt": lambda o: o.operation.duration,  # shortest processing time
    "lpt": lambda o: -o.operation.duration,  # longest processing time
    "mwkr": lambda o: -o.operation.work_left,  # most work remaining
    "fcfs": lambda o: o.ready,  # first come, first served
    "lowest": lambda o: o.operation.job,  # lowest job number
}


def by_rule(rule: str | Callable[[Candidate], float]) -> Choose:
    """Step 4 by a priority rule: the smallest value wins, and a tie goes to the lowest job."""
    if not callable(rule) and rule not in list(PRIORITY_RULES):
        raise JspError(text("core.unknown_rule", value=checks.shown(rule), known=", ".join(PRIORITY_RULES)))
    priority = rule if callable(rule) else PRIORITY_RULES[rule]
    return lambda C, k: min(C, key=priority)


def at_random(shop: Instance, rng: checks.Seed) -> Choose:
    """Step 4 by chance, for one run of GT: it draws one number for each operation."""
    draws = iter(checks.generator(rng).random(len(shop.operations)).tolist())
    return lambda C, k: C[int(next(draws) * len(C))]


def giffler_thompson(
    shop: Instance, rng: checks.Seed = None, *, rule: str | Callable[[Candidate], float] | None = None
) -> Schedule:
    """An active schedule, chosen by chance (`rng` is a seed or a Generator) or by a priority `rule`."""
    checks.of_kind(shop, Instance, "shop")
    return schedule_of(shop, gt_steps(shop, at_random(shop, rng) if rule is None else by_rule(rule)))
