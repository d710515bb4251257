"""Designs and mechanisms as values, made and changed without a file."""

import ast
import dataclasses
import doctest
import inspect
import pickle
import re
import shutil
import subprocess
import sys
import tomllib
import typing
from functools import cache
from importlib import import_module
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest

import geomgen
from geomgen import DesignError
from geomgen.library.results import Results
from geomgen.pipeline.registry import SECTIONS, solution_of
from scripts import write_keywords
from tests.support.designs import ROOT, SAMPLES, sample

NAMES = sorted(path.stem for path in SAMPLES.glob("*.toml"))
PHASES = [{"kind": "rise", "angle": 90}, {"kind": "return", "angle": 90}]
CAM = {"lift": 20, "law": "cycloidal", "phases": PHASES}


@cache
def cam():
    return geomgen.Cam(**CAM)


def gear(**keys):
    return geomgen.SpurGear(**{"module": 2, "teeth": 20} | keys)


def keys_of(name):
    return tomllib.loads((SAMPLES / f"{name}.toml").read_text("utf-8"))


def mismatches(value, kind, path="results"):
    """Where plain data is not of its declared type."""
    origin, inner = typing.get_origin(kind), typing.get_args(kind)
    if typing.is_typeddict(kind) and isinstance(value, dict):
        hints = typing.get_type_hints(kind)
        odd = (value.keys() - hints.keys()) | (kind.__required_keys__ - value.keys())
        known = (mismatches(v, hints[k], f"{path}.{k}") for k, v in value.items() if k in hints)
        return [f"{path}.{key}" for key in odd] + [place for own in known for place in own]
    if origin in (list, dict) and isinstance(value, origin):
        items = value.values() if origin is dict else value
        return [place for item in items for place in mismatches(item, inner[-1], path)]
    if inner and origin not in (list, dict):
        return min((mismatches(value, member, path) for member in inner), key=len)
    return [] if type(value) is kind or (kind is float and type(value) is int) else [path]


@pytest.mark.parametrize("name", NAMES)
def test_a_file_a_mapping_its_text_and_a_pickle_give_one_design(name):
    design = sample(name)
    results = geomgen.results(design)
    assert mismatches(results, Results) == []
    assert geomgen.results(pickle.loads(pickle.dumps(design))) == results
    for same in (geomgen.load(keys_of(name)), geomgen.load(tomllib.loads(design.to_toml()))):
        assert same == design
        assert hash(same) == hash(design)


def test_the_declared_types_can_be_missed():
    assert mismatches({"format": "1", "extra": 0}, Results) != []


def test_a_spec_is_the_same_however_it_is_spelt_and_cannot_change():
    typed = {"Lift": "2 cm", "law": "синус", "phases": tuple(PHASES), "bore": None}
    first, second = (geomgen.Cam(**keys).origin.spec for keys in (CAM, typed))
    assert len({first, second}) == 1
    assert first != geomgen.Cam(**CAM | {"lift": 21}).origin.spec
    with pytest.raises(TypeError):
        first.phases.pop()
    with pytest.raises(ValueError, match="frozen"):
        first.lift = 5


def test_a_cam_from_a_table_is_pickled_without_its_file(tmp_path):
    angles = np.arange(0, 360, 5)
    rows = (f"{angle},{5 - 5 * np.cos(np.radians(angle)):.5f}" for angle in angles)
    (tmp_path / "lifts.csv").write_text("angle,lift\n" + "\n".join(rows))
    cam = geomgen.Cam(table=tmp_path / "lifts.csv")
    saved = pickle.dumps(cam)
    (tmp_path / "lifts.csv").unlink()
    assert pickle.loads(saved).part().area == cam.part().area


