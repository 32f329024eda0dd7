import mpmath
import numpy as np
import pytest
from scipy import special

from wavederive.generated import seepage


def test_reference_value():
    expected = 0.9797672048222088 + 0.12152309133536494j
    assert seepage.uplift_ratio(1.0) == pytest.approx(expected, rel=1e-8)


def test_it_is_the_conjugate_of_the_kelvin_ratio():
    A = np.array([0.1, 1, 3, 7])
    kelvin = -2j * (special.berp(A) + 1j * special.beip(A)) / (special.ber(A) + 1j * special.bei(A))
    assert seepage.uplift_ratio(A) == pytest.approx(np.conj(kelvin / A), rel=1e-8)


@pytest.mark.parametrize("A", [1e-200, 9e-4, 2e-3, 1500, 9e5, 2e6, 1e15])
@pytest.mark.parametrize("mode", [0, 1])
def test_every_branch_is_the_bessel_ratio(A, mode):
    with mpmath.workdps(40):
        q = A * mpmath.expjpi(-0.25)
        expected = 2 * (mode + 1) * mpmath.besseli(mode + 1, q) / (q * mpmath.besseli(mode, q))
    ratio = (seepage.uplift_ratio, seepage.moment_ratio)[mode]
    assert ratio(A) == pytest.approx(complex(expected), rel=1e-12, abs=0)


def test_limits():
    assert seepage.uplift_ratio([0, np.inf]).tolist() == [1, 0]
    assert isinstance(seepage.uplift_ratio(0), complex)
    assert seepage.pressure_ratio(0.5, 0, 2) == 0.25


def test_a_tighter_layer_lifts_less_and_later():
    ratio = seepage.uplift_ratio(np.geomspace(0.1, 1e4, 200))
    assert np.all(np.diff(np.abs(ratio)) < 0)
    assert np.all(np.diff(np.angle(ratio)) > 0)
    assert np.angle(ratio[-1]) == pytest.approx(np.pi / 4, abs=1e-4)


def test_pressure_on_the_side_of_positive_x_tips_the_caisson_back():
    assert seepage.uplift(3, 5, 2, 0) == pytest.approx((12 * np.pi, -10 * np.pi))


@pytest.mark.parametrize("bad", [-1, np.nan, 1j, "1"])
def test_bad_number_is_named(bad):
    with pytest.raises(ValueError, match="seepage_number"):
        seepage.uplift_ratio(bad)
