"""Tabu search on critical blocks, with the N7 moves (Zhang, Li, Guan and Rao, 2007).

A move takes an operation of a block to the block's front or back, or the first or last one inside. Its
makespan is estimated from heads and tails, as the longest path through the reordered operations. Only the
chosen move is re-timed, and only from where it changed the topological order.
"""

from typing import Any, NamedTuple

import numpy as np

from .jit import kernel
from .kernels import NEVER, Array, Tables

# The entries of State.counters.
ITERATION, MAKESPAN, BEST, RANDOM, PATH_LENGTH, MOVE_COUNT, CHOSEN, IMPROVED = range(8)
# The columns of State.moves. FROM and TO are places on the path: the operation at FROM goes just past TO.
FROM, TO, ESTIMATE, TABU = range(4)


class State(NamedTuple):
    """A search in progress. Arrays by operation have a spare entry L, for "no operation"."""

    before: Array  # PM
    after: Array  # the successor on the machine
    end: Array  # head + duration: the completion time
    tail: Array  # the longest path from the operation's start to the end of the schedule
    order: Array  # a topological order
    rank: Array  # each operation's place in it
    marked: Array
    held: Array
    path: Array  # a critical path, from its last operation back to its first
    moves: Array
    forbidden: Array  # by a hash of (a, b): the iteration until which a may not go ahead of b again
    best_order: Array
    lasts: Array  # each job's last operation
    counters: Array


@kernel
def start(shop: Tables, state: State, genes: Array) -> None:
    """Set up the search at a feasible chromosome."""
    machine, job_before, job_after, L = shop.machine, shop.job_before, shop.job_after, len(shop.machine)
    before, after, order, rank = state.before, state.after, state.order, state.rank
    for k in range(L):
        o = genes[k]
        before[o] = genes[k - 1] if k > 0 and machine[genes[k - 1]] == machine[o] else L
        after[o] = genes[k + 1] if k < L - 1 and machine[genes[k + 1]] == machine[o] else L
    count = 0
    for o in range(L):
        rank[o] = int(before[o] != L) + int(job_before[o] != L)  # for now: predecessors not yet in order
        if rank[o] == 0:
            order[count] = o
            count += 1
    for k in range(L):
        for o in (job_after[order[k]], after[order[k]]):
            if o != L:
                rank[o] -= 1
                if rank[o] == 0:
                    order[count] = o
                    count += 1
    for k in range(L):
        rank[order[k]], state.best_order[k] = k, order[k]
    state.counters[MAKESPAN] = state.counters[BEST] = _retime(shop, state, np.int64(0), L - 1)


@kernel
def search(shop: Tables, state: State, count: int, tenure: int, spread: int, goal: int, explain: bool) -> int:
    """Make up to `count` moves, and return how many. It ends early at the `goal`, or with no move left.

    `explain` fills in the TABU column for every move, not only for those that could have won.
    """
    counters, moves, path, forbidden = state.counters, state.moves, state.path, state.forbidden
    mask = len(forbidden) - 1
    for done in range(count):
        if counters[BEST] <= goal:
            return done
        length = _critical_path(shop, state)
        found = _list_moves(shop, state, length)
        counters[PATH_LENGTH], counters[MOVE_COUNT] = length, found
        if found == 0:
            return done
        now, chosen, lowest, ties = counters[ITERATION], -1, NEVER, 0
        for k in range(found):
            estimate = moves[k, ESTIMATE]
            if estimate > lowest and not explain:
                continue
            a, b, tabu = moves[k, FROM], moves[k, TO], False
            for i in range(b, a):  # later in time, past these
                tabu |= forbidden[_pair(path[i], path[a]) & mask] > now
            for i in range(a + 1, b + 1):  # earlier in time, past these
                tabu |= forbidden[_pair(path[a], path[i]) & mask] > now
            moves[k, TABU] = tabu
            if estimate > lowest or (tabu and estimate >= counters[BEST]):  # A new best excuses a tabu move.
                continue
            ties = ties + 1 if estimate == lowest else 1
            if ties == 1 or _below(counters, ties) == 0:
                chosen, lowest = k, estimate
        if chosen < 0:
            chosen = _below(counters, found)
        a, b, until = moves[chosen, FROM], moves[chosen, TO], now + 1 + tenure + _below(counters, spread)
        for i in range(b, a):
            forbidden[_pair(path[a], path[i]) & mask] = until
        for i in range(a + 1, b + 1):
            forbidden[_pair(path[i], path[a]) & mask] = until
        here, there = np.int64(state.rank[path[a]]), np.int64(state.rank[path[b]])
        if a > b:
            _move(state, path[a], path[b], state.before, state.after, shop.job_before, np.int64(1))
        else:
            _move(state, path[a], path[b], state.after, state.before, shop.job_after, np.int64(-1))
        makespan = _retime(shop, state, min(here, there), max(here, there))
        counters[ITERATION], counters[MAKESPAN], counters[CHOSEN] = now + 1, makespan, chosen
        if makespan < counters[BEST]:
            counters[BEST], counters[IMPROVED] = makespan, now + 1
            for i in range(len(state.order)):
                state.best_order[i] = state.order[i]
    return count


