"""Runs and times the programs, and prints a row of the report."""
import functools
import json
import statistics
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PROGRAMS = ROOT / "build" / "release" / "bin"
RELEASES = {1: "f17cc4b", 2: "a42ccaf"}


@dataclass
class Finished:
    seconds: float
    megabytes: float
    output: str
    messages: str


@functools.cache
def release(number: int) -> Path:
    """Builds that release from the repository's history, and gives the folder of its programs."""
    source = ROOT / "build" / f"release-{number}"
    if not (source / "CMakeLists.txt").exists():
        archive = subprocess.run(["git", "-C", ROOT, "archive", RELEASES[number]], check=True, stdout=subprocess.PIPE).stdout
        source.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
    subprocess.run([source / "resources" / "scripts" / "build", "release", "parasol", "parasol_bench"], check=True)
    return source / "build" / "release" / "bin"


def run(program: str | Path, *arguments: str, scene: dict[str, Any] | None = None, status: int = 0) -> Finished:
    """A bare name is a program of this build."""
    # GNU time is a small parent. A child of this process would inherit its peak memory.
    with tempfile.TemporaryFile("w+") as output, tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        process = subprocess.run(["/usr/bin/time", "-q", "-f", "%M", "-o", peak.name, PROGRAMS / program, *arguments],
                                 input=json.dumps(scene), text=True, stdout=output, stderr=subprocess.PIPE)
        seconds = time.perf_counter() - start
        assert process.returncode == status, process.stderr
        output.seek(0)
        return Finished(seconds, int(peak.read()) / 1000, output.read(), process.stderr)


def typical(program: str | Path, *arguments: str, scene: dict[str, Any] | None = None, status: int = 0) -> Finished:
    return sorted((run(program, *arguments, scene=scene, status=status) for _ in range(3)), key=lambda each: each.seconds)[1]


def measured(name: str) -> dict[str, Any]:
    return json.loads(run("parasol_bench", name).output)


def timed(work: Callable[[], Any], repeats: int = 1) -> tuple[float, Any]:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return statistics.median(times), result


def show(work: str, ours: float, other: float, *, faster: float | None = None, within: float = 1, unit: str = "s") -> None:
    """With `faster`, the target is other/ours of at least that; otherwise it is ours/other of at most `within`."""
    ratio = other / ours if faster else ours / other
    met = ratio >= faster if faster else ratio <= within
    target = f"≥ {faster:g}× as fast" if faster else f"≤ {within:g}×"
    print(f"{work:62}{ours:10.4g} {unit:3}{other:10.4g} {unit:3}{ratio:8.3g}×  {target:15}{'' if met else 'MISSED'}", flush=True)
