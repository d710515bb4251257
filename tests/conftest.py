import gc
import os
import shutil

import pytest

# Tests run side by side on all cores, where threads of their own would only slow them.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.pop("GEOMGEN_LANGUAGE", None)
# As in the command: builds make many small objects and few cycles.
gc.set_threshold(300_000, 10, 10)


@pytest.fixture(scope="session")
def tool():
    """Finds an outside program. Without it the test is skipped, or fails where CI requires it."""

    def find(name):
        if (path := shutil.which(name)) is None:
            give_up = pytest.fail if os.environ.get("GEOMGEN_REQUIRE_TOOLS") else pytest.skip
            give_up(f"{name} is not installed")
        return path

    return find


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """Builds a sample once, and gives its output folder."""
    from tests.support.designs import SAMPLES, run

    folders = {}

    def build(name, *flags):
        if (name, flags) not in folders:
            folder = tmp_path_factory.mktemp(name)
            result = run("build", SAMPLES / f"{name}.toml", "-o", folder, *flags)
            assert result.exit_code == 0, result.output
            folders[name, flags] = folder
        return folders[name, flags]

    return build
