"""The chapter on the position error."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from geomgen.document.blocks import Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.scales import as_read
from geomgen.drafting.style import Style
from geomgen.notation.accuracy import AccuracyNotation
from geomgen.note.accuracy import tables
from geomgen.note.drawings import Drawings


def accuracy_chapter(notation: AccuracyNotation[Style], drawings: Drawings) -> Chapter:
    study, chapter = notation.study, Chapter("accuracy", notation.style, decimals=12)
    number = chapter.table_number
    chapter.heading("task")
    chapter.paragraph(
        "task",
        output=notation.output,
        figure=chapter.figure_number("scheme"),
        table=number("accuracy-given"),
    )
    data = {"φ": chapter.meaning("worked_turn", study.control, "°")}
    if study.limit is not None:
        data["limit"] = chapter.meaning("limit", study.limit, notation.unit, f"[{notation.error}]")
    chapter.data("accuracy-given", chapter.say("table_given"), **data)
    drawings.add_figure(chapter, "scheme")

    chapter.heading("sensitivities")
    _sensitivities(chapter, notation, drawings)
    chapter.paragraph(
        "dimensions_are_in",
        table=number("accuracy-dimensions"),
        positions=number("accuracy-positions"),
    )
    chapter.add(tables.dimension_table(notation), tables.position_table(notation))
    if study.clearances:
        chapter.heading("clearances")
        chapter.paragraph("clearance_method", table=number("accuracy-clearances"))
        chapter.add(tables.clearance_table(notation))
        for name in [own for own in drawings.names if own.startswith("clearance-")][:1]:
            if "plan_scale" in drawings[name].facts:
                chapter.paragraph(
                    "clearance_plan",
                    place=drawings.place(chapter, name),
                    figure=chapter.figure_number(name),
                )
                drawings.add_figure(chapter, name, chapter.say("clearance_figure"))
    if study.has_sources:
        chapter.heading("error")
        _error(chapter, notation, drawings)
        chapter.paragraph("error_is_in", table=number("accuracy-summary"))
        chapter.add(tables.summary_table(notation))
    _conclude(chapter, notation)
    return chapter


def _sensitivities(chapter: Chapter, notation: AccuracyNotation[Style], drawings: Drawings) -> None:
    """Add where each sensitivity comes from: its plan's scale and, where it is one, its segment."""
    study, words, first = notation.study, chapter.words, "dimension-1"
    chapter.paragraph("sensitivity_method")
    if first not in drawings:
        return
    chapter.paragraph(
        "plans_are",
        place=drawings.place(chapter, first),
        figure=chapter.figure_number(first),
        table=chapter.table_number("accuracy-plans"),
    )
    drawings.add_figure(
        chapter,
        first,
        chapter.say("dimension_figure", dimension=notation.symbol(study.dimensions[0])),
    )
    rows: list[list[Cell]] = []
    for size in study.dimensions:
        scale = drawings[f"dimension-{notation.number(size)}"].facts["plan_scale"]
        exact = float(study.at_control.sensitivities[size.name][0])
        row: list[Cell] = [notation.symbol(size), scale.factor]
        if not study.subject.angular:  # an angle is no segment of the plan
            read = as_read(exact * scale.times)
            row += [read, read * scale.factor]
        rows.append([*row, round(exact, 9)])
    per_mm = f"({words.unit('mm/s')})/{words.unit('mm')}"
    columns = [Column(chapter.say("dimension")), Column(f"μ_{{v}}, {per_mm}")]
    if not study.subject.angular:
        columns += [Column(chapter.say("segment"), "mm", 1), Column(notation.measured("λ"))]
    chapter.add(Table("accuracy-plans", chapter.say("table_plans"), [*columns, Column("λ")], rows))


