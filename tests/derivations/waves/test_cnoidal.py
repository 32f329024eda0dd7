import mpmath
import numpy as np
import pytest
import sympy as sp
from pytest import approx

import wavederive
from wavederive import unfold
from wavederive.generated import cnoidal, stream_function


def test_reference_value():
    assert cnoidal.wave(0.28, 0.7, 4.2, order=3).wavelength == approx(11.663470988, rel=1e-4)


@pytest.mark.parametrize("length", [7, 12, 40, 200])
def test_first_order_is_the_classical_wave(length):
    height = 0.2
    wave = cnoidal.wave(height, 1, wavelength=length, order=1)
    with mpmath.workdps(80):

        def excess(log_complement):
            m = 1 - mpmath.exp(log_complement)
            return 4 * mpmath.ellipk(m) * mpmath.sqrt(m / (3 * height)) - length

        m = 1 - mpmath.exp(mpmath.findroot(excess, (-150, -0.01), solver="anderson", tol=1e-30))
        K, e = mpmath.ellipk(m), mpmath.ellipe(m) / mpmath.ellipk(m)
        turns = [0, 0.01, 0.1, 0.37, 0.5, 0.99, -3.02]
        shape = [mpmath.ellipfun("cn", 2 * K * turn, m=m) ** 2 - (e - 1 + m) / m for turn in turns]
        celerity = np.sqrt(9.81) * float(1 + height / m * (2 - m - 3 * e) / 2)
    expected = height * np.array(shape, float)
    assert wave.elevation(np.array(turns) * length) == approx(expected, abs=1e-13)
    assert (wave.m, wave.celerity) == approx((float(m), celerity), rel=1e-13)


def test_the_series_become_those_of_the_solitary_wave():
    d = wavederive.load("cnoidal")
    solitary, mu = {d["m"]: 1, d["e"]: 0}, d["mu"]
    squared = sp.expand(unfold(d["speed"]).subs(solitary) ** 2)
    terms = [str(squared.coeff(mu, n)) for n in range(5)]
    assert terms == ["1", "1", "-1/20", "-3/70", "-6/175"]
    assert sp.expand(unfold(d["elevation_2"]).subs(solitary)) == (d["Z"] ** 2 - d["Z"]) * 3 / 4


@pytest.mark.parametrize("length", [1e3, 1e5])
def test_very_long_waves_are_solitary(length):
    wave = cnoidal.wave(0.1, 1, wavelength=length, order=7)
    depth = 1 + wave.trough
    height = 0.1 / depth
    expected = 1 + height - height**2 / 20 - 3 * height**3 / 70 - 6 * height**4 / 175
    past_trough = wave.celerity - wave.velocity(length / 2, -0.5)[0]
    assert past_trough**2 / (9.81 * depth) == approx(expected, rel=1e-6)
    x = np.linspace(0, 30, 31)
    assert wave.elevation(length - x) == approx(wave.elevation(x), abs=1e-11)


@pytest.mark.parametrize("current_type", ["eulerian", "mass_transport"])
def test_converges_to_the_stream_function(current_type):
    given = {"height": 1, "depth": 5, "period": 12, "current": 0.5, "current_type": current_type}

    def numbers(wave):
        field = [*wave.velocity(3, -2), *wave.acceleration(3, -2, total=True), wave.pressure(3, -2)]
        return np.array([wave.wavelength, wave.crest, wave.energy, *field])

    exact = numbers(stream_function.wave(**given))
    errors = [
        np.abs(numbers(cnoidal.wave(**given, order=n)) / exact - 1).max() for n in (1, 3, 5, 7)
    ]
    assert np.all(np.diff(np.log(errors)) < -np.log(5))
    assert errors[-1] < 2e-4


@pytest.mark.parametrize(("order", "error"), [(3, 0.06), (5, 0.05), (7, 0.025)])
def test_the_crest_velocity_of_a_high_wave_converges(order, error):
    wave, exact = (
        theory.wave(0.6, 1, wavelength=15, order=n)
        for theory, n in ((cnoidal, order), (stream_function, None))
    )
    assert wave.velocity(0, wave.crest)[0] == approx(exact.velocity(0, exact.crest)[0], rel=error)


@pytest.mark.parametrize("order", range(1, 8))
@pytest.mark.parametrize(
    "given", [{"period": 0.5}, {"period": 1.5}, {"wavelength": 1}, {"wavelength": 4}]
)
def test_a_short_wave_is_never_silent(order, given):
    with pytest.raises((ValueError, cnoidal.ValidityWarning), match="Stokes or stream-function"):
        cnoidal.wave(0.03, 1, order=order, **given)


def test_a_wave_near_breaking_warns():
    with pytest.warns(cnoidal.ValidityWarning, match="stream-function"):
        cnoidal.wave(0.72, 1, wavelength=20)