@kernel
def _pair(a: Any, b: Any) -> Any:
    return np.int64(a) * 643 + np.int64(b)


@kernel
def _below(counters: Array, limit: Any) -> Any:
    """A number below `limit`, from a linear congruential generator that the caller seeds."""
    counters[RANDOM] = (counters[RANDOM] * 1103515245 + 12345) & 0x7FFFFFFF
    return (counters[RANDOM] * limit) >> 31


@kernel
def _retime(shop: Tables, state: State, low: Any, high: Any) -> Any:
    """Heads from place `low` of the order on, and tails from `high` back. Returns the makespan."""
    duration, job_before, job_after = shop.duration, shop.job_before, shop.job_after
    order, before, after, end, tail = state.order, state.before, state.after, state.end, state.tail
    for i in range(np.uint64(low), np.uint64(len(order))):
        o = order[i]
        end[o] = max(end[job_before[o]], end[before[o]]) + duration[o]
    for back in range(high + 1):
        o = order[np.uint64(high - back)]
        tail[o] = max(tail[job_after[o]], tail[after[o]]) + duration[o]
    makespan = 0
    for o in state.lasts:
        makespan = max(makespan, end[o])
    return makespan


@kernel
def _critical_path(shop: Tables, state: State) -> int:
    """Trace one critical path backwards, with ties broken by chance. Returns its length."""
    end, counters, L = state.end, state.counters, len(shop.machine)
    o, ties, length = state.lasts[0], 0, 0
    for last in state.lasts:
        if end[last] == counters[MAKESPAN]:
            ties += 1
            if ties == 1 or _below(counters, ties) == 0:
                o = last
    while o != L:
        state.path[length] = o
        length += 1
        pj, pm = shop.job_before[o], state.before[o]
        if end[pj] == end[pm] and end[pj] > 0:
            o = pj if _below(counters, np.int64(2)) else pm
        else:
            o = pj if end[pj] > end[pm] else pm
    return length


@kernel
def _list_moves(shop: Tables, state: State, length: int) -> int:
    """Fill in the moves of every block, with their estimates. Returns how many there are."""
    path, before, after, end, tail = state.path, state.before, state.after, state.end, state.tail
    found, back = np.int64(0), np.int64(0)
    while back < length:
        front = back
        while front + 1 < length and before[path[front]] == path[front + 1]:
            front += 1
        # Nothing is gained at the front of the first block, or at the back of the last.
        if front > back > 0:
            found = _block_end(
                shop.duration,
                shop.job_before,
                shop.job_after,
                before,
                after,
                end,
                tail,
                path,
                state.moves,
                found,
                back,
                front,
                np.int64(1),
                front == length - 1,
            )
        if back < front < length - 1:
            # The front of a block is its back with time running the other way.
            found = _block_end(
                shop.duration,
                shop.job_after,
                shop.job_before,
                after,
                before,
                tail,
                end,
                path,
                state.moves,
                found,
                front,
                back,
                np.int64(-1),
                back == 0,
            )
        back = front + 1
    return int(found)


