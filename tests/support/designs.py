"""Designs, sheets and commands, as tests need them."""

from pathlib import Path

from click.testing import CliRunner

from geomgen.build.job import Job
from geomgen.build.outputs import BuildOptions
from geomgen.cli.main import geomgen
from geomgen.design.reader import load, resolve
from geomgen.design.source import Source
from geomgen.drafting.entities import Text, exploded
from geomgen.drafting.markup import plain
from geomgen.options import Language, Paper, Standard

ROOT = Path(__file__).parents[2]
SAMPLES = ROOT / "samples"


def sample(name):
    return load(SAMPLES / f"{name}.toml")


def design_from(toml):
    return resolve(Source.parse(toml, "design.toml"))


def sheets_of(design, language=None, paper=None, standard=None):
    options = BuildOptions(
        language=language and Language(language),
        paper=paper and Paper(paper),
        standard=standard and Standard(standard),
    )
    return Job(design).sheets(options.style(design))


def texts_on(sheets):
    entities = (entity for sheet in sheets for entity in exploded(sheet.entities))
    return [plain(entity.markup) for entity in entities if isinstance(entity, Text)]


def run(*arguments):
    """The command, in this process: .exit_code, .stdout, .stderr, .output."""
    return CliRunner().invoke(geomgen, [str(item) for item in arguments], catch_exceptions=False)
