"""The whole of note.docx: its title page, the sections around its contents, and their pages."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import takewhile

from docx.opc.oxml import serialize_part_xml

from geomgen.captions import Words
from geomgen.document.numbering import NoteSection
from geomgen.document.references import PAGE_COUNT
from geomgen.document.title_page import TitlePage
from geomgen.export.word import frame, tags
from geomgen.export.word.body import Body
from geomgen.export.word.contents import LISTED, contents
from geomgen.export.word.figures import Picture
from geomgen.export.word.flow import Piece, paginate
from geomgen.export.word.package import WordFile
from geomgen.export.word.paper import Paper, twips
from geomgen.export.word.styles import LOCALES, looks_of, own_styles
from geomgen.export.word.template import Template
from geomgen.export.word.title import title_page
from geomgen.export.word.typist import Typist
from geomgen.options import Language

_BEFORE_CONTENTS = ("assignment", "abstract")


@dataclass(frozen=True)
class WordNote:
    """What note.docx is made of. `pictures` has the parts of each figure, by its view.

    The pages have a frame if there is a `title_block`, whose entries are a title page's.
    """

    title_page: TitlePage
    sections: Sequence[NoteSection]
    pictures: Mapping[str, Sequence[Picture]]
    title_block: TitlePage | None = None
    template: Template | None = None


def to_docx(note: WordNote, words: Words) -> bytes:
    template = note.template
    paper = template.paper if template else Paper()
    paper = paper.framed() if note.title_block else paper
    styles = own_styles(words.language, twips(paper.text_width))
    styles = template.merged(styles) if template else styles
    typist = Typist(note.sections, words, paper, looks_of(styles))
    body = Body(typist, note.pictures)
    text, count = _text(note, body, typist)

    file = WordFile(text.replace(PAGE_COUNT, str(count)))
    file.add_styles(serialize_part_xml(styles), template.theme if template else b"")
    file.add_settings(repeats_signs=words.language is not Language.EN)
    for key, content in _margins(note.title_block, words, paper).items():
        file.add_text(key[: len("header")], key, content.replace(PAGE_COUNT, str(count)))
    for number, png in enumerate(body.images, start=1):
        file.add_image(f"image{number}", png)
    page = note.title_page
    file.describe(title=page.title, creator=page.author, language=LOCALES[words.language])
    return file.to_bytes()


def _text(note: WordNote, body: Body, typist: Typist) -> tuple[str, int]:
    """Return the document's body, and an estimate of the number of its pages."""
    paper, is_framed = typist.paper, note.title_block is not None
    opening = list(takewhile(lambda own: own.name in _BEFORE_CONTENTS, note.sections))
    title = title_page(note.title_page, typist)
    front = body.pieces(opening, listed=False)
    main = body.pieces(note.sections[len(opening) :], listed=True)

    first = 1 + sum(paginate(own, paper.text_height)[-1] + 1 for own in (title, front) if own)
    blank = contents(body.entries, {}, typist)
    found = paginate(blank + main, paper.text_height, frame.FORM_2_EXCESS * is_framed)
    pages = {own.anchor: first + page for own, page in zip(blank + main, found, strict=False)}
    serial = typist.serial()
    text = (
        _ended(
            title + front,
            _section(paper, is_framed, "footer1", "footer1" if is_framed else "footer2"),
        )
        + _joined(contents(body.entries, pages, typist))
        + tags.bookmark(LISTED, serial, _joined(main))
        + _section(paper, is_framed, "footer3" if is_framed else "footer2", "footer2")
    )
    return text, first + found[-1]


def _margins(block: TitlePage | None, words: Words, paper: Paper) -> dict[str, str]:
    """Return the headers and footers: footer1 is empty, and footer2 is that of most pages."""
    if block is None:
        number = tags.paragraph(tags.field("PAGE", "1"), "Footer", tags.aligned("center"))
        return {"footer1": tags.gap(1), "footer2": number}
    return {
        "header1": frame.frame(paper),
        "header2": frame.frame(paper),
        "footer1": tags.gap(1),
        "footer2": frame.form_2a(block, words, paper),
        "footer3": frame.form_2(block, words, paper),
    }


def _section(paper: Paper, is_framed: bool, first: str, later: str) -> str:
    """Return the properties of a section with these footers on its first page and after it."""
    parts = [("header", "first", "header1"), ("header", "default", "header2")] * is_framed
    parts += [("footer", "first", first), ("footer", "default", later)]
    named = "".join(f'<w:{kind}Reference w:type="{on}" r:id="{key}"/>' for kind, on, key in parts)
    footer = frame.EDGE - frame.LAST_GAP if is_framed else paper.bottom / 2
    return f"<w:sectPr>{named}{paper.xml(footer)}<w:titlePg/></w:sectPr>"


def _joined(pieces: Sequence[Piece]) -> str:
    return "".join(piece.xml for piece in pieces)


def _ended(pieces: Sequence[Piece], section: str) -> str:
    """Return the pieces as a section, whose properties are among those of its last paragraph."""
    start, end, rest = _joined(pieces).rpartition("</w:pPr>")
    return start + section + end + rest
