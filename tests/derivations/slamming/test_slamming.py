import numpy as np
import pytest
from pytest import approx

from wavederive.generated import elliptic, slit, water_entry

LAMBDA = 0.6178391690759182
BODY = (2.0, 0.08)


@pytest.mark.parametrize(
    ("function", "arguments", "expected"),
    [
        (water_entry.karman_wedge_force, (0.01, 2.0, np.pi / 2), 251.327412287),
        (water_entry.karman_circle_force, (0.008, *BODY), 804.247719319),
        (elliptic.pressure, (3 * np.pi / 2, 0.008, *BODY), 9333.33333333),
        (elliptic.force, (0.008, *BODY), 595.955948821),
        (elliptic.total_force, (0.01, *BODY, np.radians(40), 1.0), 16.7996290704),
        (slit.peak_force, (0.3, *BODY, 0.05, LAMBDA), 13.8395973873),
    ],
)
def test_reference_values(function, arguments, expected):
    assert function(*arguments, density=1000.0) == approx(expected, rel=1e-8)


def test_wagner_circle():
    assert water_entry.wagner_circle_half_width(0.0004, *BODY) == approx(0.0159397854248, rel=1e-8)
    assert water_entry.wagner_circle_half_width(1e-20, 1, 1) == approx(2e-10, rel=1e-12)
    with pytest.warns(water_entry.ValidityWarning, match="0.36338"):
        assert water_entry.wagner_circle_half_width(0.4, 1, 1) == 1


def test_polynomial_sections():
    assert water_entry.wagner_half_width([-1, 0, 2], 3, [0.5]) == approx([0, 0, 6 * np.pi])
    assert water_entry.wagner_half_width(1e-9, 1, [0, 0.5]) == approx(2 * np.sqrt(1e-9))
    with pytest.raises(ValueError, match="stops rising"):
        water_entry.wagner_half_width(5, 1, [1, -1])
    with pytest.raises(ValueError, match="coefficients"):
        water_entry.wagner_half_width(1, 1, [0, -1])


def test_elliptic_force_at_both_ends():
    assert elliptic.force([-1, 0, 1e-30], 1, 1, density=1) == approx([0, np.pi, np.pi])
    with pytest.warns(elliptic.ValidityWarning, match="negative"):
        assert elliptic.force(0.3 / 0.1, 0.1, 0.3, density=1) / 0.003 == approx(np.pi / 4 - 4 / 3)
    with pytest.raises(ValueError, match="time is past"):
        elliptic.force(1.001, 1, 1)
    with pytest.raises(ValueError, match="first contact"):
        elliptic.pressure(4, 0, 1, 1)


def test_the_far_field_option_adds_the_stagnation_pressure():
    both = [elliptic.pressure(4, 0.2, 2, 1, zero_far_away=option) for option in (False, True)]
    assert both[1] - both[0] == approx(1025 * 2**2 / 2)
    assert sum(elliptic.pressure_terms(4, 0.2, 2, 1)) == approx(both[0])


@pytest.mark.parametrize("front_angle", [0, 1e-14])
def test_a_vertical_front_strikes_the_whole_section(front_angle):
    total = elliptic.total_force(0.01, *BODY, front_angle, 0.05)
    assert total == approx(0.05 * elliptic.force(0.01, *BODY), rel=1e-11)


def test_the_peak_of_a_tall_section_comes_when_its_foot_starts_to_pull():
    assert elliptic.peak_total_force(1, 1, 0.7, 100).time == approx(0.7895, abs=5e-5)


def test_optimum_opening():
    assert slit.optimum_opening(LAMBDA) == approx(0.381891587795, rel=1e-7)
    assert slit.optimum_opening(0.81, [0.1, 0.2, 0.8]) == approx([0, 0.396172, 0.396172], abs=1e-6)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: slit.peak_force(30, 2, 1, 1, 0.6), "opening.*fraction"),
        (lambda: water_entry.karman_wedge_force(1, 1, 90), "apex_angle.*radians"),
        (lambda: elliptic.force(0.1, 1, [1, -1]), "radius"),
        (lambda: elliptic.force(np.nan, 1, 1), "time"),
        (lambda: elliptic.force("0.1", 1, 1), "time"),
        (lambda: elliptic.force([0.1, 0.2], 1, [1, 2, 3]), "broadcast"),
    ],
)
def test_impossible_arguments_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
