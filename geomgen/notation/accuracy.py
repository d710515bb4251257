"""How an accuracy study letters dimensions, joints and the output's error."""

from __future__ import annotations

from geomgen.accuracy.linkage import LinkageSubject
from geomgen.accuracy.study import AccuracyStudy
from geomgen.accuracy.subject import Dimension
from geomgen.document.markup import literal
from geomgen.notation.symbols import Symbols, Wording, two_links

_CAM_JOINTS = {"cam": "O", "roller": "B", "pivot": "A", "guide": "02"}


class AccuracyNotation(Symbols[Wording]):
    """The symbols of an accuracy study.

    Dimensions are q₁, q₂ ... in the order of the study's list, as the course writes them.
    """

    def __init__(self, study: AccuracyStudy, style: Wording) -> None:
        super().__init__(style)
        self.study = study

    def say(self, name: str, /, **facts: str | float) -> str:
        return self.style.say(f"accuracy.{name}", **facts)

    @property
    def unit(self) -> str:
        return "rad" if self.study.subject.angular else "mm"

    @property
    def error(self) -> str:
        return "Δψ" if self.study.subject.angular else "Δs"

    @property
    def output(self) -> str:
        subject = self.study.subject
        if not isinstance(subject, LinkageSubject):
            return self.say("output_follower")
        watched = subject.watched
        if watched.point:
            return self.say("output_point", point=literal(watched.point), angle=watched.direction)
        return self.say("output_angle" if subject.angular else "output_travel", link=watched.link)

    @property
    def control(self) -> str:
        return self.turn_is(self.study.control)

    def number(self, size: Dimension) -> int:
        return self.study.dimensions.index(size) + 1

    def factor(self, size: Dimension) -> str:
        return f"λ_{{{self.number(size)}}}"

    def symbol(self, size: Dimension) -> str:
        """Return a dimension's numbered symbol, such as "q₂ = l_AB"."""
        if size.name == "roller_radius":
            return f"q_{{{self.number(size)}}} = {self.roller_radius}"
        index = f"_{{{literal(size.index)}}}" if size.index else ""
        return f"q_{{{self.number(size)}}} = {size.letter}{index}"

    def factor_unit(self, angular: bool = False) -> str:
        return f"{self.unit}/{'deg' if angular else 'mm'}"

    def of_joint(self, letter: str, name: str) -> str:
        """Return a joint's symbol, such as Δ_A. A slide has the numbers of its two links."""
        subject, index = self.study.subject, _CAM_JOINTS.get(name, "")
        if isinstance(subject, LinkageSubject):
            slides = (pair for pair in subject.linkage.pairs if not pair.is_revolute)
            numbers = {f"guide_{pair.links[1]}": two_links(*sorted(pair.links)) for pair in slides}
            index = numbers.get(name) or literal(name)
        return f"{letter}_{{{index}}}"

    def joint(self, name: str) -> str:
        """A hinge's letter, or a word for any other joint."""
        kind, _, number = name.partition("_")
        if isinstance(self.study.subject, LinkageSubject):
            is_guide = kind == "guide" and number.isdigit()
            return self.say("joint_slide", link=number) if is_guide else literal(name)
        return self.say(f"joint_{name}")
