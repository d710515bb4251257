"""The drive's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.drafting.style import Style
from geomgen.dynamics.drive import Drive, DriveMethod
from geomgen.notation.drive import DriveNotation
from geomgen.notation.symbols import POWER
from geomgen.note.drive.tables import drive_tables


def drive_chapter(drive: Drive, style: Style) -> Chapter:
    chapter = Chapter("drive", style)
    working = _Working(chapter, drive, DriveNotation(style))
    working.power()
    working.motor()
    working.masses()
    chapter.add(*drive_tables(drive, style))
    return chapter


class _Working:
    def __init__(self, chapter: Chapter, drive: Drive, words: DriveNotation[Style]) -> None:
        self.chapter, self.drive, self.words = chapter, drive, words

    def _find(self, formula: str, symbol: str, result: float, unit: str = "") -> None:
        """Add a formula whose caption has the name on the formula's left."""
        caption = formula.partition(" ")[0]
        self.chapter.equation(caption, formula, result=result, unit=unit, symbol=symbol)

    def power(self) -> None:
        drive, words, of = self.drive, self.words, self.words.of
        ratios, losses = {}, {}
        for number, element in enumerate(drive.chain, start=1):
            if element.ratio != 1:
                ratios[f"u_{number}"] = Symbol(f"{words.ratio}_{{{number}}}", element.ratio)
            if element.efficiency != 1:
                losses[f"η_{number}"] = element.efficiency
        self.chapter.given(
            **ratios,
            **losses,
            whole_ratio=Symbol(words.ratio, drive.ratio),
            efficiency=Symbol("η", drive.efficiency),
            work=Symbol(words.load_work, drive.cycle_work),
            cycle=Symbol("Φ", drive.cycle_angle / drive.ratio),
            crank=Symbol(words.mean_speed, abs(drive.machine.speed)),
        )
        if len(ratios) > 1:
            self._find(f"whole_ratio = {' * '.join(ratios)}", words.ratio, drive.ratio)
        if len(losses) > 1:
            self._find(f"efficiency = {' * '.join(losses)}", "η", drive.efficiency)
        moment = "mean_moment = work / (cycle * whole_ratio)"
        self._find(moment, of("M", "mean"), drive.mean_moment, "N·m")
        power = "required_power = mean_moment * crank * whole_ratio / efficiency"
        self._find(power, of(POWER, "needed"), drive.required_power, "W")

    def motor(self) -> None:
        drive, motor, of, find = self.drive, self.drive.motor, self.words.of, self._find
        self.chapter.given(
            power=Symbol(of(POWER, "rated"), motor.power),
            rated=Symbol(of("ω", "rated"), motor.rated_speed),
            ω_0=motor.synchronous_speed,
            ω_min=Symbol(self.words.least_speed, drive.min_speed),
            ω_max=Symbol(self.words.greatest_speed, drive.max_speed),
        )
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
        on_crank = (drive.crank_inertia + drive.mean_variable_inertia) * drive.ratio**2
        self.chapter.given(
            rotor=Symbol(of("J", "motor"), drive.motor.inertia),
            machine=Symbol(of("J", "crank"), on_crank),
        )
        terms = ["rotor"]
        for number, shaft in enumerate(drive.shafts, start=1):
            if shaft.element.inertia:
                ratio = Symbol(f"{words.ratio}_{{M{number}}}", shaft.ratio)
                self.chapter.given(**{f"J_{number}": shaft.element.inertia, f"to_{number}": ratio})
                terms.append(f"J_{number}" + (f" / to_{number} ** 2" if shaft.ratio != 1 else ""))
        inertia = f"inertia = {' + '.join(terms)} + machine / whole_ratio ** 2"
        find(inertia, of("J", "reduced"), drive.inertia, "kg·m²")
        if (peak := drive.peak) is not None and peak.excess_work:
            self.chapter.given(
                taken=Symbol(f"Δ{words.load_work}", peak.load_work),
                M_1=peak.low,
                Δφ=2 * peak.motor_work / (peak.low + peak.high),
            )
            excess = "excess_work = taken - (M_1 + most_moment) * Δφ / 2"
            find(excess, of(words.work, "excess"), drive.excess_work, "J")
            estimate = "estimated_inertia = 2 * excess_work / (ω_max ** 2 - ω_min ** 2)"
            find(estimate, "J*", drive.estimated_inertia, "kg·m²")
        if needed := drive.needed_flywheel:
            whole = of("J", "needed") if drive.method is DriveMethod.EXACT else "J*"
            self.chapter.given(whole=Symbol(whole, drive.inertia + needed))
            find("needed_flywheel = whole - inertia", f"[{words.motor_flywheel}]", needed, "kg·m²")
