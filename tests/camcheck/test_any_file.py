"""Whatever a file holds, `check` ends with a verdict or a message, never a traceback or NaN."""

import io

import ezdxf
import numpy as np
import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.camcheck.cams import save_points
from tests.support.designs import run

FOLLOWERS = st.sampled_from(
    [
        "--roller 3",
        "--roller 6 --offset 4 --rotation cw --closure groove",
        "--follower knife",
        "--follower flat",
        "--follower flat --arm 70 --centre-distance 60",
        "--roller 2 --arm 50 --centre-distance 55",
    ]
)
NUMBERS = st.integers(-40, 40) | st.floats(-50, 50)


def seeded(examples):
    unshared = [HealthCheck.function_scoped_fixture, HealthCheck.too_slow]
    return settings(
        max_examples=examples, derandomize=True, deadline=None, suppress_health_check=unshared
    )


def assert_answered(file, flags):
    result = run("check", file, *flags.split())
    assert result.exit_code in (0, 1, 2)
    assert (result.exit_code == 2) == result.stderr.startswith("error: ")
    assert " nan" not in result.stdout


@seeded(8)
@given(st.lists(st.tuples(st.integers(0, 360), NUMBERS), max_size=9).map(sorted), FOLLOWERS)
def test_any_lifts(tmp_path, rows, follower):
    (tmp_path / "cam.csv").write_text("".join(f"{angle};{lift}\n" for angle, lift in rows))
    assert_answered(tmp_path / "cam.csv", f"--as lift --prime-radius 30 {follower}")


@seeded(8)
@given(st.integers(0, 2**32 - 1), st.sampled_from(["pitch", "surface"]), FOLLOWERS)
def test_any_points(tmp_path, seed, curve, follower):
    random = np.random.default_rng(seed)
    turn = np.linspace(0, 2 * np.pi, random.choice([9, 14, 40]))
    orders = random.integers(-4, 6, (3, 1))
    waves = random.normal(0, random.choice([1, 4, 9]), (3, 1)) * np.exp(1j * orders * turn)
    points = (25 * np.exp(1j * turn) + waves.sum(axis=0)).round(random.integers(0, 5))
    assert_answered(save_points(tmp_path / "cam.csv", points), f"--as {curve} {follower}")


@seeded(15)
@given(
    st.lists(st.tuples(NUMBERS, NUMBERS, st.sampled_from([0, 0, 0.3, 1, -0.5, 9])), max_size=6),
    st.booleans(),
    FOLLOWERS,
)
def test_any_polyline(tmp_path, rows, loose, follower):
    document = ezdxf.new(units=4)
    polyline = document.modelspace().add_lwpolyline(rows, "xyb", close=True)
    if loose and len(rows) > 1:
        polyline.explode()
    document.saveas(tmp_path / "cam.dxf")
    assert_answered(tmp_path / "cam.dxf", follower)


@pytest.fixture(scope="module")
def drawing():
    """The lines of a DXF's entities, with one of each kind of curve."""
    document = ezdxf.new(units=4)
    space = document.modelspace()
    space.add_lwpolyline([(30, 0, 0.5), (0, 20, 0.3), (-20, 0, 0.6)], "xyb", close=True)
    space.add_polyline3d([(50, 0, 0), (60, 0, 1), (60, 9, 0)])
    space.add_open_spline([(70, 0), (75, 5), (80, 0), (85, 9)])
    space.add_spline([(70, 20), (75, 25), (80, 20)])
    space.add_ellipse((0, 5), (3, 0), 0.5)
    space.add_arc((0, 0), 2, 0, 90)
    space.add_blockref("missing", (0, 0))
    document.write(stream := io.StringIO())
    text = stream.getvalue()
    return text[text.index("  0\nSECTION\n  2\nENTITIES") :].split("\n")


@seeded(40)
@given(
    st.integers(0, 420),
    st.sampled_from([None, "", "0", "-1", "1e308", "nan", "1,5", "LINE", "99999", "1e-300"]),
)
def test_any_damage_to_a_drawing(tmp_path, drawing, line, text):
    lines = (
        drawing[:line] if text is None else [*drawing[: line | 1], text, *drawing[(line | 1) + 1 :]]
    )
    (tmp_path / "cam.dxf").write_text("\n".join(lines))
    assert_answered(tmp_path / "cam.dxf", "--follower knife")
