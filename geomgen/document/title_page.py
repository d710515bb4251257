"""What a note's title page says."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class TitlePage:
    """The user's own words, as plain text and not as markup. What was not given is empty."""

    ministry: str = ""
    university: str = ""
    faculty: str = ""
    department: str = ""
    work: str = ""  # its kind, such as a course project
    discipline: str = ""
    title: str = ""
    variant: str = ""
    designation: str = ""
    author: str = ""
    group: str = ""
    speciality: str = ""
    supervisor: str = ""
    approver: str = ""
    city: str = ""
    year: str = ""
