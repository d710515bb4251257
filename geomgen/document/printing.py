"""Typeset boxes as sheet markup, as MathML and as Word's OMML."""

from __future__ import annotations

from html import escape

from geomgen.document.markup import literal
from geomgen.document.typesetting import (
    Barred,
    Boxes,
    Fenced,
    Fraction,
    MathBox,
    Radical,
    Role,
    Scripted,
    Token,
    Underset,
)

MATHML = "http://www.w3.org/1998/Math/MathML"
OMML = "http://schemas.openxmlformats.org/officeDocument/2006/math"
_SMALL_POWERS = {"2": "²", "3": "³"}
_TAGS = {Role.LETTER: "mi", Role.NUMBER: "mn", Role.OPERATOR: "mo", Role.WORD: "mtext"}


def to_markup(boxes: Boxes) -> str:
    return "".join(map(_markup, boxes))


def to_mathml(boxes: Boxes) -> str:
    return f'<math xmlns="{MATHML}">{_mathml_row(boxes)}</math>'


def to_omml(boxes: Boxes) -> str:
    return f'<m:oMath xmlns:m="{OMML}">{"".join(map(_omml, boxes))}</m:oMath>'


def _markup(box: MathBox) -> str:
    match box:
        case Token(text):
            return literal(text)
        case Scripted(base, below, above):
            low, high = to_markup(below), to_markup(above)
            raised = high and _SMALL_POWERS.get(high, f"^{{{high}}}")
            return to_markup(base) + (low and f"_{{{low}}}") + raised
        case Fenced(inside, marks):
            return f"{marks[0]}{to_markup(inside)}{marks[1]}"
        case Fraction(above, below):
            return f"({to_markup(above)})/({to_markup(below)})"
        case Radical(inside):
            return f"√({to_markup(inside)})"
        case Barred(inside):
            return to_markup(inside) + "\u0304"
        case Underset(base, below):
            return f"{to_markup(base)} [{to_markup(below)}]"


def _mathml_row(boxes: Boxes) -> str:
    return f"<mrow>{''.join(map(_mathml, boxes))}</mrow>"


def _mathml(box: MathBox) -> str:
    match box:
        case Token(text, role):
            # A browser spaces operators itself, and drops plain spaces at a token's ends.
            shown = text.strip() if role is Role.OPERATOR else text.replace(" ", "\u00a0")
            return f"<{_TAGS[role]}>{escape(shown)}</{_TAGS[role]}>"
        case Scripted(base, below, above):
            tag = f"m{'sub' if below else ''}{'sup' if above else ''}"
            return f"<{tag}>{''.join(_mathml_row(p) for p in (base, below, above) if p)}</{tag}>"
        case Fenced(inside, marks):
            return f"<mrow><mo>{marks[0]}</mo>{_mathml_row(inside)}<mo>{marks[1]}</mo></mrow>"
        case Fraction(above, below):
            return f"<mfrac>{_mathml_row(above)}{_mathml_row(below)}</mfrac>"
        case Radical(inside):
            return f"<msqrt>{_mathml_row(inside)}</msqrt>"
        case Barred(inside):
            return f'<mover accent="true">{_mathml_row(inside)}<mo>¯</mo></mover>'
        case Underset(base, below):
            return f"<munder>{_mathml_row(base)}{_mathml_row(below)}</munder>"


def _omml_part(tag: str, boxes: Boxes) -> str:
    return f"<m:{tag}>{''.join(map(_omml, boxes))}</m:{tag}>" if boxes else ""


def _omml(box: MathBox) -> str:
    match box:
        case Token(text, role):
            shown = escape(text.strip() if role is Role.OPERATOR else text)
            # As plain text, "[σ]" and "12,5" are not taken for brackets or a list.
            is_text = role is Role.WORD or "," in text or "[" in text or "]" in text or "*" in text
            style = "<m:rPr><m:nor/></m:rPr>" if is_text else ""
            return f'<m:r>{style}<m:t xml:space="preserve">{shown}</m:t></m:r>'
        case Scripted(base, below, above):
            tag = f"m:s{'Sub' if below else ''}{'Sup' if above else ''}"
            parts = _omml_part("e", base) + _omml_part("sub", below) + _omml_part("sup", above)
            return f"<{tag}>{parts}</{tag}>"
        case Fenced(inside, marks):
            ends = f'<m:dPr><m:begChr m:val="{marks[0]}"/><m:endChr m:val="{marks[1]}"/></m:dPr>'
            return f"<m:d>{ends}{_omml_part('e', inside)}</m:d>"
        case Fraction(above, below):
            return f"<m:f>{_omml_part('num', above)}{_omml_part('den', below)}</m:f>"
        case Radical(inside):
            no_degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{no_degree}{_omml_part('e', inside)}</m:rad>"
        case Barred(inside):
            bar = '<m:accPr><m:chr m:val="\u0305"/></m:accPr>'
            return f"<m:acc>{bar}{_omml_part('e', inside)}</m:acc>"
        case Underset(base, below):
            return f"<m:limLow>{_omml_part('e', base)}{_omml_part('lim', below)}</m:limLow>"
