"""[strength]: a connecting rod, and the fastenings of a hub on its shaft."""

from __future__ import annotations

from dataclasses import replace
from functools import cache

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem, keyed
from geomgen.linkages.forces.analysis import ForceAnalysis
from geomgen.linkages.forces.study import ForceStudy
from geomgen.spec.context import Context
from geomgen.spec.fastenings import ClampKeys, SetScrewKeys, Torque, WedgeKeys
from geomgen.spec.fields import Model
from geomgen.spec.rod import RodKeys
from geomgen.strength.study import StrengthStudy

_NO_TORQUE = 1e-9  # N·m


class StrengthSpec(Model):
    """Whether a rod and the fastenings on a shaft will last."""

    rod: RodKeys | None = None
    """A connecting rod."""
    torque: Torque | None = None
    """That the fastenings hold, in N·m; by default the cycle's largest balancing moment."""
    set_screws: SetScrewKeys | None = None
    """Screws that press on the shaft."""
    wedge_blocks: WedgeKeys | None = None
    """Two blocks drawn against the shaft."""
    clamp: ClampKeys | None = None
    """A slit hub."""

    def resolve(self, context: Context) -> StrengthStudy:
        kinds = {name: getattr(self, name) for name in ("set_screws", "wedge_blocks", "clamp")}
        given = {name: keys for name, keys in kinds.items() if keys is not None}
        if self.rod is None and not given:
            remedy = Message("strength.add_strength_rod_strength")
            raise DesignError(Message("strength.nothing_check"), remedy=remedy)
        problems: list[Problem] = []
        if self.torque is not None and all(keys.torque is not None for keys in given.values()):
            problems.append(
                Problem(
                    Message("strength.no_fastening_takes_torque"),
                    "torque",
                    Message("common.remove_it"),
                )
            )

        @cache
        def common_torque() -> float:
            return self.torque or _largest_balancing_moment(context)

        rod, fastenings = None, []
        if self.rod is not None:
            with keyed("rod", problems):
                rod = self.rod.resolve(context)
        for name, keys in given.items():
            with keyed(name, problems):
                found = keys.resolve(keys.torque or common_torque())
                fastenings.append(replace(found, holds_crank=not (keys.torque or self.torque)))
        if problems:
            raise DesignError.of(problems)
        return StrengthStudy(rod, tuple(fastenings))


def _largest_balancing_moment(context: Context) -> float:
    if (linkage := context.optional("linkage")) is not None:
        study = ForceStudy(ForceAnalysis(linkage, context.optional("flywheel")))
        if (largest := max(abs(peak.value) for peak in study.moment_range)) > _NO_TORQUE:
            return largest
    remedy = Message("strength.give_torque_linkage_loads")
    raise DesignError(Message("strength.nothing_says_what_torque"), remedy=remedy)
