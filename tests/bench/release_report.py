"""The work of the other benchmarks beside release 2. None of it may take more than a tenth longer."""
import json
import statistics
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measuring import PROGRAMS, release, run, show
from vortex_report import sunflower
from workloads import map_arguments, pendulum

# Gives times by the name of the work, for the programs in a folder.
Measurement = Callable[[Path], dict[str, float]]


def compare(measure: Measurement, rounds: int) -> None:
    """The two take turns, and turns at going first, so that a busy moment of the machine falls on both."""
    times: dict[Path, list[dict[str, float]]] = {PROGRAMS: [], release(2): []}
    for turn in range(rounds):
        for folder in sorted(times, reverse=turn % 2 == 1):
            times[folder].append(measure(folder))
    for work in times[PROGRAMS][0]:
        ours, theirs = (statistics.median(each[work] for each in own) for own in times.values())
        show(f"{work}, against release 2", ours, theirs, within=1.1)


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
    compare(reported("vortices", {"20": "40 steps of 20 vortices", "200": "40 steps of 200 vortices"}), 3)
    compare(reported("projected", {f"{system}, {rule}": f"projected {rule} steps, {system}"
                                   for system in ("pendulum", "200 vortices") for rule in ("midpoint", "Simpson")}), 3)
    compare(process("a section", "parasol", "section", "henon-heiles", "--at=x:0", "--rule=trapezoidal", "--duration=1500"), 7)


def release_vortices() -> None:
    compare(process("200 vortices", "parasol", "run", "-", scene=sunflower(200, 5)), 15)
    compare(process("vortex-cloud at order 8", "parasol", "run", "vortex-cloud", "--duration=2", "--order=8"), 15)
    compare(process("leapfrog at order 16", "parasol", "run", "leapfrog", "--step=0.1", "--duration=3", "--order=16"), 15)
    leapfrog = ["parasol", "map", "leapfrog", "--x=x1:-1:3", "--y=y1:0.2:3", "--size=64x64"]
    compare(process("leapfrog's predicted map", *leapfrog, "--kind=predicted", "--rule=trapezoidal"), 3)
    compare(process("leapfrog's measured map", *leapfrog, "--kind=measured", "--rule=midpoint"), 5)


def release_maps() -> None:
    compare(process("measured map", "parasol", *map_arguments(384), scene=pendulum(start="euler", duration=525)), 9)
    compare(process("a map of 2.5 million points", "parasol", *map_arguments(1581), scene=pendulum()), 3)
    compare(reported("maps", {"midpoint": "midpoint map", "predicted": "predicted map"}), 3)
    compare(process("a map where most points fail", "parasol", "map", "lotka-volterra-symmetric", "--kind=measured",
                    "--x=u:0.1:5", "--y=v:0.1:6", "--size=256x256"), 5)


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


BENCHMARKS = (release_orbits, release_vortices, release_maps, release_derivations, release_frames, release_window)
