"""The position error against its limit."""

from __future__ import annotations

from geomgen.accuracy.study import AccuracyStudy
from geomgen.checks import Check, Status, rounded_down, verdict
from geomgen.geometry.search import boundary


def accuracy_checks(study: AccuracyStudy) -> list[Check]:
    """With tolerances the probability decides, since all worst deviations seldom meet."""
    if (limit := study.limit) is None:
        return []
    if study.least_probability is None:
        return [_worst_case(study, limit, Status.FAIL)]
    probability = _probability(study, limit, *study.least_probability)
    return [_worst_case(study, limit, Status.WARNING), probability]


def _worst_case(study: AccuracyStudy, limit: float, otherwise: Status) -> Check:
    turn, error = study.worst_case
    unit, holds = "°" if study.subject.angular else "mm", error <= limit
    value, allowed = study.shown(error), study.shown(limit)
    message = (
        f"in the worst case the output is {_amount(value, unit)} off, at "
        f"{study.subject.angle_at(turn):.1f}°, {'within' if holds else 'beyond'} the "
        f"{_amount(allowed, unit)} allowed"
    )
    facts = {} if holds else {"percent": rounded_down(100 * limit / error, 2)}
    status, remedy = verdict(holds, otherwise), "" if holds else _remedy(study, facts["percent"])
    return Check("accuracy.worst_case", status, value, allowed, message, remedy, unit, facts=facts)


def _probability(study: AccuracyStudy, limit: float, turn: float, probability: float) -> Check:
    value, wanted, holds = (
        100 * probability,
        100 * study.confidence,
        probability >= study.confidence,
    )
    message = (
        f"{value:.2f} % of machines keep within the limit at {study.subject.angle_at(turn):.1f}°, "
        f"and {wanted:g} % must"
    )
    facts = {} if holds else {"percent": rounded_down(100 * _share_that_holds(study, limit), 2)}
    status, remedy = verdict(holds), "" if holds else _remedy(study, facts["percent"])
    return Check("accuracy.probability", status, value, wanted, message, remedy, "%", facts=facts)


def _share_that_holds(study: AccuracyStudy, limit: float) -> float:
    """Errors are linear, so shrinking them all is the same as widening the limit."""
    errors = study.at_control if study.only_at_control else study.over_cycle

    def holds(share: float) -> bool:
        return bool(errors.probability(limit / share).min() >= study.confidence)

    # The true peak may lie between two samples.
    return 0.999 * boundary(holds, limit / study.worst_case[1], 1.0)


def _remedy(study: AccuracyStudy, percent: float) -> str:
    remedy = f"Bring every error, tolerance and clearance down to {percent:g} % of what it is."
    if len(study.shares) > 1:
        size, share = study.shares[0]
        remedy += f" The tolerance of {size.name} makes {100 * share:.0f} % of the variance."
    return remedy


def _amount(value: float, unit: str) -> str:
    return f"{value:.4g}{'' if unit == '°' else ' '}{unit}"
