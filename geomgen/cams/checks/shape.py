"""Whether a surface exists that gives the follower its motion."""

from __future__ import annotations

import math

import numpy as np
import shapely

from geomgen.cams.cam import Cam, Closure
from geomgen.cams.checks.remedies import Remedy, beside, larger_cam, short, smaller_roller, where
from geomgen.cams.followers import Tip
from geomgen.cams.motion import Extreme, Ranges, joined_ranges
from geomgen.cams.walls import Wall
from geomgen.checks import Check, Status
from geomgen.geometry.plane import dot, to_xy

BLEND = "Blend the ends of each linear phase (blend = 0.1), or use a law that starts from rest."
GENTLER = "Use longer phases or a smaller lift."


def undercut(cam: Cam) -> Check | None:
    """By curvature: the roller's centre cannot turn more tightly than the roller's radius."""
    return _against_roller(cam, convex=True) if cam.follower.tip is Tip.ROLLER else None


def hollow(cam: Cam) -> Check | None:
    """The same for a groove's outer wall. An open cam's hollows always fit its roller."""
    return _against_roller(cam, convex=False) if cam.closure is Closure.GROOVE else None


def convexity(cam: Cam) -> Check | None:
    if not cam.follower.flat:
        return None
    name, (angle, radius), wanted = "cam.convexity", cam.min_convex_radius, cam.least_radius
    if sharp := [corner.angle for corner in cam.corners if corner.convex]:
        message = f"no convex cam lets the velocity drop at once, as it does {where(_spots(sharp))}"
        ranges = cam.surface.lost
        return Check(name, Status.FAIL, -math.inf, wanted, message, BLEND, "mm", ranges=ranges)
    if radius > 0 and radius >= wanted - 1e-6 * cam.prime_radius:
        message = f"the cam is convex: its smallest radius is {short(radius)} mm, at {angle:.1f}°"
        return Check(name, Status.PASS, radius, wanted, message, unit="mm")
    level = wanted if radius > 0 else 0.0
    ranges = cam.negative_ranges(lambda contact: contact.curvature_radius - level)
    falls = f"falls to {beside(radius, level)} mm at {angle:.1f}°"
    if radius > 0:
        message = f"the cam's radius is under {short(wanted)} mm {where(ranges)}: it {falls}"
    else:
        message = f"the cam is not convex {where(ranges)}: its radius {falls}"
    remedy = larger_cam(cam, lambda trial: trial.min_convex_radius.value > wanted)
    status = Status.WARNING if radius > 0 else Status.FAIL
    advice = remedy.sentence(GENTLER)
    return Check(name, status, radius, wanted, message, advice, "mm", "", ranges, remedy.facts)


def self_intersection(cam: Cam) -> Check:
    """By shapely, on the untrimmed walls: this finds distant parts that collide, too."""
    name = "cam.self_intersection"
    crossed = [wall for wall in _walls(cam) if not wall.simple]
    if not crossed:
        return Check(name, Status.PASS, 0.0, 0.0, "the profile does not cross itself", unit="mm")
    ranges = joined_ranges([skipped for wall in crossed for _, skipped in wall.cuts])
    misses = [(_miss(cam, wall, span), edge) for wall in crossed for edge, span in wall.cuts]
    miss, edge = max(misses, key=lambda pair: pair[0], default=(0.0, crossed[0].untrimmed[0]))
    message = (
        f"the profile crosses itself near ({edge.real:.1f}, {edge.imag:.1f}): cut, it would leave "
        f"the follower up to {short(miss, 2)} mm off its motion {where(ranges)}"
    )
    if cam.follower.tip is not Tip.KNIFE and _has_bad_corner(cam):
        return Check(name, Status.FAIL, miss, 0.0, message, BLEND, "mm", ranges=ranges)
    remedy = larger_cam(cam, _smooth_enough, _simple)
    if cam.roller_radius:
        remedy = smaller_roller(cam, min(_tightest(cam), cam.roller_radius), _simple) | remedy
    facts = remedy.facts | {"x": edge.real, "y": edge.imag}
    return Check(
        name, Status.FAIL, miss, 0.0, message, remedy.sentence(GENTLER), "mm", "", ranges, facts
    )


