"""`wavederive audit`."""

import json
from collections import Counter
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from .findings import verdict_text
from .terminal import paragraph, progress, say

if TYPE_CHECKING:
    from ..audit.finding import Audit, Result


def audit(
    sources: Annotated[
        list[str] | None, typer.Argument(help="Papers by id, or audit files; all papers if none.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON.")] = False,
    verbose: Annotated[
        bool, typer.Option("--verbose", "-v", help="Show how every equation was read.")
    ] = False,
) -> None:
    """Compute a verdict for each printed equation and worked number of a paper."""
    from ..audit.paper import audit_papers, paper_paths
    from ..catalogue import Catalogue

    catalogue = Catalogue()
    with progress() as report:
        paths = paper_paths(sources or [], catalogue)
        audits = audit_papers(paths, catalogue, report)
    if as_json:
        print(json.dumps({"papers": [item.as_json() for item in audits]}, indent=2))
    else:
        for item in audits:
            _print_audit(item, verbose)
        say("Verdicts are about the equations as transcribed, which may differ from the page.")
    results = [result for item in audits for result in (*item.equations, *item.claims)]
    if unreadable := [result for result in results if result.unreadable]:
        first = unreadable[0]
        reason = (
            first.corrected if first.finding.verdict != "undecided" else None
        ) or first.finding
        raise InputError(
            f"{len(unreadable)} could not be read; in ({first.label}), {reason.reason}"
        )
    if any(result.is_open for result in results):
        raise typer.Exit(1)


def _print_audit(audit: "Audit", verbose: bool) -> None:
    say((audit.id, "bold underline"))
    paragraph(audit.citation)
    for title, results in (("equations", audit.equations), ("claims", audit.claims)):
        if not results:
            continue
        say()
        width = max(len(result.label) for result in results) + 2
        for result in results:
            _print_result(result, width, verbose, is_claim=title == "claims")
        counts = Counter(result.finding.verdict for result in results).most_common()
        errata = sum(result.is_erratum for result in results)
        tally = ", ".join(f"{count} {verdict}" for verdict, count in counts)
        corrected = f"; {errata} with a verified correction" if errata else ""
        say(
            "\n",
            (f"{len(results)} {title if results[1:] else title[:-1]}: ", "bold"),
            tally,
            corrected,
        )
    say()


def _print_result(result: "Result", width: int, verbose: bool, is_claim: bool) -> None:
    from ..audit.words import details, headline

    finding = result.finding
    say(f"{f'({result.label})':>{width}}  ", verdict_text(finding), headline(finding))
    lines = [("claim", result.printed)] if is_claim else []
    if verbose or finding.verdict in ("differs", "undecided") or result.is_open:
        lines += details(finding)
        if result.is_erratum and result.correction != finding.repair:
            lines.append(("corrected", result.correction))
        if result.corrected and not result.is_erratum:
            outcome = f"{result.corrected.verdict} {result.corrected.reason}".strip()
            lines.append(("correction", f"{result.correction} ({outcome})"))
        if result.note and finding.verdict != "illegible":
            lines.append(("note", result.note))
    for name, text in lines:
        paragraph(text, width + 4, name)


COMMANDS = {"audit": audit}
