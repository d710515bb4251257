"""Pictures that are embedded once, however many figures show parts of them."""

from __future__ import annotations

import base64
from html import escape

from markupsafe import Markup

from geomgen.document.markup import plain
from geomgen.export.report.content import Cut, Picture

_PIXELS_A_MM = 4.2  # a little over true size, so that small letters can be read on a screen


class Pictures:
    """The pictures of one page. Its `store` must follow all that shows them."""

    def __init__(self) -> None:
        self._ids: dict[Picture, str] = {}

    def cut(self, cut: Cut, title: str) -> Markup:
        """Return an SVG element that shows a part of a picture."""
        picture, box = cut
        name = self._ids.setdefault(picture, f"picture-{len(self._ids) + 1}")
        style = f"--shape:{box.width / box.height:.4f};--width:{_PIXELS_A_MM * box.width:.0f}px"
        return Markup(
            f'<svg class="picture" viewBox="{view_box(cut)}" style="{style}" role="img"'
            f' aria-label="{escape(plain(title))}"><use href="#{name}"/></svg>'
        )

    def store(self) -> Markup:
        images = "\n".join(
            f'<image id="{name}" width="{own.drawing.page.width:.2f}"'
            f' height="{own.drawing.page.height:.2f}"'
            f' href="data:image/svg+xml;base64,{base64.b64encode(own.svg).decode()}"/>'
            for own, name in self._ids.items()
        )
        return Markup(f'<svg id="store" aria-hidden="true"><defs>{images}</defs></svg>')


def view_box(cut: Cut) -> str:
    """Return a part's left, top, width and height, in mm from its picture's top left corner."""
    page, box = cut.picture.drawing.page, cut.box
    sides = box.left - page.left, page.top - box.top, box.width, box.height
    return " ".join(f"{side:.1f}" for side in sides)