def _against_roller(cam: Cam, convex: bool) -> Check:
    def tightest(one: Cam) -> Extreme:
        return one.min_convex_radius if convex else one.min_concave_radius

    name, kind = ("cam.undercut", "convex") if convex else ("cam.hollow", "concave")
    fault = "undercut" if convex else "the groove's outer wall is undercut"
    roller, (angle, radius) = cam.roller_radius, tightest(cam)
    if sharp := [corner.angle for corner in cam.corners if corner.convex == convex]:
        ranges = (cam.surface if convex else cam.wall(-roller)).lost or _spots(sharp)
        message = (
            f"{fault} {where(ranges)}: the pitch curve has a {kind} corner {where(_spots(sharp))}, "
            "which no roller can follow"
        )
        return Check(name, Status.FAIL, 0.0, roller, message, BLEND, "mm", ranges=ranges)
    if radius > roller:
        message = (
            f"the pitch curve's smallest {kind} radius, {beside(radius, roller)} mm at "
            f"{angle:.1f}°, is above the {short(roller, 5)} mm roller"
        )
        message = message if math.isfinite(radius) else "the pitch curve has no hollow"
        return Check(name, Status.PASS, radius, roller, message, unit="mm")
    bend = roller if convex else -roller
    ranges = cam.negative_ranges(lambda contact: 1 - bend * contact.curvature) or _spots([angle])
    message = (
        f"{fault} {where(ranges)}: the pitch curve's radius falls to {beside(radius, roller)} mm "
        f"at {angle:.1f}°, below the {short(roller, 5)} mm roller"
    )
    remedy: Remedy = smaller_roller(cam, radius, lambda _: True)
    remedy |= larger_cam(cam, lambda trial: tightest(trial).value > roller)
    advice = remedy.sentence(GENTLER)
    return Check(name, Status.FAIL, radius, roller, message, advice, "mm", "", ranges, remedy.facts)


def _spots(angles: list[float]) -> Ranges:
    return tuple((angle, angle) for angle in angles)


def _walls(cam: Cam) -> list[Wall]:
    return [cam.surface] if cam.outer_wall is None else [cam.surface, cam.outer_wall]


def _simple(cam: Cam) -> bool:
    return all(wall.simple for wall in _walls(cam))


def _tightest(cam: Cam) -> float:
    hollows = cam.min_concave_radius.value if cam.closure is Closure.GROOVE else math.inf
    return min(cam.min_convex_radius.value, hollows)


def _smooth_enough(cam: Cam) -> bool:
    return _tightest(cam) > cam.roller_radius


def _has_bad_corner(cam: Cam) -> bool:
    return any(corner.convex or cam.closure is Closure.GROOVE for corner in cam.corners)


def _miss(cam: Cam, wall: Wall, degrees: tuple[float, float]) -> float:
    """The widest gap between the trimmed wall and the follower where its motion would have it."""
    joints = [corner.angle + turn for corner in cam.corners for turn in (0, 360)]
    inside = [joint for joint in joints if degrees[0] <= joint <= degrees[1]]
    contact = cam.solve(np.append(np.linspace(*degrees, 65), inside))
    if cam.follower.flat:
        reach = dot(wall.trimmed, contact.normal[:, None]).max(axis=1)
        return max(float((dot(contact.surface, contact.normal) - reach).max()), 0.0)
    ring = shapely.LinearRing(to_xy(wall.trimmed))
    gaps = shapely.distance(shapely.points(to_xy(contact.pitch)), ring)
    return max(float(np.max(gaps)) - cam.roller_radius, 0.0)
