"""Reading a view and its stated scales off a sheet."""

import re

from geomgen.document.markup import plain
from geomgen.drafting.entities import Text


def view_named(sheets, name):
    """Its canvas, and its fixed texts as one string."""
    (canvas,) = (p.canvas for sheet in sheets for p in sheet.views if p.view.name == name)
    return canvas, " ".join(plain(e.markup) for e in canvas.entities if isinstance(e, Text))


def anchor(canvas, name):
    """The point that a label names."""
    (label,) = (p for p in canvas.pending if getattr(p, "text", None) and p.text.markup == name)
    return complex(label.anchors[0])


def stated(text, symbol):
    return float(re.search(rf"(?<!·)μ{symbol} = ([\d.]+)", text)[1])
