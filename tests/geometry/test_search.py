import numpy as np
import pytest

from geomgen.geometry.search import maximum, minimum, negative_ranges, roots


def test_roots_are_found_to_machine_precision():
    assert roots(np.cos, 0, 8) == pytest.approx(np.pi * np.array([0.5, 1.5, 2.5]), abs=1e-13)


def test_extremes_at_a_corner_an_end_and_between_samples():
    assert maximum(lambda x: -abs(x - 1 / 3), 0, 1) == pytest.approx((1 / 3, 0), abs=1e-11)
    assert minimum(np.exp, 0, 1) == (0, 1)
    assert maximum(lambda x: np.sin(x) + 1e-7 * x, 0, 9)[0] == pytest.approx(2.5 * np.pi, abs=1e-6)


def test_a_dip_narrower_than_the_samples_is_found():
    [(start, end)] = negative_ranges(lambda x: (x - 0.3001) ** 2 - 1e-10, 0, 1)
    assert (start, end) == pytest.approx((0.30009, 0.30011), abs=1e-10)
