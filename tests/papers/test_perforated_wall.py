import re

import numpy as np
import pytest

from wavederive.generated import airy, chamber

DIFFERING = "6b 13 19 24 30b 30c 30d 31f 31j 31k 33b"


def test_every_equation_is_there_and_decided(audited):
    equations = audited("perforated-wall")["equations"]
    assert {re.sub("[a-z]$", "", item["label"]) for item in equations} == {*map(str, range(1, 34))}
    assert not [item for item in equations if item["verdict"] in ("undecided", "illegible")]


def test_those_that_differ_have_a_witness_and_a_verified_correction(audited):
    differing = [e for e in audited("perforated-wall")["equations"] if e["verdict"] == "differs"]
    assert [item["label"] for item in differing] == DIFFERING.split()
    for item in differing:
        assert item["witness"]["printed"] != item["witness"]["derived"]
        assert item["erratum"]


def test_claims(audited):
    claims = audited("perforated-wall")["claims"]
    wrong = {item["label"] for item in claims if item["erratum"]}
    assert wrong == {"orthogonal", "one-real-root-40", "inertia-coefficient", "drag-coefficient"}
    rest = {item["verdict"] for item in claims if item["label"] not in wrong}
    assert rest == {"holds", "approximates"}


def test_the_effects_that_the_notes_quote(audited):
    paper = audited("perforated-wall")
    notes = {item["label"]: item["note"] for item in paper["equations"] + paper["claims"]}
    a, period, h, g = 0.05, 1.82, 0.3, 9.8
    wall = (a, period, h, 0.033, 0.37, 0.033, 0.266)
    # The mean of |V| is 2/π of its amplitude, which is three quarters of Lorentz's factor.
    for label, loss, model in (
        ("19", 1.125, "lorentz"),
        ("19", 1.5, "paper"),
        ("20a", 1.5, "lorentz"),
    ):
        assert f"{chamber.response(*wall, loss, model, gravity=g).reflection:.3f}" in notes[label]
    largest = abs(chamber.evanescent(1, *wall, 1.5, "paper", gravity=g).outside) / a
    assert f"{largest:.1%}" in notes["evanescent-small"]

    sigma = 2 * np.pi / period
    k, k_n = (
        airy.wavenumber(sigma, h, gravity=g),
        airy.evanescent_wavenumber(sigma, h, 1, gravity=g),
    )
    both = k + 1j * k_n

    def solve_30(factor, cubed):
        m = factor * sigma**2 * np.cosh(both * h) - g * both * np.sinh(both * h)
        second = 3 * a * cubed**3 + g**2 * a * (k_n**2 - k**2) / (2 * sigma)
        return (2 * g**2 * a * k * k_n / sigma + 1j * second) / m

    right = solve_30(4, sigma)
    double = chamber.interaction(-1, 1, period, h, gravity=g).double
    assert right == pytest.approx(-2 * a * np.conj(double) / np.cosh(both * h))
    assert f"{abs(solve_30(4, a) / right - 1):.1%}" in notes["30b"]
    assert f"{abs(solve_30(1, sigma) / right - 1):.0%}" in notes["30c"]
