"""A user's Word document, of which only the styles, the theme and the page are taken."""

from __future__ import annotations

import copy
import io
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from docx.opc.constants import RELATIONSHIP_TYPE as RELATION
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.package import Package

from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.export.word.paper import MM, Paper
from geomgen.export.word.styles import whole_number

if TYPE_CHECKING:
    from docx.oxml.xmlchemy import BaseOxmlElement

_LEAST_TEXT = 100  # mm each way
_LINKS = [qn(f"w:{tag}") for tag in ("basedOn", "next", "link")]
_KEY, _VALUE = qn("w:styleId"), qn("w:val")
_AFTER_LANGUAGE = [qn(f"w:{tag}") for tag in ("eastAsianLayout", "specVanish", "oMath")]


@dataclass(frozen=True)
class Template:
    paper: Paper
    styles: bytes
    theme: bytes  # where its styles may have their fonts and colours

    @classmethod
    def read(cls, path: Path) -> Template:
        try:
            main = Package.open(io.BytesIO(path.read_bytes())).main_document_part
            styles = main.part_related_by(RELATION.STYLES).blob
            sections = parse_xml(main.blob).findall(f"{qn('w:body')}/{qn('w:sectPr')}")
            if parse_xml(styles).tag != qn("w:styles"):
                raise ValueError(path)
        except OSError as error:
            cause = Message("word.cannot_read", name=path.name, reason=error.strerror or "")
            raise DesignError(cause, remedy=Message("word.save_as_docx")) from None
        except Exception:  # each layer of a damaged file has errors of its own
            cause = Message("word.not_a_document", name=path.name)
            raise DesignError(cause, remedy=Message("word.save_as_docx")) from None
        paper = _paper(sections[0]) if sections else Paper()
        if min(paper.text_width, paper.text_height) < _LEAST_TEXT * MM:
            cause = Message("word.page_too_small", name=path.name, least=_LEAST_TEXT)
            raise DesignError(cause, remedy=Message("word.enlarge_page"))
        themes = (
            own.target_part
            for own in main.rels.values()
            if own.reltype == RELATION.THEME and not own.is_external
        )
        return cls(paper, styles, next((own.blob for own in themes if not own.rels), b""))

    def merged(self, own: BaseOxmlElement) -> BaseOxmlElement:
        """Return its styles under the note's keys, and the note's `own` for those it lacks."""
        styles = parse_xml(self.styles)
        lacking = {_name(style): style for style in own.findall(qn("w:style"))}
        taken = {style.get(_KEY) for style in lacking.values()}
        # A Word in another language has keys such as "a3", but the same names.
        keys = {}
        for style in styles.findall(qn("w:style")):
            key, twin = style.get(_KEY, ""), lacking.pop(_name(style), None)
            keys[key] = twin.get(_KEY) if twin is not None else f"{key}0" if key in taken else key
            style.set(_KEY, keys[key])
        for link in styles.iter(*_LINKS):
            link.set(_VALUE, keys.get(link.get(_VALUE), link.get(_VALUE, "")))
        for numbering in list(styles.iter(qn("w:numPr"))):  # the note numbers its own headings
            numbering.getparent().remove(numbering)
        if "body text" in lacking and _has_form(styles, "Normal"):  # its text is all in Normal
            lacking["body text"].find(qn("w:pPr")).clear()
        if "equation" in lacking:  # as large as its text
            lacking["equation"].find(qn("w:rPr")).clear()
        styles.extend(lacking.values())
        _set_language(styles, own)
        return styles


def _name(style: BaseOxmlElement) -> str:
    name = style.find(qn("w:name"))
    return "" if name is None else str(name.get(_VALUE, "")).lower()


def _has_form(styles: BaseOxmlElement, key: str) -> bool:
    found = (style for style in styles.findall(qn("w:style")) if style.get(_KEY) == key)
    return any(list(style.iter(qn("w:spacing"), qn("w:ind"))) for style in found)


def _set_language(styles: BaseOxmlElement, own: BaseOxmlElement) -> None:
    """Give the styles the note's language, as `own` has it, in place of theirs."""
    for language in list(styles.iter(qn("w:lang"))):
        language.getparent().remove(language)
    holder = styles
    for tag in map(qn, ("w:docDefaults", "w:rPrDefault", "w:rPr")):
        if holder.find(tag) is None:
            holder.insert(0, holder.makeelement(tag))
        holder = holder.find(tag)
    later = (n for n, child in enumerate(holder) if child.tag in _AFTER_LANGUAGE or _is_new(child))
    holder.insert(next(later, len(holder)), copy.copy(next(own.iter(qn("w:lang")))))


def _is_new(element: BaseOxmlElement) -> bool:
    """Tell whether it is of a later Word's, whose properties follow those of the standard."""
    return not str(element.tag).startswith(qn("w:lang").removesuffix("lang"))


def _paper(section: BaseOxmlElement) -> Paper:
    def length(tag: str, name: str, usual: float) -> float:
        found = section.find(qn(f"w:{tag}"))
        value = None if found is None else found.get(qn(f"w:{name}"))
        return usual if value is None else abs(whole_number(value)) / 20

    usual = Paper()
    return Paper(
        length("pgSz", "w", usual.width),
        length("pgSz", "h", usual.height),
        length("pgMar", "left", usual.left) + length("pgMar", "gutter", 0),
        length("pgMar", "right", usual.right),
        length("pgMar", "top", usual.top),
        length("pgMar", "bottom", usual.bottom),
    )
