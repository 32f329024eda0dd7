import numpy as np
import pytest
from scipy.integrate import solve_ivp

from wavederive.generated.chamber import orifice_velocity


def test_reference_value():
    assert orifice_velocity(0.05, 15.0, 22.727272727272727, 0.0) == pytest.approx(
        0.5909435514591284, rel=1e-10
    )


@pytest.mark.parametrize("drive", [-15, 0, 1e-12, 15])
@pytest.mark.parametrize("resistance", [0, 1e-12, 20])
@pytest.mark.parametrize("start", [-2, 0, 0.3, 2])
def test_every_regime_against_time_stepping(drive, resistance, start):
    t = np.linspace(0, 0.4, 21)
    path = solve_ivp(
        lambda _, v: drive - resistance * abs(v) * v,
        (0, 0.4),
        [start],
        "DOP853",
        t,
        rtol=1e-12,
        atol=1e-13,
    )
    assert orifice_velocity(t, drive, resistance, start) == pytest.approx(path.y[0], abs=1e-8)


def test_it_settles_where_drag_balances_the_drive():
    assert orifice_velocity(1e9, [-8, 8], 2, 5) == pytest.approx([-2, 2])


@pytest.mark.parametrize(("name", "arguments"), [("time", (-1, 1, 1)), ("resistance", (1, 1, -1))])
def test_impossible_arguments_are_named(name, arguments):
    with pytest.raises(ValueError, match=name):
        orifice_velocity(*arguments)
