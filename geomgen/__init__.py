"""Exact gears, cams, flywheels and linkage plans, as CAD parts and printable sheets.

The public interface is what `__all__` lists. Names load on first use, to keep start-up short.
"""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from geomgen.build.library import check, results, write
    from geomgen.checks import Check
    from geomgen.design.reader import Design, load
    from geomgen.errors import DesignError
    from geomgen.gears.pair import GearPair
    from geomgen.gears.rack import Rack
    from geomgen.gears.ring import RingGear
    from geomgen.gears.spur import SpurGear
    from geomgen.geometry.contour import Contour

__version__ = "0.1.0"
__all__ = [
    "Check",
    "Contour",
    "Design",
    "DesignError",
    "GearPair",
    "Rack",
    "RingGear",
    "SpurGear",
    "check",
    "load",
    "results",
    "write",
]

_HOMES = {
    "Check": "checks",
    "Contour": "geometry.contour",
    "Design": "design.reader",
    "DesignError": "errors",
    "GearPair": "gears.pair",
    "Rack": "gears.rack",
    "RingGear": "gears.ring",
    "SpurGear": "gears.spur",
    "check": "build.library",
    "load": "design.reader",
    "results": "build.library",
    "write": "build.library",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
