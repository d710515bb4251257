"""A design as a value: read from a file or a mapping, changed, and written back as text."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from geomgen.checks import Check
from geomgen.document.message import Message
from geomgen.errors import DesignError
from geomgen.library.solution import identity_of
from geomgen.pipeline.inputs import design_keys
from geomgen.pipeline.pipeline import Pipeline
from geomgen.pipeline.registry import SECTIONS, Solutions, solution_of
from geomgen.pipeline.solving import solve
from geomgen.readers.dotted_keys import with_changes
from geomgen.readers.python_values import as_toml_value
from geomgen.readers.source import Source

if TYPE_CHECKING:
    from geomgen.library.sheet import Sheet


@dataclass(frozen=True, repr=False, eq=False)
class Design(Solutions):
    """A machine: the solution of each of its sections, or None where it has none.

    `load` makes one. It never changes, and can be pickled. Two designs are equal if their sections
    have the same specs, however the values were spelt.

    Attributes:
        gears, planetary, linkage, cam, flywheel, drive, accuracy, strength: The solutions.
        project: The language, the paper and the title block's entries.
        note: What the user gives for the explanatory note.

    >>> design = geomgen.load("samples/slotting-machine.toml")
    >>> design.linkage.formula
    'I(0,1) → II(2,3) → II(4,5)'
    """

    def replace(self, changes: Mapping[str, object]) -> Design:
        """Return a new design with some keys changed. Only what they touch is solved again.

        Args:
            changes: Values by dotted key, in the design file's units, with list items counted
                from 1. None removes a key, an item or a section.

        Raises:
            DesignError: If the new design cannot be built.

        >>> design = geomgen.load("samples/undercut-cam.toml")
        >>> design.replace({"cam.lift": "1 cm", "cam.phases.1.angle": 80}).cam.motion.stroke
        10.0
        """
        if not isinstance(changes, Mapping):
            raise DesignError(
                Message("design.changes_dict_dotted_keys"), remedy=Message("design.write")
            )
        data = with_changes(design_keys(self), changes)
        return resolve(Source(data, folder=self.source.folder), self)

    def to_toml(self) -> str:
        """Return the text of a design file that gives this design.

        The names of the files that it reads stay as they were given, and so are relative to the
        design's own folder. Comments are not kept.

        >>> print(geomgen.load({"gears": {"module": 2, "teeth": [13, 18]}}).to_toml(), end="")
        format = 1
        <BLANKLINE>
        [gears]
        module = 2
        teeth = [13, 18]
        """
        import tomlkit

        return tomlkit.dumps(design_keys(self))

    def checks(self) -> list[Check]:
        """Return every check of the design, the passed ones too."""
        return Pipeline(self).checks

    def sheets(
        self, *, language: str | None = None, paper: str | None = None, standard: str | None = None
    ) -> list[Sheet]:
        """Return the sheets that a build would write. Each argument overrides the design's own.

        Args:
            language: "en", "ru" or "uk".
            paper: "A0" to "A4".
            standard: Of the frame and title block: "eskd" or "iso".
        """
        from geomgen.library.sheet import Sheet
        from geomgen.pipeline.options import BuildOptions

        style = BuildOptions.named(language, paper, standard).style(self.project)
        return [Sheet(**vars(sheet)) for sheet in Pipeline(self).sheets(style)]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Design) and self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __repr__(self) -> str:
        names = [name for name in SECTIONS if name != "project" and solution_of(self, name)]
        return f"<Design: {', '.join(names)}>"

    def _identity(self) -> tuple[object, ...]:
        return tuple(identity_of(solution_of(self, name)) for name in SECTIONS)


def load(path: str | PathLike[str] | Mapping[str, Any]) -> Design:
    """Read a design from a file, or from a mapping with the file's sections and keys.

    Args:
        path: The design file, or the mapping. Bare numbers are mm, degrees, rpm, kg and N. The
            files that a mapping names are looked for from the current folder.

    Raises:
        DesignError: With all that is wrong in it.

    >>> geomgen.load({"gears": {"module": 2, "teeth": [20, 40]}}).gears.centre_distance
    60.0
    """
    if isinstance(path, Mapping):
        return resolve(Source(as_toml_value(path)))
    if not isinstance(path, str | PathLike):
        raise DesignError(Message("design.design_file_name_dict", kind=type(path).__name__))
    return resolve(Source.read(Path(path)))


def resolve(source: Source, earlier: Design | None = None) -> Design:
    """Solve a source, keeping those solutions of an `earlier` design that still hold."""
    return solve(Design, source, earlier)
