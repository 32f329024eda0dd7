"""Sloping and stepped bodies against other methods, and the paper's method whole."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from numpy.polynomial import legendre
from scipy import special

from wavederive.generated import airy, diffraction, morison, stream_function

BENCHMARKS = Path(__file__).parents[3] / "benchmarks"


@pytest.fixture(scope="module")
def panel_loads(tmp_path_factory):
    capytaine = pytest.importorskip("capytaine")
    # The default table of the Green function takes half a minute to build.
    green = capytaine.Delhommeau(
        tabulation_nr=200,
        tabulation_rmax=20,
        tabulation_nz=100,
        tabulation_zmin=-16,
        tabulation_nb_integration_points=251,
        tabulation_cache_dir=str(tmp_path_factory.mktemp("green")),
    )
    solve = runpy.run_path(str(BENCHMARKS / "caisson.py"))["panel_loads"]
    return lambda profile, period, around: solve(profile, period, around, green)


@pytest.mark.parametrize(
    "profile",
    [
        [(-10, 8), (0, 5)],
        [(-10, 15), (0, 5)],
        [(-10, 4), (-5, 4), (0, 8)],
        [(-10, 4), (-5, 4), (-5, 7), (0, 7)],
    ],
    ids=["taper", "cone", "flare", "overhang"],
)
def test_capytaine_converges_to_our_loads(panel_loads, profile):
    ours = np.array(diffraction.loads(profile, 1, 8, 10)[:3])
    coarse, fine = (np.abs(panel_loads(profile, 8, n) / ours - 1).max() for n in (24, 64))
    assert fine < min(coarse / 2, 1.5e-2)


def matched_step(outer, inner, cover, period, depth, count):
    """The horizontal force on two stacked cylinders, by matching the modes of the two depths."""

    def modes(water, number):
        omega, n = 2 * np.pi / period, np.arange(1, number)
        rates = np.r_[
            -1j * airy.wavenumber(omega, water), airy.evanescent_wavenumber(omega, water, n)
        ]
        return (
            rates,
            lambda z: (np.cos(np.outer(rates, z + water)).T / np.cos(rates * water)).T.real,
        )

    def gauss(low, high):
        nodes, weights = legendre.leggauss(3 * count)
        return low + (nodes + 1) * (high - low) / 2, weights * (high - low) / 2

    def radial(rates, r):
        """I₁ and K₁, and their slopes, each scaled by its growth from where it is largest."""
        x = rates * r
        grows, fades = np.exp(rates.real * (r - outer)), np.exp(-rates * (r - inner))
        i, k = special.ive(1, x) * grows, special.kve(1, x) * fades
        di, dk = (
            rates * special.ive(0, x) * grows - i / r,
            -rates * special.kve(0, x) * fades - k / r,
        )
        return i, k, di, dk

    (sea, f), (shelf, g) = modes(depth, count), modes(cover, round(count * cover / depth))
    (top, w_top), (foot, w_foot) = gauss(-cover, 0), gauss(-depth, -cover)
    overlap = (f(top) * w_top) @ g(top).T
    sea_norm, shelf_norm = f(top) ** 2 @ w_top + f(foot) ** 2 @ w_foot, g(top) ** 2 @ w_top
    i_0, k_0, di_0, dk_0 = radial(shelf, inner)
    i_1, k_1, di_1, dk_1 = radial(shelf, outer)
    at_wall, at_edge, slope = (
        a - di_0 / dk_0 * b for a, b in [(i_0, k_0), (i_1, k_1), (di_1, dk_1)]
    )
    ratio = -sea * special.kve(0, sea * outer) / special.kve(1, sea * outer) - 1 / outer
    k, incident = -sea[0].imag, np.eye(count)[0] * 2j
    value, rate = incident * special.jv(1, k * outer), incident * k * special.jvp(1, k * outer)
    system = np.diag(ratio * sea_norm) - (overlap * slope / (at_edge * shelf_norm)) @ overlap.T
    outside = np.linalg.solve(system, (ratio * value - rate) * sea_norm)
    inside = outside @ overlap / shelf_norm * at_wall / at_edge
    return (
        -np.pi
        * 1025
        * 9.81
        * (outer * outside @ f(foot) @ w_foot + inner * inside @ g(top) @ w_top)
    )


def test_ledge_against_matched_modes():
    coarse, fine = (matched_step(8, 5, 4, 8, 10, count) for count in (80, 160))
    found = diffraction.loads([(-10, 8), (-4, 8), (-4, 5), (0, 5)], 1, 8, 10)
    assert found.horizontal == pytest.approx((4 * fine - coarse) / 3, rel=found.error)


def test_papers_method_is_diffraction_for_a_low_wave_on_a_cylinder():
    profile = [(-10, 5), (2, 5)]
    diameter, inertia = diffraction.morison_section(profile, 8, 10)
    found = morison.peak_loads(airy.wave(2e-4, 10, 8), diameter, 0, inertia)
    expected = diffraction.cylinder(5, 1e-4, 8, 10)
    assert (found.force, found.moment) == pytest.approx(np.abs(expected[:2]), rel=1e-6)


def test_papers_method_on_its_six_waves():
    script = runpy.run_path(str(BENCHMARKS / "caisson_six_waves.py"))
    profile, depth = script["PROFILE"], script["DEPTH"]
    for height, period in script["WAVES"]:
        wave = stream_function.wave(height, depth, period)
        time = -period / 8
        z = np.linspace(-depth, wave.elevation(0, time), 2001)
        radius = np.interp(z, *np.transpose(profile))
        c_m = diffraction.inertia_coefficient(profile, np.minimum(z, 0), period, depth)
        u, rate = wave.velocity(0, z, time)[0], wave.acceleration(0, z, time)[0]
        expected = 1025 * np.trapezoid(radius * u * abs(u) + c_m * np.pi * radius**2 * rate, z)
        diameter, inertia = diffraction.morison_section(profile, period, depth)
        found = morison.pile_force(wave, diameter, time, 1, inertia)
        assert found == pytest.approx(expected, rel=1e-5)
    assert script["case"](0.122, 1.65)[2:] == pytest.approx((51.4, 52.7, 72.3, 67.3), abs=0.05)
