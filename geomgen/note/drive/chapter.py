"""The drive's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from geomgen.document.blocks import Paragraph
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
    chapter.add(replace(chain, defines=working.elements()))

    chapter.heading("power")
    chapter.paragraph(
        "power_method",
        place=drawings.place_and_figure(chapter, "load"),
        scales=_scales(drawings, "load", names),
        table=chapter.table_number(positions.name),
    )
    drawings.add_figure(chapter, "load")
    chapter.add(positions)
    working.power()

    chapter.heading("motor")
    chapter.paragraph(
        "motor_method",
        place=drawings.place_and_figure(chapter, "characteristic"),
        scales=_scales(drawings, "characteristic", names),
    )
    working.motor()
    drawings.add_figure(chapter, "characteristic")

    chapter.heading("masses")
    chapter.paragraph("masses_method")
    working.masses()
    if drive.running_speeds is not None:
        chapter.paragraph(
            "running",
            place=drawings.place_and_figure(chapter, "motion"),
            scales=_scales(drawings, "motion", names),
            flywheel=style.quantity(drive.flywheel, "kg·m²"),
            least=float(drive.running_speeds.min()),
            greatest=float(drive.running_speeds.max()),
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


def _scales(drawings: Drawings, view: str, names: DriveNotation[Style]) -> str:
    units = {names.of("φ", "motor"): "rad", "ω": "rad/s", "M": "N·m", names.work: "J", "J": "kg·m²"}
    facts = drawings.facts(view)
    return "; ".join(
        facts[f"scale of {name}"].statement(names.style, name[0], unit)
        for name, unit in units.items()
        if f"scale of {name}" in facts
    )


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

    def elements(self) -> list[Symbol]:
        """Make the values in the chain's table known to the formulas, and return them."""
        known, ratio = {}, self.words.ratio
        for n, shaft in enumerate(self.drive.shafts, start=1):
            known[f"u_{n}"] = Symbol(f"{ratio}_{{{n}}}", shaft.element.ratio)
            known[f"η_{n}"] = Symbol(f"η_{{{n}}}", shaft.element.efficiency)
            known[f"J_{n}"] = Symbol(f"J_{{{n}}}", shaft.element.inertia, "kg·m²")
        self.chapter.given(**known)
        return list(known.values())

    def _ratios_to(self, number: int) -> list[str]:
        chain = enumerate(self.drive.chain[:number], start=1)
        return [f"u_{n}" for n, element in chain if element.ratio != 1]

    def power(self) -> None:
        drive, words, of, meaning = self.drive, self.words, self.words.of, self.chapter.meaning
        losses = [f"η_{n}" for n, own in enumerate(drive.chain, start=1) if own.efficiency != 1]
        ratios = self._ratios_to(len(drive.chain))
        self._find(f"whole_ratio = {' * '.join(ratios) or 'u_1'}", words.ratio, drive.ratio)
        self._find(f"efficiency = {' * '.join(losses) or 'η_1'}", "η", drive.efficiency)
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
        self.chapter.paragraph(
            "power_is_enough" if drive.motor.power >= drive.required_power else "power_is_short",
            rated=words.style.quantity(drive.motor.power, "W"),
        )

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
        meaning, terms = self.chapter.meaning, ["rotor"]
        for number, element in enumerate(drive.chain, start=1):
            if element.inertia:
                ratio = " * ".join(self._ratios_to(number))
                terms.append(f"J_{number} / ({ratio}) ** 2" if ratio else f"J_{number}")
        inertia = f"inertia = {' + '.join(terms)} + machine / whole_ratio ** 2"
        find(inertia, of("J", "reduced"), drive.inertia, "kg·m²")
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
        self._equation_of_motion()
        if drive.needed_flywheel == 0:
            self.chapter.paragraph("no_flywheel")
        if needed := drive.needed_flywheel:
            whole = "estimated_inertia"
            if drive.method is DriveMethod.EXACT:
                self.chapter.paragraph("exact_method")
                find(whole := "exact_inertia", of("J", "needed"), drive.inertia + needed, "kg·m²")
            find(
                f"needed_flywheel = {whole} - inertia", f"[{words.motor_flywheel}]", needed, "kg·m²"
            )

    def _equation_of_motion(self) -> None:
        chapter, turn = self.chapter, self.words.of("φ", "motor")
        names = {
            "gain": chapter.meaning("energy_is", None, markup="ΔT"),
            "step": chapter.meaning("step_is", None, markup=f"Δ{turn}"),
            "ω": chapter.meaning("speed_is", None, markup=self.words.of("ω", "motor")),
            "load": chapter.meaning("load_is", None, markup=self.words.load_moment),
        }
        law = "gain = (intercept - stiffness * ω - load / efficiency) * step"
        chapter.given(**{name: own.symbol for name, own in names.items()})
        chapter.statement("motion_law", law)
        chapter.where(**names)
