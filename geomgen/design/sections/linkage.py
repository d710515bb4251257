"""[linkage]: numbered links that share named points."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated

from pydantic import BeforeValidator, Field

from geomgen.design import numbers
from geomgen.design.context import Context
from geomgen.design.fields import Angle, Point, Speed, Whole, one_of
from geomgen.design.sections.links import LinkKeys
from geomgen.design.sections.loads import LoadKeys
from geomgen.design.sections.point_names import PointName, name_problems, no_such_point
from geomgen.design.sections.synthesis import SynthesisKeys
from geomgen.errors import DesignError, Problem, keyed
from geomgen.limits import MAX_LENGTH, MAX_LINKS, MAX_POSITIONS
from geomgen.linkages.assembly import assemble
from geomgen.linkages.linkage import Linkage
from geomgen.linkages.links import GROUND, Link
from geomgen.linkages.mechanism import Mechanism
from geomgen.linkages.start import Side, start_angle, usual_output
from geomgen.linkages.stroke import Output
from geomgen.linkages.sweep import TURN, Sweep
from geomgen.linkages.synthesis.scheme import Scheme

MAX_NAMED_POINTS = 4 * MAX_LINKS
SLOWEST, FASTEST = 1e-6, 1e6
_LEAST_SWING = 0.01
_TINY_LINK = 0.003  # of the mechanism's size
_SHAPE_KEYS = ("joints", "length", "lengths", "slides")

_SIDES = {
    **dict.fromkeys(("левое", "слева", "ліве", "зліва"), Side.LEFT),
    **dict.fromkeys(("правое", "справа", "праве"), Side.RIGHT),
    **dict.fromkeys(("up", "upper", "верхнее", "верх", "верхнє"), Side.TOP),
    **dict.fromkeys(("down", "lower", "нижнее", "низ", "нижнє"), Side.BOTTOM),
}
_read_side = one_of(Side, _SIDES).func


def _side_or_angle(value: object) -> object:
    if isinstance(value, str) and not any(letter.isdigit() or letter == "π" for letter in value):
        return _read_side(value)  # type: ignore[call-arg]
    return numbers.ANGLE.read(value)


Start = Annotated[Side | float, BeforeValidator(_side_or_angle, json_schema_input_type=str | float)]
Places = Annotated[dict[PointName, Point], Field(max_length=MAX_NAMED_POINTS)]


class LinkageSection(LoadKeys):
    """A planar linkage. Link 0 is the ground and link 1 drives."""

    speed: Speed
    """The crank's, in rpm; negative turns clockwise."""
    ground: Places = Field({})
    """The fixed points, each [x, y] in mm."""
    sketch: Places = Field({})
    """One rough pose, each point [x, y] in mm. It picks the assembly and gives missing lengths."""
    links: Annotated[dict[Whole, LinkKeys], Field(max_length=MAX_LINKS)] = Field({})
    """The moving links, numbered from 1."""
    synthesis: SynthesisKeys | None = None
    """Finds the dimensions of the first links from what the mechanism must do."""
    output: Whole | None = None
    """The link whose dead position starts the count; by default the last one on the ground."""
    start: Start | None = None
    """left, right, top, bottom, or a crank angle in degrees; by default the slow stroke's start."""
    swing: tuple[Angle, Angle] | None = None
    """For a driver that only rocks: the crank angles [from, to] in degrees."""
    positions: Annotated[Whole, Field(ge=2, le=MAX_POSITIONS)] = 12
    """How many numbered positions there are, over a turn or over the swing."""
    first_number: Annotated[Whole, Field(ge=0, le=1)] = 0
    """The number of the first position: 0 or 1."""
    control_position: Whole | None = None
    """The position that is drawn bold and analysed in full; by default a third of the way."""
    max_pressure_angle: Annotated[Angle, Field(gt=0, le=90)] | None = None
    """The most allowed in any dyad, in degrees; without it, more than 75° is a warning."""

    def resolve(self, context: Context) -> Linkage:
        if self.synthesis is None:
            return self._linkage(context)
        if problems := list(self._speed_problems()):
            raise DesignError.of(problems)
        with keyed("synthesis"):
            scheme = self.synthesis.scheme(self.speed)
        if problems := list(self._clashes(scheme)):
            raise DesignError.of(problems)
        return replace(self._completed(scheme)._linkage(context), synthesis=scheme)

    def _clashes(self, scheme: Scheme) -> Iterator[Problem]:
        keys = [
            f"{table}.{name}"
            for table, places in (("ground", self.ground), ("sketch", self.sketch))
            for name in places
            if name in scheme.names
        ]
        for link in scheme.links[1:]:
            typed = self.links.get(link.number, LinkKeys())
            shape = [key for key in _SHAPE_KEYS if key in typed.model_fields_set]
            shape += [f"points.{name}" for name in typed.points if name in link.named]
            keys += [f"links.{link.number}.{key}" for key in shape]
        for key in keys:
            remedy = "Remove it; [linkage.synthesis] has `origin`, `angle`, `mirror` and `names`."
            yield Problem("the synthesis sets this", key, remedy)
        if self.swing is None:
            return
        sweep = Sweep.of(self.swing)
        angles = [way.crank_angle for way in scheme.waypoints if way.crank_angle is not None]
        if not angles:
            yield Problem("the synthesis is for a crank that turns fully", "swing", "Remove it.")
        elif any(abs(sweep.nearest(at) - sweep.about_middle(at)) > 1e-9 for at in angles):
            remedy = f"Widen it to take in {angles[0]:.2f}° and {angles[-1]:.2f}°."
            yield Problem("a position of the synthesis lies outside it", "swing", remedy)

    def _completed(self, scheme: Scheme) -> LinkageSection:
        """As if the scheme's links had been typed in."""
        links = {
            link.number: self.links.get(link.number, LinkKeys()).shaped_as(link)
            for link in scheme.links[1:]
        }
        update = {
            "ground": _pairs(scheme.links[GROUND].named) | self.ground,
            "sketch": _pairs(scheme.sketch) | self.sketch,
            "links": self.links | links,
            "swing": self.swing or scheme.swing,
        }
        return self.model_copy(update=update)

    def _linkage(self, context: Context) -> Linkage:
        if problems := [*self._driving_problems(), *self._naming_problems()]:
            raise DesignError.of(problems)
        ground, sketch = _complex(self.ground), _complex(self.sketch)
        links = self._links(ground, sketch)
        mechanism = assemble(links, sketch, Sweep.of(self.swing))
        _warn_of_metres(mechanism, context)
        output = Output(mechanism, self.output or usual_output(mechanism.structure))
        if self.swing is None:
            speed = self.speed
            start = start_angle(output, self.start, 1 if speed > 0 else -1)
        else:
            speed, start = math.copysign(self.speed, self.swing[1] - self.swing[0]), self.swing[0]
        control = self.control_position
        if control is None:
            control = self.first_number + self.positions // 3
        linkage = Linkage(
            mechanism, output, speed, start, self.positions, self.first_number, control
        )
        if self.max_pressure_angle is not None and not linkage.transmissions:
            cause = "has no effect: only a dyad has a pressure angle"
            raise DesignError(cause, "max_pressure_angle", "Remove it.")
        loading = self.resolve_loading(linkage, context)
        return replace(linkage, loading=loading, max_pressure_angle=self.max_pressure_angle)

    def _speed_problems(self) -> Iterator[Problem]:
        if not SLOWEST <= abs(self.speed) <= FASTEST:
            cause = f"must be from {SLOWEST:g} to {FASTEST:g} rpm either way, not {self.speed:g}"
            yield Problem(cause, "speed", "Give the crank's mean speed.")

    def _driving_problems(self) -> Iterator[Problem]:
        yield from self._speed_problems()
        last = self.first_number + self.positions - 1
        if self.control_position not in (None, *range(self.first_number, last + 1)):
            cause = f"there is no position {self.control_position}"
            remedy = f"They are numbered from {self.first_number} to {last}."
            yield Problem(cause, "control_position", remedy)
        if self.swing is None:
            return
        span = self.swing[1] - self.swing[0]
        if not _LEAST_SWING <= abs(span) < TURN or abs(self.swing[0]) > 2 * TURN:
            cause = "its ends must be different crank angles within ±720°, less than a turn apart"
            yield Problem(cause, "swing", "Leave it out for a crank that turns fully.")
        elif span > 0 > self.speed:
            cause = "a negative speed is clockwise, but the swing runs counter-clockwise"
            yield Problem(cause, "speed", "Exchange the ends of `swing`, or drop the minus.")
        if self.start is not None:
            yield Problem("a rocking driver starts where `swing` does", "start", "Leave it out.")

    def _naming_problems(self) -> Iterator[Problem]:
        count = len(self.links)
        if not count:
            yield Problem("there are no links", "links", "Add [linkage.links.1], the crank.")
        elif strays := sorted(self.links.keys() - range(1, count + 1)):
            remedy = (
                f"Number the moving links from 1 to {count}; the ground's points go in `ground`."
            )
            yield Problem("this number is out of sequence", f"links.{strays[0]}", remedy)
        elif self.output is not None and self.output not in self.links:
            cause = f"there is no moving link {self.output}"
            yield Problem(cause, "output", f"They are numbered from 1 to {count}.")
        uses = [(name, "ground") for name in self.ground]
        for number, link in self.links.items():
            uses += [(name, f"links.{number}.joints") for name in link.joints]
            uses += [(name, f"links.{number}.points") for name in link.points]
        yield from name_problems(uses, count)
        known = dict.fromkeys([*(name for name, _ in uses), *(f"S{n}" for n in self.links)])
        for name in (name for name in self.sketch if count and name not in known):
            yield from no_such_point(name, known, "any link", f"sketch.{name}").problems
        for key, places in (("ground", self.ground), ("sketch", self.sketch)):
            for name in (name for name, at in places.items() if math.hypot(*at) > MAX_LENGTH):
                yield Problem(f"is more than {MAX_LENGTH:g} mm from the origin", f"{key}.{name}")

    def _links(self, ground: Mapping[str, complex], sketch: Mapping[str, complex]) -> list[Link]:
        links = {GROUND: Link(GROUND, ground)}
        problems: list[Problem] = []
        for number, keys in sorted(self.links.items()):
            with keyed(f"links.{number}", problems):
                links[number] = keys.link(number, {**sketch, **ground})
        for number in sorted(links.keys() - {GROUND}):
            with keyed(f"links.{number}", problems):
                links[number] = replace(links[number], slides=self.links[number].slide(links))
        if problems:
            raise DesignError.of(problems)
        return list(links.values())


def _warn_of_metres(mechanism: Mechanism, context: Context) -> None:
    """Of the whole linkage, or else of one link that is far smaller than the rest."""
    before = len(context.warnings)
    context.warn_if_metres("the linkage's largest dimension", mechanism.size)
    if len(context.warnings) == before:
        least = min(1.0, _TINY_LINK * mechanism.size)
        for link in mechanism.links[1:]:
            context.warn_if_metres(f"linkage.links.{link.number}.length", link.length, least)


def _complex(places: Mapping[str, tuple[float, float]]) -> dict[str, complex]:
    return {name: complex(*place) for name, place in places.items()}


def _pairs(places: Mapping[str, complex]) -> dict[str, tuple[float, float]]:
    return {name: (place.real, place.imag) for name, place in places.items()}
