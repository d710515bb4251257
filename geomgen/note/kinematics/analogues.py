"""The plan of velocity analogues and the charts of the transfer functions."""

from __future__ import annotations

import math

from geomgen.document.expr import Symbol
from geomgen.drafting.scales import Scale
from geomgen.notation.analogues import ANALOGUE
from geomgen.notation.symbols import TURN
from geomgen.note.kinematics.writer import Writer, read, tidy
from geomgen.sheets.kinematics.analogues import Analogues
from geomgen.sheets.kinematics.construction import Node


def add_analogues(writer: Writer) -> None:
    linkage, construction = writer.linkage, writer.construction
    analogues = Analogues(construction)
    style, names, shown = writer.style, writer.names, writer.branches[0].links
    scale = writer.scale(ANALOGUE, writer.factor("analogue-plan"), "m")
    motion, title = linkage.solve(linkage.control.crank_angle), writer.say("analogues_read")
    charts = "transfer-functions"
    scales = [Scale(writer.factor(charts)).statement(style, TURN, "rad")]
    writer.heading("analogues")
    writer.text(
        writer.say(
            "analogue_plan",
            number=linkage.control.number,
            place=writer.place("analogue-plan"),
            scale=Scale(scale.value).statement(style, ANALOGUE, "m"),
        )
    )

    if writer.drawings["analogue-plan"].sheet is None:  # its figure has the results
        shown = []
        writer.figure("analogue-plan")

    def segment(start: Node | None, end: Node) -> Symbol:
        value = analogues.values[end] - (analogues.values[start] if start else 0)
        first = "p" if start is None or construction.is_fixed(start) else construction.image(start)
        markup = f"({first}{construction.image(end)})_{{{ANALOGUE}}}"
        return writer.means(Symbol(markup, read(abs(value) / scale.value), "mm"), "segment")

    def add(symbol: str, exact: float, drawn: Symbol, length: Symbol | None = None) -> None:
        size = drawn.value * scale.value / (length.value if length else 1)
        result = Symbol(
            names.measured(symbol), tidy(math.copysign(size, exact)), "" if length else "m"
        )
        formula = f"{'-' * (result.value < 0)}drawn * μ{' / l' * bool(length)}"
        writer.equation(title, result, formula, drawn=drawn, μ=scale, l=length)

    for link, (step, _, value) in analogues.ratios.items():
        if link in shown:
            length = writer.length(step.start.name, step.end.name, motion)
            add(names.link_ratio(link), value, segment(step.start, step.end), length)
    if analogues.slider and linkage.output in shown:
        node, value = analogues.slider
        add(names.travel_ratio(linkage.output), value, segment(None, node))
    scales += writer.drawings[charts].facts["scales"]
    writer.text(writer.say("transfer_charts", place=writer.place(charts), scales="; ".join(scales)))
    writer.figure_if_on_no_sheet(charts)
