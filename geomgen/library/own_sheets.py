"""What a design's [[sheets]] give."""

from __future__ import annotations

from geomgen.library.solution import Solution
from geomgen.spec import sheets


class OwnSheets(Solution, sheets.OwnSheets):
    """The sheets that the user asks for, in their order."""