@pytest.mark.parametrize(
    ("kind", "name", "section"),
    [
        (geomgen.Cam, "conjugate-cam", "cam"),
        (geomgen.Linkage, "shaper", "linkage"),
        (geomgen.Planetary, "planetary", "planetary"),
        (geomgen.Flywheel, "flywheel-from-tables", "flywheel"),
    ],
)
def test_keywords_give_what_a_design_gives(kind, name, section):
    design, made = sample(name), kind(**keys_of(name)[section])
    assert type(getattr(design, section)) is kind
    assert made.checks() == geomgen.check(made) == getattr(design, section).checks() != []
    swapped = dataclasses.replace(design, **{section: made})
    assert geomgen.results(swapped) == geomgen.results(design)
    assert keys_of(name)[section].keys() <= inspect.signature(kind).parameters.keys()
    assert type(dataclasses.replace(made)) is kind


def test_replace_changes_a_copy_and_solves_only_what_it_touches():
    design = sample("slotting-machine")
    changed = design.replace({"cam.phases.1.angle": np.float32(70), "project.title": None})
    assert np.degrees(changed.cam.motion.phases[0].end) == pytest.approx(70)
    assert (changed.project.title, design) == ("", sample("slotting-machine"))
    assert changed.linkage.mechanism is design.linkage.mechanism
    assert changed.flywheel.machine is design.flywheel.machine
    faster = design.replace({"linkage.speed": 2 * design.linkage.speed})
    assert faster.flywheel.machine.speed == pytest.approx(2 * design.flywheel.machine.speed)
    assert faster.cam.motion is design.cam.motion
    assert design.replace({"cam": None}).cam is None


def test_replace_reads_a_table_again_once_it_has_changed(tmp_path):
    table = tmp_path / "moments.csv"
    table.write_text("angle,moment\n0,100\n180,300\n360,100\n")
    keys = {"speed": 100, "fluctuation": 0.05, "resisting_moment": table}
    design = geomgen.load({"flywheel": keys})
    table.write_text("angle,moment\n0,1000\n180,3000\n360,1000\n")
    again = design.replace({"project.title": "Press"})
    assert again.flywheel.machine.power == pytest.approx(10 * design.flywheel.machine.power)


