"""Driving the tabu kernels, and the readable record of one of their moves (lesson 08)."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .. import checks
from ..instance import Operation
from ..schedule import Schedule
from . import tabu_kernels as tk
from .arrays import ArrayShop, places_of
from .kernels import Array

TENURE, SPREAD = 4, 8  # A reversed pair stays tabu for TENURE moves, plus fewer than SPREAD by chance.


class Tabu:
    """One tabu search from a feasible chromosome. Several can run at once, on the same shop's tables."""

    def __init__(self, arrays: ArrayShop, place: Array, seed: int) -> None:
        self.tables, L = arrays.tables, arrays.size
        by_operation = {
            name: np.zeros(L + 1, np.uint32) for name in ("before", "after", "rank", "held", "path")
        }
        self.state = tk.State(
            end=np.zeros(L + 1, np.int64),
            tail=np.zeros(L + 1, np.int64),
            order=np.zeros(L, np.uint32),
            marked=np.zeros(L + 1, bool),
            moves=np.zeros((4 * L + 2, 4), np.int64),
            forbidden=np.zeros(1 << 18, np.int64),
            best_order=np.zeros(L, np.uint32),
            lasts=np.flatnonzero(self.tables.job_after == L).astype(np.uint32),
            counters=np.zeros(8, np.int64),
            **by_operation,
        )
        self.state.counters[tk.RANDOM] = seed
        tk.start(self.tables, self.state, np.argsort(place).astype(np.uint32))

    @property
    def moves_made(self) -> int:
        return int(self.state.counters[tk.ITERATION])

    @property
    def best_makespan(self) -> int:
        return int(self.state.counters[tk.BEST])

    def advance(self, count: int, goal: int = 0, explain: bool = False) -> bool:
        """Make `count` moves. False if the search ended before that: at the `goal`, or with no move left."""
        return tk.search(self.tables, self.state, count, TENURE, SPREAD, goal, explain) == count

    def place(self, best: bool = True) -> Array:
        """The best chromosome seen, or the current one."""
        order = self.state.best_order if best else self.state.order
        genes = order[np.argsort(self.tables.machine[order], kind="stable")]
        return np.argsort(genes).astype(np.uint32)


class Move(NamedTuple):
    """`operation` goes just past `past`: behind it if `later`, else ahead of it."""

    operation: Operation
    past: Operation
    later: bool
    estimate: float  # in the user's unit
    tabu: bool


class TabuStep(NamedTuple):
    """The record of one move."""

    before: Schedule
    path: list[Operation]
    moves: list[Move]
    chosen: Move
    after: Schedule


def tabu_steps(schedule: Schedule, rng: checks.Seed) -> Iterator[TabuStep]:
    """The search that the hybrid runs, one move at a time."""
    shop, arrays = schedule.shop, ArrayShop(schedule.shop)
    search = Tabu(arrays, places_of(schedule), int(checks.generator(rng).integers(1 << 31)))
    before, counters = arrays.schedule(search.place()), search.state.counters
    while search.advance(1, explain=True):
        path = [shop.operations[o] for o in search.state.path[: counters[tk.PATH_LENGTH]]]
        moves = [
            Move(path[a], path[b], a > b, shop.in_units(estimate), bool(tabu))
            for a, b, estimate, tabu in search.state.moves[: counters[tk.MOVE_COUNT]].tolist()
        ]
        after = arrays.schedule(search.place(best=False))
        yield TabuStep(before, path[::-1], moves, moves[counters[tk.CHOSEN]], after)
        before = after
