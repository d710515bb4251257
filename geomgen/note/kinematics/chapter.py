"""A linkage's structure and its motion by plans, by diagrams and by analysis."""

from __future__ import annotations

from collections.abc import Mapping

from geomgen.document.blocks import Motion
from geomgen.document.chapter import Chapter
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.linkages.linkage import Position
from geomgen.note.drawings import Drawings
from geomgen.note.kinematics.analogues import add_analogues
from geomgen.note.kinematics.analysis import add_analysis
from geomgen.note.kinematics.comparison import add_comparison
from geomgen.note.kinematics.diagrams import add_all_velocities, add_diagrams
from geomgen.note.kinematics.plan import AccelerationReading, PlanReading
from geomgen.note.kinematics.plans import add_plan
from geomgen.note.kinematics.tables import kinematics_tables
from geomgen.note.kinematics.task import add_positions, add_structure, add_task
from geomgen.note.kinematics.writer import Writer
from geomgen.sheets.further import position_prefix
from geomgen.sheets.kinematics.animation import linkage_animation
from geomgen.sheets.kinematics.construction import Construction


def kinematics_chapter(construction: Construction, drawings: Drawings, style: Style) -> Chapter:
    writer = Writer(Chapter("kinematics", style), construction, drawings, style)
    tables, control = kinematics_tables(construction, style), construction.linkage.control
    add_task(writer)
    animation = linkage_animation(construction.skeleton, style)
    writer.add(Motion(animation.name, animation.title, animation))
    add_structure(writer, tables)
    add_positions(writer, tables)
    plans = add_plans(writer, control)
    for number in (linkage := construction.linkage).further_positions:
        add_plans(writer, linkage.controlled_at(number).control, position_prefix(number))
    _add_all_positions(plans[0], tables)
    add_diagrams(writer, tables)
    add_analysis(writer, control, tables)
    add_analogues(writer)
    add_comparison(writer, plans)
    return writer.chapter


def add_plans(writer: Writer, position: Position, prefix: str = "") -> list[PlanReading]:
    """Work a position's velocity and acceleration plans, and return them.

    A further position has a `prefix` before the names of its views and tables.
    """
    plans = [kind(writer, position, prefix) for kind in (PlanReading, AccelerationReading)]
    for plan in plans:
        add_plan(plan)
    return plans


def _add_all_positions(plan: PlanReading, tables: Mapping[str, Table]) -> None:
    writer = plan.writer
    writer.heading("all_positions")
    add_all_velocities(plan, tables)
    writer.text(writer.say("all_accelerations", table=writer.table_number("accelerations")))
    writer.add(tables["accelerations"])
