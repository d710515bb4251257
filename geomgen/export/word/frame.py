"""The frame, and the title blocks that GOST 2.104 gives a text: forms 2 and 2a."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from geomgen.captions import Words
from geomgen.document.markup import literal
from geomgen.document.references import PAGE_COUNT
from geomgen.document.title_page import TitlePage
from geomgen.export.word import tags
from geomgen.export.word.measure import LINE, line_count, word_widths
from geomgen.export.word.paper import MM, Paper, twips

EDGE, BINDING = 5 * MM, 20 * MM  # from the page's edges to the frame
LAST_GAP = 1.0  # the paragraph that has to follow a footer's table
FORM_2_EXCESS = 25 * MM  # over the height of form 2a
_WIDTH = 185  # mm
_THICK, _THIN, _PADDING = 1.5, 0.5, 1.0
_CHANGES = tuple(pairwise((0, 7, 17, 40, 55, 65)))
_FIELDS = {"PAGE": "1", "NUMPAGES": PAGE_COUNT}


class _Cell(NamedTuple):
    """A cell in millimetres from the block's top left corner, with markup or a field in it."""

    left: int
    right: int
    top: int
    bottom: int
    markup: str = ""
    size: float = 8
    field: str = ""
    align: str = "center"
    is_top_thin: bool = False


def frame(paper: Paper) -> str:
    """Return a header that draws the frame. A page's own border cannot be so far from its edge."""
    place = (
        f"position:absolute;margin-left:{BINDING:.2f}pt;margin-top:{EDGE:.2f}pt;"
        f"width:{paper.width - BINDING - EDGE:.2f}pt;height:{paper.height - 2 * EDGE:.2f}pt;"
        "z-index:-1;mso-position-horizontal-relative:page;mso-position-vertical-relative:page"
    )
    shape = f'<v:rect style="{place}" filled="f" strokecolor="black" strokeweight="{_THICK}pt"/>'
    return tags.gap(LAST_GAP, f"<w:r><w:pict>{shape}</w:pict></w:r>")


def form_2(page: TitlePage, words: Words, paper: Paper) -> str:
    """Return the footer of the first sheet."""
    cells = list(_changes(words))
    roles = (
        (words.say("frame.drawn"), page.author),
        (words.say("frame.checked"), page.supervisor),
        ("", ""),
        (words.say("frame.standards_check"), ""),
        (words.say("frame.approved"), page.approver),
    )
    for top, (role, name) in zip(range(15, 40, 5), roles, strict=True):
        spans = zip(pairwise((0, 17, 40, 55, 65)), (role, literal(name), "", ""), strict=True)
        cells += [
            _Cell(*span, top, top + 5, text, align="left", is_top_thin=top > 15)
            for span, text in spans
        ]
    group = page.group and words.say("frame.group", group=literal(page.group))
    title = ". ".join(filter(None, (literal(page.title).rstrip("."), words.say("word.note"))))
    cells += [
        _Cell(65, 185, 0, 15, literal(page.designation), 18),
        _Cell(65, 135, 15, 40, title, 12),
        _Cell(135, 150, 15, 20, words.say("frame.letter")),
        _Cell(150, 165, 15, 20, words.say("frame.sheet")),
        _Cell(165, 185, 15, 20, words.say("frame.sheets")),
        *(_Cell(left, left + 5, 20, 25) for left in (135, 140, 145)),
        _Cell(150, 165, 20, 25, size=10, field="PAGE"),
        _Cell(165, 185, 20, 25, size=10, field="NUMPAGES"),
        _Cell(135, 185, 25, 40, ", ".join(filter(None, (literal(page.university), group))), 11),
    ]
    return _block(cells, paper)


def form_2a(page: TitlePage, words: Words, paper: Paper) -> str:
    """Return the footer of the sheets that follow."""
    cells = [
        *_changes(words),
        _Cell(65, 175, 0, 15, literal(page.designation), 18),
        _Cell(175, 185, 0, 7, words.say("frame.sheet_short")),
        _Cell(175, 185, 7, 15, size=12, field="PAGE"),
    ]
    return _block(cells, paper)


def _changes(words: Words) -> Iterator[_Cell]:
    keys = ("change", "sheet_short", "document", "signature", "date")
    for key, span in zip(keys, _CHANGES, strict=True):
        yield _Cell(*span, 0, 5)
        yield _Cell(*span, 5, 10, is_top_thin=True)
        yield _Cell(*span, 10, 15, words.say(f"frame.{key}"))


def _block(cells: Sequence[_Cell], paper: Paper) -> str:
    """Return a table of the cells in the frame's corner, below a gap that keeps the text off it."""
    scale = min(MM, (paper.width - BINDING - EDGE) / _WIDTH)
    xs = sorted({x for cell in cells for x in (cell.left, cell.right)})
    ys = sorted({y for cell in cells for y in (cell.top, cell.bottom)})
    rows = []
    for top, bottom in pairwise(ys):
        crossed = sorted(cell for cell in cells if cell.top <= top < cell.bottom)
        height = f'<w:trHeight w:val="{twips((bottom - top) * MM)}" w:hRule="exact"/>'
        rows.append(tags.row((_cell(own, xs, top, scale) for own in crossed), height))
    widths = [(right - left) * scale for left, right in pairwise(xs)]
    indent = paper.width - EDGE - _WIDTH * scale - paper.left
    table = tags.table_start(widths, _PADDING, indent) + "".join(rows) + tags.TABLE_END
    return tags.gap(9 * MM) + table + tags.gap(LAST_GAP)


def _cell(cell: _Cell, xs: list[int], top: int, scale: float) -> str:
    width, is_start = (cell.right - cell.left) * scale, top == cell.top
    rules = tags.borders(top=is_start * (_THIN if cell.is_top_thin else _THICK), left=_THICK)
    form = (
        f'<w:gridSpan w:val="{xs.index(cell.right) - xs.index(cell.left)}"/>'
        f'<w:vMerge w:val="{"restart" if is_start else "continue"}"/>'
        f"<w:tcBorders>{rules}</w:tcBorders>"
    )
    size = _fitting_size(cell, width - 2 * _PADDING - _THICK)
    letters = f"<w:i/>{tags.sized(size)}"
    content = tags.runs(cell.markup, letters)
    if cell.field:
        content = tags.field(cell.field, _FIELDS[cell.field], letters)
    placed = tags.spacing(0, 0) + tags.aligned(cell.align) + f"<w:rPr>{letters}</w:rPr>"
    return tags.cell(tags.paragraph(content * is_start, "TableText", placed), width, form)


def _fitting_size(cell: _Cell, room: float) -> float:
    size, height = cell.size, (cell.bottom - cell.top) * MM - _THICK
    longest = max((bare for bare, _ in word_widths(cell.markup)), default=0)
    while size > 4 and (
        longest * size > room or line_count(cell.markup, 0.95 * room / size) * LINE * size > height
    ):
        size -= 0.5
    return size