@pytest.mark.parametrize(
    ("call", "key"),
    [
        (lambda: geomgen.Cam(**CAM).resized(roller_radius=-9), "roller_radius"),
        (lambda: geomgen.Cam(**CAM).resized(prime_radius=float("nan")), "prime_radius"),
        (lambda: geomgen.Cam(**CAM).resized(roler_radius=5), "roler_radius"),
        (lambda: geomgen.Cam(**CAM).resized(centre_distance=90), "centre_distance"),
        (
            lambda: dataclasses.replace(geomgen.Cam(**CAM)).resized(roller_radius=-9),
            "roller_radius",
        ),
        (lambda: geomgen.Cam(**CAM).solve(["up"]), "angles"),
        (lambda: geomgen.Cam(**CAM).outline(0), "tolerance"),
        (lambda: geomgen.Cam(**CAM).part("fine"), "tolerance"),
        (lambda: geomgen.Cam(**CAM).part().save("cam.dxf", curves="wavy"), "curves"),
        (lambda: geomgen.Cam(**CAM | {"lift": object()}), "lift"),
        (lambda: geomgen.Cam(**CAM, lfit=3), "lfit"),
        (lambda: geomgen.Linkage(), "speed"),
        (lambda: geomgen.Planetary(module=-2, ratio=5), "module"),
        (lambda: geomgen.Flywheel(inertia=float("inf")), "inertia"),
        (lambda: geomgen.GearPair(geomgen.SpurGear(module=2, teeth=20), 40), ""),
        (lambda: geomgen.load({"cam": CAM | {"lift": -1}}), "cam.lift"),
        (lambda: geomgen.load(5), ""),
        (lambda: geomgen.results("design.toml"), "design"),
        (lambda: sample("four-bar").linkage.solve([0], speed="5 mm"), "speed"),
        (lambda: sample("flywheel-from-tables").flywheel.crank_speed([np.nan]), "turned"),
        (lambda: sample("groove-cam").replace({"cam.lfit": 3}), "cam.lfit"),
        (lambda: sample("groove-cam").replace({"cam.phases.9.angle": 3}), "cam.phases.9.angle"),
        (lambda: sample("groove-cam").replace({"cam.nothing": None}), "cam.nothing"),
        (lambda: sample("groove-cam").replace({"cam..lift": 3}), "cam..lift"),
        (lambda: sample("gear").sheets(paper="B5"), "paper"),
        (lambda: dataclasses.replace(cam(), bore=-3), "bore"),
        (lambda: dataclasses.replace(cam(), cutter_radius=float("nan")), "cutter_radius"),
        (lambda: dataclasses.replace(cam(), least_radius=-1), "least_radius"),
        (lambda: dataclasses.replace(cam(), divisions=2.5), "divisions"),
        (lambda: dataclasses.replace(cam(), keyway=True), "keyway"),
        (
            lambda: dataclasses.replace(sample("four-bar").linkage, control_position=40),
            "control_position",
        ),
        (lambda: dataclasses.replace(cam(), motion=None), "motion"),
        (lambda: dataclasses.replace(sample("four-bar").linkage, speed=0), "speed"),
        (
            lambda: dataclasses.replace(sample("four-bar").linkage, position_count=0),
            "position_count",
        ),
        (lambda: dataclasses.replace(geomgen.Flywheel(inertia=5), inertia=-5), "inertia"),
        (lambda: dataclasses.replace(sample("planetary").planetary, input_speed=0), "input_speed"),
        (lambda: dataclasses.replace(cam()).resized(arm=90), "arm"),
        (lambda: dataclasses.replace(cam()).resized(roller_radius=False), "roller_radius"),
        (lambda: cam().resized(roller_radius=False), "roller_radius"),
        (lambda: cam().resized(roller_radius=np.array([1, 2])), "roller_radius"),
        (lambda: sample("flat-follower-cam").cam.resized(roller_radius=5), "roller_radius"),
        (lambda: gear(bore=10, keyway="no"), "keyway"),
        (lambda: gear(shift=True), "shift"),
        (lambda: gear(bore="5 kg"), "bore"),
        (lambda: gear(teeth="20.5"), "teeth"),
        (lambda: gear().part(0.01), "name"),
        (lambda: gear().parts(None), "tolerance"),
        (lambda: gear().part().save("gear.dxf", force="no"), "force"),
        (lambda: gear().part().save("gear.dxf", bare="no"), "bare"),
        (lambda: gear().part().save(None), "path"),
        (lambda: gear().part().save("ge\0ar.dxf"), "path"),
        (lambda: gear().outline().save(5), "path"),
        (lambda: gear().checks()[0].say("de"), "language"),
        (lambda: gear().checks()[0].say(None), "language"),
        (lambda: DesignError("wrong").say("de"), "language"),
        (lambda: geomgen.GearPair(gear(), geomgen.Rack(module=2, teeth=9)), "second"),
        (lambda: geomgen.GearPair.fitted(gear(), geomgen.Rack(module=2, teeth=9)), "second"),
        (lambda: sample("gear").sheets(paper="A4")[0].save(None), "path"),
        (lambda: geomgen.write(sample("gear"), None), "folder"),
        (lambda: geomgen.write(sample("gear"), "out", formats=None), "formats"),
        (lambda: geomgen.write(sample("gear"), "out", force="no"), "force"),
        (lambda: geomgen.write(sample("gear"), "out", bare="no"), "bare"),
    ],
)
def test_bad_values_raise_a_design_error_that_names_the_key(call, key):
    with pytest.raises(DesignError) as raised:
        call()
    assert raised.value.problems[0].key == key
    assert pickle.loads(pickle.dumps(raised.value)).problems == raised.value.problems


