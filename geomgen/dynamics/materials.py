"""What flywheels are made of."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum


class MaterialName(StrEnum):
    CAST_IRON = "cast iron"
    STEEL = "steel"


@dataclass(frozen=True)
class Material:
    """A flywheel's material, with density in kg/m³, rim speed in m/s and stress in MPa.

    A bare density has no name. `grade` is the user's own designation, if there is one.
    """

    name: MaterialName | None
    density: float
    max_rim_speed: float
    allowed_stress: float
    poisson_ratio: float
    grade: str = ""


MATERIALS = {
    MaterialName.CAST_IRON: Material(MaterialName.CAST_IRON, 7100.0, 40.0, 20.0, 0.25),
    MaterialName.STEEL: Material(MaterialName.STEEL, 7800.0, 100.0, 100.0, 0.3),
}
