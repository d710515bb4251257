"""Dotted keys, such as `cam.phases.1.angle`, into a design's tables. Lists count from 1."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

from geomgen.document.message import Message
from geomgen.errors import DesignError, Problem, keyed
from geomgen.limits import MAX_NESTING
from geomgen.readers.python_values import as_toml_value
from geomgen.spelling import key_form

_NUMBERED_TABLES = ("links",)  # anywhere else a number in a key counts the items of a list
_FLAT_TABLE = ["note", "text"]  # its keys have dots of their own: "cam" beside "cam.conclusion"


def _path(key: str) -> str:
    return f"{key_form(key).replace('center', 'centre')}."


def on_one_path(key: str, other: str) -> bool:
    """Whether two dotted keys are the same, or one is inside the other."""
    first, second = _path(key), _path(other)
    return first.startswith(second) or second.startswith(first)


def own_key(table: dict[str, Any], key: str) -> str:
    """The table's own spelling of a key."""
    return key if key in table else next((own for own in table if _path(own) == _path(key)), key)


def flat_items(table: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    """Yield a table's values, and those of the tables in it under dotted keys."""
    for key, value in table.items():
        if isinstance(value, dict):
            yield from ((f"{key}.{inner}", item) for inner, item in value.items())
        else:
            yield key, value


def _own_steps(data: dict[str, Any], steps: list[str]) -> list[str]:
    """Return the steps with those into the flat table as one, and make that table flat."""
    if not steps[2:] or [key_form(step) for step in steps[:2]] != _FLAT_TABLE:
        return steps
    section = data.get(own_key(data, steps[0]))
    if isinstance(section, dict) and isinstance(
        section.get(own := own_key(section, steps[1])), dict
    ):
        section[own] = dict(flat_items(section[own]))
    return [*steps[:2], ".".join(steps[2:])]


def place_of(data: dict[str, Any], steps: list[str]) -> tuple[Any, Any]:
    """The table or list that holds a key, made if the design has none, and the key's slot in it."""
    holder: Any = data
    steps = _own_steps(data, steps)
    for step, following in pairwise(steps):
        slot = _slot(holder, step)
        inner = holder.get(slot) if isinstance(holder, dict) else holder[slot]
        if not isinstance(inner, dict | list):
            is_list = following.isdecimal() and key_form(step) not in _NUMBERED_TABLES
            inner = holder[slot] = [] if is_list else {}
        holder = inner
    return holder, _slot(holder, steps[-1])


def _slot(holder: dict[str, Any] | list[Any], step: str) -> Any:
    """Return the key or index that one step of a dotted key names.

    A list grows by the item after its last.
    """
    if isinstance(holder, dict):
        return own_key(holder, step)
    if not (step.isdecimal() and int(step) >= 1):
        raise DesignError(Message("reading.list_items_counted_no", step=step))
    if int(step) > len(holder) + 1:
        raise DesignError(Message("reading.item_given_but_not", step=step, count=len(holder) + 1))
    if int(step) > len(holder):
        holder.append(None)
    return int(step) - 1


def key_order(key: str) -> list[str]:
    """Return what sorts a list before its items, and those by their numbers."""
    return [key_form(step).zfill(9) for step in key.split(".")]


def with_changes(data: Mapping[str, Any], changes: Mapping[str, object]) -> dict[str, Any]:
    """Return a copy with these keys set. None removes a key, or an item of a list."""
    changed = copy.deepcopy(dict(data))
    problems: list[Problem] = []
    ordered = sorted(changes.items(), key=lambda change: key_order(str(change[0])))
    # Removals come last and backwards, so that every number means the item that it meant before.
    removals = [change for change in reversed(ordered) if change[1] is None]
    for key, value in [change for change in ordered if change[1] is not None] + removals:
        with keyed(str(key), problems):
            steps = str(key).split(".")
            if not all(steps) or len(steps) > MAX_NESTING:
                remedy = Message("common.write_dots_alone_count")
                raise DesignError(Message("common.no_dotted_key"), remedy=remedy)
            if value is None:
                _remove(changed, _own_steps(changed, steps))
            else:
                holder, slot = place_of(changed, steps)
                holder[slot] = as_toml_value(value)
    if problems:
        raise DesignError.of(problems)
    return changed


def _remove(holder: Any, steps: list[str]) -> None:
    slots = list(holder) if isinstance(holder, dict) else []
    slot: str | int = own_key(holder, steps[0]) if slots else steps[0]
    if isinstance(holder, list) and steps[0].isdecimal():
        slots, slot = list(range(len(holder))), int(steps[0]) - 1
    if slot not in slots:
        raise DesignError(Message("reading.design_no_such_key"))
    if steps[1:]:
        _remove(holder[slot], steps[1:])
    else:
        del holder[slot]
