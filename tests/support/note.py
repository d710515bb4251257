"""A strict reader of a note's chapters. Each function yields what it finds wrong, in words.

`assert_sound(design, "cam")` holds one topic's chapter to all of them, in every language.
"""

import math
import operator
import re
from itertools import dropwhile

from geomgen.document.blocks import Definitions, Figure, Heading, Paragraph
from geomgen.document.equation import Equation
from geomgen.document.expr import Sum, evaluate, symbols_in
from geomgen.document.markup import Level, parse
from geomgen.document.numbering import numbered, numbers_of
from geomgen.document.references import Kind, Reference, pieces
from geomgen.document.statement import Statement
from geomgen.document.tables import Table
from geomgen.drafting.style import Style
from geomgen.note.drawings import Drawings
from geomgen.options import Language
from geomgen.pipeline.pipeline import Pipeline
from tests.support.formulas import assert_adds_up
from tests.support.word import faults_in_word

_RELATIONS = {"≤": operator.le, "≥": operator.ge, "<": operator.lt, ">": operator.gt}
# A unit's factors as multiples of others. Radians have no dimension.
_MULTIPLES = {
    **{"mm": ("m", 1e-3), "µm": ("m", 1e-6), "kN": ("N", 1e3), "kJ": ("J", 1e3), "kW": ("W", 1e3)},
    **dict.fromkeys(("°", "deg"), ("", math.pi / 180)),
    **{"rad": ("", 1.0), "mrad": ("", 1e-3), "%": ("", 0.01), "1": ("", 1.0)},
}
_KEY = re.compile(
    r"\b[a-z]{2,}(?:_[a-z]{2,}|\.[a-z]{3,})+\b|\[[a-z]{3,}\]|\$\w|\b(?:None|nan|inf)\b"
)
_ENGLISH = re.compile(r"\b(?:[A-Za-z][a-z]{3,}|the|and|for|cam|rod|sun|top|yes|rpm|deg|rad|of)\b")
_RANGE = re.compile(r"<(\w+) (\w+\.|)(\d+)>\)?–\(?<\1 \2(\d+)>")
_FUNCTIONS = re.compile(r"\b(?:arc(?:sin|cos|tg|ctg)|const|sign)\b")
_FOREIGN_LETTERS = {
    Language.EN: re.compile(r"\w*[\u0400-\u04ff]\w*"),
    Language.RU: re.compile(r"\w*[іїєґІЇЄҐ]\w*"),
    Language.UK: re.compile(r"\w*[ыэъёЫЭЪЁ]\w*"),
}


def assert_sound(design, topic, languages=Language):
    found = problems_of(Pipeline(design), topic, languages)
    assert not found, "\n".join(found)


def problems_of(pipeline, name, languages=Language):
    """All that is wrong in a topic's chapter, which is written without any layout."""
    topic, found = pipeline.topics[name], {}
    others = {other for other in pipeline.topics if other != name}
    for language in languages:
        plan = pipeline.topics[topic.drawn_with or name].sheet(style := Style(language))
        drawings = Drawings.at_usual_sizes(plan, style)
        if (chapter := topic.chapter(style, drawings)) is None:
            continue
        for problem in (
            *missing_parts(chapter),
            *wrong_results(chapter),
            *undefined_symbols(chapter),
            *ambiguous_symbols(chapter),
            *(faults_in_word(chapter) if language is Language.RU else ()),
            *broken_references(chapter, drawings.names, others),
            *leftovers(chapter.blocks, language, users_words(pipeline.design)),
            *leftovers(_for_the_abstract(chapter), language, users_words(pipeline.design)),
        ):
            found.setdefault(problem, f"{language}: {problem}")
    return list(found.values())


def _for_the_abstract(chapter):
    return map(Paragraph, (chapter.title, chapter.summary, *chapter.keywords))


def missing_parts(chapter):
    blocks = chapter.blocks
    names = [block.name for block in blocks if isinstance(block, Heading)]
    if not (isinstance(blocks[0], Heading) and names[0] == "task"):
        yield "it does not open with the part 'task'"
    if names[-1:] != ["conclusion"]:
        yield "its last part is not 'conclusion'"
    elif not any(
        isinstance(block, Paragraph) and re.search(r"\d", block.markup)
        for block in dropwhile(lambda own: getattr(own, "name", "") != "conclusion", blocks)
    ):
        yield "its conclusion has no number"
    if not any(table.defines for table in chapter.tables):
        yield "it has no table of data"
    if not (chapter.keywords and chapter.summary):
        yield "it has no keywords or no summary"
    for block, following in zip(blocks, [*blocks[1:], None], strict=True):
        if isinstance(block, Heading) and isinstance(following, Heading | None):
            yield f"the part '{block.name}' is empty"
        if isinstance(block, Equation | Statement | Table | Figure) and not block.title:
            yield f"'{block.name}' has no title"


