"""The same work as a competent user of SciPy, NumPy or SymPy would write it."""
import math
from typing import TypeAlias

import numpy as np
import sympy as sp
from numpy.typing import NDArray
from scipy.integrate import solve_ivp
from scipy.interpolate import PPoly, make_interp_spline
from scipy.optimize import brentq, fsolve

Array: TypeAlias = NDArray[np.float64]
Points: TypeAlias = NDArray[np.complex128]


def scipy_orbit(h: float = 0.35, steps: int = 48) -> list[float]:
    """The last p of the discrete, the exact and the modified pendulum from (3, 0), under the midpoint rule."""

    def exact(_t: float, z: Array) -> list[float]:
        return [z[1], -math.sin(z[0])]

    def modified(_t: float, z: Array) -> list[float]:
        sin, cos = math.sin(z[0]), math.cos(z[0])
        return [z[1] - h * h / 12 * cos * z[1], -sin + h * h / 24 * sin * (2 * cos - z[1] ** 2)]

    def residual(c: Array, a: Array, b: Array) -> list[float]:
        return [
            c[0] - a[0] - h * (a[1] + 2 * b[1] + c[1]) / 2,
            c[1] - a[1] + h * (math.sin((a[0] + b[0]) / 2) + math.sin((b[0] + c[0]) / 2)),
        ]

    times = h * np.arange(steps + 1)
    curves = [
        solve_ivp(field, (0, times[-1]), [3, 0], "DOP853", t_eval=times, rtol=1e-12, atol=1e-12).y
        for field in (exact, modified)
    ]
    a, b = curves[0][:, 0], curves[0][:, 1]
    for _ in range(steps - 1):
        a, b = b, fsolve(residual, 2 * b - a, args=(a, b), xtol=1e-12, full_output=True)[0]
    return [b[1], curves[0][1, -1], curves[1][1, -1]]


def numpy_vortices(start: list[float], strength: float, h: float, steps: int) -> list[Points]:
    """The last discrete, exact and modified positions of equal vortices, under the midpoint rule."""
    weight = 1j * strength / (2 * math.pi)

    def inverse_offsets(z: Points) -> Points:
        offsets = z[:, None] - z[None, :]
        np.fill_diagonal(offsets, 1)
        inverses = 1 / offsets
        np.fill_diagonal(inverses, 0)
        return inverses

    def exact(_t: float, z: Points) -> Points:
        return weight * inverse_offsets(z).sum(axis=1).conj()

    def modified(_t: float, z: Points) -> Points:
        """f + h²(f′f′f/12 − f″(f, f)/24)"""
        inverses = inverse_offsets(z)
        squares = inverses * inverses
        f = weight * inverses.sum(axis=1).conj()
        relative = f[:, None] - f[None, :]
        pulled = squares * relative
        acceleration = -weight * pulled.sum(axis=1).conj()
        twice = -weight * (acceleration * squares.sum(axis=1) - squares @ acceleration).conj()
        bend = 2 * weight * (pulled * relative * inverses).sum(axis=1).conj()
        return f + h * h * (twice / 12 - bend / 24)

    times = h * np.arange(steps + 1)
    first = np.array(start).view(np.complex128)
    curves = [solve_ivp(field, (0, times[-1]), first, "DOP853", t_eval=times, rtol=1e-12, atol=1e-12).y for field in (exact, modified)]
    a, b = first, curves[0][:, 1]
    for _ in range(steps - 1):
        known = a + h * exact(0, (a + b) / 2)
        c, previous = 2 * b - a, b
        while np.abs(c - previous).max() > 1e-14:
            c, previous = known + h * exact(0, (b + c) / 2), c
        a, b = b, c
    return [b, curves[0][:, -1], curves[1][:, -1]]


def numpy_map(side: int, h: float, steps: int, tile: int = 4096) -> Array:
    """The trapezoidal pendulum's measured map from the Euler start, in tiles that stay in the cache."""
    grid = np.array(np.meshgrid(np.linspace(-3.5, 3.5, side), np.linspace(-3, 3, side))).reshape(2, -1)
    stencil = np.array([1, -8, 28, -56, 70, -56, 28, -8, 1]) / 256
    weights = [np.roll(stencil, shift) for shift in range(9)]
    largest = np.zeros(side * side)
    for first in range(0, side * side, tile):
        start = grid[:, first : first + tile]
        best = largest[first : first + tile]
        ring = np.zeros((9, *start.shape))
        ring[0] = start
        ring[1] = start + h * np.array([start[1], -np.sin(start[0])])
        for j in range(2, steps + 1):
            a, b, c = ring[(j - 2) % 9], ring[(j - 1) % 9], ring[j % 9]
            np.add(a[0], 2 * h * b[1], out=c[0])
            np.subtract(a[1], 2 * h * np.sin(b[0]), out=c[1])
            if j >= 8:
                difference = np.einsum("k,kin->in", weights[(j + 1) % 9], ring)
                difference *= difference
                np.maximum(best, difference[0] + difference[1], out=best)
    return np.sqrt(largest)


