"""The pipeline computes what is asked for, keeps what still holds, and shares nothing else."""

import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import fields

import pytest

import geomgen
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.sheet import pages_of
from geomgen.drafting.style import Style
from geomgen.drafting.views import SheetPlan, View
from geomgen.export import render
from geomgen.options import Format
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.registry import SECTIONS, Solutions, attribute_for
from tests.support import proof
from tests.support.designs import ROOT, sample

STYLE = Style()


def svgs(sheets):
    return {sheet.name: render(sheet, Format.SVG) for sheet in sheets}


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder): path.read_bytes() for path in paths}


@pytest.fixture(scope="module")
def drawn():
    pipeline = Pipeline(sample("forging-machine"))
    return pipeline, pipeline.sheets(STYLE)


def test_each_section_is_an_attribute_and_needs_only_sections():
    assert {field.name for field in fields(Solutions)} >= set(map(attribute_for, SECTIONS))
    for registered in SECTIONS.values():
        section = registered()
        needs = {*section.needs, *(name for topic in section.topics for name in topic.needs)}
        assert needs <= SECTIONS.keys()


def test_after_a_change_only_its_sheets_are_drawn_and_they_are_those_of_a_fresh_build(drawn):
    pipeline, before = drawn
    design = pipeline.design.replace({"cam.phases.1.angle": 75, "project.author": "A student"})
    after = pipeline.updated(design).sheets(STYLE)
    redrawn = [
        new.name for old, new in zip(before, after, strict=True) if new.content is not old.content
    ]
    assert redrawn == ["cam"]
    assert svgs(after) == svgs(Pipeline(design).sheets(STYLE))


@pytest.mark.parametrize(
    ("topic", "change"),
    [
        ("cam", {"cam.phases.1.angle": 75}),
        ("kinematics", {"linkage.speed": 148}),
        ("forces", {"linkage.links.2.mass": 33}),
        ("flywheel", {"flywheel.fluctuation": 0.06}),
    ],
)
def test_a_kept_layout_leaves_the_views_in_their_places_and_the_sheet_sound(drawn, topic, change):
    pipeline, before = drawn
    design = pipeline.design.replace(change)
    kept = pipeline.updated(design, keep_layout=True)
    (sheet,) = kept.sheets_of(topic, STYLE)
    (old,) = (own for own in before if own.name == topic)
    assert svgs([sheet]) != svgs([old])
    centres = [[at.box.centre for at in own.views] for own in (sheet, old)]
    assert centres[0] == pytest.approx(centres[1])
    assert proof.faults([sheet]) == []
    fresh = svgs(Pipeline(design).sheets_of(topic, STYLE))
    assert svgs(kept.updated(design).sheets_of(topic, STYLE)) == fresh


def test_a_table_with_a_new_row_keeps_the_layout_while_there_is_room_for_it():
    pipeline = Pipeline(geomgen.load({"gears": sample("slotting-machine").gears.origin.keys}))
    (old,) = pipeline.sheets(STYLE)
    design = pipeline.design.replace({"gears.backlash": 0.05})
    (sheet,) = pipeline.updated(design, keep_layout=True).sheets(STYLE)
    now, then = ({at.view.name: at.box for at in own.views} for own in (sheet, old))
    assert now.pop("gear-data").height > then.pop("gear-data").height + 5
    assert [box.centre for box in now.values()] == pytest.approx([b.centre for b in then.values()])
    assert proof.faults([sheet]) == []


@pytest.mark.parametrize(("growth", "is_kept"), [(0, True), (20, True), (200, False), (900, False)])
def test_a_view_that_grows_keeps_its_place_unless_it_meets_another_or_the_frame(growth, is_kept):
    def plan(width):
        views = []
        for name, own in (("first", width), ("second", 300)):
            canvas = Canvas(STYLE)
            canvas.polyline([0, own, own + 400j, 400j], closed=True)
            views.append(View.fixed(name, canvas))
        return SheetPlan("boxes", "Boxes", views)

    _, layout = pages_of([plan(300)], STYLE)
    assert (layout.refitted(plan(300 + growth), STYLE) is not None) == is_kept


def test_other_views_get_a_new_layout(drawn):
    pipeline, _ = drawn
    design = pipeline.design.replace({"cam": sample("flat-follower-cam").cam.origin.keys})
    kept = pipeline.updated(design, keep_layout=True).sheets_of("cam", STYLE)
    assert svgs(kept) == svgs(pipeline.updated(design).sheets_of("cam", STYLE))


