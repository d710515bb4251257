"""A numbered formula as Word's own equation, and the list that explains its symbols."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from geomgen.document.blocks import Definition, Definitions
from geomgen.document.equation import Equation
from geomgen.document.markup import Level, parse
from geomgen.document.numbering import Item
from geomgen.document.printing import omml_row
from geomgen.document.statement import Statement
from geomgen.document.typesetting import Boxes, Role, lettered, without_repeats
from geomgen.export.word import tags
from geomgen.export.word.breaking import broken, reach, width
from geomgen.export.word.flow import Piece
from geomgen.export.word.measure import LINE, line_count, text_width
from geomgen.export.word.typist import KEEP_NEXT, Typist
from geomgen.options import Language

_LIBREOFFICE_SIZE = 12  # of every formula, whatever the file says


def _lines(
    formula: Equation | Statement, typist: Typist, room: float, stop: str
) -> tuple[list[Boxes], str]:
    """Return a formula in lines that fit this room, and its remark if that needs a line itself."""
    words, relation = typist.words, formula.relation if isinstance(formula, Statement) else "="
    sides = formula.typeset(words)
    sides = sides if isinstance(formula, Statement) else without_repeats(sides)
    remark = formula.remark.strip().removesuffix(".")
    tail = lettered(" " * (remark[:1] not in ",;") + typist.shown(remark) + stop, Role.WORD)
    repeats = words.language is not Language.EN
    if width(tail) < room / 2:
        return broken([*sides[:-1], sides[-1] + tail], relation, room, repeats), ""
    *lines, last = broken(sides, relation, room, repeats)
    if width(last + tail) <= room:
        return [*lines, last + tail], ""
    return [*lines, last], remark.lstrip(",; ") + stop


def equation(item: Item, typist: Typist, stop: str) -> Iterator[Piece]:
    """Yield the rows of a table without rules: a line in each, and the number beside the last.

    Word sets a formula at its full height only if it has a paragraph to itself. `stop` is the mark
    of punctuation that follows it.
    """
    formula, look = item.block, typist.looks["EquationText"]
    assert isinstance(formula, Equation | Statement)
    beside = text_width(f"({item.number})") * look.em + look.size / 2
    own = typist.paper.text_width - beside
    room = own / max(typist.looks["Equation"].size, _LIBREOFFICE_SIZE) - 0.5
    lines, remark = _lines(formula, typist, room, stop)

    def row(content: str, style: str, number: str, height: float, keeps_next: bool) -> Piece:
        kept = KEEP_NEXT * keeps_next
        cells = (
            tags.cell(tags.paragraph(content, style, kept), own),
            tags.cell(tags.paragraph(number, "EquationText", kept + tags.aligned("right")), beside),
        )
        return Piece(tags.row(cells), height + look.before + look.after, keeps_next=keeps_next)

    rows = []
    for count, line in enumerate(lines, start=1):
        is_last = count == len(lines)
        math = f"<m:oMathPara><m:oMath>{omml_row(line)}</m:oMath></m:oMathPara>"
        number = tags.run("(") + typist.number(item) + tags.run(")") if is_last else ""
        height = max(_LIBREOFFICE_SIZE * sum(reach(line)), LINE * look.size)
        rows.append(row(math, "Equation", number, height, not is_last or bool(remark)))
    if remark:
        height = look.line * line_count(typist.shown(remark), own / look.em)
        rows.append(row(typist.runs(remark), "EquationText", "", height, False))
    rows[0] = replace(rows[0], xml=tags.table_start((own, beside)) + rows[0].xml)
    yield from rows[:-1]
    yield replace(rows[-1], xml=rows[-1].xml + tags.TABLE_END)


def where(definitions: Definitions, typist: Typist) -> Iterator[Piece]:
    """Yield a paragraph for each symbol, with the symbols one under another."""
    lead = typist.words.say("note.where") + "\u00a0"
    indent = text_width(lead) * typist.looks["Where"].em
    for count, definition in enumerate(definitions.items, start=1):
        start = lead * (count == 1)
        stop = "." if count == len(definitions.items) else ";"
        symbol, rest = _explained(definition, typist)
        rest = rest.removesuffix(stop) + stop
        content = tags.runs(start) + _slanted(symbol) + typist.runs(rest)
        yield typist.paragraph(
            start + symbol + rest, "Where", content, indent=0 if start else indent
        )


def _explained(definition: Definition, typist: Typist) -> tuple[str, str]:
    """Return the symbol, and what follows it: any value or unit, and the meaning."""
    (meaning, symbol), words = definition, typist.words
    markup, value = symbol.markup, symbol.value
    if symbol.is_vector:
        markup = f"{markup[:1]}\u0304{markup[1:]}"
    if isinstance(value, int | float):
        stated = words.quantity(value, symbol.unit, 6 if round(value, 4) == value else 4)
        return markup, f" = {stated} – {meaning}".replace(" ", "\u00a0", 2 + (" " in stated))
    if isinstance(value, str):
        return markup, f" – {meaning}: {value}"
    return markup, f" – {words.headed(meaning, symbol.unit)}"


def _slanted(symbol: str) -> str:
    """Return a symbol's runs, with its letters in italics as a formula has them."""
    first = parse(symbol)[:1]
    if not first or first[0].level is not Level.BASE or not symbol.startswith(first[0].text):
        return tags.runs(symbol)
    return tags.run(first[0].text, "<w:i/>") + tags.runs(symbol.removeprefix(first[0].text))
