"""The control position's velocity analogues and transfer functions, as its plan gives them."""

from __future__ import annotations

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.linkages.links import DRIVER
from geomgen.notation.analogues import ANALOGUE, AnalogueNotation
from geomgen.notation.lengths import length_between
from geomgen.notation.symbols import link_speed
from geomgen.sheets.kinematics.analogues import Analogues
from geomgen.sheets.kinematics.construction import Node, RelativeMotion

_NOISE = 1e-9


def add_analogues(chapter: Chapter, analogues: Analogues) -> None:
    construction, linkage = analogues.construction, analogues.linkage
    names, values = AnalogueNotation(chapter.words), analogues.values
    chapter.paragraph("about_analogues", number=linkage.control.number)
    chapter.given(ω=Symbol(link_speed(DRIVER), linkage.angular_velocity))

    def analogue(subject: Node | RelativeMotion, value: complex) -> None:
        if isinstance(subject, Node):
            title = chapter.say("point_analogue", point=construction.letter(subject))
        else:
            point, centre = map(construction.letter, (subject.end, subject.start))
            title = chapter.say("relative_analogue", point=point, centre=centre)
        chapter.equation(
            "point_analogue",
            "U = v / ω" if linkage.direction > 0 else "U = v / abs(ω)",
            v=Symbol(construction.symbol("v", subject), abs(value * linkage.angular_velocity)),
            result=abs(value),
            unit="m",
            symbol=construction.symbol(ANALOGUE, subject),
            title=title,
        )

    for step in construction.steps:
        if step.link == DRIVER and not step.slides:
            analogue(step.end, values[step.end])
    for link, (step, length, value) in analogues.ratios.items():
        analogue(step, values[step.end] - values[step.start])
        chapter.equation(
            "angular_analogue_of",
            "ratio = -U / l" if value < -_NOISE else "ratio = U / l",
            l=Symbol(length_between(linkage, step.start.name, step.end.name), length),
            result=value,
            symbol=names.link_ratio(link),
            title=chapter.say("angular_analogue_of", link=link),
        )
    if analogues.slider:
        node, value = analogues.slider
        analogue(node, values[node])
        chapter.equation(
            "analogue_of",
            "ratio = -U" if value < -_NOISE else "ratio = U",
            result=value,
            unit="m",
            symbol=names.travel_ratio(linkage.output),
            title=chapter.say("analogue_of", link=linkage.output),
        )