@pytest.mark.parametrize("name", ["conjugate-cam", "groove-cam", "slotting-machine"])
def test_resizing_keeps_the_sizes_that_were_found(name):
    cam = sample(name).cam
    smaller = cam.resized(roller_radius=0.9 * cam.roller_radius)
    assert smaller.follower == dataclasses.replace(
        cam.follower, roller_radius=0.9 * cam.roller_radius
    )
    assert smaller.twin_prime_radius == cam.twin_prime_radius


@pytest.mark.parametrize("make", [cam, lambda: dataclasses.replace(cam())])
def test_a_roller_can_become_a_knife_edge_and_a_roller_again(make):
    knife = make().resized(roller_radius="0 mm")
    assert (knife.follower.tip, knife.roller_radius) == ("knife", 0)
    assert (
        knife.resized(roller_radius="0.5 cm").follower == make().resized(roller_radius=5).follower
    )


def test_solutions_of_the_same_keys_are_equal_also_after_a_pickle():
    assert len({cam(), geomgen.Cam(**CAM | {"lift": "2 cm"}), geomgen.Cam(**CAM, bore=9)}) == 2
    assert dataclasses.replace(cam(), bore=9) != cam()
    seen = set()
    own = sample("gear").replace({"sheets": [{"views": ["gears"]}], "note": {"year": 2026}})
    for design in (*map(sample, ("slotting-machine", "drive", "sewing-machine")), own):
        for name in SECTIONS.keys() - seen:
            if (solution := solution_of(design, name)) is not None:
                seen.add(name)
                assert len({solution, pickle.loads(pickle.dumps(solution))}) == 1, name
                assert len(repr(solution)) < 1000
                assert " at 0x" not in repr(solution)
    assert seen == SECTIONS.keys()
    assert set(cam().checks()) == set(geomgen.Cam(**CAM).checks())


def test_a_pickled_sheet_draws_the_same():
    sheet = sample("gear").sheets(paper="A3")[0]
    assert pickle.loads(pickle.dumps(sheet))._repr_svg_() == sheet._repr_svg_()


def test_gears_take_units():
    typed = gear(module="0.2 cm", teeth="20", bore="0.5 in", pressure_angle="22°30'", shift="0,3")
    assert typed == gear(bore=12.7, pressure_angle=22.5, shift=0.3)
    assert geomgen.RingGear(module=2, teeth=50, outer_diameter="12 cm").outer_diameter == 120
    assert geomgen.Rack(module="2 мм", teeth=9, rack_height="1 in").rack_height == 25.4
    assert geomgen.GearPair(gear(), gear(), "1,3").min_contact_ratio == 1.3


def test_a_language_is_named_in_any_letter_case():
    check = gear().checks()[0]
    assert check.say("RU") == check.say("ru") != check.say("en")


def test_a_wheel_of_a_pair_has_the_pairs_faults(tmp_path):
    loaded = geomgen.load({"gears": {"module": 2, "teeth": [10, 12], "shift": [1.2, 1.2]}}).gears
    alone = [gear(teeth=teeth, shift=1.2) for teeth in (10, 12)]
    for pair in (loaded, geomgen.GearPair.fitted(*alone), pickle.loads(pickle.dumps(loaded))):
        for wheel in (*pair.wheels, pickle.loads(pickle.dumps(pair.first))):
            for part in (wheel.part(), *wheel.parts()):
                with pytest.raises(DesignError, match=r"gears\.contact_ratio"):
                    part.save(tmp_path / "wheel.dxf")
    assert list(tmp_path.iterdir()) == []
    assert alone[0].part().faults == dataclasses.replace(loaded.first).part().faults == ()


def test_a_speed_with_a_unit_is_the_linkages_own():
    linkage = sample("four-bar").linkage
    own, named = linkage.solve([40, 90]), linkage.solve([40, 90], speed=f"{linkage.speed} rpm")
    assert named.velocities["B"] == pytest.approx(own.velocities["B"])
    each = linkage.solve([40, 90], speed=["30 об/мин", 2]).angular_velocities[1]
    assert each == pytest.approx([np.pi, 2])