def wrong_results(chapter):
    for block in chapter.blocks:
        if isinstance(block, Equation) and block.expr is not None:
            try:
                assert_adds_up(block, chapter.words.language)
            except AssertionError as error:
                yield f"'{block.name}' does not give its result: {str(error).splitlines()[0]}"
        elif isinstance(block, Statement) and not _holds(block):
            sides = f" {block.relation} ".join(f"{evaluate(part):.6g}" for part in block.parts)
            yield f"'{block.name}' does not hold: {sides}"


def _holds(statement):
    """A statement is tried if all its symbols have values; a vector's is a complex number."""
    symbols = [symbol for part in statement.parts for symbol in symbols_in(part)]
    if not all(isinstance(s.value, complex) if s.is_vector else _has_value(s) for s in symbols):
        return True
    sides = [evaluate(part) for part in statement.parts]
    terms = (term for part in statement.parts if isinstance(part, Sum) for _, term in part.terms)
    noise = 1e-5 * max(map(abs, (*sides, *map(evaluate, terms)))) + 1e-7
    return all(
        abs(left - right) <= noise
        or (statement.relation != "=" and _RELATIONS[statement.relation](left, right))
        for left, right in zip(sides, sides[1:], strict=False)  # noqa: RUF007
    )


def _has_value(symbol):
    return symbol.value is not None and not isinstance(symbol.value, str)


def _defined_by(block):
    if isinstance(block, Table):
        return list(block.defines)
    if isinstance(block, Definitions):
        return [item.symbol for item in block.items]
    return [block.result] if isinstance(block, Equation | Statement) and block.result else []


def undefined_symbols(chapter):
    """A `where` may explain the whole run of formulas that it follows."""
    known = set()
    for place, block in enumerate(chapter.blocks):
        if isinstance(block, Equation | Statement):
            explained = set()
            for later in dropwhile(_is_formula, chapter.blocks[place:]):
                if not isinstance(later, Definitions):
                    break
                explained |= {item.symbol.markup for item in later.items}
            if unknown := {symbol.markup for symbol in block.symbols} - known - explained:
                yield f"'{block.name}' uses {', '.join(sorted(unknown))} undefined"
        known |= {symbol.markup for symbol in _defined_by(block)}


def _is_formula(block):
    return isinstance(block, Equation | Statement)


def ambiguous_symbols(chapter):
    """A symbol keeps its explanation and its dimension, and its value until it is given another.

    An explanation may go on differently after a comma or a bracket.
    """
    meanings, dimensions, values = {}, {}, {}
    for place, block in enumerate(chapter.blocks):
        for meaning, symbol in _explained_by(block):
            head = re.split(r"[,(;:]", meaning)[0].strip().casefold()
            first = meanings.setdefault(symbol.markup, head)
            if symbol.markup and not (first.startswith(head) or head.startswith(first)):
                yield f"{symbol.markup} means both '{first}' and '{head}'"
        used = block.symbols if _is_formula(block) else []
        for symbol in (*used, *_defined_by(block)):
            if symbol.markup and symbol.unit:
                first = dimensions.setdefault(symbol.markup, symbol.unit)
                if _measure(first)[0] != _measure(symbol.unit)[0]:
                    yield f"{symbol.markup} is in both {first} and {symbol.unit}"
        if used:
            where = next(dropwhile(_is_formula, chapter.blocks[place:]), None)
            given_after = _defined_by(where) if isinstance(where, Definitions) else []
            values |= {own.markup: own for own in given_after if _has_value(own)}
        for symbol in used if isinstance(block, Equation) else ():
            if symbol.markup in values and not _is_same(symbol, stated := values[symbol.markup]):
                yield (
                    f"'{block.name}' takes {symbol.markup} as {symbol.value:.6g}, "
                    f"but it was last stated as {stated.value:.6g}"
                )
        for symbol in (*_defined_by(block), *getattr(block, "states", ())):
            if _has_value(symbol):
                values[symbol.markup] = symbol
            elif isinstance(block, Statement):
                values.pop(symbol.markup, None)


def _explained_by(block):
    if isinstance(block, Table) and len(block.defines) == len(block.rows):
        named = (row[0] for row in block.rows if isinstance(row[0], str))  # not numbered
        return zip(named, block.defines, strict=False)
    return block.items if isinstance(block, Definitions) else ()


def _measure(unit):
    """Return a unit's dimension, and its size in the base units."""
    powers, size = {}, 1.0
    for place, side in enumerate(unit.replace("J", "N·m").split("/")):
        for factor in side.split("·"):
            name = factor.rstrip("²³⁴")
            power = {"²": 2, "³": 3, "⁴": 4}.get(factor[-1:], 1) * (-1 if place else 1)
            base, multiple = _MULTIPLES.get(name, (name, 1.0))
            powers[base] = powers.get(base, 0) + power
            size *= multiple**power
    return {base: power for base, power in powers.items() if base and power}, size


