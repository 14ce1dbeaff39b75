"""A small line drawing, as SVG, of what each of the five pages is about."""

from collections.abc import Callable

import numpy as np

from platecore.figures.style import ORANGE, RED, SKY
from platecore.model.checks import Array

Height = Callable[[Array, Array], Array]
_ALONG = np.linspace(0, 1, 21)


def _path(x: Array, y: Array, z: Array, colour: str, width: float = 1.0) -> str:
    x, y, z = np.broadcast_arrays(x, y, z)
    points = zip(28 + 105 * x + 40 * y, 72 - 36 * y - z, strict=True)
    data = "L".join(f"{u:.1f} {v:.1f}" for u, v in points)
    return f'<path d="M{data}" stroke="{colour}" stroke-width="{width}"/>'


def _mesh(height: Height, along_x: int = 7, along_y: int = 11, colour: str = SKY) -> str:
    lines = [(_ALONG, _ALONG * 0 + at) for at in np.linspace(0, 1, along_x)]
    lines += [(_ALONG * 0 + at, _ALONG) for at in np.linspace(0, 1, along_y)]
    return "".join(_path(x, y, height(x, y), colour) for x, y in lines)


def _arrows(tips: list[tuple[float, float, float]], dx: float, dz: float) -> str:
    """Arrows that come from (dx, dz) away."""
    parts = []
    for x, y, z in tips:
        barbs = [(dx * 0.35 + turn * dz / 500, dz * 0.35 + turn * dx * 22) for turn in (-1, 1)]
        for back_x, back_z in [(dx, dz), *barbs]:
            ends = np.array([x + back_x, x]), np.array([y, y]), np.array([z + back_z, z])
            parts.append(_path(*ends, RED, 1.6))
    return "".join(parts)


def _waves(count: int, size: float) -> Height:
    return lambda x, y: size * np.sin(count * np.pi * x) * np.sin(np.pi * y)


def _thick() -> str:
    def sag(x: Array, y: Array) -> Array:
        return 12 - 9 * np.sin(np.pi * x) + 0 * y

    drop = np.array([0, -22])
    posts = [(x, 0.0) for x in np.linspace(0, 1, 11)] + [(1.0, y) for y in np.linspace(0, 1, 5)]
    sides = [
        _path(np.array([x]), np.array([y]), sag(np.array(x), np.array(y)) + drop, ORANGE)
        for x, y in posts
    ]
    lower = _path(_ALONG, 0 * _ALONG, sag(_ALONG, _ALONG) - 22, ORANGE)
    return (
        _mesh(sag, 5)
        + "".join(sides)
        + lower
        + _path(np.ones(2), np.arange(2.0), np.full(2, -10), ORANGE)
    )


def _svg(body: str) -> str:
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100" fill="none" '
        f'aria-hidden="true" style="width:100%;max-width:220px">{body}</svg>'
    )


_PUSH = "".join(
    _arrows([(x, y, 0) for y in (0.1, 0.5, 0.9)], dx, 0) for x, dx in ((-0.03, -0.17), (1.03, 0.17))
)
_PRESS = _arrows([(x, 0.5, 4) for x in (0.25, 0.5, 0.75)], 0, 34)

PICTURES = tuple(
    map(
        _svg,
        (
            _mesh(_waves(1, -22), 3, 2, ORANGE) + _mesh(_waves(1, 30)),
            _thick(),
            _mesh(_waves(2, 20)) + _PUSH,
            _mesh(_waves(1, -24)) + _PUSH + _PRESS,
            _mesh(_waves(1, 22), 15, 2),
        ),
    )
)
