"""The drive's calculation, worked as an explanatory note shows it."""

from __future__ import annotations

from collections.abc import Iterator

from geomgen.drafting.formulas import Formula, bracketed
from geomgen.drafting.style import Style
from geomgen.dynamics.drive import Drive, DriveMethod
from geomgen.sheets.drive.notation import Notation

Term = tuple[str, float]


def drive_formulas(drive: Drive, style: Style) -> list[Formula]:
    working = _Working(drive, Notation(style))
    return [*working.power(), *working.motor(), *working.masses()]


class _Working:
    """Each formula is written once, with places that take first symbols and then numbers."""

    def __init__(self, drive: Drive, words: Notation) -> None:
        self.drive, self.words = drive, words
        motor, of = drive.motor, words.of
        self.terms: dict[str, Term] = {
            "whole_ratio": (words.ratio, drive.ratio),
            "efficiency": ("η", drive.efficiency),
            "work": (of(words.work, "load"), drive.cycle_work),
            "cycle": (of("φ", "crank"), drive.cycle_angle / drive.ratio),
            "crank": (of("ω", "crank"), abs(drive.machine.speed)),
            "mean_moment": (of("M", "mean"), drive.mean_moment),
            "required_power": (of(words.power, "needed"), drive.required_power),
            "power": (of(words.power, "rated"), motor.power),
            "rated": (of("ω", "rated"), motor.rated_speed),
            "idle": ("ω_{0}", motor.synchronous_speed),
            "least": ("ω_{min}", drive.min_speed),
            "most": ("ω_{max}", drive.max_speed),
            "rated_moment": (of("M", "rated"), motor.rated_moment),
            "stiffness": ("b", motor.stiffness),
            "intercept": ("a", motor.intercept),
            "most_moment": ("M_{max}", motor.moment_at(drive.min_speed)),
            "mean_speed": (of("ω", "mean"), drive.mean_speed),
            "inertia": (of("J", "reduced"), drive.inertia),
            "rotor": (of("J", "motor"), motor.inertia),
            "machine": (
                of("J", "crank"),
                (drive.crank_inertia + drive.mean_variable_inertia) * drive.ratio**2,
            ),
            "excess_work": (of(words.work, "excess"), drive.excess_work),
            "estimated_inertia": ("J*", drive.estimated_inertia),
        }
        for number, shaft in enumerate(drive.shafts, start=1):
            self.terms[f"u{number}"] = f"{words.ratio}_{{{number}}}", shaft.element.ratio
            self.terms[f"e{number}"] = f"η_{{{number}}}", shaft.element.efficiency
            self.terms[f"j{number}"] = f"J_{{{number}}}", shaft.element.inertia
            self.terms[f"to{number}"] = f"{words.ratio}_{{M{number}}}", shaft.ratio

    def _formula(self, name: str, pattern: str, unit: str = "") -> Formula:
        """`name` is the caption and the term that is worked out."""
        style, (symbol, value) = self.words.style, self.terms[name]
        symbols = pattern.format(**{key: text for key, (text, _) in self.terms.items()})
        numbers = pattern.format(
            **{key: bracketed(style, v, 5) for key, (_, v) in self.terms.items()}
        )
        result = style.quantity(value, unit)
        if name == "stiffness":
            result = f"{result} {self.words.say('stiffness_unit')}"
        return Formula(self.words.say(name), f"{symbol} = {symbols}", numbers, result)

    def power(self) -> Iterator[Formula]:
        chain = list(enumerate(self.drive.chain, start=1))
        ratios = [f"{{u{number}}}" for number, element in chain if element.ratio != 1]
        losses = [f"{{e{number}}}" for number, element in chain if element.efficiency != 1]
        for name, factors in (("whole_ratio", ratios), ("efficiency", losses)):
            if len(factors) > 1:
                yield self._formula(name, "·".join(factors))
        yield self._formula("mean_moment", "{work}/({cycle}·{whole_ratio})", "N·m")
        yield self._formula(
            "required_power", "{mean_moment}·{crank}·{whole_ratio}/{efficiency}", "W"
        )

    def motor(self) -> Iterator[Formula]:
        yield self._formula("rated_moment", "{power}/{rated}", "N·m")
        yield self._formula("stiffness", "{rated_moment}/({idle} − {rated})")
        yield self._formula("intercept", "{stiffness}·{idle}", "N·m")
        yield self._formula("most_moment", "{intercept} − {stiffness}·{least}", "N·m")
        if self.drive.mean_speed > 0:
            pattern = "({intercept} − {mean_moment}/{efficiency})/{stiffness}"
            yield self._formula("mean_speed", pattern, "rad/s")

    def masses(self) -> Iterator[Formula]:
        drive, words = self.drive, self.words
        parts = ["{rotor}"]
        for number, shaft in enumerate(drive.shafts, start=1):
            if shaft.element.inertia:
                parts.append(f"{{j{number}}}" + (f"/{{to{number}}}²" if shaft.ratio != 1 else ""))
        yield self._formula("inertia", " + ".join([*parts, "{machine}/{whole_ratio}²"]), "kg·m²")
        if (peak := drive.peak) is not None and peak.excess_work:
            span = 2 * peak.motor_work / (peak.low + peak.high)
            self.terms["taken"] = f"Δ{words.of(words.work, 'load')}", peak.load_work
            self.terms |= {"low": ("M_{1}", peak.low), "span": ("Δφ", span)}
            yield self._formula("excess_work", "{taken} − ({low} + {most_moment})·{span}/2", "J")
            yield self._formula(
                "estimated_inertia", "2·{excess_work}/({most}² − {least}²)", "kg·m²"
            )
        if needed := drive.needed_flywheel:
            exact = drive.method is DriveMethod.EXACT
            self.terms["whole"] = words.of("J", "needed") if exact else "J*", drive.inertia + needed
            self.terms["needed_flywheel"] = words.of("J", "flywheel"), needed
            yield self._formula("needed_flywheel", "{whole} − {inertia}", "kg·m²")
