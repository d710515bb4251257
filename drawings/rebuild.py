"""Rebuilds this gallery from the samples: python drawings/rebuild.py.

It needs poppler's pdftoppm and LibreOffice.
"""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

import geomgen

HERE = Path(__file__).parent
PIXELS, COLOURS = 2400, 64
# A sample, its language and set, and the sheets and parts to show.
SHOWN = (
    ("slotting-machine", "en", "four-sheet", "gears kinematics-forces flywheel cam", "gear-1 cam"),
    ("forging-machine", "ru", "three-sheet", "kinematics-flywheel forces cam", ""),
    ("sewing-machine", "uk", None, "kinematics accuracy strength", ""),
    ("undercut-cam", "en", None, "cam", ""),
)
NOTE, NOTE_LANGUAGE, NOTE_PAGES = "forging-machine", "ru", (15, 16)


def picture(pdf: Path, png: Path, page: int = 1, pixels: int = PIXELS) -> None:
    options = ["-png", "-singlefile", "-f", str(page), "-scale-to", str(2 * pixels)]
    subprocess.run(["pdftoppm", *options, pdf, pdf], check=True)
    # Halving smooths thin lines, which poppler snaps to whole pixels.
    with Image.open(f"{pdf}.png") as image:
        image.reduce(2).quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(png, optimize=True)


def note_pages() -> list[str]:
    design = geomgen.load(HERE.parent / "samples" / f"{NOTE}.toml")
    lines = [
        "",
        f"## The note: {NOTE} ({NOTE_LANGUAGE})",
        "",
        "Two pages of note.docx, as LibreOffice shows them.",
        "",
    ]
    with TemporaryDirectory() as folder:
        geomgen.write(design, folder, formats=["docx"], language=NOTE_LANGUAGE)
        profile = f"-env:UserInstallation={Path(folder, 'profile').as_uri()}"
        convert = ["--headless", "--convert-to", "pdf", "--outdir", folder]
        subprocess.run(["soffice", profile, *convert, Path(folder, "note.docx")], check=True)
        for index, page in enumerate(NOTE_PAGES, start=1):
            picture(Path(folder, "note.pdf"), HERE / f"note-{index}.png", page, PIXELS // 2)
            lines.append(f"![page {page}](note-{index}.png)")
    return lines


def main() -> None:
    page = ["# Gallery", "", "What the samples give. `python drawings/rebuild.py` makes it anew."]
    for old in HERE.glob("*.png"):
        old.unlink()
    for name, language, sheet_set, sheets, parts in SHOWN:
        sample = f"samples/{name}.toml"
        with TemporaryDirectory() as folder:
            design = geomgen.load(HERE.parent / sample)
            design = design.replace({"project.sheet_set": sheet_set}) if sheet_set else design
            geomgen.write(design, folder, language=language)
            shutil.copy(Path(folder, "sheets.pdf"), HERE / f"{name}.pdf")
            links = [f"[design](../{sample})", f"[all sheets]({name}.pdf)"]
            for part in parts.split():
                shutil.copy(Path(folder, "parts", f"{part}.dxf"), HERE / f"{name}-{part}.dxf")
                links.append(f"[{part}.dxf]({name}-{part}.dxf)")
            page += [
                "",
                f"## {name} ({', '.join(filter(None, (language, sheet_set)))})",
                "",
                " · ".join(links),
                "",
            ]
            for sheet in sheets.split():
                picture(Path(folder, "sheets", f"{sheet}.pdf"), HERE / f"{name}-{sheet}.png")
                page.append(f"![{sheet}]({name}-{sheet}.png)")
    (HERE / "README.md").write_text("\n".join([*page, *note_pages(), ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
