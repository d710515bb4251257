"""The drive's captions and symbols in one language."""

from __future__ import annotations

from geomgen.document.markup import literal
from geomgen.dynamics.drive import Element
from geomgen.notation.symbols import Symbols, Wording


class DriveNotation(Symbols[Wording]):
    def say(self, name: str) -> str:
        return self.style.say(f"drive.{name}")

    def name(self, element: Element) -> str:
        return literal(element.name) or self.say(
            "element" if element.ratio == 1 else "transmission"
        )
