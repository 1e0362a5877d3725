"""The scenes and commands that more than one report measures."""
from typing import Any


def pendulum(**more: Any) -> dict[str, Any]:
    return {"system": {"kind": "pendulum"}, "orbits": [[1.5, 0]], "rule": "trapezoidal", "h": 0.35, "duration": 35} | more


def map_arguments(side: int) -> list[str]:
    return ["map", "-", "--kind=measured", "--x=q:-3.5:3.5", "--y=p:-3:3", f"--size={side}x{side}"]
