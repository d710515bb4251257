"""Rebuilds this gallery from the samples: python drawings/rebuild.py. Needs poppler's pdftoppm."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image

import geomgen

HERE = Path(__file__).parent
PIXELS, COLOURS = 2400, 64
# A sample, its language, and the sheets and parts to show.
SHOWN = (
    ("slotting-machine", "en", "gears planetary kinematics forces flywheel cam", "gear-1 cam"),
    ("forging-machine", "ru", "kinematics flywheel cam", ""),
    ("sewing-machine", "uk", "accuracy strength", ""),
    ("undercut-cam", "en", "cam", ""),
)


def picture(pdf: Path, png: Path) -> None:
    command = ["pdftoppm", "-png", "-singlefile", "-scale-to", str(2 * PIXELS), pdf, pdf]
    subprocess.run(command, check=True)
    # Halving smooths thin lines, which poppler snaps to whole pixels.
    with Image.open(f"{pdf}.png") as image:
        image.reduce(2).quantize(COLOURS, Image.Quantize.MAXCOVERAGE).save(png, optimize=True)


def main() -> None:
    page = ["# Gallery", "", "What the samples give. `python drawings/rebuild.py` makes it anew."]
    for name, language, sheets, parts in SHOWN:
        sample = f"samples/{name}.toml"
        with TemporaryDirectory() as folder:
            geomgen.write(geomgen.load(HERE.parent / sample), folder, language=language)
            shutil.copy(Path(folder, "sheets.pdf"), HERE / f"{name}.pdf")
            links = [f"[design](../{sample})", f"[all sheets]({name}.pdf)"]
            for part in parts.split():
                shutil.copy(Path(folder, "parts", f"{part}.dxf"), HERE / f"{name}-{part}.dxf")
                links.append(f"[{part}.dxf]({name}-{part}.dxf)")
            page += ["", f"## {name} ({language})", "", " · ".join(links), ""]
            for sheet in sheets.split():
                picture(Path(folder, "sheets", f"{sheet}.pdf"), HERE / f"{name}-{sheet}.png")
                page.append(f"![{sheet}]({name}-{sheet}.png)")
    (HERE / "README.md").write_text("\n".join([*page, ""]), encoding="utf-8")


if __name__ == "__main__":
    main()
