"""The steps of the graphical method can be followed, and the worked formulas add up."""

from itertools import product

import numpy as np
import pytest

from geomgen.drafting.style import Style
from geomgen.linkages.forces.analysis import Reaction
from geomgen.linkages.forces.bodies import free_bodies
from geomgen.linkages.forces.terms import Component
from geomgen.note.forces.tables import all_tables
from tests.forces.machines import KINDS, loaded, study_of
from tests.support.designs import sample
from tests.support.formulas import assert_add_up, equations_of

CASES = list(product(KINDS, range(2)))


def bodies_of(kind, seed):
    study = study_of(loaded(kind, seed))
    return free_bodies(study.linkage, study.control)


def identity(term):
    """The same for an action and its reaction."""
    source = term.source
    return source.pair if isinstance(source, Reaction) else source, term.part


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_each_step_holds_and_needs_only_what_is_known_by_then(kind, seed):
    for body in bodies_of(kind, seed):
        unknown = {identity(term) for step in body.steps for term in step.found}
        noise = 1e-8 * max(term.size for term in body.terms)
        for step in body.steps:
            unknown -= set(map(identity, step.found))
            if step.centre is None:
                shares = [term.force for term in step.terms]
                assert step.system or len(step.found) <= 2
            else:
                shares = [term.moment_about(step.centre.point) for term in step.terms]
                assert len(step.found) == 1
            assert abs(sum(shares)) < noise
            for term, share in zip(step.terms, shares, strict=True):
                assert identity(term) not in unknown or abs(share) < noise


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_the_steps_find_every_reaction_last_group_first(kind, seed):
    linkage, bodies = loaded(kind, seed).linkage, bodies_of(kind, seed)
    assert [body.group for body in bodies] == [*reversed(linkage.groups), None]
    found = {identity(t) for body in bodies for step in body.steps for t in step.found}
    for pair in linkage.pairs:
        assert (pair, Component.FORCE) in found or {
            (pair, Component.NORMAL),
            (pair, Component.TANGENTIAL),
        } <= found
        assert pair.is_revolute or (pair, Component.COUPLE) in found


@pytest.mark.parametrize(("kind", "seed"), CASES)
def test_polygons_close_and_their_chords_are_the_reactions(kind, seed):
    for body in bodies_of(kind, seed):
        corners = np.cumsum([0, *(side.force for side in body.sides)])
        noise = 1e-8 * np.abs(corners).max()
        assert abs(corners[-1]) < noise
        for chord in body.chords:
            assert abs(corners[chord.tip] - corners[chord.tail] - chord.term.force) < noise
        drawn = {identity(term)[0] for term in (*body.sides, *(c.term for c in body.chords))}
        assert body.group is None or drawn >= set(body.group.pairs)


def test_a_triad_is_solved_by_assurs_point():
    steps = bodies_of("triad", 0)[0].steps
    assert [step.centre.special for step in steps if step.centre] == [False, False, False, True]


@pytest.mark.parametrize("name", [*KINDS, "slotting-machine", "four-stroke-engine"])
def test_the_numbers_of_each_formula_give_its_result(name):
    design = loaded(name, 1) if name in KINDS else sample(name)
    assert_add_up(equations_of(design, "forces"), at_least=5)


def test_tables_of_the_forging_machine():
    tables = {t.name: t for t in all_tables(study_of(sample("forging-machine")), Style())}
    assert [row[2] for row in tables["forces-loads"].rows[-3:]] == pytest.approx([0, 15660, 67695])
    assert tables["forces-inertia"].rows[2][:3] == pytest.approx([3, 360, 360 * 9.81])
    headings = [column.heading for column in tables["forces"].columns[2:6]]
    assert headings == [row[1] for row in tables["forces-reactions"].rows]
    assert headings == ["R_{01}", "R_{12}", "R_{03}", "R_{32}"]
    assert tables["forces"].rows[11][2:6] == pytest.approx([51944, 52022, 9174, 56930], rel=0.005)
