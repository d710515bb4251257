"""The opening parts: the task and its data, the structure, and the plan of positions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from geomgen.document.blocks import Definition
from geomgen.document.expr import Symbol
from geomgen.document.markup import indexed
from geomgen.document.parsing import degrees
from geomgen.document.tables import Cell, Column, Table
from geomgen.drafting.scales import Scale
from geomgen.linkages.links import DRIVER, GROUND, Link
from geomgen.linkages.motion import Motion
from geomgen.linkages.pairs import Group, numeral
from geomgen.linkages.sweep import TURN
from geomgen.note.kinematics.writer import NOISE, Writer, first_of_each_kind, tidy
from geomgen.sheets.kinematics.numbering import added_dead_positions, drawn_positions
from geomgen.sheets.kinematics.structure import mobility_equation

_MOST_NAMED = 9  # links; more are not named one by one


def add_task(writer: Writer) -> None:
    linkage, say, chapter = writer.linkage, writer.say, writer.chapter
    motion = linkage.solve(linkage.control.crank_angle)
    writer.heading("task")
    writer.text(
        say(
            "task",
            figure=chapter.figure_number("synthesis"),
            table=writer.table_number("data"),
            output=linkage.output,
            number=linkage.control.number,
        ),
        say("from_synthesis") if linkage.synthesis else "",
        say("about_signs"),
    )
    worked = {DRIVER, *(number for group in writer.worked_groups for number in group.links)}
    speed = Symbol("n_{1}", linkage.speed, "rpm")
    items = [Definition(say("is_speed"), speed)]
    for link in (link for link in linkage.links if link.number in worked):
        items += map(writer.definition, (own for _, own in _lengths(writer, link, motion)))
    items += _frame(writer, worked)
    unique = {item.symbol.markup: item for item in items}.values()
    named = {f"given{n}": _capital(item) for n, item in enumerate(unique)}
    chapter.data("kinematics-data", say("table_data"), **named)
    writer.stated(item.symbol for item in unique)
    remark = writer.sense(linkage.speed)
    writer.equation(say("crank_speed"), writer.crank_speed, "pi * n / 30", remark, n=speed)
    if linkage.synthesis is None:  # or else its own chapter has shown it
        writer.figure("synthesis")


def add_structure(writer: Writer, tables: Mapping[str, Table]) -> None:
    linkage, say = writer.linkage, writer.say
    writer.heading("structure")
    links = linkage.moving_links
    roles = (f"{link.number} — {say(f'role_{_role(writer, link)}')}" for link in links)
    writer.text(
        say("links", links=", ".join(roles)) if len(links) <= _MOST_NAMED else "",
        say("pairs", table=writer.table_number("pairs")),
    )
    writer.add(tables["pairs"])
    mobility = mobility_equation(linkage)
    counts = {
        name: writer.means(symbol, name)
        for name, symbol in zip(("links", "lower", "higher"), mobility.symbols, strict=True)
    }
    writer.equation(
        say("mobility"), mobility.result, "3 * links - 2 * lower - higher", "", **counts
    )
    place = writer.place("structure")
    if "groups" in tables:
        writer.text(say("groups", place=place, table=writer.table_number("groups")))
        writer.add(tables["groups"])
    else:
        writer.text(say("no_groups", place=place))
    for size, group in {len(own.links): own for own in linkage.groups[::-1]}.items():
        index = ",".join(map(str, sorted(group.links)))
        writer.equation(
            say("group_mobility", group=group.name),
            Symbol(f"W_{{{index}}}", 3 * size - 2 * len(group.pairs)),
            "3 * n - 2 * p",
            n=writer.means(Symbol(f"n_{{{index}}}", size), "group_links"),
            p=writer.means(Symbol(f"p_{{{index}}}", len(group.pairs)), "group_pairs"),
        )
    caption = writer.chapter.say("formula_of_class", rank=numeral(linkage.class_))
    writer.text(caption, linkage.formula)
    writer.figure_if_on_no_sheet("structure")


def add_positions(writer: Writer, tables: Mapping[str, Table]) -> None:
    linkage, say, style = writer.linkage, writer.say, writer.style
    motion, views = linkage.solve(linkage.control.crank_angle), writer.views("positions")
    writer.heading("positions")
    scale = Scale(writer.factor(views[0])).length_statement(style)
    rows: dict[str, list[Cell]] = {}
    worked = None
    for view in views:
        factor = writer.factor(view) / 1000
        for number in writer.drawings[view].facts["links"]:
            for name, length in _lengths(writer, linkage.links[number], motion):
                drawn = Symbol(f"({name})", length.value / factor, "mm")
                row: list[Cell] = [drawn.markup, length.value, factor, drawn.value]
                rows.setdefault(drawn.markup, row)
                worked = worked or (drawn, length, writer.scale("l", factor, "m"))
    writer.text(
        say("positions", place=writer.place(views[0]), scale=scale),
        say("positions_apart", count=len(views)) if views[1:] else "",
        say("segments_in", table=writer.table_number("lengths")) if len(rows) > 1 else "",
    )
    if worked:
        writer.equation(say("drawn_length"), worked[0], "l / μ", l=worked[1], μ=worked[2])
    if len(rows) > 1:
        columns = [Column(say("segment")), Column(say("true_length"), "m")]
        columns += [Column("μ_{l}", "m/mm"), Column(say("on_drawing"), "mm", 1)]
        writer.table("lengths", say("table_lengths"), columns, list(rows.values()))
    writer.text(*_numbering(writer))
    placing = (_placing(writer, group) for group in first_of_each_kind(linkage.groups))
    writer.text(
        *placing,
        say("bold", number=linkage.control.number, table=writer.table_number("coordinates")),
        say("angles_in", table=writer.table_number("pressure-angles"))
        if "pressure-angles" in tables
        else "",
    )
    writer.add(*(tables[name] for name in ("coordinates", "pressure-angles") if name in tables))
    if linkage.stroke is not None:
        writer.text(stroke_sentence(writer))
    if linkage.time_ratio is not None and linkage.forward_turn is not None:
        turns = sorted((linkage.forward_turn, TURN - linkage.forward_turn))
        values = {
            name: writer.means(degrees(turn, writer.chapter.say(f"{name}_turn")), f"{name}_turn")
            for name, turn in zip(("quick", "slow"), turns, strict=True)
        }
        ratio = Symbol("K", linkage.time_ratio)
        writer.equation(say("time_ratio"), ratio, "slow / quick", "", **values)


def stroke_sentence(writer: Writer) -> str:
    linkage = writer.linkage
    if linkage.stroke is None:
        return writer.say("turns_fully", link=linkage.output)
    name, unit = ("stroke", "mm") if linkage.output_slides else ("swing", "°")
    return writer.say(name, link=linkage.output, size=writer.style.quantity(linkage.stroke, unit))


def _capital(item: Definition) -> Definition:
    return item._replace(meaning=item.meaning[:1].upper() + item.meaning[1:])


def _lengths(writer: Writer, link: Link, motion: Motion) -> Iterator[tuple[str, Symbol]]:
    """Yield the distances that fix a link's points, each with the letters of its ends."""
    names = list(writer.construction.skeleton.points_of(link))
    for place, name in enumerate(names[1:], start=1):
        bases = names[: min(place, 2)]
        sizes = [writer.length(base, name, motion) for base in bases]
        if sizes[1:]:  # a point in line with the first two needs one distance
            side = writer.length(bases[0], bases[1], motion)
            least, middle, most = sorted(own.value for own in (side, *sizes))
            sizes = sizes[: 1 if least + middle - most < NOISE else 2]
        for base, size in zip(bases, sizes, strict=False):
            if size.value:
                yield indexed(base) + indexed(name), size


