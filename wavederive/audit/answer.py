"""The verdict on one pasted formula, with its repair and whatever else helps to mend it."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import sympy as sp
from sympy.core.function import AppliedUndef

from ..errors import InputError
from ..model.definitions import Definitions
from ..model.symbols import spec_of
from ..numeric.equality import sampler_for, values_at
from ..reading.declaring import source_of
from ..reading.program import Program, target, used
from ..reading.reader import Statement
from ..verify.outcome import point_text
from .finding import Checked, Finding
from .judge import LOOSEST_APPROXIMATION, Standard, judge, span_text
from .question import Question
from .repair.search import Subject, with_repair
from .series import expansion


def answer(formula: str, question: Question, syntax: str | None, *, mend: bool = True) -> Checked:
    subject, notes = subject_of(formula, question, syntax)
    statements, standard = subject.read(formula), subject.standard
    finding = judge(statements, standard, measured=mend)
    if finding.verdict == "holds" and standard.governing:
        alone = judge(statements, replace(standard, governing=()), measured=False)
        if alone.verdict == "holds":
            reason = f"it is true whether or not {question.against} is, so it says nothing of it"
            finding = replace(finding, verdict="undecided", method=None, reason=reason)
    if finding.verdict == "holds" and standard.scrutiny.real:
        notes += islice(_unreal_parts(statements[0], standard), 1)
    if finding.verdict == "differs" and mend:
        finding = _explained(finding, subject, statements[0])
    if finding.verdict == "differs" and mend:
        notes += _hints(statements, standard, question, is_mended=finding.repair is not None)
    finding = replace(
        finding,
        notes=(*question.notes, *finding.notes, *notes),
        domain=_domain(finding, statements[0], standard, question),
    )
    return Checked(**vars(finding), against=question.against, syntax=subject.source.syntax)


def subject_of(formula: str, question: Question, syntax: str | None) -> tuple[Subject, list[str]]:
    """The formula with its names and its standard, and notes on how the two were matched."""
    source = source_of(formula, question.vocabulary, syntax)
    settings = question.settle(source)
    source = replace(source, vocabulary=question.vocabulary, standard=question.value)
    program = Program(source, question.labels, settings)
    standard, notes = question.standard, list(_case_notes(program))
    chain = program.chains[program.main]
    left = {str(token) for token in chain.sides[0] if token.type in ("NAME", "UNKNOWN", "D")}
    is_bare = not chain.relations or target(chain) is not None
    is_call = chain.relations and chain.sides[0][0] in left and chain.sides[0][1:2] == ["("]
    if question.equation is not None and not _is_whole(program, question.equation):
        standard = replace(standard, value=question.equation.rhs, governing=())
    labelled = standard.value is not None
    if labelled and not (is_bare or is_call):
        if own := left.intersection(question.labels):
            # c² = ... is an equation for the result, and not a name for it.
            result = standard.value
            source = replace(
                source, vocabulary=source.vocabulary.adding(dict.fromkeys(own, result))
            )
            standard, labelled = replace(standard, value=None), False
        else:
            notes.append("The left-hand side is taken as a name for the value, and is not read.")

    def read(text: str) -> list[Statement]:
        edited = Program(replace(source, text=text), question.labels, settings)
        return [edited.result(standard.value, labelled=labelled)]

    reach = Definitions(standard.at).reach(sp.Tuple(standard.value or 0, *standard.governing))
    names = [
        name
        for name, meaning in source.vocabulary.meanings.items()
        if name in (*question.let, "pi") or (meaning.value in reach and name == str(meaning.value))
    ]
    return Subject(source, read, standard, names), notes


def _is_whole(program: Program, equation: sp.Eq) -> bool:
    """Whether the formula is an equation in its own right, and not one side of `equation`."""
    chain = program.chains[program.main]
    meanings = program.source.vocabulary.meanings
    if not chain.relations:
        return False
    if (name := target(chain)) is None:
        return True
    meaning = meanings.get(name)
    return meaning is not None and meaning.value is not None and meaning.value != equation.lhs


def _case_notes(program: Program) -> Iterator[str]:
    names = dict.fromkeys(str(token) for chain in program.chains for token in used(chain))
    for name in names if program.source.syntax == "fortran" else ():
        if len(alike := program.source.vocabulary.ignoring_case(name)) > 1:
            yield f"Fortran does not tell {' from '.join(alike)}; here {name} is read as written."


def _unreal_parts(statement: Statement, standard: Standard) -> Iterator[str]:
    """sqrt(x)^2 is x for every x, but a program that works in real numbers would not get there."""
    known = Definitions(standard.at)
    for node in (node for side in statement.sides for node in side.nodes()):
        is_partial = isinstance(node.value, sp.log) or node.text.startswith("sqrt(")
        if node.kind != "call" or not is_partial or node.value.has(sp.I, AppliedUndef):
            continue
        sampler = sampler_for(sp.Tuple(node.value, standard.value or 0), known, standard.ranges)
        for sample in sampler.edges() if set(sampler.symbols) & set(standard.ranges) else ():
            point = values_at(node.value, standard.value or sp.S.One, sample, sampler.definitions)
            if point and point.left and point.left.imag and not point.right.imag:
                where = point_text(sample, 6)
                yield f"{node.text} is not real at {where}: it holds there only in complex numbers."


def _explained(finding: Finding, subject: Subject, statement: Statement) -> Finding:
    """The repair; and for a series, the orders that are right and wrong."""
    standard, series = subject.standard, None
    is_offered = statement.truncated or statement.is_approximate
    if not is_offered:
        finding = with_repair(finding, subject)
    if standard.value is not None and len(statement.sides) == 1:
        series = expansion(statement.sides[0].value, standard, is_series=statement.truncated)
    if series and series.is_right_so_far and is_offered and not finding.reason:
        loose = judge([statement], replace(standard, tolerance=float("inf")))
        return replace(loose, reason=str(series))
    if is_offered and (series is None or series.is_right_so_far):
        loose = judge([statement], replace(standard, tolerance=LOOSEST_APPROXIMATION))
        return loose if loose.verdict != "differs" else with_repair(loose, subject)
    if series is None or (finding.repair and (series.is_right_so_far or not series.is_polynomial)):
        return finding
    if series.is_right_so_far and not series.is_polynomial:
        cure = "End it with + ... to offer it as a series."
        return replace(finding, reason=finding.reason or str(series), notes=(*finding.notes, cure))
    if finding.repair is None and not series.is_right_so_far:
        shorter = replace(subject, standard=replace(standard, value=series.truncated))
        finding = with_repair(finding, shorter)
        if finding.repair:
            through = f"The repair makes it right through {series.order(series.degree)}."
            finding = replace(finding, notes=(*finding.notes, through))
    if finding.repair is None:
        return replace(finding, repair=str(series))
    repair = f"{finding.repair}; {series.first_order}"
    return replace(finding, repair=repair, reason=finding.reason or series.coefficients)


def _hints(
    statements: list[Statement], standard: Standard, question: Question, *, is_mended: bool
) -> Iterator[str]:
    """What the formula may be taking for granted."""
    if standard.value is None:
        return
    known = Definitions(standard.at)
    own = known.independent(sp.Tuple(*(side.value for side in statements[0].sides)))
    theirs = known.independent(standard.value)
    lacking = [symbol for symbol in theirs if symbol not in own]
    extra = [symbol for symbol in own if symbol not in theirs]

    def holds(other: Standard) -> bool:
        try:
            return judge(statements, other, measured=False).verdict == "holds"
        except InputError:
            return False

    defaults = {s: s.spec.default for s in lacking if spec_of(s) and s.spec.default is not None}
    exact = {symbol: sp.Rational(str(value)) for symbol, value in defaults.items()}
    if exact and holds(replace(standard, at={**standard.at, **exact}, checks_units=False)):
        lets = " and ".join(f"{symbol}={value:g}" for symbol, value in defaults.items())
        yield f"It holds for {lets}: say so with let, if that is meant."
        return
    for derivation in question.derivations:
        for name, step in derivation.steps.items():
            is_law = step.kind == "derived" and isinstance(step.expression, sp.Eq)
            is_near = is_law and set(known.independent(step.expression)) <= {*own, *theirs}
            if is_near and holds(replace(standard, governing=[step.expression])):
                yield (
                    f"It holds wherever {derivation.name}.{name} does, that is {step.value.lhs} = "
                    f"{step.value.rhs}: put that in with let, if it is meant."
                )
                return
    if extra and lacking and not is_mended:
        names, wanted = (", ".join(map(str, symbols)) for symbols in (extra, theirs))
        yield (
            f"The standard is in terms of {wanted}, and not of {names}. "
            "If they are related, say how with let."
        )


def _domain(
    finding: Finding, statement: Statement, standard: Standard, question: Question
) -> dict[str, str]:
    """What was put in or given a range, and where it was sampled, the range of every symbol."""
    domain = {
        str(symbol): str(value)
        for symbol, value in standard.at.items()
        if symbol in question.variables or value.is_number
    }
    sides = [side.value for side in statement.sides]
    both = sp.Tuple(*sides, standard.value or 0)
    if finding.method == "numeric":
        sampler = sampler_for(both, Definitions(standard.at), standard.ranges)
        beyond = standard.scrutiny.beyond if finding.verdict == "holds" else {}
        for symbol in sampler.symbols:
            ends = beyond.get(symbol) or sampler.range_of(symbol)
            at = finding.sample.get(symbol, 0).real
            if symbol in standard.scrutiny.beyond and at and not ends[0] <= at <= ends[1]:
                ends = standard.scrutiny.beyond[symbol]
            domain[str(symbol)] = span_text(ends)
    return domain | dict(finding.domain)
