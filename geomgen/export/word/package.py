"""The parts of a Word document, zipped into the same bytes on every run."""

from __future__ import annotations

import io
import zipfile

from docx.opc.constants import CONTENT_TYPE as TYPE
from docx.opc.constants import RELATIONSHIP_TYPE as RELATION
from docx.opc.oxml import serialize_part_xml
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.package import Package

from geomgen.document.printing import xml_text
from geomgen.export.word.tags import NAMESPACES

_KINDS = {
    "header": ("hdr", TYPE.WML_HEADER, RELATION.HEADER),
    "footer": ("ftr", TYPE.WML_FOOTER, RELATION.FOOTER),
    "fonts": ("fonts", TYPE.WML_FONT_TABLE, RELATION.FONT_TABLE),
    "settings": ("settings", TYPE.WML_SETTINGS, RELATION.SETTINGS),
}
_FONTS = "".join(
    f'<w:font w:name="{name}"><w:family w:val="roman"/><w:pitch w:val="variable"/></w:font>'
    for name in ("Times New Roman", "Cambria Math")
)
# Word works the fields out anew when it opens the file, and lays it out as Word 2013 does.
_SETTINGS = (
    '<w:updateFields w:val="true"/><w:compat><w:compatSetting w:name="compatibilityMode" '
    'w:uri="http://schemas.microsoft.com/office/word" w:val="15"/></w:compat>'
    '<m:mathPr><m:mathFont m:val="Cambria Math"/><m:brkBin m:val="{}"/><m:dispDef/>'
    '<m:defJc m:val="center"/></m:mathPr>'
)


class WordFile:
    """A document that is being put together. Its text names each part by the part's `key`."""

    def __init__(self, body: str) -> None:
        self._package = Package()
        text = _parsed("document", f"<w:body>{body}</w:body>")
        self._main = self._part("word/document.xml", TYPE.WML_DOCUMENT_MAIN, text)
        self._package.relate_to(self._main, RELATION.OFFICE_DOCUMENT)

    def add_text(self, kind: str, key: str, content: str) -> None:
        tag, content_type, relation = _KINDS[kind]
        self._add(key, f"{key}.xml", content_type, relation, _parsed(tag, content))

    def add_settings(self, repeats_signs: bool) -> None:
        content = _SETTINGS.format("repeat" if repeats_signs else "before")
        self.add_text("settings", "settings", content)

    def add_styles(self, styles: bytes, theme: bytes) -> None:
        self._add("styles", "styles.xml", TYPE.WML_STYLES, RELATION.STYLES, styles)
        self.add_text("fonts", "fontTable", _FONTS)
        if theme:
            self._add("theme", "theme/theme1.xml", TYPE.OFC_THEME, RELATION.THEME, theme)

    def add_image(self, key: str, png: bytes) -> None:
        self._add(key, f"media/{key}.png", TYPE.PNG, RELATION.IMAGE, png)

    def describe(self, **properties: str) -> None:
        """Give the title, creator and language. It has no dates, which would differ each time."""
        given = "".join(f"<dc:{k}>{xml_text(text)}</dc:{k}>" for k, text in properties.items())
        core = parse_xml(
            '<cp:coreProperties xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:cp="http://'
            f'schemas.openxmlformats.org/package/2006/metadata/core-properties">{given}'
            "</cp:coreProperties>"
        )
        part = self._part("docProps/core.xml", TYPE.OPC_CORE_PROPERTIES, serialize_part_xml(core))
        self._package.relate_to(part, RELATION.CORE_PROPERTIES)

    def to_bytes(self) -> bytes:
        dated, undated = io.BytesIO(), io.BytesIO()
        self._package.save(dated)
        with zipfile.ZipFile(dated) as source, zipfile.ZipFile(undated, "w") as target:
            for name in source.namelist():
                entry = zipfile.ZipInfo(name)
                entry.create_system = 0
                packing = zipfile.ZIP_STORED if name.endswith(".png") else zipfile.ZIP_DEFLATED
                target.writestr(entry, source.read(name), packing)
        return undated.getvalue()

    def _part(self, path: str, content_type: str, content: bytes) -> Part:
        return Part(PackURI(f"/{path}"), content_type, content, self._package)

    def _add(self, key: str, path: str, content_type: str, relation: str, content: bytes) -> None:
        self._main.load_rel(relation, self._part(f"word/{path}", content_type, content), key)


def _parsed(tag: str, content: str) -> bytes:
    """Return a part's bytes. Parsing them makes sure that no broken file is ever written."""
    return serialize_part_xml(parse_xml(f"<w:{tag} {NAMESPACES}>{content}</w:{tag}>"))
