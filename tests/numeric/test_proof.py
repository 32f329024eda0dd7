import random

import pytest
import sympy as sp
from sympy import I, cos, cosh, exp, sin, sinh, sqrt, tan, tanh

from wavederive.numeric.effort import within_effort
from wavederive.numeric.proof import proves_zero
from wavederive.reading.functions import Im, Re

x, y = sp.symbols("x y", real=True)
z = sp.Symbol("z")


@pytest.mark.parametrize(
    "zero",
    [
        (x + y) ** 7 - sp.expand((x + y) ** 7),
        1 / (x - 1) - 1 / (x + 1) - 2 / (x**2 - 1),
        tanh(2 * x) - 2 * tanh(x) / (1 + tanh(x) ** 2),
        tan(x / 2) - sin(x) / (1 + cos(x)),
        cosh(y * (x + 1)) - cosh(x * y) * cosh(y) - sinh(x * y) * sinh(y),
        (sqrt(1 + x) + sqrt(2)) * (sqrt(1 + x) - sqrt(2)) - x + 1,
        Re((x + I * y) * exp(I * x)) - x * cos(x) + y * sin(x),
        Im(1 / (x + I * y)) + y / (x**2 + y**2),
    ],
)
def test_proves(zero):
    assert proves_zero(zero)
    assert not proves_zero(zero + x / 10**60)


@pytest.mark.parametrize(
    "not_zero",
    [
        sqrt(x) * sqrt(y) - sqrt(x * y),
        sqrt(z**2) - z,
        sqrt(1 / x) - 1 / sqrt(x),
        sqrt(exp(2 * I * x)) - exp(I * x),
        sp.log(x * y) - sp.log(x) - sp.log(y),
        Im(sqrt(x)),
        Re(z) - z,
        exp(x / 1000003) - exp(x / 1000033),
        (sin(x) ** 2 + cos(x) ** 2 - 1) / (cosh(x) ** 2 - sinh(x) ** 2 - 1),
    ],
)
def test_does_not_prove_what_is_false_somewhere(not_zero):
    assert not proves_zero(not_zero)


def test_a_proof_agrees_with_the_numbers():
    chance = random.Random(3)
    parts = [
        x,
        y,
        I,
        sqrt(x),
        sin(x),
        cos(x),
        exp(I * x),
        sqrt(1 - y),
        sp.Integer(-1),
        Re(exp(I * x)),
    ]
    proofs = 0
    for _ in range(300):
        a, b, c = (chance.choice(parts) ** chance.choice([-1, 1, 2, 3]) for _ in range(3))
        product = (a + b) * (a - c)
        gap = product - sp.expand((a + b) * (a - chance.choice([c, c, -c, 1 / c])))
        if proves_zero(gap):
            proofs += 1
            assert abs(complex(gap.subs({x: -0.7, y: 1.9}).replace(Re, sp.re))) < 1e-9
    assert proofs > 100


def test_effort_is_bounded():
    assert not proves_zero((x + y + z + 1) ** 200 - (x + y + z + 2) ** 200)
    assert within_effort(lambda: sp.expand((x + y + z + 1) ** 40), 1000) is None