@pytest.mark.parametrize(
    "make",
    [lambda: geomgen.SpurGear(module=2, teeth=20, bore=12), lambda: geomgen.Cam(**CAM, bore=12)],
)
def test_a_saved_part_has_its_bore(make, tmp_path):
    make().part().save(tmp_path / "part.dxf", bare=True)
    outline, bore = ezdxf.readfile(tmp_path / "part.dxf").modelspace()
    assert [np.hypot(*point) for point in bore.get_points("xy")] == pytest.approx([6, 6])
    assert len(outline) > 20


def test_a_part_that_fails_is_written_only_by_force(tmp_path):
    part, path = sample("undercut-cam").cam.part(), tmp_path / "cam.svg"
    with pytest.raises(DesignError, match=r"force=True(.|\n)*cam\.undercut(.|\n)*roller under"):
        part.save(path)
    assert not path.exists()
    part.save(path, force=True)
    assert path.stat().st_size > 1000


def test_a_report_lists_the_inputs_of_the_design_that_it_was_made_from(tmp_path):
    design = sample("undercut-cam")
    changed = {
        ("roller", "7.25"): design.replace({"cam.roller_radius": 7.25}),
        ("roller", "8.75"): dataclasses.replace(design, cam=design.cam.resized(roller_radius=8.75)),
        ("teeth", "37"): dataclasses.replace(
            design, cam=None, gears=geomgen.SpurGear(module=2, teeth=37)
        ),
    }
    for (name, value), made in changed.items():
        geomgen.write(made, tmp_path, formats=["svg"])
        report = (tmp_path / "report.html").read_text("utf-8")
        assert re.search(f"(?im)^<tr>.*{name}.*<td[^>]*>{value}[< ]", report)
        assert ('<section id="cam">' in report) == (made.cam is not None)
    with pytest.raises(DesignError, match="not made from keys"):
        made.to_toml()


def test_parts_mechanisms_and_sheets_show_themselves():
    design, pair = sample("slotting-machine"), sample("rack-and-pinion").gears
    things = [design.gears, design.linkage, design.cam, design.flywheel, design.cam.part(), pair]
    things += [pair.second, sample("planetary").planetary, *sample("gear").sheets(paper="A4")]
    for thing in things:
        picture = ElementTree.fromstring(thing._repr_svg_())
        assert 400 <= max(int(picture.get(side)) for side in ("width", "height")) <= 1200
        assert any(node.tag.endswith("path") for node in picture.iter())


@pytest.mark.parametrize("name", geomgen.__all__)
def test_each_public_name_has_examples_that_hold(name, tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    tests = doctest.DocTestFinder().find(getattr(geomgen, name), globs={"geomgen": geomgen})
    assert tests[0].examples
    assert "Args:" in tests[0].docstring or "Attributes:" in tests[0].docstring
    assert [doctest.DocTestRunner().run(test).failed for test in tests] == [0] * len(tests)


@pytest.mark.parametrize("section", write_keywords.SECTIONS)
def test_the_typed_keywords_are_those_of_the_specs(section):
    def declarations(text):
        body = ast.parse(text).body
        return [ast.dump(node) for node in body if not isinstance(node, ast.ImportFrom)]

    written = inspect.getsource(import_module(f"geomgen.library.keywords.{section}"))
    assert declarations(written) == declarations(write_keywords.modules()[section])


def test_a_gear_needs_neither_the_specs_nor_the_writers():
    program = (
        "import sys, geomgen; geomgen.SpurGear(module=2, teeth=20).part(); print(*sys.modules)"
    )
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, cwd=ROOT)
    assert {"geomgen", "pydantic", "ezdxf", "scipy"} & set(done.stdout.split()) == {"geomgen"}
