"""What the name of a drive's element says that it is, in English, Russian or Ukrainian."""

from __future__ import annotations

import re

from geomgen.dynamics.drive import Element
from geomgen.sheets.drive.units import Kind

_TRANSMISSIONS = {
    Kind.BELT: r"belts?\b|рем[её]н|ремн|ремін|клинорем|плоскорем|пасов|клинопас|плоскопас|пас\b",
    Kind.CHAIN: r"chain|цеп[нь]|ланцюг",
    Kind.WORM: r"worm|черв.?я[кч]",
    Kind.BEVEL: r"bevel|коническ|конічн",
    Kind.GEARS: r"spur|helical|цилиндрич|циліндрич",
}
_TOOTHED = r"gears?\b|gearing|зубчат|зубчаст"
_WEDGED = r"v.?belt|wedge|клино"
# These may hold any number of wheels, arranged in any way.
_SEVERAL = (
    r"train|planet|epicycl|harmonic|cycloid|stage|планетар|волнов|хвильов|\w*ступ[еі]н|\w+о-цил"
)
_HOUSED = r"gear.?box|reduc|редуктор|короб"
_ON_A_SHAFT = {
    Kind.BEARINGS: r"bearing|подшипник|підшипник|вальниц",
    Kind.CLUTCH: r"clutch|фрикц\w+ муфт|муфт\w+ (фрикц|сцеплен|зчеплен)|сцеплен|зчеплен",
    Kind.COUPLING: r"coupling|муфт",
    Kind.FLYWHEEL: r"flywheel|маховик",
}
_OF_THE_MACHINE = (
    r"rod\b|slider|guide|linkage|lever|rocker|ram\b|hinge|mechanism|machine"
    r"|шатун|ползун|повзун|направл|напрямн|рычаж|важіл|кул[иі]с|коромысл|коромисл|шарн[иі]р"
    r"|механ[иі]зм|машин"
)


def kind_of(element: Element) -> Kind:
    """Return the kind that an element's name states, or a general one if that is in doubt."""
    name = element.name
    if element.ratio == 1:
        for kind, words in _ON_A_SHAFT.items():
            if _says(name, words):
                return kind
    kinds = [kind for kind, words in _TRANSMISSIONS.items() if _says(name, words)]
    if _says(name, _TOOTHED) and (not kinds or _says(name, r"and\b|и\b|і\b|та\b")):
        kinds.append(Kind.GEARS)
    is_housed = kinds == [Kind.GEARS] and _says(name, _HOUSED)
    if len(kinds) != 1 or is_housed or _says(name, _SEVERAL):
        return Kind.ELEMENT if element.ratio == 1 else Kind.TRANSMISSION
    if kinds == [Kind.GEARS] and _says(name, r"internal|внутр"):
        return Kind.INTERNAL_GEARS
    return Kind.V_BELT if kinds == [Kind.BELT] and _says(name, _WEDGED) else kinds[0]


def is_in_the_machine(element: Element) -> bool:
    """Return whether an element is a loss within the linkage, as a rod's bearings are."""
    return element.ratio == 1 and _says(element.name, _OF_THE_MACHINE)


def _says(name: str, words: str) -> bool:
    return re.search(rf"\b({words})", name, re.IGNORECASE) is not None