def _is_same(used, stated):
    """A value without its unit may be in any multiple of the stated one, as m for mm."""
    if not _has_value(used) or tuple in (type(used.value), type(stated.value)):
        return True
    value, wanted = used.value, stated.value
    if isinstance(value, complex) != isinstance(wanted, complex):  # a vector and its size
        value, wanted = abs(value), abs(wanted)
    size = _measure(stated.unit)[1]
    factors = [size / _measure(used.unit)[1]] if used.unit else [1.0, size, 1e3 * size]
    return any(abs(value - wanted * k) <= 1e-3 * abs(wanted * k) + 1e-9 for k in factors)


def broken_references(chapter, views, other_chapters=()):
    """A view that is on no sheet gets its figure from the build, so it may be among `views`."""
    sections = numbered([], [chapter], [], chapter.words)
    for reference in dangling(sections):
        if reference.chapter in other_chapters:
            continue
        if reference.kind is not Kind.FIGURE or reference.name not in views:
            yield f"there is no {reference.kind} '{reference.name}'"
    yield from unmentioned(sections)
    if own := [
        f for f in chapter.figures if f.picture.view.partition(".")[0] not in other_chapters
    ]:
        for name in {figure.name for figure in own}.difference(views):
            yield f"there is no view '{name}'"


def _mentioned(sections):
    texts = (text for own in sections for item in own.items for text in texts_of(item.block))
    return {piece for text in texts for piece in pieces(text) if isinstance(piece, Reference)}


def dangling(sections):
    return sorted(ref for ref in _mentioned(sections) - numbers_of(sections).keys() if ref.chapter)


def unmentioned(sections):
    """Read the numbers as they are printed, where "2.1–2.4" and "(2.1)–(2.4)" are ranges."""
    numbers, mentioned, seen = numbers_of(sections), _mentioned(sections), set()
    items = [item for section in sections for item in section.items]
    for text in (item.block.markup for item in items if isinstance(item.block, Paragraph)):
        printed = "".join(
            own if isinstance(own, str) else f"<{own.kind} {numbers.get(own)}>"
            for own in pieces(text)
        )
        for kind, section, low, high in _RANGE.findall(printed):
            within = {f"{section}{n}" for n in range(int(low), int(high))}
            mentioned |= {ref for ref, own in numbers.items() if ref.kind == kind and own in within}
    for reference in filter(None, (item.reference for item in items)):
        if reference in seen:
            yield f"two of the {reference.kind}s are named '{reference.name}'"
        elif reference not in mentioned:
            yield f"nothing refers to the {reference.kind} '{reference.name}'"
        seen.add(reference)


def texts_of(block):
    """Yield the markup of all the words that a block shows."""
    yield from (
        getattr(block, name, "")
        for name in ("title", "markup", "remark", "caveat")
        if isinstance(getattr(block, name, ""), str)
    )
    if isinstance(block, Definitions):
        for meaning, symbol in block.items:
            yield from (
                meaning,
                symbol.markup,
                symbol.value if isinstance(symbol.value, str) else "",
            )
    elif isinstance(block, Table):
        yield from (column.heading for column in block.columns)
        yield from (cell for row in block.rows for cell in row if isinstance(cell, str))
    elif _is_formula(block):
        for symbol in (*block.symbols, *_defined_by(block)):
            yield from (symbol.markup, symbol.direction)


def leftovers(blocks, language, own_words=()):
    """Keys, facts that were not filled in, and words of another language than the note's."""
    for text in {text for block in blocks for text in texts_of(block)}:
        runs = (run for piece in pieces(text) if isinstance(piece, str) for run in parse(piece))
        shown = " ".join(run.text for run in runs if run.level is Level.BASE or run.text[4:])
        for own in own_words:
            shown = shown.replace(own, " ")
        found = _KEY.findall(shown) + _FOREIGN_LETTERS[language].findall(shown)
        if language is not Language.EN:
            found += _ENGLISH.findall(_FUNCTIONS.sub("", shown))
        if found:
            yield f"{', '.join(dict.fromkeys(found))} is left in '{text[:70]}'"


def users_words(design):
    """The names and titles that a design gives in its own words, the longest first."""

    def texts(value, key):
        if isinstance(value, dict | list):
            for inner, item in value.items() if isinstance(value, dict) else enumerate(value):
                yield from texts(item, inner)
        elif key in ("name", "title", "grade", "material") and isinstance(value, str):
            yield from (value, value[:1].upper() + value[1:])

    return sorted({own for own in texts(design.source.data, "") if own[2:]}, key=len, reverse=True)
