"""A finding in words, for the terminal."""

from typing import TYPE_CHECKING

from ..verify.outcome import number, point_text

if TYPE_CHECKING:
    from ..audit.finding import Finding

_COLOURS = {"holds": "green", "differs": "bold red", "undecided": "bold yellow"}


def verdict_text(finding: "Finding") -> tuple[str, str]:
    return f"{finding.verdict:14}", _COLOURS.get(finding.verdict, "cyan")


def headline(finding: "Finding") -> str:
    """The few words that stand beside the verdict."""
    witness, domain = finding.witness, finding.domain.items()
    over = " for " + ", ".join(f"{name} = {span}" for name, span in domain) if domain else ""
    if finding.verdict == "approximates" and finding.samples > 1:
        return f"within {100 * (finding.error or 0):.2g}%{over}"
    if witness:
        digits = 6 if (finding.error or 1) > 1e-4 else 17
        printed, derived = (number(witness[side], digits) for side in ("printed", "derived"))
        return f"printed {printed}, derived {derived}"
    if finding.method == "units" and finding.verdict != "differs":
        return "units balance"
    return (
        f"{finding.method}{over}" if finding.verdict == "holds" else finding.reason.split("\n")[0]
    )


def details(finding: "Finding") -> list[tuple[str, str]]:
    inputs = finding.witness["inputs"] if finding.witness else {}
    lines = {
        "at": point_text(inputs, 6),
        "why": finding.reason if finding.reason != headline(finding) else "",
        "read as": finding.reading,
        "repair": finding.repair or "",
    }
    return [(name, text) for name, text in lines.items() if text]
