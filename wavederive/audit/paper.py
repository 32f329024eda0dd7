"""Audit a whole paper."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path

from ..catalogue import Catalogue
from ..errors import InputError, nearest
from .claims import judge_claim
from .equations import judge_equation
from .file import Entry, load_paper
from .finding import Audit, Finding, Result
from .scope import Scope, names_of


def paper_paths(sources: list[str], catalogue: Catalogue) -> list[Path]:
    """The files that ids and paths stand for; with none, the project's papers."""
    known = catalogue.bundled_papers() | catalogue.papers()
    for source in sources:
        if source not in known and not Path(source).exists():
            hint = nearest(source, known) or f" The papers are: {', '.join(known)}."
            raise InputError(f"{source!r} is neither a paper nor a file.{hint}")
    return [known.get(source, Path(source)) for source in sources] or [*catalogue.papers().values()]


def audit_paper(
    path: Path, catalogue: Catalogue, progress: Callable[[str], None] = lambda message: None
) -> Audit:
    paper = load_paper(path)
    progress(f"{paper.id}: deriving")
    try:
        names = names_of(catalogue.load(str(name)) for name in paper.derivations)
        scope = Scope(names).declaring(paper.symbols).following(paper.along)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error
    equations, claims = [], []
    for equation in paper.equation:
        progress(f"{paper.id}: equation {equation.label}")
        text = equation.reading or equation.latex
        result = _result(equation, text, scope, partial(judge_equation, equation))
        equations.append(replace(result, printed=equation.latex))
    for claim in paper.claim:
        progress(f"{paper.id}: claim {claim.label}")
        judge = partial(judge_claim, claim, catalogue=catalogue)
        result = _result(claim, claim.printed or claim.statement, scope, judge)
        claims.append(replace(result, printed=" ".join(claim.text.split())))
    return Audit(paper.id, paper.citation, paper.note, tuple(equations), tuple(claims))


def _result(
    entry: Entry, text: str, scope: Scope, judge: Callable[[str, Scope], Finding]
) -> Result:
    """A fault in one entry makes that entry undecided, and the rest are still judged."""
    faults = []

    def attempt(text: str) -> Finding:
        try:
            return judge(text, scope.declaring(entry.symbols).following(entry.along))
        except InputError as error:
            faults.append(error)
            return Finding("undecided", reason=str(error))

    finding = attempt(text)
    corrected = attempt(entry.correction) if entry.correction else None
    note, correction = " ".join(entry.note.split()), entry.correction.strip()
    result = Result(entry.label, text, finding, note, correction, corrected, bool(faults))
    if result.is_erratum:
        return replace(result, finding=replace(finding, repair=finding.repair or correction))
    return result
