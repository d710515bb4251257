"""The equations of a free body, written out, and what each of them gives."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.markup import indexed, plain
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.steps import Centre, Equilibrium, FreeBody
from geomgen.linkages.forces.study import ForceStudy
from geomgen.linkages.forces.terms import Component, Term
from geomgen.notation.forces import ForceNotation, listed
from geomgen.sheets.forces.arms import rounded
from geomgen.sheets.forces.page import Moment, Page
from geomgen.sheets.forces.polygon import spans_of
from geomgen.sheets.forces.single import write_single_forces


def condition(step: Equilibrium) -> str:
    """Return a step's condition of equilibrium, such as "ΣM_B(2) = 0"."""
    return f"ΣF = 0, ΣM = 0 ({listed(step.links)})" if step.system else f"{_sum_name(step)} = 0"


def draw_equations(
    body: FreeBody, steps: range, study: ForceStudy, names: ForceNotation[Style], width: float
) -> Canvas:
    """Return some of the steps, `width` text heights wide. The known loads precede the first."""
    page = Page(names.style, width)
    found = [term.source for step in body.steps for term in step.found]
    if not steps.start:
        page.values([names.value(t) for t in body.terms if t.size and t.source not in found])
        write_single_forces(page, body.links, study, names)
    for step in body.steps[steps.start : steps.stop]:
        for part in step.system:
            _write_sum(page, part, body, names)
        if step.system:
            page.words(names.say("together"))
            page.values(_findings(step, body, names))
        elif step.centre is None:
            if _write_sum(page, step, body, names):
                page.values(_findings(step, body, names))
        else:
            _write_moments(page, step, step.centre, body, names)
    return page.canvas


def _sum_name(step: Equilibrium) -> str:
    if step.centre is None:
        return f"ΣF({listed(step.links)})"
    return f"ΣM_{{{plain(indexed(step.centre.name))}}}({listed(step.links)})"


def _write_sum(page: Page, step: Equilibrium, body: FreeBody, names: ForceNotation[Style]) -> bool:
    """Write a step's sum, and return whether it has any terms."""
    if step.centre is not None:
        if moments := [_moment(term, step.centre, names) for term in step.turning]:
            page.moment_sum(_sum_name(step), moments)
        return bool(moments)
    spans, forces = spans_of(body), [term for term in step.terms if term.force]
    # In the order of the polygon, where a chord closes the sides before it.
    forces.sort(key=lambda term: (term not in body.sides, spans.get(term, (0, 0))))
    vectors = [(names.symbol(t), "–".join(map(str, spans.get(t, ())))) for t in forces]
    if vectors:
        page.vector_sum(condition(step), vectors)
    return bool(vectors)


def _write_moments(
    page: Page,
    step: Equilibrium,
    centre: Centre,
    body: FreeBody,
    names: ForceNotation[Style],
) -> None:
    """Write a sum of moments and what it gives. One that gives no reaction is left out."""
    (unknown,) = step.found
    if not unknown.size:
        source = unknown.source
        if not isinstance(source, Reaction):
            _write_sum(page, step, body, names)
            page.values([f"{names.symbol(unknown)} = 0"])
        elif unknown.part is Component.TANGENTIAL and _whole(unknown, body).size:
            line = indexed(source.pair.point) + indexed(centre.name)
            along = names.say("along", force=names.force(source), line=line)
            page.flow([f"{condition(step)}:", along], space=0.8)
        return
    _write_sum(page, step, body, names)
    others = [_moment(term, centre, names) for term in step.turning if term is not unknown]
    results = [names.value(unknown)]
    if others:
        symbol, _, result = results.pop().partition(" = ")
        page.solved(symbol, _moment(unknown, centre, names), others, result)
    page.values(results + _line_of_action(unknown, names))


def _moment(term: Term, centre: Centre, names: ForceNotation[Style]) -> Moment:
    if term.part is Component.COUPLE:
        return Moment(names.symbol(term), 1, term.moment, (term.size,))
    arm, symbols = term.arm(centre.point), f"{names.symbol(term)}·{names.arm(term, centre)}"
    return Moment(symbols, arm, arm, (term.size, METRES * rounded(abs(arm))))


def _whole(part: Term, body: FreeBody) -> Term:
    return next(whole for whole in body.wholes if whole.source is part.source)


def _findings(step: Equilibrium, body: FreeBody, names: ForceNotation[Style]) -> Sequence[str]:
    """Return the values that a step finds, with each whole reaction that the step completes."""
    found = []
    for term in step.found:
        if term.part is Component.COUPLE:
            found += [names.value(term), *_line_of_action(term, names)] if term.size else []
        elif term.part is Component.FORCE:
            found.append(" = ".join([*_other_names(term, body, names), names.value(term)]))
        else:
            whole = _whole(term, body)
            parts = [t for t in body.terms if t.source is term.source and t.size]
            if len(parts) == 1:
                found.append(f"{names.symbol(whole)} = {names.value(parts[0])}")
            else:
                found += [names.value(t) for t in (term, whole)[not parts :]]
    return found


def _other_names(force: Term, body: FreeBody, names: ForceNotation[Style]) -> list[str]:
    """Return a slide's force as its other link feels it, if its couple is found on that link."""
    own, found = force.source, (term.source for step in body.steps for term in step.found)
    return [
        names.force(other)
        for other in found
        if isinstance(own, Reaction) and isinstance(other, Reaction)
        if other.pair == own.pair and other.on != own.on
    ]


def _line_of_action(couple: Term, names: ForceNotation[Style]) -> list[str]:
    """Return how far from a slider's joint its guide's force would act without the couple."""
    slide = couple.source
    if couple.part is not Component.COUPLE or not isinstance(slide, Reaction):
        return []
    force, size = abs(complex(slide.force[0])), names.linkage.mechanism.size
    if couple.size > METRES * 100 * size * force:
        return []
    offset = names.style.quantity(couple.size / force / METRES, "mm")
    quotient = f"|{names.couple(slide)}|/{names.force(slide)}"
    return [f"x_{{{names.index(slide)}}} = {quotient} = {offset}"]