@kernel
def _block_end(
    duration: Array,
    job_before: Array,
    job_after: Array,
    before: Array,
    after: Array,
    end: Array,
    tail: Array,
    path: Array,
    moves: Array,
    found: Any,
    back: Any,
    front: Any,
    step: Any,
    only_end: bool,
) -> Any:
    """The moves that change a block's last operation v: some u goes behind v, or v goes ahead of u.

    The operations that a move passes keep their order, so four longest paths through them say all that an
    estimate needs: entering by machine or by job, and leaving by machine or by job. These grow by one
    operation at a time, which makes each estimate a constant amount of work.
    """
    v = path[back]
    v_in, v_out, v_time, beyond = end[job_before[v]], tail[job_after[v]], duration[v], tail[after[v]]
    # Through the operations strictly between u and v.
    machine_machine, machine_job, job_machine, job_job = 0, -NEVER, -NEVER, -NEVER
    for i in range(back + step, front + step, step):
        u = path[np.uint64(i)]
        u_in, u_out, u_time, ahead = end[job_before[u]], tail[job_after[u]], duration[u], end[before[u]]
        adjacent = i == back + step
        # A cycle needs a path from u's job successor to v; heads or tails can rule that out.
        s = job_after[u]
        safe = (s == len(job_after)) | (
            (s != v) & ((u_out - duration[s] < tail[v]) | (end[s] > end[v] - v_time))
        )
        v_end = max(ahead + machine_machine, job_machine, v_in) + v_time
        u_end = max(v_end, u_in) + u_time
        moves[found, FROM], moves[found, TO] = i, back
        moves[found, ESTIMATE] = max(ahead + machine_job, job_job, v_end + v_out, u_end + max(u_out, beyond))
        # The other end lists a swap of a whole block of two as well.
        found += safe & (only_end | (step > 0) | (i != front) | (not adjacent))
        leaving = u_time + max(u_out, machine_job)
        machine_machine += u_time
        machine_job, job_job = leaving, max(job_job, u_in + leaving)
        job_machine = max(job_machine, u_in + machine_machine)
        p = job_before[v]
        safe = (p == len(job_after)) | (
            (p != u) & ((v_in - duration[p] < end[u]) | (tail[p] > tail[u] - u_time))
        )
        v_end = max(ahead, v_in) + v_time
        moves[found, FROM], moves[found, TO] = back, i
        moves[found, ESTIMATE] = max(
            v_end + max(v_out, machine_job, machine_machine + beyond), job_job, job_machine + beyond
        )
        found += safe & (not adjacent) & (only_end | (i != front))
    return found


@kernel
def _move(state: State, u: Any, v: Any, before: Array, after: Array, job_before: Array, step: Any) -> None:
    """Put u just behind v, and mend the topological order between them. With step -1, time runs backwards."""
    order, rank, marked, held = state.order, state.rank, state.marked, state.held
    after[before[u]], before[after[u]] = after[u], before[u]
    before[u], after[u] = v, after[v]
    before[after[v]], after[v] = u, u
    # What depends on u is held back until v has passed.
    write, count = np.int64(rank[u]), 1
    marked[u], held[0] = True, u
    for i in range(write + step, np.int64(rank[v]) + step, step):
        o = order[np.uint64(i)]
        depends = marked[job_before[o]] | marked[before[o]]
        marked[o], held[np.uint64(count)], order[np.uint64(write)], rank[o] = depends, o, o, write
        count += int(depends)
        write += 0 if depends else step
    for k in range(count):
        o = held[k]
        marked[o], order[np.uint64(write)], rank[o] = False, o, write
        write += step
