"""The title page: what the user gave, and blank lines for the signatures."""

from __future__ import annotations

from collections.abc import Iterator

from geomgen.document.markup import literal
from geomgen.document.title_page import TitlePage
from geomgen.export.word import tags
from geomgen.export.word.flow import Piece
from geomgen.export.word.measure import line_count
from geomgen.export.word.typist import Typist

_GAPS = (0.38, 0.3, 0.32)  # the shares of the free height between its four groups
_SPARE = 30.0  # left free, lest a wider font push the last line onto another page
_COLUMNS = (0.27, 0.25, 0.04, 0.44)  # of the text's width: role, signature, a gap, name
_SIGNATURE_HEIGHT = 30.0


def title_page(page: TitlePage, typist: Typist) -> list[Piece]:
    say = typist.words.say

    def lines(*texts: str, style: str = "TitlePage") -> list[Piece]:
        return [typist.paragraph(text, style, indent=0, align="center") for text in texts if text]

    def labelled(key: str, value: str) -> str:
        return value and say(f"word.{key}", value=literal(value))

    discipline = literal(page.discipline) or say("word.usual_discipline")
    groups = [
        lines(*map(literal, (page.ministry, page.university, page.faculty, page.department))),
        [
            *lines(literal(page.work) or say("word.usual_work"), style="Title"),
            *lines(say("word.discipline", value=discipline), labelled("subject", page.title)),
            *lines(say("word.note"), style="Title"),
            *lines(literal(page.designation), labelled("variant", page.variant)),
        ],
        [
            *(
                typist.paragraph(text, "TitlePage", align="left")
                for text in (labelled("speciality", page.speciality), labelled("group", page.group))
                if text
            ),
            *_signatures(page, typist),
        ],
        lines(literal(" ".join(filter(None, (page.city, page.year))))),
    ]
    taken = sum(p.lines * p.line + p.before + p.after for group in groups for p in group)
    free = max(typist.paper.text_height - taken - _SPARE, 10)
    pieces = groups[0]
    for share, group in zip(_GAPS, groups[1:], strict=True):
        pieces += [Piece(tags.gap(share * free), share * free), *group]
    return pieces


def _signatures(page: TitlePage, typist: Typist) -> Iterator[Piece]:
    look, widths = typist.looks["TitlePage"], [own * typist.paper.text_width for own in _COLUMNS]
    people = {"student": page.author, "supervisor": page.supervisor}
    people |= {"approver": page.approver} if page.approver else {}
    line = f"<w:tcBorders>{tags.borders(bottom=0.5)}</w:tcBorders>"
    for count, (role, name) in enumerate(people.items(), start=1):
        texts = typist.words.say(f"word.{role}"), "", "", literal(name)
        rules = "", line, "", "" if name else line
        cells = (
            tags.cell(
                tags.paragraph(tags.runs(text), "TitlePage", tags.aligned("left")),
                width,
                rule,
                "bottom",
            )
            for text, width, rule in zip(texts, widths, rules, strict=True)
        )
        xml = tags.row(cells, f'<w:trHeight w:val="{round(20 * _SIGNATURE_HEIGHT)}"/>')
        height = look.line * line_count(texts[-1], widths[-1] / look.em) + look.before + look.after
        start, end = (
            tags.table_start(widths) * (count == 1),
            tags.TABLE_END * (count == len(people)),
        )
        yield Piece(start + xml + end, max(height, _SIGNATURE_HEIGHT))
