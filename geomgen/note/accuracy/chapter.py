"""The chapter on the position error."""

from __future__ import annotations

from geomgen.document.blocks import Paragraph
from geomgen.document.chapter import CONCLUSION, Chapter
from geomgen.drafting.style import Style
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.note.accuracy.errors import add_error
from geomgen.note.accuracy.plans import add_clearances, add_sensitivities
from geomgen.note.drawings import Drawings


def accuracy_chapter(notation: AccuracyNotation[Style], drawings: Drawings) -> Chapter:
    study, chapter = notation.study, Chapter("accuracy", notation.style, decimals=12)
    chapter.heading("task")
    chapter.paragraph(
        "task",
        output=notation.output,
        place=drawings.place(chapter, "scheme"),
        table=chapter.table_number("accuracy-given"),
    )
    data = {"φ": chapter.meaning("worked_turn", study.control, "°")}
    if study.limit is not None:
        data["limit"] = chapter.meaning("limit", study.limit, notation.unit, f"[{notation.error}]")
        if study.tolerances:
            data["wanted"] = chapter.meaning("confidence", 100 * study.confidence, "%", "[P]")
    chapter.data("accuracy-given", chapter.say("table_given"), **data)
    if drawings["scheme"].sheet is None:
        drawings.add_figure(chapter, "scheme")
    add_sensitivities(chapter, notation, drawings)
    if study.clearances:
        add_clearances(chapter, notation, drawings)
    if study.has_sources:
        add_error(chapter, notation, drawings)
    _conclude(chapter, notation)
    return chapter


def _conclude(chapter: Chapter, notation: AccuracyNotation[Style]) -> None:
    study, quantity, say = notation.study, chapter.words.quantity, chapter.say
    rates = {size: float(study.at_control.sensitivities[size.name][0]) for size in study.dimensions}
    chapter.heading(CONCLUSION)
    found = []
    if rates:  # a rate by the degree is not to be compared with one by the millimetre
        size = max(rates, key=lambda own: (not own.angular, abs(rates[own])))
        rate = quantity(round(rates[size], 12), notation.factor_unit(size.angular))
        dimension = notation.symbol(size)
        found.append(
            say("most_sensitive", position=notation.control, dimension=dimension, rate=rate)
        )
    results = []
    if study.has_sources:
        turn, worst = study.worst_case
        error = quantity(worst, notation.unit)
        results.append(say("worst_error", error=error, position=notation.turn_is(turn)))
        if study.limit is not None:
            limit = quantity(study.limit, notation.unit)
            results.append(say("is_within" if worst <= study.limit else "is_beyond", limit=limit))
            if worst > study.limit and study.least_probability is not None:
                chance, wanted = 100 * study.least_probability[1], 100 * study.confidence
                results.append(say("least_chance", chance=chance, wanted=wanted))
    chapter.summary, chapter.keywords = " ".join(results or found), say("keywords").split(", ")
    if len(study.shares) > 1 and study.shares[0][1]:
        size, share = study.shares[0]
        found.append(say("chief_share", dimension=notation.symbol(size), share=round(100 * share)))
    chapter.add(Paragraph(" ".join([*results, *found])))
