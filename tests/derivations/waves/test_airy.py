import subprocess
import sys

import numpy as np
import pytest
from mpmath import mp
from pytest import approx

from wavederive.generated import airy


def test_wavenumber_to_the_last_digit():
    random = np.random.default_rng(1)
    omega, depth = 0.01 * 2000 ** random.random(200), 0.1 * 50000 ** random.random(200)
    with mp.workdps(30):
        for w, h, k in zip(omega, depth, airy.wavenumber(omega, depth), strict=True):
            root = mp.findroot(lambda x, w=w, h=h: 9.81 * x * mp.tanh(x * h) - mp.mpf(w) ** 2, k)
            assert abs(k / root - 1) < 1e-15


def test_scalars_give_scalars_and_arrays_broadcast():
    assert type(airy.wavenumber(1, 10)) is float
    assert airy.wavenumber([[1], [2]], [5, 10, 20]).shape == (2, 3)
    assert airy.wavenumber([], 10).shape == (0,)


def test_a_blocked_wave_is_refused():
    blocking = 9.81 / 4
    assert airy.wavenumber(0.999 * blocking, 1000, -1) < 9.81 / 4
    with pytest.raises(ValueError, match=r"blocked.*2\.4525"):
        airy.wavenumber(1.001 * blocking, 1000, -1)
    with pytest.raises(ValueError, match="blocked"):
        airy.wave(0.1, 100, 3, current=-2)


def test_deep_water_stays_finite():
    wave = airy.wave(0.3, 4000, 2)
    assert wave.velocity(0, -0.5)[0] == approx(0.28495385047913196, rel=1e-10)
    assert wave.pressure(0, -4000) == approx(1025 * 9.81 * 4000)
    assert airy.group_speed(np.pi, 4000) == approx(wave.celerity / 2)


def test_points_in_the_air():
    wave = airy.wave(1, 20, 6)
    assert np.isfinite(wave.velocity(0, wave.crest)).all()
    assert np.isnan(wave.velocity(0, 0.6)).all()
    assert wave.velocity(0, 0.6, above="zero") == (0, 0)
    assert wave.velocity(0, 0.6, above="extend")[0] > wave.velocity(0, 0.5)[0]
    with pytest.raises(ValueError, match="below the bed"):
        wave.velocity(0, -21)


def test_period_or_wavelength():
    wave = airy.wave(1, 20, 6, current=0.5)
    assert airy.wave(1, 20, wavelength=wave.wavelength, current=0.5).period == approx(6)
    with pytest.raises(ValueError, match="period or wavelength"):
        airy.wave(1, 20)


def test_a_solver_does_not_load_sympy():
    code = "import sys, wavederive.generated.airy; sys.exit('sympy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
