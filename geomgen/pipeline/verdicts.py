"""Checks as a reader sees them: titled, with the sign of each limit and the view that shows it."""

from __future__ import annotations

from collections.abc import Collection

from geomgen.checks import Check, sentences
from geomgen.document.markup import literal
from geomgen.drafting.style import Style
from geomgen.export.report.content import Verdict
from geomgen.note.front.findings import title_of, without_keys
from geomgen.options import Language

# How a value must stand to its limit. A check that has two limits tells its own `relation`.
_CHECKS_BY_RELATION = {
    "≤": """
        accuracy.worst_case cam.contact_stress cam.cutter cam.face_width cam.pressure_angle
        drive.crank_speed flywheel.fluctuation flywheel.hoop_stress flywheel.rim_speed forces.lever
        forces.loads_drive linkage.pressure_angle planetary.ratio strength.rod_fatigue
        strength.rod_yield strength.screw_slot strength.screw_tension strength.thread_bearing
        strength.thread_shear synthesis.positions""",
    "≥": """
        accuracy.probability cam.bore cam.contact cam.convexity design.units drive.masses
        drive.power flywheel.inertia gears.clearance gears.contact_ratio gears.cutter
        gears.fillet_radius gears.interference gears.radial_assembly gears.rim
        gears.tip_interference gears.tip_thickness gears.undercut planetary.contact_ratio
        planetary.efficiency planetary.interference planetary.undercut""",
    ">": "cam.hollow cam.undercut planetary.neighbour",
    "=": """
        cam.corners cam.self_intersection cam.step gears.trimmed planetary.assembly
        planetary.coaxial sheets.lettering sheets.set synthesis.max_pressure_angle
        synthesis.mean_speed synthesis.stroke synthesis.swing synthesis.time_ratio""",
    "≈": "cam.diagram design.speeds",
}
RELATIONS = {name: sign for sign, names in _CHECKS_BY_RELATION.items() for name in names.split()}

# The views that show a check, or else any check of its topic, best first.
_VIEWS = {
    "accuracy": "error-band scheme",
    "accuracy.probability": "histogram",
    "cam": "profile",
    "cam.contact": "contact-force",
    "cam.contact_stress": "contact-stress",
    "cam.corners": "diagrams",
    "cam.diagram": "diagrams",
    "cam.face_width": "face-contact",
    "cam.pressure_angle": "pressure-angle",
    "cam.step": "diagrams",
    "drive": "motion characteristic",
    "drive.crank_speed": "scheme",
    "drive.mean_speed": "characteristic",
    "drive.power": "load",
    "flywheel": "flywheel",
    "flywheel.fluctuation": "motion",
    "forces": "lever",
    "forces.loads_drive": "balancing-moment",
    "gears": "mesh profile front",
    "gears.rim": "overview front",
    "linkage": "positions",
    "planetary": "scheme",
    "planetary.ratio": "drive",
    "strength": "stress",
    "strength.screw_slot": "clamp-slot",
    "synthesis": "synthesis positions",
}
_DRAWN_BY = {"linkage": "kinematics", "synthesis": "kinematics"}


def verdict(check: Check, style: Style, views: Collection[str] = ()) -> Verdict:
    """Return a check in the design's language, with the best of these `views` to show it."""
    title = title_of(check, style) + _subject(check, style)
    remark = "" if check.passed else literal(sentences(check, style.language))
    if style.language is not Language.EN:
        remark = without_keys(remark, check.id.partition(".")[0], style)
    value, limit = (
        "" if number is None else style.quantity(number, check.unit)
        for number in (check.value, check.limit)
    )
    limit = limit and f"{check.relation or RELATIONS.get(check.id, '')} {limit}".strip()
    return Verdict(check.id, title, check.status, value, limit, remark, _view(check, views))


def _subject(check: Check, style: Style) -> str:
    """Return the end of a title that tells which wheel, stage, group, joint or file is meant."""
    topic, number = check.id.partition(".")[0], check.subject.rpartition("-")[2]
    if not check.subject or topic in ("design", "cam") or check.subject == "rod":
        return ""
    if topic == "linkage":
        return f" {check.subject}"
    name = literal(check.subject)
    if topic in ("gears", "planetary"):
        name = style.say(f"report.subject_{topic}", number=number)
    elif topic == "strength":
        name = style.say(f"strength.{check.subject}").lower()
    return f" ({name})"


def _view(check: Check, views: Collection[str]) -> str:
    topic = check.id.partition(".")[0]
    own, subject = _VIEWS.get(check.id, "").split(), check.subject.replace("_", "-")
    owner = _DRAWN_BY.get(topic, topic)
    best = [f"{owner}.{name}" for name in (*own, subject, *_VIEWS.get(topic, "").split())]
    others = [name for name in views if name.startswith(f"{owner}.")]
    return next((name for name in (*best, *others) if name in views), "")
