"""A train held against its ratio, and each stage against the conditions on its teeth."""

from __future__ import annotations

from dataclasses import replace

from geomgen.checks import Check, Status, verdict
from geomgen.gears.planetary.conditions import LEAST_DIFFERENCE, MAX_PLANETS, fewest_teeth
from geomgen.gears.planetary.stage import Stage

POOR_EFFICIENCY = 0.5


def ratio_check(ratio: float, wanted: float, tolerance: float) -> Check:
    error = 100 * abs(ratio / wanted - 1)
    holds = error <= tolerance + 1e-9
    return Check(
        "planetary.ratio",
        verdict(holds),
        error,
        tolerance,
        f"the ratio {ratio:.6g} is {error:.2f} % from the {wanted:.6g} that is wanted",
        "" if holds else "Leave teeth out to have them searched for, or widen ratio_tolerance.",
        "%",
    )


def stage_checks(stage: Stage) -> list[Check]:
    checks = [_coaxial(stage)]
    if stage.planets > 1:
        checks += [_neighbour(stage), _assembly(stage)]
    return [of_stage(check, stage) for check in (*checks, _undercut(stage), _efficiency(stage))]


def of_stage(check: Check, stage: Stage) -> Check:
    return replace(
        check,
        subject=check.subject or f"stage-{stage.number}",
        message=f"in stage {stage.number} {check.message}",
        remedy="" if check.passed else check.remedy,
    )


def _coaxial(stage: Stage) -> Check:
    first, second = stage.spec.centre_distances(stage.all_teeth)
    last, rim = stage.meshes[1]
    needed = 2 * first / last.module - stage.scheme.signs[1] * rim.teeth
    remedy = f"Give wheel {last.number} {needed:g} teeth, or leave teeth out for a search."
    if needed < 1 or abs(needed - round(needed)) > 1e-9:
        remedy = (
            "Change the teeth or the modules until they agree, or leave teeth out for a search."
        )
    return Check(
        "planetary.coaxial",
        verdict(stage.spec.coaxial(stage.all_teeth)),
        abs(first - second),
        0.0,
        f"the two meshes put the planet {first:g} and {second:g} mm from the axis",
        remedy,
        "mm",
        facts={"first": first, "second": second},
    )


def _fitting_planets(stage: Stage) -> int:
    """The nearest number of planets that clear each other and can be assembled."""
    specs = (replace(stage.spec, planets=count) for count in range(1, MAX_PLANETS + 1))
    teeth = stage.all_teeth
    sound = [s.planets for s in specs if s.neighbours_clear(teeth) and s.assembles(teeth)]
    return min(sound, key=lambda count: (abs(count - stage.planets), -count))


def _neighbour(stage: Stage) -> Check:
    spacing = float(stage.spec.planet_spacing(stage.all_teeth))
    diameter = float(stage.spec.planet_diameter(stage.all_teeth))
    planets = _fitting_planets(stage)
    return Check(
        "planetary.neighbour",
        verdict(stage.spec.neighbours_clear(stage.all_teeth)),
        spacing,
        diameter,
        f"planets {diameter:g} mm over the tips stand {spacing:.2f} mm apart",
        f"Use planets = {planets}, or a smaller planet.",
        "mm",
        facts={"planets": planets},
    )


def _assembly(stage: Stage) -> Check:
    number = int(stage.spec.assembly_number(stage.all_teeth))
    holds, planets = number % stage.planets == 0, _fitting_planets(stage)
    return Check(
        "planetary.assembly",
        verdict(holds),
        number % stage.planets,
        0,
        f"{stage.planets} planets {'fit' if holds else 'do not fit'} at equal angles: "
        f"{number} / {stage.planets} is {'' if holds else 'not '}a whole number",
        f"Use planets = {planets}, or other teeth.",
        facts={"planets": planets},
    )


def _undercut(stage: Stage) -> Check:
    """The wheel, or the ring and planet, with the least to spare."""
    limits = zip(stage.all_wheels, fewest_teeth(stage.scheme), strict=True)
    margins = [(w.teeth, fewest, f"wheel {w.number} has {w.teeth} teeth") for w, fewest in limits]
    margins += [
        (excess, LEAST_DIFFERENCE, f"a ring has {excess} teeth more than its planet")
        for excess in stage.spec.ring_excesses(stage.all_teeth)
    ]
    value, limit, what = min(margins, key=lambda margin: margin[0] - margin[1])
    return Check(
        "planetary.undercut",
        verdict(value >= limit, Status.WARNING),
        value,
        limit,
        f"{what}, and {limit} keep unshifted wheels clear of undercut and interference",
        "Multiply all the teeth by one number, and divide the module by it.",
    )


def _efficiency(stage: Stage) -> Check:
    efficiency = stage.efficiency
    locks = efficiency <= 0
    return Check(
        "planetary.efficiency",
        verdict(efficiency >= POOR_EFFICIENCY, Status.FAIL if locks else Status.WARNING),
        efficiency,
        0.0 if locks else POOR_EFFICIENCY,
        "friction locks the train against its driver"
        if locks
        else f"the efficiency is {efficiency:.3f}",
        "For power, use simple or external-internal stages, or a ratio nearer to 1 a stage.",
    )