def sympy_modified_lagrangian(order: int = 4) -> sp.Expr:
    """The pendulum's L_mod under the midpoint rule, by the paper's construction."""
    h = sp.Symbol("h")
    jets = [sp.symbols(f"q{k} p{k}") for k in range(2 * order + 3)]

    def cut(value: sp.Expr) -> sp.Expr:
        expanded = sp.expand(value)
        return sum(expanded.coeff(h, n) * h**n for n in range(order + 1))

    def along(value: sp.Expr, symbols: tuple[sp.Symbol, ...], rates: list[sp.Expr]) -> sp.Expr:
        return sum(value.diff(symbol) * rate for symbol, rate in zip(symbols, rates))

    def dt(value: sp.Expr) -> sp.Expr:
        return sum(along(value, jets[k], jets[k + 1]) for k in range(len(jets) - 1))

    a, b = ([sum(jets[k][i] * (s * h / 2) ** k / math.factorial(k) for k in range(order + 2)) for i in (0, 1)] for s in (-1, 1))
    q, p = (sp.expand((a[i] + b[i]) / 2) for i in (0, 1))
    term = sp.expand((p * (b[0] - a[0]) - q * (b[1] - a[1])) / (2 * h) - p**2 / 2) + sp.cos(q)
    term = sum(term.diff(h, n).subs(h, 0) * h**n / math.factorial(n) for n in range(0, order + 1, 2))
    mesh: sp.Expr = sp.Integer(0)
    for n in range(0, order + 1, 2):
        mesh += (sp.Integer(2) ** (1 - n) - 1) * sp.bernoulli(n) / math.factorial(n) * term
        term = cut(h**2 * dt(dt(term)))
    equations = [sp.expand(mesh.diff(jets[0][i]) - dt(mesh.diff(jets[1][i]))) for i in (0, 1)]
    field = [jets[0][1], -sp.sin(jets[0][0])]
    for _ in range(order // 2):
        values: dict[sp.Symbol, sp.Expr] = {}
        level = field
        for k in range(1, order + 2):
            values |= dict(zip(jets[k], level))
            level = [cut(along(value, jets[0], field)) for value in level]
        field = [cut(field[0] - equations[1].xreplace(values)), cut(field[1] + equations[0].xreplace(values))]
    values, second = {}, [along(value, jets[0], jets[1]) for value in field]
    level = second
    for k in range(2, order + 2):
        values |= dict(zip(jets[k], level))
        level = [cut(along(value, jets[0], jets[1]) + along(value, jets[1], second)) for value in level]
    return cut(mesh.xreplace(values))


def scipy_section(start: list[float], h: float, duration: float) -> dict[str, list[float]]:
    """The times at which Hénon–Heiles rises through x = 0: exactly, and in the trapezoidal rule's even and odd steps."""
    def field(_: float, z: Array) -> Array:
        x, y, px, py = z
        return np.array([px, py, -x - 2 * x * y, -y - x * x + y * y])

    def height(_: float, z: Array) -> float:
        return z[0]

    exact = solve_ivp(field, (0, duration), start, "DOP853", rtol=1e-12, atol=1e-12, events=height)
    times = {"exact": [t for t, z in zip(exact.t_events[0], exact.y_events[0]) if t > 0 and z[2] > 0]}
    points = [np.array(start), solve_ivp(field, (0, h), start, "DOP853", rtol=1e-12, atol=1e-12).y[:, -1]]
    while len(points) <= round(duration / h):
        points.append(points[-2] + 2 * h * field(0, points[-1]))
    for parity, name in enumerate(("even", "odd")):
        x = PPoly.from_spline(make_interp_spline(h * np.arange(len(points))[parity::2], np.array(points)[parity::2, 0], 7))
        grid = x.x[7:-7]
        times[name] = [brentq(x, a, b) for a, b, low, high in zip(grid, grid[1:], x(grid), x(grid[1:])) if low < 0 <= high and a > h]
    return times
