"""Plates and materials that many tests use."""

from itertools import product

import platecore as pc

STEEL = pc.Isotropic(E=210e9, nu=0.3, rho=7850)
PLY = pc.Orthotropic(Ex=140e9, Ey=10e9, Gxy=5e9, nu_xy=0.3, rho=1600, Gxz=5e9, Gyz=3.4e9)
ALL_EDGES = ["".join(letters) for letters in product("SCF", repeat=4)]
SUPPORTED = [name for name in ALL_EDGES if not pc.Edges.from_name(name).rigid_modes]
WITH_SHAPES = [name for name in ALL_EDGES if "FF" not in (name[0::2], name[1::2])]
THICK = [pc.Mindlin(), pc.Reddy(), pc.Onyechere()]


def plate(edges="SSSS", aspect=1.0, t=0.01, material=STEEL):
    return pc.Plate(a=1.0, b=aspect, t=t, material=material, edges=edges)


def frequency(body, **options):
    return pc.vibrate(body, modes=1, **options).parameter[0]


def critical(body, inplane=None, **options):
    """N·a²/Dx, for a pattern of magnitude 1."""
    factor = pc.buckle(body, inplane=inplane or pc.InPlane(nx=1), **options).factor[0]
    return factor * body.a**2 / body.Dx
