"""Values that were computed independently, to the digits known."""

import numpy as np
import pytest

from tests.linkages.support import four_bar, linkage, places, slider_crank
from tests.support.designs import sample


def test_forging_machine():
    machine = sample("forging-machine").linkage
    assert machine.start_angle == pytest.approx(176.587, abs=5e-4)
    assert machine.other_dead_angle == pytest.approx(353.475, abs=5e-4)
    assert machine.control.number == 12
    # At 1 rad/s, velocities and accelerations are the transfer functions.
    motion = machine.solve([machine.control.crank_angle], speed=1)
    assert motion.positions["B"][0, 0] == pytest.approx(-480.84, abs=5e-3)
    # The known centre is 133.9 mm from A; the sample's 0.35 of the rod is 0.045 mm farther.
    centre = motion.track(2, 133.9).position[0]
    assert [centre.real, centre.imag] == pytest.approx([-233.14, 53.28], abs=5e-3)
    assert motion.positions["S2"][0] == pytest.approx([-233.14, 53.28], abs=0.05)
    first = [motion.angular_velocities[2][0], motion.velocities["B"][0, 0]]
    second = [motion.angular_accelerations[2][0], motion.accelerations["B"][0, 0]]
    assert first == pytest.approx([-0.26202, -0.07528], abs=5e-6)
    assert second == pytest.approx([-0.16638, 0.12001], abs=5e-6)


def test_slotting_machine():
    machine = sample("slotting-machine").linkage
    assert machine.start_angle == pytest.approx(236.496, abs=5e-4)
    assert machine.stroke == pytest.approx(198.72, abs=5e-3)
    assert machine.time_ratio == pytest.approx(2.1861, abs=5e-5)
    assert machine.formula == "I(0,1) → II(2,3) → II(4,5)"
    motion = machine.solve(machine.crank_angles)
    assert motion.positions["C"][3, 1] == pytest.approx(-22.177, abs=5e-4)
    assert motion.velocities["C"][3, 1] == pytest.approx(-0.8144, abs=5e-5)
    assert motion.accelerations["C"][3, 1] == pytest.approx(-2.4961, abs=5e-5)
    assert motion.angular_velocities[3][3] == pytest.approx(4.8128, abs=5e-5)
    assert motion.angular_accelerations[3][3] == pytest.approx(8.3857, abs=5e-5)


def test_four_bar():
    motion = sample("four-bar").linkage.solve([40])
    assert motion.positions["B"][0] == pytest.approx([143.190, 67.340], abs=5e-4)
    assert motion.velocities["B"][0] == pytest.approx([-0.47124, 0.30224], abs=5e-6)
    assert motion.accelerations["B"][0] == pytest.approx([-33.491, 16.826], abs=5e-4)


def test_jansens_foot():
    positions = sample("jansen-leg").linkage.solve([90]).positions
    assert positions["A"][0] == pytest.approx([38, 22.8])
    assert positions["F"][0] == pytest.approx([30.311, -82.589], abs=5e-4)


@pytest.mark.parametrize(
    ("sizes", "b", "side"),
    [((100, 40, 70, 71), 40 - 25j, -1), ((40, 50, 60, 55), 60 + 50j, 1)],
    ids=["lower branch near a toggle", "drag link"],
)
def test_coarse_or_shuffled_steps_keep_the_assembly(sizes, b, side):
    machine = linkage(**four_bar(*sizes, b))
    fine = places(machine, np.arange(0, 360, 0.1))
    assert np.abs(np.diff(fine["B"])).max() < 1
    assert (np.sign(((fine["B"] - fine["A"]) / (fine["C"] - fine["A"])).imag) == side).all()
    for angles in (np.arange(0, 360, 30), np.array([350, 10, 181, -540, 725])):
        assert places(machine, angles)["B"] == pytest.approx(fine["B"][angles * 10 % 3600])


def test_a_guide_through_the_cranks_pivot():
    machine = linkage(**slider_crank(50, 200))
    motion = machine.solve([0, 90, 180], speed=1)
    assert motion.positions["B"][:, 0] == pytest.approx([250, np.sqrt(200**2 - 50**2), 150])
    assert motion.velocities["B"][:, 0] == pytest.approx([0, -0.05, 0], abs=1e-15)
    assert motion.accelerations["B"][[0, 2], 0] == pytest.approx([-0.0625, 0.0375])
    assert machine.dead_angles == pytest.approx((0, 180), abs=1e-9)
    assert (machine.stroke, machine.time_ratio) == pytest.approx((100, 1))
