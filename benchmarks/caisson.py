"""A caisson's loads to 1e-5, against the coarsest Capytaine mesh that reaches 2e-3."""

import os

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import time
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import capytaine
import numpy as np
from capytaine.bem.airy_waves import froude_krylov_force

from wavederive.generated import diffraction

Profile = Sequence[tuple[float, float]]
BODIES: dict[str, tuple[Profile, float]] = {
    "sloping caisson": ([(-0.265, 0.15625), (-0.1025, 0.15625), (0, 0.12208)], 1.65),
    "45° cone": ([(-10, 15), (0, 5)], 8),
}
PEER_ERROR = 2e-3


def panel_loads(
    profile: Profile, period: float, around: int, green: Any, *, symmetric: bool = True
) -> Any:
    """Capytaine's forces and moment for a unit amplitude, with `around` panels round the axis."""
    depth, corners = -profile[0][0], [complex(radius, z) for z, radius in profile]
    size = 2 * np.pi * max(corner.real for corner in corners) / around
    sides = (
        np.linspace(a, b, 1 + int(np.ceil(abs(b - a) / size)))[1:] for a, b in pairwise(corners)
    )
    line = np.concatenate([corners[:1], *sides])
    # A polygon of this size has the area of the circle.
    radii = line.real * np.sqrt(2 * np.pi / around / np.sin(2 * np.pi / around))
    turn = np.exp(2j * np.pi / around)
    vertices = [np.c_[radii * t.real, radii * t.imag, line.imag] for t in (1 + 0j, turn)]
    faces = [(n, n + line.size, n + line.size + 1, n + 1) for n in range(line.size - 1)]
    mesh = capytaine.RotationSymmetricMesh(capytaine.Mesh(np.vstack(vertices), faces), around)
    motions = capytaine.rigid_body_dofs(rotation_center=(0, 0, -depth))
    body = capytaine.FloatingBody(mesh if symmetric else mesh.merged(), motions)
    problem = capytaine.DiffractionProblem(body=body, period=period, water_depth=depth, rho=1025)
    scattered = capytaine.BEMSolver(green_function=green, method="direct").solve(problem).forces
    incident = froude_krylov_force(problem)
    return np.array([scattered[name] + incident[name] for name in ("Surge", "Heave", "Pitch")])


def timed(work: Callable[[], Any], repeats: int) -> tuple[Any, float]:
    """The result, and the best CPU time."""
    best = np.inf
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        best = min(best, time.process_time() - start)
    return result, best


def main() -> None:
    capytaine.set_logging("ERROR")
    green = capytaine.Delhommeau()  # its table is built here, and not timed
    for name, (profile, period) in BODIES.items():
        loads = partial(diffraction.loads, profile, 0.01, period, -profile[0][0])
        exact = np.array(loads(tolerance=1e-8)[:3]) / 0.01
        found, ours = timed(loads, 20)
        error = np.abs(np.array(found[:3]) / 0.01 / exact - 1).max()
        print(f"{name}: {ours * 1e3:.1f} ms, error {error:.1e}, estimated {found.error:.1e}")
        for around in (16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192):
            peer = partial(panel_loads, profile, period, around, green)
            if (error := np.abs(peer() / exact - 1).max()) <= PEER_ERROR:
                break
        print(f"  Capytaine, {around} panels round the axis: error {error:.1e}")
        for label, symmetric in (("with rotational symmetry", True), ("on a plain mesh", False)):
            if not symmetric and around > 64:  # it would take gigabytes
                continue
            theirs = timed(partial(peer, symmetric=symmetric), 3 if symmetric else 1)[1]
            print(f"    {label}: {theirs * 1e3:.0f} ms, {theirs / ours:.0f} times as long")


if __name__ == "__main__":
    main()
