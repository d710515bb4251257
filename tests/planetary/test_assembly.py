"""Written assemblies are read back and turned, by nothing but the teeth counted on them."""

from dataclasses import dataclass
from itertools import combinations

import ezdxf
import numpy as np
import pytest
import shapely

from geomgen.drafting.style import Style
from geomgen.export.parts import save_part
from geomgen.gears.planetary.parts import part_names, train_parts
from geomgen.options import PartOptions
from geomgen.pipeline.pipeline import Pipeline
from tests.planetary.trains import random_keys, toml_of, train_of
from tests.support.cad import profile_loops
from tests.support.designs import design_from, run

TOLERANCE = 0.001


@dataclass
class Toothed:
    centre: complex
    points: np.ndarray
    teeth: int
    internal: bool = False

    def near(self, turn, spot, reach):
        """The material within `reach` of a spot, once turned about its own centre."""
        points = self.centre + (self.points - self.centre) * np.exp(1j * turn)
        corners = spot.real - reach, spot.imag - reach, spot.real + reach, spot.imag + reach
        inside = shapely.polygons(np.column_stack([points.real, points.imag]))
        inside = shapely.clip_by_rect(inside, *corners)
        return shapely.box(*corners).difference(inside) if self.internal else inside


def read_wheels(part, folder, module):
    """The central wheels, and the planets."""
    path = folder / f"{part.name}.dxf"
    save_part(part, path, PartOptions(TOLERANCE))
    circles = ezdxf.readfile(path).modelspace().query("CIRCLE")
    centres = np.array([complex(*circle.dxf.center.vec2) for circle in circles])
    wheels, rim_met = [], False
    for points in profile_loops(path, step=min(0.06 * module**0.5, 0.1 * module)):
        centre = centres[np.abs(centres - points.mean()).argmin()]
        radii = np.abs(points - centre)
        if np.ptp(radii) > module:
            high = radii > (radii.min() + radii.max()) / 2
            wheels.append(Toothed(centre, points, int((high & ~np.roll(high, 1)).sum()), rim_met))
        rim_met = np.ptp(radii) < module  # a plain circle: the next loop is a ring's teeth
    return [w for w in wheels if abs(w.centre) < 1e-6], [w for w in wheels if abs(w.centre) > 1e-6]


def contact(central, planet, planet_turn, module, slip=0.0):
    """The gap, and the depth of overlap, in a mesh seen from the carrier."""
    side = -1 if central.internal else 1
    pole = planet.centre / abs(planet.centre) * module * central.teeth / 2
    ours = planet.near(planet_turn + slip, pole, 7 * module)
    theirs = central.near(-side * planet_turn * planet.teeth / central.teeth, pole, 7 * module)
    slivers = shapely.get_parts(ours.intersection(theirs))
    depth = max((2 * s.area / s.length for s in slivers if s.area > 0), default=0.0)
    return (0.0 if len(slivers) and not slivers[0].is_empty else ours.distance(theirs)), depth


def assemblies(train):
    return [part for part in train_parts(train, TOLERANCE) if "assembly" in part.name]


@pytest.mark.parametrize("seed", [0, 1, 4, 7, 8, 10, 23])
def test_an_assembly_turns_through_a_pitch_in_contact_without_overlap(seed, tmp_path):
    keys = random_keys(seed)
    train = train_of(**keys)
    assert not any(check.failed for check in train.checks()[:-1])
    rims = []
    for part, module in zip(assemblies(train), train.specs[0].modules, strict=False):
        centrals, planets = read_wheels(part, tmp_path, module)
        assert len(planets) == keys["planets"]
        rims.append(planets)
        pitch = 2 * np.pi / planets[0].teeth
        for central in centrals:
            for number, planet in enumerate(planets):
                for share in (0.0, 0.25, 0.5, 0.75) if number == len(planets) - 1 else (0.4,):
                    gap, depth = contact(central, planet, share * pitch, module)
                    assert max(gap, depth) < 3 * TOLERANCE
            assert contact(central, planets[0], 0, module, 0.02 * pitch)[1] > 0.02 * module
        for one, other in combinations(planets, 2):
            assert abs(one.centre - other.centre) > 2 * np.abs(one.points - one.centre).max()
    if len(rims) == 2:
        assert all(shares_a_tooth_line(*planet) for planet in zip(*rims, strict=True))