def _error(chapter: Chapter, notation: AccuracyNotation[Style], drawings: Drawings) -> None:
    study, error, here, meaning = (
        notation.study,
        notation.error,
        notation.study.at_control,
        chapter.meaning,
    )

    def rates(names: Iterable[str]) -> Any:
        return meaning("rate_is", tuple(float(here.sensitivities[name][0]) for name in names))

    def find(caption: str, symbol: str, formula: str, result: float, **used: Any) -> None:
        chapter.equation(caption, formula, result=result, unit=notation.unit, symbol=symbol, **used)

    chapter.paragraph("error_method")
    terms = []
    if study.errors:
        known = meaning("known_error_is", tuple(study.errors.values()))
        find(
            "from_errors",
            f"{error}_{{q}}",
            "known = sum(λ_i * Δq_i)",
            here.from_errors[0],
            λ_i=rates(study.errors),
            Δq_i=known,
        )
        terms.append("known")
    if study.clearances:
        factors = meaning(
            "clearance_rate_is",
            tuple(float(here.clearance_factors[name][0]) for name in study.clearances),
        )
        sizes = meaning("clearance_is", tuple(own.size for own in study.clearances.values()))
        find(
            "from_clearances",
            f"{error}_{{Δ}}",
            "play = sum(ε_j * Δ_j)",
            here.from_clearances[0],
            ε_j=factors,
            Δ_j=sizes,
        )
        terms.append("play")
    if not study.tolerances:
        return
    fields = study.tolerances.values()
    means = meaning("mean_is", tuple(field.mean for field in fields), markup="M[Δq_{i}]")
    total = " + ".join([*terms, "sum(λ_i * means)"])
    find(
        "mean_error",
        f"M[{error}]",
        f"mean = {total}",
        here.mean[0],
        λ_i=rates(study.tolerances),
        means=means,
    )
    spreads = meaning("sigma_is", tuple(field.sigma for field in fields))
    find("sigma", "σ", "σ = sqrt(sum((λ_i * σ_i) ** 2))", here.sigma[0], σ_i=spreads)
    if "histogram" in drawings:
        _distribution(chapter, notation, drawings)


def _distribution(chapter: Chapter, notation: AccuracyNotation[Style], drawings: Drawings) -> None:
    study, here = notation.study, notation.study.at_control
    chapter.paragraph(
        "normal_law",
        table=chapter.table_number("accuracy-histogram"),
        figure=chapter.figure_number("histogram"),
    )
    edges, shares = here.histogram()
    rows: list[list[Cell]] = [
        [low, high, 100 * share]
        for (low, high), share in zip(pairwise(edges.tolist()), shares.tolist(), strict=True)
    ]
    columns = [Column(chapter.say(end), notation.unit) for end in ("from", "to")]
    chapter.add(
        Table(
            "accuracy-histogram",
            chapter.say("table_histogram"),
            [*columns, Column("P", "%", 2)],
            rows,
        )
    )
    drawings.add_figure(chapter, "histogram")
    if (limit := study.limit) is None:
        return
    mean, sigma = float(here.mean[0]), float(here.sigma[0])
    chapter.equation("standard_limits", "t_1 = (-limit - mean) / σ", result=(-limit - mean) / sigma)
    chapter.equation("standard_limits", "t_2 = (limit - mean) / σ", result=(limit - mean) / sigma)
    chance = 100 * float(here.probability(limit)[0])
    is_sure = here.worst[0] <= limit or here.lowest[0] > limit or here.highest[0] < -limit
    chapter.paragraph("chance_is_sure" if is_sure else "chance_is", chance=chance)


def _conclude(chapter: Chapter, notation: AccuracyNotation[Style]) -> None:
    study, here, words = notation.study, notation.study.at_control, chapter.words
    chapter.heading("conclusion")
    found = []
    if study.dimensions:
        size = max(study.dimensions, key=lambda own: abs(float(here.sensitivities[own.name][0])))
        rate = words.quantity(
            float(here.sensitivities[size.name][0]), notation.factor_unit(size.angular)
        )
        found.append(
            chapter.say(
                "most_sensitive",
                position=notation.control,
                dimension=notation.symbol(size),
                rate=rate,
            )
        )
    if study.has_sources:
        turn, worst = study.worst_case
        found.append(
            chapter.say(
                "worst_error",
                error=words.quantity(worst, notation.unit),
                position=notation.turn_is(turn),
            )
        )
    if study.tolerances and study.least_probability is not None:
        found.append(chapter.say("least_chance", chance=100 * study.least_probability[1]))
    chapter.summary, chapter.keywords = " ".join(found), chapter.say("keywords").split(", ")
    chapter.add(Paragraph(chapter.summary))
