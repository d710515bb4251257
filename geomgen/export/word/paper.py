"""The page's size and margins. Every length in this package is in points unless it says so."""

from __future__ import annotations

from dataclasses import dataclass, replace

MM = 72 / 25.4


def twips(points: float) -> int:
    return round(20 * points)


@dataclass(frozen=True)
class Paper:
    width: float = 210 * MM
    height: float = 297 * MM
    left: float = 30 * MM
    right: float = 15 * MM
    top: float = 20 * MM
    bottom: float = 20 * MM

    @property
    def text_width(self) -> float:
        return self.width - self.left - self.right

    @property
    def text_height(self) -> float:
        return self.height - self.top - self.bottom

    def framed(self) -> Paper:
        """Return it with margins that keep the text as far from the frame as GOST 2.105 asks."""
        return replace(
            self,
            left=max(self.left, 23 * MM),
            right=max(self.right, 8 * MM),
            top=max(self.top, 15 * MM),
            bottom=max(self.bottom, 30 * MM),
        )

    def xml(self, footer: float) -> str:
        """Return a section's size and margins, with its footer so far from the page's edge."""
        turned = ' w:orient="landscape"' if self.width > self.height else ""
        sides = {"top": self.top, "right": self.right, "bottom": self.bottom, "left": self.left}
        sides |= {"header": self.top / 4, "footer": footer, "gutter": 0}
        margins = " ".join(f'w:{name}="{twips(size)}"' for name, size in sides.items())
        return (
            f'<w:pgSz w:w="{twips(self.width)}" w:h="{twips(self.height)}"{turned}/>'
            f"<w:pgMar {margins}/>"
        )
