"""What a design's [note] gives."""

from __future__ import annotations

from geomgen.library.solution import Solution
from geomgen.spec import note


class Note(Solution, note.Note):
    """What the user gives for the explanatory note."""
