"""The work of release 1's own benchmark, beside that release: none of it may take longer now."""
import json
import statistics
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measuring import PROGRAMS, release_1, run, show
from workloads import map_arguments, pendulum

# Gives times by the name of the work, for the programs in a folder.
Measurement = Callable[[Path], dict[str, float]]


def compare(measure: Measurement, rounds: int) -> None:
    """The two take turns, and turns at going first, so that a busy moment of the machine falls on both."""
    times: dict[Path, list[dict[str, float]]] = {PROGRAMS: [], release_1(): []}
    for turn in range(rounds):
        for folder in sorted(times, reverse=turn % 2 == 1):
            times[folder].append(measure(folder))
    for work in times[PROGRAMS][0]:
        ours, theirs = (statistics.median(each[work] for each in own) for own in times.values())
        show(f"{work}, against release 1", ours, theirs, faster=1)


def process(work: str, program: str, *arguments: str, scene: dict[str, Any] | None = None) -> Measurement:
    return lambda folder: {work: run(folder / program, *arguments, scene=scene).seconds}


def reported(benchmark: str, works: dict[str, str]) -> Measurement:
    """`works` has a name for each of the benchmark's times that is wanted."""
    def measure(folder: Path) -> dict[str, float]:
        times = json.loads(run(folder / "parasol_bench", benchmark).output)
        return {work: times[key] for key, work in works.items()}
    return measure


def release_orbits() -> None:
    compare(reported("orbit", {"seconds": "one orbit"}), 9)
    compare(process("a million steps", "parasol", "run", "-", scene=pendulum(h=0.1, duration=1e5)), 3)
    compare(process("a thousand orbits", "parasol", "run", "-", scene=pendulum(duration=350, orbits=[[1, 0]] * 1000)), 3)
    compare(reported("vortices", {"20": "40 steps of 20 vortices", "200": "40 steps of 200 vortices"}), 1)


def release_maps() -> None:
    compare(process("measured map", "parasol", *map_arguments(384), scene=pendulum(start="euler", duration=525)), 9)
    compare(process("a map of 2.5 million points", "parasol", *map_arguments(1581), scene=pendulum()), 3)
    compare(reported("maps", {"midpoint": "midpoint map", "predicted": "predicted map"}), 1)


def release_derivations() -> None:
    derive = ["parasol", "derive", "pendulum", "--format=json"]
    for order in (4, 6):
        compare(process(f"derivation at order {order}", *derive, "--rule=midpoint", f"--order={order}"), 15)
    compare(process("doubled derivation", *derive, "--rule=trapezoidal", "--order=4", "--full"), 9)


def release_frames() -> None:
    works = {name: name for name in ("pendulum frame", "pendulum drag", "leapfrog frame", "leapfrog drag")}
    compare(reported("frames", works | {"100000": "frame with 100,000 steps"}), 5)


def release_window() -> None:
    compare(process("start to first picture and exit", "parasol_bench", "first-frame"), 101)
    compare(reported("million-steps", {"seconds": "a million steps in the window"}), 3)
    compare(lambda folder: {"the slowest cancelling": max(json.loads(run(folder / "parasol_bench", "cancelling").output).values())}, 3)


BENCHMARKS = (release_orbits, release_maps, release_derivations, release_frames, release_window)
