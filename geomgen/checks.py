"""A check is a value: computed on every build, never raised."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from geomgen.document.message import say, typeset
from geomgen.errors import language_named
from geomgen.options import Language


class Status(StrEnum):
    PASS = "pass"
    WARNING = "warning"
    FAIL = "fail"


@dataclass(frozen=True)
class Check:
    """A value held against its limit.

    Attributes:
        id: `topic.name`, such as "cam.undercut".
        status: "pass", "warning" or "fail"; see also `passed` and `failed`.
        value, limit, unit: What was found, what it is held against, and their unit.
        message: What was found, as a clause in English; `say` has other languages.
        remedy: What would mend it, as a sentence; empty on a pass.
        subject: Tells apart checks that share an id, as "gear-1" does.
        ranges: The spans of the driving angle, in degrees, where it does not pass.
        facts: The sizes that the remedy names, by their keys in the design.
        relation: "≤" or "≥", if the value has two limits and `limit` is the upper or the lower.

    >>> check = geomgen.load("samples/undercut-cam.toml").checks()[0]
    >>> check.id, check.failed, check.facts["roller_radius"]
    ('cam.undercut', True, 9.67)
    """

    id: str
    status: Status
    value: float | None
    limit: float | None
    message: str
    remedy: str = ""
    unit: str = ""
    subject: str = ""
    ranges: tuple[tuple[float, float], ...] = ()
    facts: Mapping[str, float] = field(default_factory=dict, hash=False)
    relation: str = ""

    @property
    def failed(self) -> bool:
        return self.status is Status.FAIL

    @property
    def passed(self) -> bool:
        return self.status is Status.PASS

    def __str__(self) -> str:
        return self.say(Language.EN)

    def say(self, language: Language | str) -> str:
        """Return the message and the remedy in a `language`: "en", "ru" or "uk"."""
        topic = self.id.partition(".")[0]
        language = language_named(language)
        message, remedy = (say(text, language) for text in (self.message, self.remedy))
        head = f"{topic}: {message.rstrip('.')}."
        return f"{head}\n{' ' * (len(topic) + 2)}{remedy}" if remedy else head


def sentences(check: Check, language: Language) -> str:
    """Return what was found and what would mend it, as running text for a page."""
    message, remedy = (typeset(text, language) for text in (check.message, check.remedy))
    return f"{message[:1].upper()}{message[1:].rstrip('.')}. {remedy}".strip()


def verdict(holds: bool, otherwise: Status = Status.FAIL) -> Status:
    return Status.PASS if holds else otherwise


def any_failed(checks: Iterable[Check]) -> bool:
    return any(check.failed for check in checks)


def rounded_up(value: float, digits: int = 3) -> float:
    """Round up to significant digits, so that a remedy's "at least" still holds as printed."""
    if value == 0 or not math.isfinite(value):
        return value
    step = 10.0 ** (math.floor(math.log10(abs(value))) - digits + 1)
    return float(f"{math.ceil(value / step) * step:.{digits}g}")


def rounded_down(value: float, digits: int = 3) -> float:
    return -rounded_up(-value, digits)
