"""The formulas that place each single inertia force."""

from __future__ import annotations

from geomgen.document.chapter import Chapter, Paragraph
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.linkages.forces.actions import METRES
from geomgen.linkages.forces.single import Kept, SingleForce
from geomgen.linkages.forces.study import ForceStudy
from geomgen.notation.forces import ForceNotation


def add_single_forces(chapter: Chapter, study: ForceStudy, names: ForceNotation[Style]) -> None:
    """Add where each link's single force acts, or why the link keeps its couple."""
    if study.singles:
        chapter.paragraph("single_forces")
    for link, single in study.singles.items():
        if isinstance(single, Kept):
            chapter.add(Paragraph(f"{names.couple_kept(link, single)}."))
            continue
        action = single.action
        chapter.equation(
            "",
            "h = M / F",
            M=Symbol(f"|{names.couple(action)}|", abs(float(action.moment[0]))),
            F=Symbol(names.force(action), abs(single.force)),
            result=METRES * single.offset,
            unit="m",
            symbol=names.offset(single),
            title=names.say("offset", link=link),
        )
        if single.pivot is not None:
            _add_percussion(chapter, study, single, study.linkage.ground[single.pivot], names)


def _add_percussion(
    chapter: Chapter,
    study: ForceStudy,
    single: SingleForce,
    pivot: complex,
    names: ForceNotation[Style],
) -> None:
    link, (near, far) = single.action.link, names.from_pivot(single)
    chapter.equation(
        "",
        "l_K = l_S + J / (m * l_S)",
        l_S=Symbol(near, METRES * abs(single.centre - pivot)),
        J=Symbol(f"J_{{S{link}}}", study.analysis.inertia_of(link)),
        m=Symbol(f"m_{{{link}}}", study.linkage.links[link].mass),
        result=METRES * abs(single.point - pivot),
        unit="m",
        symbol=far,
        title=names.say("percussion", link=link),
    )
