"""Runs in OR-Tools' own environment: the usual interval model of the routes that come on standard input."""

import json
import sys
from collections import defaultdict

from ortools.sat.python import cp_model

routes, seconds, workers, seed = json.load(sys.stdin)
model, horizon = cp_model.CpModel(), sum(time for route in routes for _, time in route)
makespan, on_machine = model.new_int_var(0, horizon, "makespan"), defaultdict(list)
for route in routes:
    ready = 0
    for machine, time in route:
        start = model.new_int_var(0, horizon, "")
        on_machine[machine].append(model.new_fixed_size_interval_var(start, time, ""))
        model.add(start >= ready)
        ready = start + time
    model.add(makespan >= ready)
for intervals in on_machine.values():
    model.add_no_overlap(intervals)
model.minimize(makespan)

solver = cp_model.CpSolver()
solver.parameters.max_time_in_seconds, solver.parameters.num_workers, solver.parameters.random_seed = (
    seconds,
    workers,
    seed,
)
status = solver.solve(model)
found = status in (cp_model.OPTIMAL, cp_model.FEASIBLE)
print(json.dumps([round(solver.objective_value) if found else None, status == cp_model.OPTIMAL]))
