"""A numbered figure: each of its pictures at its true size, over its caption."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from geomgen.document.blocks import Figure
from geomgen.document.markup import plain
from geomgen.document.numbering import Item
from geomgen.document.printing import xml_text
from geomgen.export.word import tags
from geomgen.export.word.flow import Piece
from geomgen.export.word.paper import MM
from geomgen.export.word.typist import KEEP_NEXT, Typist

_EMU = 12700  # in a point
_BETWEEN = 4.0  # a space


class Picture(NamedTuple):
    """A PNG file, with its size on the paper in millimetres."""

    png: bytes
    width: float
    height: float


def figure(
    item: Item, pictures: Sequence[Picture], typist: Typist, images: list[bytes]
) -> Iterator[Piece]:
    """Yield the figure's paragraphs, and add its files to `images`."""
    assert isinstance(item.block, Figure)
    paper, look, title = typist.paper, typist.looks["Figure"], item.block.title
    for count, row in enumerate(_rows(pictures, paper.text_width)):
        caption = typist.caption(item, title, is_first=not count, is_above=False)
        below = caption.lines * caption.line + caption.before + look.before + look.size
        drawings, height = [], 0.0
        for picture in row:
            share = min(
                MM, paper.text_width / picture.width, (paper.text_height - below) / picture.height
            )
            images.append(picture.png)
            size = picture.width * share, picture.height * share
            drawings.append(
                _drawing(len(images), typist.serial(), plain(typist.shown(title)), *size)
            )
            height = max(height, size[1])
        xml = tags.paragraph(tags.run(" ").join(drawings), "Figure", KEEP_NEXT)
        yield Piece(xml, height, before=look.before, after=look.after, keeps_next=True)
        yield caption


def _rows(pictures: Sequence[Picture], room: float) -> list[list[Picture]]:
    """Return the pictures in rows, side by side where the text's width holds them."""
    rows = list[list[Picture]]()
    for picture in pictures:
        if rows and sum(own.width * MM + _BETWEEN for own in (*rows[-1], picture)) <= room:
            rows[-1].append(picture)
        else:
            rows.append([picture])
    return rows


def _drawing(image: int, serial: int, description: str, width: float, height: float) -> str:
    size = f'cx="{round(width * _EMU)}" cy="{round(height * _EMU)}"'
    name = f'id="{serial}" name="image{image}.png" descr="{xml_text(description)}"'
    return (
        '<w:r><w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0">'
        f"<wp:extent {size}/><wp:docPr {name}/>"
        '<wp:cNvGraphicFramePr><a:graphicFrameLocks noChangeAspect="1"/></wp:cNvGraphicFramePr>'
        '<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/picture">'
        f"<pic:pic><pic:nvPicPr><pic:cNvPr {name}/><pic:cNvPicPr/></pic:nvPicPr>"
        f'<pic:blipFill><a:blip r:embed="image{image}"/><a:stretch><a:fillRect/></a:stretch>'
        f'</pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm>'
        '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>'
        "</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
    )
