"""Runs the benchmarks, and prints each figure as a ratio to a baseline from the same run, or to its limit."""
import csv
import json
import os
import statistics
import sys

import sympy as sp

import baselines
import release_report
import vortex_report
from measuring import measured, run, show, timed, typical
from workloads import map_arguments, pendulum


def orbit() -> None:
    seconds, ends = timed(baselines.scipy_orbit, 21)
    ours = measured("orbit")
    assert all(abs(a - b) < 1e-9 for a, b in zip(ends, ours["ends"])), "the two compute different orbits"
    show("one orbit, against SciPy", ours["seconds"], seconds, faster=25)


def projected() -> None:
    times = measured("projected")
    for system in ("pendulum", "200 vortices"):
        for rule in ("midpoint", "trapezoidal", "Simpson"):
            show(f"projected {rule} steps, {system}, against plain midpoint", times[f"{system}, {rule}"], times[system], within=5)
    show("projected Simpson steps, 200 vortices, against 100", times["200 vortices, Simpson"], times["100 vortices, Simpson"], within=5)


def odeint() -> None:
    for system, times in measured("odeint").items():
        assert times["difference"] < 1e-9, "the two compute different orbits or maps"
        show(f"an RK4 orbit of {system}, against Odeint", times["orbit"], times["Odeint's orbit"], within=3)
        show(f"an RK4 map of {system} on one thread, against Odeint", times["map"], times["Odeint's map"], faster=3)


def maps() -> None:
    seconds, expected = timed(lambda: baselines.numpy_map(384, 0.35, 1500))
    ours = typical("parasol", *map_arguments(384), scene=pendulum(start="euler", duration=525))
    values = [float(row["value"]) for row in csv.DictReader(ours.output.splitlines())]
    assert statistics.median(abs(a - b) for a, b in zip(values, expected)) < 1e-9, "the two compute different maps"
    show("measured map, whole process, against NumPy", ours.seconds, seconds, faster=8)
    times = measured("maps")
    for name in ("midpoint", "predicted"):
        show(f"{name} map ({times['instructions']}), against one scalar thread", times[name], times[f"{name} scalar"], faster=6)


def derivation() -> None:
    seconds, expected = timed(baselines.sympy_modified_lagrangian)
    arguments = ["derive", "pendulum", "--rule=midpoint", "--format=json"]
    ours = typical("parasol", *arguments, "--order=4")
    names = dict(zip(sp.symbols("q p q_t p_t"), sp.symbols("q0 p0 q1 p1")))
    assert sp.simplify(sp.sympify(json.loads(ours.output)["L_mod"]).subs(names) - expected) == 0, "the two derive different formulas"
    show("derivation at order 4, against SymPy", ours.seconds, seconds, faster=12)
    show("derivation at order 6, against 3 s", typical("parasol", *arguments, "--order=6").seconds, 3)
    show("doubled trapezoidal derivation at order 4, against 3 s",
         typical("parasol", *arguments, "--rule=trapezoidal", "--order=4", "--full").seconds, 3)


def section() -> None:
    start = [0, 0.2, 0.4, 0]
    seconds, expected = timed(lambda: baselines.scipy_section(start, 0.15, 1500))
    scene = json.loads(run("parasol", "examples", "henon-heiles").output) | {"orbits": [start], "order": 2, "start": "exact"}
    ours = typical("parasol", "section", "-", "--at=x:0", "--rule=trapezoidal", "--duration=1500", scene=scene)
    rows = list(csv.DictReader(ours.output.splitlines()))
    for curve, times in expected.items():
        own = [float(row["t"]) for row in rows if row["curve"] == curve]
        assert all(abs(a - b) < 1e-5 for a, b in zip(own, times, strict=True)), "the two find different crossings"
    show("a section of Hénon–Heiles, whole process, against SciPy", ours.seconds, seconds, faster=10)


def drawing() -> None:
    times = measured("drawing")
    for name in ("solid", "dashed", "marks"):
        show(f"redrawing 5,000 points, {name}, against QCPCurve", times[name], times[f"{name} stock"], faster=1)
    show("an incremental frame of all three, against a full redraw", times["incremental"], times["full"], faster=2)


def frames() -> None:
    times = measured("frames")
    for name in ("pendulum frame", "pendulum drag", "leapfrog frame", "leapfrog drag"):
        show(f"{name}, against an empty replot", times[name], times["empty"], within=10)
    show("frame with 100,000 steps, against an empty replot", times["100000"], times["empty"], within=10)
    show("the same at the pace of 1,000 steps, against 1,000", times["100000 slowly"], times["1000"], within=2)


def scaling() -> None:
    pairs = {
        "steps": [typical("parasol", "run", "-", scene=pendulum(h=0.1, duration=end)) for end in (1e4, 1e5)],
        "orbits": [typical("parasol", "run", "-", scene=pendulum(duration=350, orbits=[[1, 0]] * count)) for count in (100, 1000)],
        "map points": [typical("parasol", *map_arguments(side), scene=pendulum()) for side in (500, 1581)],
    }
    for name, (small, large) in pairs.items():
        show(f"ten times the {name}: time", large.seconds, small.seconds, within=12)
        show(f"ten times the {name}: memory", large.megabytes, small.megabytes, within=12, unit="MB")
    times = measured("vortices")
    show("200 vortices, against 20", times["200"], times["20"], within=150)


def cancelling() -> None:
    for name, seconds in measured("cancelling").items():
        show(f"cancelling the {name}, against 0.1 s", seconds, 0.1)


def window() -> None:
    show("start to first picture and exit, against 0.5 s", typical("parasol_bench", "first-frame").seconds, 0.5)
    for name in ("million-steps", "many-vortices", "most-vortices"):
        finished = run("parasol_bench", name)
        times = json.loads(finished.output)
        show(f"{name} ({times['seconds']:.0f} s): memory, against 1 GB", finished.megabytes, 1000, unit="MB")
        show(f"{name}: longest pause, against 0.1 s", times["pause"], 0.1)
        show(f"{name}: quitting, against 0.1 s", times["quit"], 0.1)


if __name__ == "__main__":
    print(f"{f'on {os.cpu_count()} cores':62}{'Parasol':>10}{'against':>14}{'ratio':>13}  target")
    for benchmark in (orbit, projected, odeint, maps, derivation, section, drawing, frames, scaling, cancelling, window,
                      *vortex_report.BENCHMARKS, *release_report.BENCHMARKS):
        if not sys.argv[1:] or any(word in benchmark.__name__ for word in sys.argv[1:]):
            benchmark()