def test_one_topics_sheets_are_numbered_as_in_the_whole_set(drawn):
    pipeline, whole = drawn
    assert svgs(pipeline.sheets_of("forces", STYLE))["forces"] == svgs(whole)["forces"]


def test_four_threads_write_the_bytes_of_one(tmp_path):
    program = """
import sys, geomgen
from concurrent.futures import ThreadPoolExecutor
sys.setswitchinterval(1e-4)
designs = [geomgen.load(f"samples/{name}.toml") for name in ("gear", "timed-cam")]
def write(job):
    geomgen.write(designs[job % 2], f"{sys.argv[1]}/{job}", language=["en", "uk"][job // 2])
with ThreadPoolExecutor(int(sys.argv[2])) as pool:
    list(pool.map(write, range(4)))
"""

    def built(threads):
        """In a new process, where every font and table is first used by the threads."""
        command = [sys.executable, "-c", program, tmp_path / threads, threads]
        subprocess.run(command, check=True, cwd=ROOT)
        return files_in(tmp_path / threads)

    with ThreadPoolExecutor() as pool:
        one, four = pool.map(built, "14")
    assert len(one) > 40
    assert [name for name in one if four[name] != one[name]] == []


def test_a_build_changes_no_option_of_another_library(tmp_path, monkeypatch):
    import ezdxf
    from reportlab import rl_config

    def refuse(*_):
        raise AssertionError("an option was set")

    class Watched(type(rl_config)):
        __setattr__ = refuse

    monkeypatch.setattr(type(ezdxf.options), "set", refuse)
    monkeypatch.setattr(type(ezdxf.options), "__setattr__", refuse)
    plain, rl_config.__class__ = rl_config.__class__, Watched
    try:
        assert geomgen.write(sample("gear"), tmp_path)
    finally:
        plain.__setattr__(rl_config, "__class__", plain)


SPRING = """
from dataclasses import dataclass

from geomgen.document.chapter import Chapter
from geomgen.drafting.canvas import Canvas
from geomgen.drafting.views import SheetPlan, View
from geomgen.library.solution import Solution
from geomgen.pipeline.topic import Section, Topic
from geomgen.spec.fields import Force, Model, Size

@dataclass(frozen=True)
class Spring(Solution):
    force: float
    travel: float

class SpringSpec(Model):
    force: Force
    travel: Size

    def resolve(self, context):
        return Spring(self.force, self.travel)

class SpringTopic(Topic[Spring]):
    name = "spring"

    def results(self):
        return {"spring": {"rate": self.solution.force / self.solution.travel}}

    def sheet(self, style):
        canvas = Canvas(style)
        canvas.line(0, 80 + 50j)
        return SheetPlan("spring", style.say("spring.chapter"), [View.fixed("line", canvas)])

    def write_chapter(self, style, drawings):
        chapter, rate = Chapter("spring", style), self.results()["spring"]["rate"]
        chapter.given(F=self.solution.force, s=self.solution.travel)
        chapter.equation("rate", "c = F / s", result=rate, unit="N/mm")
        return chapter

SECTION = Section(SpringSpec, Spring.from_mechanics, topics=(SpringTopic,))
"""


def test_a_new_topic_edits_the_registry_alone(tmp_path):
    package = tmp_path / "geomgen"
    shutil.copytree(ROOT / "geomgen", package)
    (package / "pipeline/topics/spring.py").write_text(SPRING)
    captions = (
        'chapter = ["Spring", "Пружина", "Пружина"]\nrate = ["Rate", "Жёсткость", "Жорсткість"]'
    )
    (package / "captions/spring.toml").write_text(captions, encoding="utf-8")
    registry = package / "pipeline/registry.py"
    text = registry.read_text("utf-8").replace(
        "    warnings:", "    spring: Any = None\n    warnings:"
    )
    text += """
def _spring():
    from geomgen.pipeline.topics.spring import SECTION
    return SECTION
SECTIONS["spring"] = _spring
"""
    registry.write_text(text, encoding="utf-8")
    (tmp_path / "design.toml").write_text('[spring]\nforce = "0.1 kN"\ntravel = 8')
    command = [sys.executable, "-m", "geomgen", "build", "design.toml", "-o", "out"]
    subprocess.run(command, check=True, cwd=tmp_path)
    assert '"rate": 12.5' in (tmp_path / "out/results.json").read_text("utf-8")
    report = (tmp_path / "out/report.html").read_text("utf-8")
    assert "<mn>100</mn></mrow><mrow><mn>8</mn></mrow></mfrac>" in report
    assert (tmp_path / "out/sheets/spring.pdf").is_file()
