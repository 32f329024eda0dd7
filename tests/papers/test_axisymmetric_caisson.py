DIFFERING = "8 9 11 12 13 14 18 19b 21 22a 22c"


def test_every_equation_is_there_decided_and_marked(audited):
    equations = audited("axisymmetric-caisson")["equations"]
    assert {int(item["label"].rstrip("abc")) for item in equations} == set(range(1, 23))
    assert {item["verdict"] for item in equations} == {"holds", "differs", "defines"}
    assert all(item["note"].startswith(("Legible", "Partly legible")) for item in equations)


def test_those_that_differ_have_a_witness_and_a_verified_correction(audited):
    equations = audited("axisymmetric-caisson")["equations"]
    differing = [item for item in equations if item["verdict"] == "differs"]
    assert [item["label"] for item in differing] == DIFFERING.split()
    for item in differing:
        assert item["witness"]["printed"] != item["witness"]["derived"]
        assert item["erratum"]


def test_claims(audited):
    claims = audited("axisymmetric-caisson")["claims"]
    doubtful = {item["label"]: item["verdict"] for item in claims if item["verdict"] != "holds"}
    assert doubtful == {"phase-in-5": "differs", "cylinder-inertia": "approximates"}
