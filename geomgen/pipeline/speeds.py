"""The speeds that the sections of a design state, held against one another."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import TYPE_CHECKING

from geomgen.checks import Check, Status
from geomgen.document.message import Message
from geomgen.pipeline.speed_limits import IN_STEP, TOLERANCE, percent_off, train_tolerance
from geomgen.units import RPM

if TYPE_CHECKING:
    from geomgen.library.drive import Drive
    from geomgen.pipeline.registry import Solutions


def speed_warnings(design: Solutions) -> list[Check]:
    """Return a warning for each section whose speed another section contradicts."""
    return [*_cranks(design), *_train(design), *_cam(design)]


def _crank_speeds(design: Solutions) -> list[tuple[str, float]]:
    """Return the crank's speed in rpm, by each section that has one. The first leads."""
    speeds = [] if design.linkage is None else [("linkage", abs(design.linkage.speed))]
    for name, section in (("flywheel", design.flywheel), ("drive", design.drive)):
        if section is not None and section.machine is not None:
            speeds.append((name, abs(section.machine.speed) * RPM))
    return speeds


def _cranks(design: Solutions) -> Iterator[Check]:
    speeds = _crank_speeds(design)
    for (leader, wanted), (name, speed) in zip(speeds[:1] * 2, speeds[1:], strict=False):
        # A drive that takes its machine from the flywheel only repeats that one's speed.
        repeated = name == "drive" and speed == dict(speeds).get("flywheel")
        if percent_off(speed, wanted) > TOLERANCE and not repeated:
            message = Message(
                "design.crank_speeds_differ", name=name, speed=speed, leader=leader, wanted=wanted
            )
            yield _warning(name, "speed", speed, wanted, message)


def _train(design: Solutions) -> Iterator[Check]:
    """Hold the train against its place in the drive's chain, or else against the crank."""
    if (train := design.planetary) is None:
        return
    speed, chain = abs(train.input_speed) * RPM, design.drive.chain if design.drive else ()
    sections = [element.section for element in chain]
    if design.drive is not None and "planetary" in sections:
        before = math.prod(element.ratio for element in chain[: sections.index("planetary")])
        wanted = design.drive.motor.rated_speed * RPM / before
        if percent_off(speed, wanted) > TOLERANCE:
            message = Message("design.train_speed_not_drives", speed=speed, wanted=wanted)
            yield _warning("planetary", "input_speed", speed, wanted, message)
    elif cranks := _crank_speeds(design):
        (leader, crank), output = cranks[0], abs(train.output_speed) * RPM
        if train.speed_source == "assumed":
            message = Message("design.train_speed_assumed", speed=speed, leader=leader, crank=crank)
            yield _warning("planetary", "output_speed", output, crank, message)
            return
        # The pair of [gears] may lie between the train and the crank.
        ends = (output, output / abs(getattr(design.gears, "ratio", 1.0)))
        if min(percent_off(end, crank) for end in ends) > train_tolerance(train):
            message = Message("design.train_misses_crank", speed=output, leader=leader, crank=crank)
            remedy = Message("design.if_train_drives_crank")
            yield Check(
                "design.speeds", Status.WARNING, output, crank, message, remedy, "rpm", "planetary"
            )
        elif design.drive is not None and not _has_shaft_at(design.drive, speed):
            motor = design.drive.motor.rated_speed * RPM
            message = Message("design.train_not_in_drive", speed=speed, motor=motor)
            remedy = Message("design.list_train_in_chain")
            yield Check(
                "design.speeds", Status.WARNING, speed, motor, message, remedy, "rpm", "planetary"
            )


def _has_shaft_at(drive: Drive, speed: float) -> bool:
    """Return whether a drive has, or may have, a shaft that turns at `speed` rpm."""
    shaft = drive.motor.rated_speed * RPM
    for element in drive.chain:
        before, shaft = shaft, shaft / element.ratio
        # An element with no name may stand for several stages.
        is_within = not element.name and min(before, shaft) < speed < max(before, shaft)
        if is_within or percent_off(speed, before) <= TOLERANCE:
            return True
    return False


def _cam(design: Solutions) -> Iterator[Check]:
    """Hold the cam against the crank: one of them makes whole turns to each turn of the other."""
    if design.cam is None or design.cam.speed is None or not (cranks := _crank_speeds(design)):
        return
    speed, (leader, crank) = design.cam.speed, cranks[0]
    wanted = crank * round(speed / crank) if speed > crank else crank / round(crank / speed)
    if percent_off(speed, wanted) > IN_STEP:
        message = Message("design.cam_out_of_step", speed=speed, leader=leader, crank=crank)
        yield _warning("cam", "speed", speed, wanted, message)


def _warning(section: str, key: str, speed: float, wanted: float, message: Message) -> Check:
    value = float(f"{wanted:.5g}")
    remedy = Message("design.if_one_machine_write", section=section, key=key, value=value)
    facts = {key: value}
    return Check(
        "design.speeds", Status.WARNING, speed, wanted, message, remedy, "rpm", section, facts=facts
    )
