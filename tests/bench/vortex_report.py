"""The benchmarks of vortices, and those whose baseline is release 1."""
import csv
import functools
import json
import math
import multiprocessing
import statistics
from typing import Any

import baselines
from measuring import Finished, measured, release, run, show, timed, typical


def sunflower(count: int, duration: float) -> dict[str, Any]:
    start = [0.45 * math.sqrt(k + 0.5) * part(2.39996 * k) for k in range(count) for part in (math.cos, math.sin)]
    return {"system": {"kind": "vortices", "strengths": [0.2] * count}, "orbits": [start], "rule": "midpoint", "h": 0.1,
            "duration": duration}


def rows_of(finished: Finished) -> list[dict[str, str]]:
    return list(csv.DictReader(finished.output.splitlines()))


def check_alike(ours: Finished, theirs: Finished, tolerance: float) -> None:
    """By the median, since a chaotic point shares no digit between two programs."""
    cells = [(a[key], b[key]) for a, b in zip(rows_of(ours), rows_of(theirs), strict=True)
             for key in a if key == "value" or key.endswith("_modified")]
    assert sum(bool(a) != bool(b) for a, b in cells) <= len(cells) / 100, "the two fail at different points"
    differences = [abs(float(a) - float(b)) / max(1, abs(float(b))) for a, b in cells if a and b]
    assert statistics.median(differences) < tolerance, "the two compute different values"


def against_release_1(work: str, faster: float, *arguments: str, status: int = 0) -> Finished:
    theirs = run(release(1) / "parasol", *arguments, status=status)
    ours = typical("parasol", *arguments, status=status)
    check_alike(ours, theirs, 1e-8)
    show(f"{work}, against release 1", ours.seconds, theirs.seconds, faster=faster)
    return ours


def vortex_runs() -> None:
    scene = sunflower(200, 5)
    # In a process of its own, as a user's script is, but without the time that its imports take.
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        seconds, ends = pool.apply(timed, [functools.partial(baselines.numpy_vortices, scene["orbits"][0], 0.2, 0.1, 50), 3])
    ours = typical("parasol", "run", "-", scene=scene)
    last = rows_of(ours)[-1]
    for ending, end in zip(("", "_exact", "_modified"), ends):
        assert all(abs(complex(float(last[f"x{k + 1}{ending}"]), float(last[f"y{k + 1}{ending}"])) - z) < 1e-9
                   for k, z in enumerate(end)), "the two compute different orbits"
    show("200 vortices, whole process, against NumPy and SciPy", ours.seconds, seconds, faster=10)
    small, large = (typical("parasol", "run", "-", "--order=4", "--with=full,parasite,energy", scene=sunflower(count, 1))
                    for count in (256, 1024))
    show("memory for 1,024 vortices at order 4, against 256", large.megabytes, small.megabytes, within=4, unit="MB")


def vortex_orders() -> None:
    against_release_1("vortex-cloud at order 8", 8, "run", "vortex-cloud", "--duration=2", "--order=8")
    leapfrog = ["run", "leapfrog", "--step=0.1"]
    against_release_1("leapfrog at order 16", 8, *leapfrog, "--duration=3", "--order=16")
    # Long enough for the start of the process not to hide a jump.
    times = [typical("parasol", *leapfrog, "--duration=60", f"--order={order}").seconds for order in range(2, 17, 2)]
    show("leapfrog: the largest jump from one order to the next", *max(zip(times[1:], times), key=lambda pair: pair[0] / pair[1]), within=3)
    diverging = against_release_1("leapfrog where the series diverges", 10, "run", "leapfrog", "--order=16", status=1)
    assert "diverges" in diverging.messages


def vortex_maps() -> None:
    leapfrog = ["map", "leapfrog", "--x=x1:-1:3", "--y=y1:0.2:3", "--size=128x128"]
    against_release_1("leapfrog's predicted map", 5, *leapfrog, "--kind=predicted", "--rule=trapezoidal")
    predicted, measured_map = (typical("parasol", *leapfrog, "--rule=midpoint", f"--kind={kind}") for kind in ("predicted", "measured"))
    show("the same under the midpoint rule, against its measured map", predicted.seconds, measured_map.seconds)


def failing_map() -> None:
    against_release_1("a map where most points fail", 4, "map", "lotka-volterra-symmetric", "--kind=measured",
                      "--x=u:0.1:5", "--y=v:0.1:6", "--size=256x256")


def vortex_window() -> None:
    theirs = json.loads(run(release(1) / "parasol_bench", "many-vortices").output)
    show("200 vortices for 1,000 steps in the window, against release 1", measured("many-vortices")["seconds"], theirs["seconds"], faster=30)


def vortex_drag() -> None:
    for name, seconds in measured("vortex-drag").items():
        show(f"a frame of dragging one of 200 vortices, {name}", seconds, 1 / 20)


def drafts() -> None:
    results = measured("drafts")
    slowest = max(results, key=lambda name: results[name]["seconds"])
    show(f"the slowest draft, {slowest}, against 1 s", results[slowest]["seconds"], 1)
    for name, result in results.items():
        if result["share"] < 1 or result["remark"].startswith("A draft"):
            print(f"  the draft of {name} computes {result['share']:.1%} of its points. {result['remark']}")


BENCHMARKS = (vortex_runs, vortex_orders, vortex_maps, failing_map, vortex_window, vortex_drag, drafts)
