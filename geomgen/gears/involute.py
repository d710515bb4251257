"""The involute's formulas, for numbers or arrays. Angles are radians.

A point's *roll* is its distance along the tangent to the base circle: the involute's radius of
curvature there, and the point's place on a line of action.
"""

from __future__ import annotations

from typing import Any

import numpy as np


def involute(angle: Any) -> Any:
    return np.tan(angle) - angle


def inverse_involute(value: Any) -> Any:
    """The angle whose involute function is `value`; all but zero for a value of zero or less."""
    value = np.maximum(value, 1e-12)
    # Both guesses lie above the root of a convex function, so Newton's steps cannot overshoot.
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + np.pi / 2))
    for _ in range(6):
        angle = angle - (involute(angle) - value) / np.tan(angle) ** 2
    return angle


def roll_at(radius: Any, base_radius: Any) -> Any:
    """Zero inside the base circle."""
    return np.sqrt(np.maximum(radius**2 - base_radius**2, 0.0))


def polar_angle(radius: Any, base_radius: Any) -> Any:
    """How far the involute has turned about the centre on its way out to this radius."""
    tangent = roll_at(radius, base_radius) / base_radius
    return tangent - np.arctan(tangent)


def working_angle(pressure_angle: float, shift_sum: Any, teeth_sum: Any) -> Any:
    """Of a mesh without play. For an internal pair give differences (ring less pinion) for sums."""
    return inverse_involute(working_involute(pressure_angle, shift_sum, teeth_sum))


def working_involute(pressure_angle: float, shift_sum: Any, teeth_sum: Any) -> Any:
    """inv αw. At zero or less, the wheels cannot be brought close enough to take up the play."""
    return involute(pressure_angle) + 2 * np.tan(pressure_angle) * shift_sum / teeth_sum


def tip_passing_margin(
    teeth: tuple[Any, Any], tips: tuple[Any, Any], bases: tuple[Any, Any], distance: Any
) -> Any:
    """The arc by which a ring's tip is out of the way as its pinion's tip leaves the mesh.

    Each pair is (pinion, ring). Negative if the tips collide, as they do when the tip circles
    never part.
    """
    (pinion_tip, ring_tip), (pinion_base, ring_base) = tips, bases
    mesh = polar_angle(distance, ring_base - pinion_base)
    squares = ring_tip**2 - pinion_tip**2
    at_pinion = np.arccos(np.clip((squares - distance**2) / (2 * distance * pinion_tip), -1, 1))
    at_ring = np.arccos(np.clip((squares + distance**2) / (2 * distance * ring_tip), -1, 1))
    pinion_turn = at_pinion + polar_angle(pinion_tip, pinion_base) - mesh
    lead = pinion_turn * teeth[0] / teeth[1] + mesh - polar_angle(ring_tip, ring_base) - at_ring
    return np.minimum(ring_tip * lead, ring_tip + distance - pinion_tip)


def radial_assembly_margin(
    teeth: tuple[Any, Any], tips: tuple[Any, Any], bases: tuple[Any, Any], distance: Any
) -> Any:
    """The least gap between tips while a pinion is pushed into mesh along the line of centres.

    Measured across that line, at the worst phase of the teeth; each pair is (pinion, ring).
    """
    (pinion_tip, ring_tip), (pinion_base, ring_base) = tips, bases
    mesh, ratio = polar_angle(distance, ring_base - pinion_base), teeth[0] / teeth[1]
    # The pinion's tip corner, at the polar angle θ, must lie nearer the line of centres than the
    # ring's corner that it has to pass. Up to where the tip circles cross, it is behind it.
    squares = ring_tip**2 - pinion_tip**2
    last = np.arccos(np.clip((squares - distance**2) / (2 * distance * pinion_tip), -1, 1))
    shares = np.linspace(0.0, 1.0, 65).reshape(-1, *[1] * np.ndim(last))
    angle = np.minimum(last, np.pi / 2) * shares
    lead = ratio * (polar_angle(pinion_tip, pinion_base) - mesh)
    ring_angle = ratio * angle + lead + mesh - polar_angle(ring_tip, ring_base)
    return (ring_tip * np.sin(ring_angle) - pinion_tip * np.sin(angle)).min(axis=0)
