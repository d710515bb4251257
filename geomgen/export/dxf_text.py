"""Lettering as DXF TEXT, or as MTEXT where it has subscripts."""

from __future__ import annotations

import cmath
import math
import re
from typing import Any

from ezdxf.layouts.base import BaseLayout

from geomgen.drafting.entities import Align, Text
from geomgen.drafting.lettering import script_height
from geomgen.drafting.markup import Level, Run, parse
from geomgen.export.dxf_setup import TEXT_STYLE

_COLUMN = {Align.LEFT: 0, Align.CENTRE: 1, Align.RIGHT: 2}
_TOP_LEFT = 1


def add_text(space: BaseLayout, text: Text) -> None:
    runs = _runs(text)
    attributes: dict[str, Any] = {
        "layer": text.layer.value,
        "style": TEXT_STYLE,
        "rotation": math.degrees(text.angle),
    }
    # Only MTEXT can escape a backslash, which TEXT would read as the start of \U+XXXX.
    if all(run.level is Level.BASE and "\\" not in run.text for run in runs):
        attributes |= {
            "text": _without_codes("".join(run.text for run in runs)),
            "height": text.height,
            "width": text.stretch,
            "halign": _COLUMN[text.align],
            "insert": xy(text.start),
            "align_point": xy(text.anchor),
        }
        space.new_entity("TEXT", attributes)
        return
    top = text.anchor + 1j * text.height * cmath.exp(1j * text.angle)
    attributes |= {
        "char_height": text.height,
        "insert": xy(top),
        "attachment_point": _TOP_LEFT + _COLUMN[text.align],
    }
    space.add_mtext(mtext_content(text), attributes)


def mtext_content(text: Text) -> str:
    parts = [f"\\W{text.stretch:.3f};"] if text.stretch < 1 else []
    for run in _runs(text):
        escaped = re.sub(r"([\\{}])", r"\\\1", run.text)
        if run.level is Level.BASE:
            parts.append(_without_codes(escaped))
            continue
        script = re.sub(r"([;/#^])", r"\\\1", escaped)
        stack = f"^ {script}" if run.level is Level.SUBSCRIPT else f"{script}^ "
        parts.append(f"{{\\H{script_height(text.height) / text.height:.2f}x;\\S{stack};}}")
    return "".join(parts)


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def _runs(text: Text) -> tuple[Run, ...]:
    """Lines are broken already, and CAD fonts have no glyph for a no-break space."""
    return parse(text.markup.replace("\u00a0", " "))


def _without_codes(text: str) -> str:
    """%%c is a diameter sign and ^J a line break, unless they are escaped."""
    return re.sub(r"%{2,}", lambda match: "%%%" * len(match[0]), text).replace("^", "^ ")
