"""The sections of a design as one drive, joined only where their speeds and ratios agree."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from geomgen.pipeline.speed_limits import IN_STEP, TOLERANCE, percent_off, train_tolerance
from geomgen.sheets.drive.kinds import is_in_the_machine, kind_of
from geomgen.sheets.drive.units import Kind, Shafting, Unit
from geomgen.units import RPM

if TYPE_CHECKING:
    from geomgen.library.cam import Cam
    from geomgen.library.drive import Drive
    from geomgen.library.flywheel import Flywheel
    from geomgen.library.linkage import Linkage
    from geomgen.library.planetary import Planetary


@dataclass(frozen=True)
class Machinery:
    """The sections that may have a place in a drive."""

    gears: Any = None
    planetary: Planetary | None = None
    linkage: Linkage | None = None
    flywheel: Flywheel | None = None
    cam: Cam | None = None
    drive: Drive | None = None

    def shafting(self) -> Shafting | None:
        """Return the whole drive, or None if nothing joins a transmission to a motor or a crank."""
        found = self._geared() if self.drive is None else self._of_drive(self.drive)
        if found is None or found.line[-1].kind not in (Kind.CRANK, Kind.MACHINE):
            return found
        return self._with_cam(self._with_flywheel(found))

    @property
    def _crank_speed(self) -> float | None:
        """The machine's speed in rpm. A drive turns its own machine, whatever the linkage's is."""
        if self.drive is not None:
            return abs(self.drive.machine.speed) * RPM
        if self.linkage is not None:
            return abs(self.linkage.speed)
        machine = self.flywheel and self.flywheel.machine
        return abs(machine.speed) * RPM if machine else None

    def _is_cranks(self, speed: float) -> bool:
        return (crank := self._crank_speed) is not None and percent_off(speed, crank) <= TOLERANCE

    def _machine(self) -> Unit:
        linkage = self.linkage
        turns = linkage is not None and not linkage.swing and self._is_cranks(abs(linkage.speed))
        return Unit(Kind.CRANK if turns else Kind.MACHINE)

    def _pair(self) -> list[Unit]:
        if not hasattr(pair := self.gears, "ratio"):
            return []
        kind = Kind.INTERNAL_GEARS if pair.internal else Kind.GEARS
        return [Unit(kind, abs(pair.ratio), teeth=(pair.first.teeth, pair.second.teeth))]

    def _stages(self) -> list[Unit]:
        stages = self.planetary.stages if self.planetary else ()
        staged = len(stages) > 1
        return [Unit(Kind.STAGE, abs(own.ratio), stage=own, is_staged=staged) for own in stages]

    def _geared(self) -> Shafting | None:
        """Return the line that [planetary] and [gears] make."""
        crank, pair = self._crank_speed, self._pair()
        found = self._of_train(self.planetary) if self.planetary else None
        if found is None and crank and pair and self._pair_drives_crank():
            return Shafting(crank * pair[0].ratio, (*pair, self._machine()))
        return found

    def _of_train(self, train: Planetary) -> Shafting | None:
        keys = train.origin.spec if train.origin else None
        motor, place = getattr(keys, "motor_speed", None), getattr(keys, "gear_pair", "")
        line, pair = self._stages(), [] if place == "apart" else self._pair()
        if motor:
            line = [Unit(Kind.MOTOR), *(line + pair if place == "after" else pair + line)]
        found = Shafting(motor or abs(train.input_speed) * RPM, tuple(line))
        if (crank := self._crank_speed) and train.speed_source != "assumed":
            ways = [found] if motor else [found, replace(found, line=(*line, *pair))]
            nearest = min(ways, key=lambda way: percent_off(way.line_speeds[-1], crank))
            if percent_off(nearest.line_speeds[-1], crank) <= train_tolerance(train):
                return replace(nearest, line=(*nearest.line, self._machine()))
        return found if motor else None

    def _pair_drives_crank(self) -> bool:
        """Return whether the wheel is the crank's driving gear, or the pinion the flywheel's."""
        wheel = self.linkage.loading.driving_gear if self.linkage else None
        if wheel is not None and math.isclose(wheel.radius, self.gears.working_radii[1]):
            return True
        faster = self.flywheel.shaft_ratio if self.flywheel else 1.0
        return faster != 1 and percent_off(faster, abs(self.gears.ratio)) <= IN_STEP

    def _of_drive(self, drive: Drive) -> Shafting:
        motor, chain = drive.motor, drive.chain
        line = [Unit(Kind.MOTOR, power=motor.power, speed=motor.rated_speed * RPM)]
        if drive.flywheel:
            line.append(Unit(Kind.FLYWHEEL, inertia=drive.flywheel, is_added=True))
        inside = [n for n, element in enumerate(chain, start=1) if is_in_the_machine(element)]
        for number, element in enumerate(chain, start=1):
            if number in inside:
                continue
            units = {"gears": self._pair(), "planetary": self._stages()}.get(element.section or "")
            units = units or [Unit(kind_of(element), element.ratio)]
            if units[0].kind is Kind.TRANSMISSION and not element.name:
                later = chain[number:]
                is_last = all(other.ratio == 1 for other in later)
                if is_last and not any(other.section for other in chain):
                    units = self._spelled_out(units[0])
            if len(units) == 1:
                units = [replace(units[0], name=element.name, efficiency=element.efficiency)]
            line += [replace(unit, numbers=(number,)) for unit in units]
        losses = math.prod(chain[number - 1].efficiency for number in inside)
        line.append(replace(self._machine(), numbers=tuple(inside), efficiency=losses))
        return Shafting(abs(drive.machine.speed) * drive.ratio * RPM, tuple(line))

    def _spelled_out(self, general: Unit) -> list[Unit]:
        """Return the wheels that turn the crank, in place of the transmission that holds them."""
        geared = self._geared()
        if geared is None or geared.line[-1].kind not in (Kind.CRANK, Kind.MACHINE):
            return [general]
        wheels = [unit for unit in geared.line if unit.transmits]
        rest = general.ratio / math.prod(unit.ratio for unit in wheels)
        if percent_off(rest, 1) <= TOLERANCE:
            return wheels
        return [replace(general, ratio=rest), *wheels] if rest > 1 else [general]

    def _with_flywheel(self, found: Shafting) -> Shafting:
        flywheel = self.flywheel
        if not (flywheel and flywheel.wheel and flywheel.machine):
            return found
        if not self._is_cranks(abs(flywheel.machine.speed) * RPM):
            return found
        unit, speeds = Unit(Kind.FLYWHEEL, inertia=flywheel.wheel.inertia), found.line_speeds
        misses = [percent_off(speed / speeds[-1], flywheel.shaft_ratio) for speed in speeds]
        if min(misses) > TOLERANCE:
            branch = Unit(Kind.TRANSMISSION, 1 / flywheel.shaft_ratio), unit
            return replace(found, branches=(branch,))
        # It stands last on its shaft: before the next transmission, or the crank.
        ends = [at for at, own in enumerate(found.line) if own.transmits] + [len(found.line) - 1]
        place = max(zip(misses, ends, strict=True), key=lambda own: (-own[0], own[1]))[1]
        return replace(found, line=(*found.line[:place], unit, *found.line[place:]))

    def _with_cam(self, found: Shafting) -> Shafting:
        speed, crank = self.cam and self.cam.speed, self._crank_speed
        if not (speed and crank):
            return found
        ratio = 1 / round(speed / crank) if speed > crank else float(round(crank / speed))
        if percent_off(speed, crank / ratio) > IN_STEP:
            return found
        if ratio == 1:
            return replace(found, line=(*found.line, Unit(Kind.CAM)))
        branch = Unit(Kind.TRANSMISSION, ratio), Unit(Kind.CAM)
        return replace(found, branches=(branch, *found.branches))
