import runpy
from pathlib import Path


def test_verdicts(audited):
    paper = audited("pile-response")
    assert {entry["label"]: entry["verdict"] for entry in paper["equations"]} == {
        "1": "differs",
        "2": "differs",
        "3a": "empirical",
        "3b": "empirical",
        "4": "differs",
        "5": "holds",
        "6": "holds",
        "7": "differs",
        "8": "approximates",
    }
    past_breaking = ("0.2-1", "0.3-1", "0.4-1", "0.5-10", "0.6-10", "0.7-25", "0.7-40")
    slips = ["ursell-1s", "table1-steepness-3.9", "table5-air-1-60"]
    assert {c["label"]: c["verdict"] for c in paper["claims"] if c["verdict"] != "holds"} == (
        dict.fromkeys([*slips, *(f"table7-{cell}" for cell in past_breaking)], "differs")
    )
    entries = [*paper["equations"], *paper["claims"]]
    assert all(entry["repair"] for entry in entries if entry["verdict"] == "differs")


def test_table_8():
    script = runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "pile_table.py"))
    table = script["rebuild"]()
    for place, errors in table.items():
        assert bool(errors) == bool(script["printed"](*place)), "blank cells are past breaking"
    differing = script["disagreements"](table)
    assert {cell for cell in differing if cell[2] != "A"} == {(0.3, 40, "S"), (0.4, 10, "C")}
    linear = [place for place, errors in table.items() if errors and abs(errors["A"]) < 0.08]
    assert linear == [(0.1, 1)]