def _frame(writer: Writer, worked: set[int]) -> Iterator[Definition]:
    """Yield the places of the fixed hinges and guides of these links."""
    linkage, say = writer.linkage, writer.say
    links = [link for link in linkage.links if link.number in worked]

    def written(at: complex) -> list[str]:
        return [writer.style.figure(tidy(part / 1000)) for part in (at.real, at.imag)]

    for name, at in linkage.ground.items():
        if any(name in link.named for link in links):
            x, y = written(at)
            letter = indexed(name)
            yield Definition(say("is_pivot", point=letter), Symbol(letter, f"({x}; {y})", "m"))
    for link in links:
        if (slide := link.slides) and slide.on == GROUND:
            x, y = written(slide.through)
            meaning = say("is_fixed_guide", link=link.number, x=x, y=y)
            yield Definition(meaning, degrees(tidy(slide.angle), f"α_{{{link.number}}}"))


def _role(writer: Writer, link: Link) -> str:
    linkage, skeleton = writer.linkage, writer.construction.skeleton
    if link.slides:
        return "slider" if link.slides.on == GROUND else "block"
    if link.number != DRIVER and skeleton.sliders_on(link.number):
        return "slotted"
    if not any(name in linkage.ground for name in link.named):
        return "rod"
    turned = skeleton.cycle.frames[link.number].first
    return "crank" if linkage.swing is None and turned.min() * turned.max() > 0 else "rocker"


def _numbering(writer: Writer) -> Iterator[str]:
    linkage, say = writer.linkage, writer.say
    first, second = linkage.positions[0], linkage.positions[-1]
    start = "start_dead" if linkage.starts_at_dead_position else "start"
    yield say(start, number=first.number, angle=tidy(first.crank_angle), link=linkage.output)
    step = second.turn / max(linkage.position_count - 1, 1)
    if linkage.swing:
        yield say("steps_of_swing", swing=linkage.span, count=linkage.position_count, step=step)
    else:
        yield say("steps", count=linkage.position_count, step=step)
    if len(drawn := drawn_positions(linkage)) < linkage.position_count:
        yield say("some_drawn", count=len(drawn))
    for dead in added_dead_positions(linkage):
        yield say("dead_added", name=dead.name, turn=dead.turn)
    if linkage.loading.cycle > TURN:
        yield say("two_turns")


def _placing(writer: Writer, group: Group) -> str:
    kind = group.letters or "larger"
    return writer.say(f"place_{kind}", group=group.name, point=indexed(group.inner[0].point))
