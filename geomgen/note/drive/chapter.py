"""The drive's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

from typing import Any

from geomgen.document.blocks import Definition, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.dynamics.drive import Drive, DriveMethod
from geomgen.notation.drive import DriveNotation
from geomgen.notation.symbols import POWER
from geomgen.note.drawings import Drawings
from geomgen.note.drive.tables import drive_tables


def drive_chapter(drive: Drive, drawings: Drawings, style: Style) -> Chapter:
    chapter, names = Chapter("drive", style), DriveNotation(style)
    working, (chain, results, positions) = (
        _Working(chapter, drive, names),
        drive_tables(drive, style),
    )
    chapter.heading("task")
    chapter.paragraph(
        "task", data=chapter.table_number("drive-given"), chain=chapter.table_number(chain.name)
    )
    working.data()
    chapter.add(chain)

    chapter.heading("power")
    facts = drawings.facts("load")
    chapter.paragraph(
        "power_method",
        place=drawings.place(chapter, "load"),
        scales="; ".join(
            facts[f"scale of {name}"].statement(style, name, unit)
            for name, unit in (("φ", "rad"), ("M", "N·m"))
            if f"scale of {name}" in facts
        ),
        figure=chapter.figure_number("load"),
        table=chapter.table_number(positions.name),
    )
    drawings.add_figure(chapter, "load")
    chapter.add(positions)
    working.power()

    chapter.heading("motor")
    chapter.paragraph(
        "motor_method",
        place=drawings.place(chapter, "characteristic"),
        figure=chapter.figure_number("characteristic"),
    )
    working.motor()
    drawings.add_figure(chapter, "characteristic")

    chapter.heading("masses")
    chapter.paragraph("masses_method")
    working.masses()
    if drive.running_speeds is not None:
        chapter.paragraph(
            "running",
            place=drawings.place(chapter, "motion"),
            figure=chapter.figure_number("motion"),
        )
        drawings.add_figure(chapter, "motion")

    chapter.heading("conclusion")
    powers = {"needed": drive.required_power, "rated": drive.motor.power}
    flywheel = (
        chapter.say("summary_flywheel", inertia=drive.needed_flywheel)
        if drive.needed_flywheel
        else ""
    )
    chapter.summary = f"{chapter.say('summary', ratio=drive.ratio, **powers)} {flywheel}".strip()
    listed = chapter.say("results_are_in", table=chapter.table_number(results.name))
    chapter.add(Paragraph(f"{chapter.summary} {listed}"), results)
    chapter.keywords = chapter.say("keywords").split(", ")
    return chapter


class _Working:
    def __init__(self, chapter: Chapter, drive: Drive, words: DriveNotation[Style]) -> None:
        self.chapter, self.drive, self.words = chapter, drive, words

    def _find(self, formula: str, symbol: str, result: float, unit: str = "", **used: Any) -> None:
        """Add a formula whose caption has the name on the formula's left."""
        caption = formula.partition(" ")[0]
        self.chapter.equation(caption, formula, result=result, unit=unit, symbol=symbol, **used)

    def data(self) -> None:
        drive, motor, words, meaning = (
            self.drive,
            self.drive.motor,
            self.words,
            self.chapter.meaning,
        )
        on_crank = (drive.crank_inertia + drive.mean_variable_inertia) * drive.ratio**2
        data = {
            "crank": meaning("crank_speed", abs(drive.machine.speed), "rad/s", words.mean_speed),
            "machine": meaning("machine_inertia", on_crank, "kg·m²", words.of("J", "crank")),
            "power": meaning("rated_power", motor.power, "W", words.of(POWER, "rated")),
            "rated": meaning("rated_speed", motor.rated_speed, "rad/s", words.of("ω", "rated")),
            "ω_0": meaning("synchronous_speed", motor.synchronous_speed, "rad/s"),
            "ω_min": meaning("least_speed", drive.min_speed, "rad/s", words.least_speed),
            "ω_max": meaning("greatest_speed", drive.max_speed, "rad/s", words.greatest_speed),
            "rotor": meaning("rotor_inertia", motor.inertia, "kg·m²", words.of("J", "motor")),
        }
        self.chapter.data("drive-given", self.chapter.say("table_given"), **data)

    def power(self) -> None:
        drive, words, of, meaning = self.drive, self.words, self.words.of, self.chapter.meaning
        ratios, losses = {}, {}
        for number, element in enumerate(drive.chain, start=1):
            if element.ratio != 1:
                ratios[f"u_{number}"] = self._of_element(
                    "ratio_of", number, f"{words.ratio}_{{{number}}}", element.ratio
                )
            if element.efficiency != 1:
                losses[f"η_{number}"] = self._of_element(
                    "efficiency_of", number, "", element.efficiency
                )
        wholes = (
            ("whole_ratio", ratios, words.ratio, drive.ratio),
            ("efficiency", losses, "η", drive.efficiency),
        )
        for name, factors, symbol, value in wholes:
            if len(factors) > 1:
                self._find(f"{name} = {' * '.join(factors)}", symbol, value, "", **factors)
            else:
                self._find(name, symbol, value)
        self._find(
            "mean_moment = work / (cycle * whole_ratio)",
            of("M", "mean"),
            drive.mean_moment,
            "N·m",
            work=meaning("work_is", drive.cycle_work, "J", words.load_work),
            cycle=meaning("cycle_is", drive.cycle_angle / drive.ratio, "rad", "Φ"),
        )
        power = "required_power = mean_moment * crank * whole_ratio / efficiency"
        self._find(power, of(POWER, "needed"), drive.required_power, "W")

    def motor(self) -> None:
        drive, motor, of, find = self.drive, self.drive.motor, self.words.of, self._find
        find("rated_moment = power / rated", of("M", "rated"), motor.rated_moment, "N·m")
        find("stiffness = rated_moment / (ω_0 - rated)", "b", motor.stiffness, "N·m·s")
        find("intercept = stiffness * ω_0", "a", motor.intercept, "N·m")
        most = motor.moment_at(drive.min_speed)
        find("most_moment = intercept - stiffness * ω_min", "M_{max}", most, "N·m")
        if drive.mean_speed > 0:
            speed = "mean_speed = (intercept - mean_moment / efficiency) / stiffness"
            find(speed, of("ω", "motor", "mean"), drive.mean_speed, "rad/s")

    def masses(self) -> None:
        drive, words, of, find = self.drive, self.words, self.words.of, self._find
        meaning, terms, used = self.chapter.meaning, ["rotor"], {}
        for number, shaft in enumerate(drive.shafts, start=1):
            if shaft.element.inertia:
                used[f"J_{number}"] = self._of_element(
                    "inertia_of", number, "", shaft.element.inertia, "kg·m²"
                )
                terms.append(f"J_{number}")
            if shaft.element.inertia and shaft.ratio != 1:
                used[f"to_{number}"] = self._of_element(
                    "ratio_to", number, f"{words.ratio}_{{M{number}}}", shaft.ratio
                )
                terms[-1] += f" / to_{number} ** 2"
        inertia = f"inertia = {' + '.join(terms)} + machine / whole_ratio ** 2"
        find(inertia, of("J", "reduced"), drive.inertia, "kg·m²", **used)
        if (peak := drive.peak) is not None and peak.excess_work:
            find(
                "excess_work = taken - (M_1 + most_moment) * Δφ / 2",
                of(words.work, "excess"),
                drive.excess_work,
                "J",
                taken=meaning("taken_is", peak.load_work, "J", f"Δ{words.load_work}"),
                M_1=meaning("first_moment_is", peak.low, "N·m"),
                Δφ=meaning("overload_is", 2 * peak.motor_work / (peak.low + peak.high), "rad"),
            )
            estimate = "estimated_inertia = 2 * excess_work / (ω_max ** 2 - ω_min ** 2)"
            find(estimate, "J*", drive.estimated_inertia, "kg·m²")
        if needed := drive.needed_flywheel:
            whole = "estimated_inertia"
            if drive.method is DriveMethod.EXACT:
                find(whole := "exact_inertia", of("J", "needed"), drive.inertia + needed, "kg·m²")
            find(
                f"needed_flywheel = {whole} - inertia", f"[{words.motor_flywheel}]", needed, "kg·m²"
            )

    def _of_element(
        self, caption: str, number: int, markup: str, value: float, unit: str = ""
    ) -> Definition:
        return Definition(self.chapter.say(caption, number=number), Symbol(markup, value, unit))
