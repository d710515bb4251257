"""Typeset boxes as sheet markup, as MathML and as Word's OMML."""

from __future__ import annotations

import re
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
_NOT_IN_XML = re.compile("[\x00-\x1f\ud800-\udfff\ufffe\uffff]")
_ITALIC = re.compile("[A-Za-zα-ωϑϕ]")
_LETTER_OR_TEXT = re.compile(f"[a-z]{{3,}}|{_ITALIC.pattern}|(?:(?!{_ITALIC.pattern}).)+")
# LibreOffice puts a formula's text in quotes, and escapes nothing in it.
_QUOTABLE = str.maketrans({'"': "″", "\\": "∖"})
_TAGS = {Role.LETTER: "mi", Role.NUMBER: "mn", Role.OPERATOR: "mo", Role.WORD: "mtext"}


def to_markup(boxes: Boxes) -> str:
    return "".join(map(_markup, boxes))


def to_mathml(boxes: Boxes) -> str:
    return f'<math xmlns="{MATHML}">{_mathml_row(boxes)}</math>'


def to_omml(boxes: Boxes) -> str:
    return f'<m:oMath xmlns:m="{OMML}">{omml_row(boxes)}</m:oMath>'


def omml_row(boxes: Boxes) -> str:
    """Return the boxes in OMML. A sign at either end gets the operand that LibreOffice demands."""
    first, last = (_is_sign(boxes[n]) if boxes else not n for n in (0, -1))
    return _upright("") * first + "".join(map(_omml, boxes)) + _upright("") * last


def xml_text(text: str) -> str:
    """Return text for an XML element or attribute, with spaces for its control characters."""
    return escape(_NOT_IN_XML.sub(" ", text))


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


def _is_sign(box: MathBox) -> bool:
    """Tell whether it is a sign between two operands, which alone has spaces around it."""
    return isinstance(box, Token) and box.role is Role.OPERATOR and box.text.startswith(" ")


def _is_tall(box: MathBox) -> bool:
    match box:
        case Scripted(inside) | Fenced(inside) | Radical(inside):
            return any(map(_is_tall, inside))
        case _:
            return isinstance(box, Fraction)


def _omml_part(tag: str, boxes: Boxes) -> str:
    return f"<m:{tag}>{omml_row(boxes)}</m:{tag}>"


def _math_run(text: str) -> str:
    return f"<m:r><m:t>{xml_text(text)}</m:t></m:r>"


def _upright(text: str) -> str:
    shown = xml_text(text.translate(_QUOTABLE))
    return f'<m:r><m:rPr><m:nor/></m:rPr><m:t xml:space="preserve">{shown}</m:t></m:r>'


def _omml(box: MathBox) -> str:
    match box:
        case Token(" "):  # after a function's name
            return _upright("\u2009")
        case Token(text, Role.WORD) | Token("Σ" | "; " as text):
            return _upright(text)
        case Token(text, Role.LETTER):
            # A letter to a run, or LibreOffice takes "to" and "LE" for commands. All else is text.
            parts = _LETTER_OR_TEXT.findall(text)
            return "".join((_math_run if _ITALIC.fullmatch(p) else _upright)(p) for p in parts)
        case Token(text):
            return _math_run(text.strip())
        case Scripted(base, below, above):
            tag = f"m:s{'Sub' if below else ''}{'Sup' if above else ''}"
            scripts = (_omml_part(*own) for own in (("sub", below), ("sup", above)) if own[1])
            return f"<{tag}>{_omml_part('e', base)}{''.join(scripts)}</{tag}>"
        case Fenced(inside, "()") if not any(map(_is_tall, inside)):
            # LibreOffice draws a low bracket that can grow so thin that it reads as a bar.
            return _math_run("(") + omml_row(inside) + _math_run(")")
        case Fenced(inside, marks):
            ends = f'<m:dPr><m:begChr m:val="{marks[:1]}"/><m:endChr m:val="{marks[1:]}"/></m:dPr>'
            return f"<m:d>{ends}{_omml_part('e', inside)}</m:d>"
        case Fraction(above, below):
            return f"<m:f>{_omml_part('num', above)}{_omml_part('den', below)}</m:f>"
        case Radical(inside):
            no_degree = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{no_degree}{_omml_part('e', inside)}</m:rad>"
        case Barred(inside):
            is_letter = len(to_markup(inside)) == 1  # LibreOffice's long bar would touch it
            bar = '<m:accPr><m:chr m:val="{}"/></m:accPr>'.format(
                "\u0304" if is_letter else "\u0305"
            )
            return f"<m:acc>{bar}{_omml_part('e', inside)}</m:acc>"
        case Underset(base, below):
            # Unless it is in unseen brackets, LibreOffice parts a letter from its index.
            whole = (Fenced(base, ""),)
            return f"<m:limLow>{_omml_part('e', whole)}{_omml_part('lim', below)}</m:limLow>"
