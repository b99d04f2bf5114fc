"""Runs in job-shop-lib's own environment. Prints its random ft10 schedules a second, with and without filters."""

import json
import time

from job_shop_lib.benchmarking import load_benchmark_instance
from job_shop_lib.dispatching.rules import DispatchingRuleSolver


def rate(**options):
    solver, instance = DispatchingRuleSolver("random", **options), load_benchmark_instance("ft10")
    solver.solve(instance)
    count, began = 0, time.perf_counter()
    while time.perf_counter() - began < 1:
        solver.solve(instance)
        count += 1
    return count / (time.perf_counter() - began)


print(json.dumps([rate(), rate(ready_operations_filter=None)]))