def shares_a_tooth_line(first, second):
    """Whether some tooth of one rim lies over a tooth of the other, as on every planet it must."""

    def tooth_lines(rim):
        offsets = rim.points - rim.centre
        steps = np.angle(np.roll(offsets, -1) / np.roll(offsets, 1))
        wave = (np.abs(offsets) * np.exp(1j * rim.teeth * np.angle(offsets)) * steps).sum()
        return np.exp(1j * (np.angle(wave) + 2 * np.pi * np.arange(rim.teeth)) / rim.teeth)

    return np.abs(tooth_lines(first)[:, None] - tooth_lines(second)).min() < 1e-4


def test_backlash_opens_every_mesh_by_half_on_each_flank(tmp_path):
    (part,) = assemblies(train_of(teeth=[21, 33, 87], backlash=0.2))
    centrals, planets = read_wheels(part, tmp_path, 2)
    for central in centrals:
        gap, _ = contact(central, planets[1], 0.05, 2)
        assert gap == pytest.approx(0.1 * np.cos(np.radians(20)), abs=3 * TOLERANCE)


@pytest.mark.parametrize("seed", [1, 7, 9, 10])
def test_the_animation_keeps_the_teeth_in_mesh(seed):
    design = design_from(toml_of(**random_keys(seed)))
    (stage,) = design.planetary.stages
    (animation,) = (
        each.picture for each in Pipeline(design).topics["planetary"].chapter(Style()).motions
    )
    first, last, *planets, _ = animation.bodies
    rims = planets[-len(stage.wheels) + 2], planets[-1]
    for body, rim, (central, wheel) in zip((first, last), rims, stage.meshes, strict=True):
        side = -1 if central.member == "ring" else 1
        line = np.angle(rim.origins)
        towards_pole = line + (side > 0) * np.pi
        phase = central.teeth * (body.angles - line) + side * wheel.teeth * (
            rim.angles - towards_pole
        )
        assert np.cos(phase) == pytest.approx(-1)  # a tooth faces a gap


def test_each_wheel_is_a_part_with_its_bore(built):
    parts = built("planetary", "--format", "dxf") / "parts"
    names = ["assembly-1-2", "assembly-3-4", "planet-2", "planet-3", "ring-4", "sun-1"]
    assert sorted(path.stem for path in parts.iterdir()) == [f"planetary-{n}" for n in names]
    teeth, bore = profile_loops(parts / "planetary-sun-1.dxf")
    assert np.abs(teeth).max() == pytest.approx(2.5 * (18 / 2 + 1), abs=TOLERANCE)
    assert (np.abs(bore).min(), bore.real.max()) == pytest.approx((10, 12.8), abs=TOLERANCE)


def test_stages_that_are_alike_share_their_parts():
    train = train_of(teeth=[[21, 33, 87], [21, 33, 87], [24, 33, 90]])
    names = part_names(train)
    assert (names[4], names[7]) == ("planetary-sun-1", "planetary-sun-7")
    written = {part.name for part in train_parts(train, 0.01)}
    assert written == {*names.values(), "planetary-assembly-1-2-3", "planetary-assembly-7-8-9"}


def test_wheels_that_do_not_go_together_are_withheld(tmp_path):
    (tmp_path / "bad.toml").write_text(toml_of(teeth=[40, 22, 88], module=3, planets=4))
    result = run("build", tmp_path / "bad.toml", "-o", tmp_path / "out", "--format", "svg")
    assert result.exit_code == 1
    assert (tmp_path / "out/sheets/planetary.svg").exists()
    assert not list((tmp_path / "out").glob("parts/*"))


@pytest.mark.parametrize(("teeth", "jams"), [([90, 86, 85, 89], True), ([90, 80, 79, 89], False)])
def test_the_interference_check_agrees_with_the_outlines(teeth, jams):
    train = train_of(scheme=4, teeth=teeth, planets=1)
    (check,) = (check for check in train.checks() if check.id == "planetary.interference")
    ring, planet = (body.polygon() for body in assemblies(train)[0].bodies)
    assert check.failed == jams == (ring.intersection(planet).area > 0.05)
