"""The wheels of a train as parts, and its stages assembled."""

from __future__ import annotations

import numpy as np

from geomgen.checks import any_failed
from geomgen.gears.planetary.checks import fit_checks
from geomgen.gears.planetary.train import PlanetaryTrain
from geomgen.gears.ring import RingGear
from geomgen.gears.spur import SpurGear
from geomgen.geometry.contour import Contour
from geomgen.geometry.part import Body, Part


def train_parts(train: PlanetaryTrain, tolerance: float) -> list[Part]:
    """Every wheel, then an assembly for each plane of each stage that can be put together."""
    bodies: dict[SpurGear | RingGear, Body] = {}
    wheels, assemblies = [], []
    alone = sum(len(gearing.planes) for gearing in train.gearings) == 1
    for gearing in train.gearings:
        gears, usable = gearing.gears, not any_failed(fit_checks(gearing))
        for wheel, gear in gears.items():
            if gear not in bodies:
                bodies[gear] = gear.body(tolerance)
            name, pitch = f"planetary-{wheel.member}-{wheel.number}", Contour.circle(wheel.radius)
            wheels.append(Part(name, (bodies[gear],), pitch=(pitch,), usable=usable))
        for plane in gearing.planes if gearing.assembles else ():
            poses = [
                (pose.wheel, complex(pose.centre), complex(np.exp(1j * pose.turn)))
                for pose in gearing.poses()
                if pose.wheel in plane
            ]
            numbers = "" if alone else "".join(f"-{wheel.number}" for wheel in plane)
            assembly = Part(
                f"planetary-assembly{numbers}",
                tuple(bodies[gears[wheel]].transformed(turn, at) for wheel, at, turn in poses),
                pitch=tuple(Contour.circle(wheel.radius, at) for wheel, at, _ in poses),
                centres=tuple(dict.fromkeys(at for _, at, _ in poses)),
                usable=usable,
            )
            assemblies.append(assembly)
    return wheels + assemblies
