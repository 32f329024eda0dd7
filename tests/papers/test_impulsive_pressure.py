from pytest import approx


def labelled(entries, verdict):
    return [item["label"] for item in entries if item["verdict"] == verdict]


def test_verdicts(audited):
    paper = audited("impulsive-pressure")
    equations, claims = paper["equations"], paper["claims"]
    numbers = [int(item["label"].rstrip("ab")) for item in equations]
    assert set(numbers) == set(range(1, 41)) - {28}
    assert numbers.count(24) == 2
    assert labelled(equations, "differs") == ["11", "25", "31"]
    assert labelled(equations, "approximates") == ["10", "24"]
    assert labelled(claims, "differs") == [
        "table1-depth-1.107",
        "short-period",
        "table1-height-36.2",
        "peak-any-angle",
        "ratio-with-slope",
        "ratio-with-depth",
    ]
    assert not labelled(equations + claims, "undecided")
    assert all(item["erratum"] for item in equations + claims if item["verdict"] == "differs")
    errors = {item["label"]: item.get("error") for item in equations}
    assert errors["10"] == approx(0.102, abs=0.001)
    assert errors["11"] == approx(1.4**0.5 - 1)
