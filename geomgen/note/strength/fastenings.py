"""The fastenings' parts of the chapter: the force in a screw, and what the screw can carry."""

from __future__ import annotations

import math
from typing import Any

from geomgen.document.blocks import Heading, Paragraph
from geomgen.document.chapter import Chapter
from geomgen.document.expr import Symbol
from geomgen.notation.strength import HELD_TORQUE, PRESSING_FORCE
from geomgen.notation.symbols import Symbols
from geomgen.note.drawings import Drawings
from geomgen.note.strength.condition import add_condition
from geomgen.strength import screws
from geomgen.strength.fastenings import CLAMP_FIT, Clamp, Fastening, WedgeBlocks
from geomgen.strength.screws import Screw, Slot


class FasteningParts:
    """A writer of one part for each fastening. A later one repeats nothing that stays the same."""

    def __init__(self, chapter: Chapter, drawings: Drawings) -> None:
        self.chapter, self.drawings = chapter, drawings
        self._stated: dict[str, Any] = {}
        self._index = chapter.say("screw_index")

    def add(self, item: Fastening) -> None:
        chapter, drawings, view = self.chapter, self.drawings, item.name.replace("_", "-")
        chapter.add(Heading(item.name, chapter.say(item.name)))
        drawn = chapter.say(
            "joint_is_drawn",
            place=drawings.place_and_figure(chapter, view),
            scale=drawings.scale(view).length_statement(chapter.words),
        )
        chapter.add(Paragraph(f"{chapter.say(f'{item.name}_method')} {drawn}"))
        self._data(item, f"strength-{view}")
        self._holding(item)
        # The view's own title has the sheet's scale, which is not the figure's.
        drawings.add_figure(chapter, view, chapter.say(item.name))
        self._thread(item.screw)
        self._capacity(item)
        if item.screw.slot is not None:
            self._slot(item.screw, item.screw.slot, item.screw_force)

    def _data(self, item: Fastening, table: str) -> None:
        chapter, screw, meaning = self.chapter, item.screw, self.chapter.meaning
        torque = "balancing_torque" if item.holds_crank else "torque"
        yields = chapter.say("yield_symbol").replace("}", f".{self._index}}}")
        data = {
            "torque": meaning(torque, item.torque, "N·mm", HELD_TORQUE),
            "D": meaning("shaft", item.shaft, "mm"),
            "f": meaning("friction", item.friction),
            "k": meaning("reliability", item.reliability),
            "d": meaning("screw_diameter", screw.diameter, "mm"),
            "h": meaning("engagement", screw.engagement, "mm"),
            "k_m": meaning("load_factor", screw.load_factor),
            "yields": meaning("screw_yield", screw.yield_stress, "MPa", yields),
            "margin": meaning("screw_safety", screw.safety, "", f"[n_{{{self._index}}}]"),
        }
        is_first = not self._stated
        changed = {name: own for name, own in data.items() if self._is_new(name, own.symbol.value)}
        if is_first:
            chapter.paragraph("data_are_in", table=chapter.table_number(table))
            chapter.data(table, chapter.say("table_given", part=chapter.say(item.name)), **data)
        elif changed:
            chapter.recall(chapter.say("data_but"), **{n: own.symbol for n, own in changed.items()})
        else:
            chapter.paragraph("data_as_above")

    def _holding(self, item: Fastening) -> None:
        meaning, pressing = self.chapter.meaning, "N = 2 * k * torque / (f * D)"
        tightening, fit, own = "Q = N / z", {}, {}
        if isinstance(item, WedgeBlocks):
            tightening, own["β"] = "Q = N * sin(β)", meaning("wedge_angle", item.angle, "°")
        else:
            own["z"] = meaning("screw_count", getattr(item, "count", 1))
        if isinstance(item, Clamp):
            pressing, fit["m"] = "N = k * torque / (f * D * m)", meaning("clamp_fit", CLAMP_FIT)
            tightening = "Q = N * D / ((2 * a + D) * z)"
            own["a"] = meaning("clamp_arm", item.arm, "mm")
        self._find("pressing", pressing, item.pressing_force, "N", PRESSING_FORCE, **fit)
        self._find("tightening", tightening, item.screw_force, "N", **own)

    def _thread(self, screw: Screw) -> None:
        if self._is_new("diameters", screw.diameter):
            self._find("diameters", f"d_1 = {screws.MINOR_SHARE} * d", screw.minor_diameter, "mm")
            self._find("diameters", f"d_2 = {screws.PITCH_SHARE} * d", screw.pitch_diameter, "mm")
        if self._is_new("stresses", allowed := screw.allowed_stress):
            bearing, shear = (f"[{letter}_{{{self._index}}}]" for letter in "στ")
            self._find("screw_stresses", "bearing = yields / margin", allowed, "MPa", bearing)
            formula = f"shear = bearing / {1 / screws.SHEAR_SHARE:g}"
            self._find("screw_stresses", formula, screws.SHEAR_SHARE * allowed, "MPa", shear)

    def _capacity(self, item: Fastening) -> None:
        chapter, screw, meaning = self.chapter, item.screw, self.chapter.meaning
        limits = [
            ("shear * pi * d_1 * ξ * h / k_m", screw.shear_capacity),
            ("bearing * pi * d_2 * ζ * h / k_m", screw.bearing_capacity),
        ]
        factors = {
            "ξ": meaning("fullness_is", screws.ROOT_FULLNESS),
            "ζ": meaning("height_is", screws.BEARING_HEIGHT),
        }
        if item.stretches_screw:
            limits.append(("bearing * pi * d_1 ** 2 / (4 * k_τ)", screw.tension_capacity))
            factors["k_τ"] = meaning("twist_is", screws.TWIST_ALLOWANCE)
        chapter.given(**{name: own.symbol for name, own in factors.items()})
        caption = "screw_carries" if item.stretches_screw else "thread_carries"
        found = [Symbol(f"[Q_{{{n}}}]", own[1], "N") for n, own in enumerate(limits, start=1)]
        for (formula, _), own in zip(limits, found, strict=True):
            self._find(caption, f"most = {formula}", own.value, "N", own.markup)
        if new := {name: own for name, own in factors.items() if self._is_new(name, True)}:
            chapter.where(**new)
        least = min(found, key=lambda own: own.value)
        add_condition(chapter, "of_screw", Symbol("Q", item.screw_force, "N"), least)

    def _slot(self, screw: Screw, slot: Slot, force: float) -> None:
        chapter, meaning = self.chapter, self.chapter.meaning
        given = {
            "P": meaning("pitch_is", screw.pitch, "mm"),
            "f_1": meaning("thread_friction_is", screw.friction),
        }
        chapter.given(**{name: own.symbol for name, own in given.items()})
        for formula, angle in (
            ("λ = arctan(P / (pi * d_2))", screw.lead_angle),
            ("ρ = arctan(f_1 / cos(deg(30)))", screw.friction_angle),
        ):
            self._find("thread_angles", formula, math.degrees(angle), "°")
        chapter.where(**given)
        torque = screw.tightening_torque(force)
        self._find("thread_torque", "M_1 = Q * d_2 / 2 * tan(λ + ρ)", torque, "N·mm")
        stress = Symbol(
            Symbols(chapter.words).bearing_stress, screw.slot_stress(force, slot), "MPa"
        )
        self._find(
            "slot_stress",
            "σ = 6 * M_1 / (t * D_1 ** 2)",
            stress.value,
            "MPa",
            stress.markup,
            t=meaning("slot_depth_is", slot.depth, "mm"),
            D_1=meaning("head_is", slot.head_diameter, "mm"),
        )
        allowed = Symbol(f"[σ_{{{self._index}}}]", screw.allowed_stress, "MPa")
        add_condition(chapter, "of_slot", stress, allowed)

    def _find(
        self, caption: str, formula: str, result: float, unit: str, symbol: str = "", /, **used: Any
    ) -> None:
        self.chapter.equation(caption, formula, result=result, unit=unit, symbol=symbol, **used)

    def _is_new(self, name: str, value: Any) -> bool:
        """Return whether this differs from what was last stated, and take it as stated."""
        is_new, self._stated[name] = self._stated.get(name) != value, value
        return bool(is_new)
