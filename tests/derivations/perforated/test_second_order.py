import numpy as np
import pytest

from wavederive.generated import airy, chamber

WALL = (1.82, 0.3, 0.033, 0.37, 0.033, 0.266)
SIGMA = 2 * np.pi / 1.82
K = airy.wavenumber(SIGMA, 0.3)


def test_a_lone_wave_has_the_second_harmonic_of_stokes():
    got = chamber.second_order(0.02, 0, 1.82, 0.3)
    stokes = 3 / 8 * 0.02**2 * SIGMA * np.cosh(0.6 * K) / np.sinh(0.3 * K) ** 4
    drift = -(0.02**2) * 9.81 * K / (2 * np.sinh(0.6 * K))
    assert got == pytest.approx((stokes, 0, 0, drift), rel=1e-12)


def test_in_deep_water_only_the_pressure_of_opposed_waves_is_left():
    assert chamber.second_order(0.1, 0.05, 2, 4000) == pytest.approx((0, -0.005 * np.pi, 0, 0))


def test_a_long_high_wave_warns():
    with pytest.warns(chamber.ValidityWarning, match="Ursell"):
        chamber.second_order(0.05, 0.02, 6, 0.3)


@pytest.mark.parametrize("depth", [0.01, 0.3, 4000])
def test_pairs_are_symmetric(depth):
    modes = np.arange(-1, 30)
    double, steady = chamber.interaction(modes[:, None], modes, 1.82, depth)
    assert double == pytest.approx(double.T, rel=1e-9, abs=1e-12)
    assert steady == pytest.approx(steady.T.conj(), rel=1e-9, abs=1e-12)
    assert np.abs(steady[2:, :2]).min() > 0


@pytest.mark.parametrize("mode", [-2, 0.5])
def test_modes_are_whole_numbers(mode):
    with pytest.raises(ValueError, match="first_mode"):
        chamber.interaction(mode, 0, 1.82, 0.3)


@pytest.mark.parametrize("model", ["lorentz", "paper"])
def test_evanescent_modes_are_driven_by_drag_alone(model):
    modes = np.arange(1, 9)
    assert not chamber.evanescent(modes, 0.05, *WALL, 0, model).outside.any()
    got = chamber.evanescent(modes, 0.05, *WALL, 1.5, model)
    assert got.outside == pytest.approx(-got.inside * np.sinh(got.wavenumber * 0.37), rel=1e-12)
    assert (np.diff(np.abs(got.outside)) < 0).all()


def test_nothing_overflows_in_a_wide_chamber():
    wide = (0.05, 1.82, 0.3, 0.033, 500, 0.033, 0.266, 1.5)
    for wave in (chamber.evanescent(40, *wide), chamber.free_wave(40, *wide)):
        assert wave.inside == 0
        assert 0 < abs(wave.outside) < 1e-4


def test_no_free_wave_is_needed_where_the_wall_is_not_felt():
    hidden = chamber.free_wave([0, 1], 0.03, 1.82, 0.3, 0.033, np.pi / K, 0.033, 0.266, 1.5)
    assert np.abs([hidden.outside, hidden.inside]).max() < 1e-15


def test_without_drag_free_waves_go_as_the_amplitude_squared():
    low, high = (np.array(chamber.free_wave(0, a, *WALL, 0)[1:]) for a in (0.01, 0.03))
    assert high == pytest.approx(9 * low, rel=1e-12)
    assert np.abs(low).min() > 1e-5
