"""Reading a written DOCX back with the standard library alone."""

import copy
import io
import re
import zipfile
from dataclasses import replace
from xml.etree import ElementTree

from PIL import Image

from geomgen.document.blocks import Paragraph
from geomgen.document.numbering import numbered
from geomgen.document.tables import Table
from geomgen.document.title_page import TitlePage
from geomgen.export.word.document import WordNote, to_docx
from geomgen.export.word.figures import Picture

W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_SIDES = "top? left? bottom? right?"
_MATH = "(r|f|rad|d|acc|limLow|sSub|sSup|sSubSup)+"
_BLOCKS = "(p|tbl|bookmarkStart|bookmarkEnd)"


def _optional(names):
    return " ".join(f"{name}?" for name in names.split())


# The children that ECMA-376 allows, in their order, as far as a note may have them.
_CHILDREN = {
    W + "document": "body",
    W + "body": f"{_BLOCKS}* p bookmarkEnd? sectPr",
    W + "hdr": f"{_BLOCKS}* p",
    W + "ftr": f"{_BLOCKS}* p",
    W + "p": "pPr? (r|hyperlink|bookmarkStart|bookmarkEnd|oMathPara|AlternateContent)*",
    W + "hyperlink": "r+",
    W + "r": "rPr? (t|tab|br|fldChar|instrText|drawing|pict)",
    W + "pPr": _optional(
        "pStyle keepNext keepLines pageBreakBefore framePr widowControl numPr pBdr shd tabs "
        "spacing ind contextualSpacing jc outlineLvl rPr sectPr"
    ),
    W + "rPr": _optional(
        "rStyle rFonts b bCs i iCs caps smallCaps color spacing kern sz szCs u vertAlign lang"
    ),
    W + "tabs": "tab+",
    W + "tbl": "tblPr tblGrid tr+",
    W + "tblPr": _optional("tblStyle tblW jc tblInd tblBorders shd tblLayout tblCellMar tblLook"),
    W + "tblBorders": f"{_SIDES} insideH? insideV?",
    W + "tcBorders": _SIDES,
    W + "tblCellMar": _SIDES,
    W + "tblGrid": "gridCol+",
    W + "tr": "trPr? tc+",
    W + "trPr": "(cantSplit|trHeight|tblHeader)*",
    W + "tc": "tcPr? p+",
    W + "tcPr": _optional("tcW gridSpan vMerge tcBorders shd noWrap tcMar vAlign"),
    W + "sectPr": "(headerReference|footerReference)* type? pgSz pgMar cols? titlePg?",
    W + "settings": _optional("zoom defaultTabStop updateFields compat mathPr decimalSymbol"),
    W + "compat": "compatSetting*",
    W + "styles": "docDefaults? latentStyles? style*",
    W + "docDefaults": "rPrDefault? pPrDefault?",
    W + "rPrDefault": "rPr?",
    W + "style": _optional("name basedOn next link uiPriority qFormat pPr rPr tblPr"),
    W + "fonts": "font*",
    W + "font": "altName? panose1? charset? family? pitch?",
    W + "drawing": "inline",
    W + "pict": "rect",
    M + "mathPr": _optional("mathFont brkBin brkBinSub smallFrac dispDef lMargin rMargin defJc"),
    M + "oMathPara": "oMathParaPr? oMath+",
    **{M + name: _MATH for name in ("oMath", "e", "num", "den", "sub", "sup", "lim")},
    M + "r": "rPr? t",
    M + "rPr": "lit? nor?",
    M + "f": "fPr? num den",
    M + "rad": "radPr? deg e",
    M + "radPr": "degHide?",
    M + "d": "dPr? e+",
    M + "dPr": "begChr? sepChr? endChr?",
    M + "acc": "accPr? e",
    M + "accPr": "chr?",
    M + "limLow": "e lim",
    M + "sSub": "e sub",
    M + "sSup": "e sup",
    M + "sSubSup": "e sub sup",
}
_PATTERNS = {
    tag: re.compile(re.sub(r"\w+", r"(?:\g<0>,)", model).replace(" ", ""))
    for tag, model in _CHILDREN.items()
}


def parts_of(content):
    """Each XML part of a document's bytes, parsed, by its name."""
    with zipfile.ZipFile(io.BytesIO(content)) as file:
        names = [name for name in file.namelist() if name.endswith((".xml", ".rels"))]
        return {name: ElementTree.fromstring(file.read(name)) for name in names}


def out_of_order(root):
    """The elements whose children the schema would refuse. One that it lacks may have none."""
    for element in root.iter():
        children = "".join(child.tag.partition("}")[2] + "," for child in element)
        pattern = _PATTERNS.get(element.tag)
        is_ours = element.tag.startswith((W, M))
        if not pattern.fullmatch(children) if pattern else children and is_ours:
            yield f"{element.tag.partition('}')[2]}: {children}"


def faults_of(content):
    """All that a strict reader would refuse, or would show as a broken reference."""
    parts = parts_of(content)
    found = [fault for root in parts.values() for fault in out_of_order(root)]
    text = parts["word/document.xml"]
    marks = [(own.get(W + "id"), own.get(W + "name")) for own in text.iter(W + "bookmarkStart")]
    found += ["a bookmark twice" for own in zip(*marks, strict=True) if len(set(own)) < len(own)]
    named = {code.split()[1] for code in fields_of(text) if code.startswith(("REF", "PAGEREF"))}
    found += [f"no bookmark {name}" for name in named - {name for _, name in marks}]
    kinds = [own.get(W + "fldCharType") for own in text.iter(W + "fldChar")]
    if len({kinds.count(kind) for kind in ("begin", "separate", "end")}) > 1:
        found.append("a field is left open")
    styles = {own.get(W + "styleId") for own in parts["word/styles.xml"]}
    used = {own.get(W + "val") for own in text.iter() if own.tag in (W + "pStyle", W + "tblStyle")}
    keys = {own.get("Id") for own in parts["word/_rels/document.xml.rels"]}
    linked = {v for own in text.iter() for k, v in own.items() if "/relationships}" in k}
    return found + [f"nothing is named {name}" for name in (used - styles) | (linked - keys)]


def picture(width, height):
    Image.new("1", (4, 4)).save(file := io.BytesIO(), "PNG")
    return Picture(file.getvalue(), width, height)


def faults_in_word(chapter):
    """The faults of a chapter as a document, with three rows of each table and blank figures.

    Its paragraphs are left out, as they may refer to other chapters.
    """
    short = copy.copy(chapter)
    short.blocks = [
        replace(block, rows=block.rows[:3]) if isinstance(block, Table) else block
        for block in chapter.blocks
        if not isinstance(block, Paragraph)
    ]
    sections = numbered([], [short], [], chapter.words)
    pictures = {figure.picture.view: [picture(9, 9)] for figure in chapter.figures}
    return faults_of(to_docx(WordNote(TitlePage(), sections, pictures), chapter.words))


def fields_of(element):
    return [own.text.strip() for own in element.iter(W + "instrText")]


def text_of(element):
    return "".join(own.text or "" for own in element.iter() if own.tag in (W + "t", M + "t"))


def paragraphs_of(element, style):
    return [
        own
        for own in element.iter(W + "p")
        if own.find(f"{W}pPr/{W}pStyle").get(W + "val") == style
    ]
