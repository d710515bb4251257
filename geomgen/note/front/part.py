"""A section of the note that has no number."""

from __future__ import annotations

from collections.abc import Sequence

from geomgen.document.blocks import Paragraph
from geomgen.document.chapter import Chapter


class Part(Chapter):
    """A chapter whose words are in captions/front.toml, with its title under its own name."""

    @property
    def title(self) -> str:
        return self.say(self.name)

    def say(self, caption: str, /, **facts: str | float) -> str:
        return self.words.say(f"front.{caption}", **facts)

    def write(self, *paragraphs: str) -> None:
        self.add(*map(Paragraph, paragraphs))

    def itemise(self, caption: str, items: Sequence[str]) -> None:
        """Add a lead-in and a list with dashes, unless it would be empty."""
        if items:
            self.write(self.say(caption), *(f"– {item};" for item in items[:-1]), f"– {items[-1]}.")
