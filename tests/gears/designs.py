"""A [gears] section from keywords."""

import json

from geomgen.gears.checks import gear_checks
from tests.support.designs import design_from


def toml_with(**keys):
    return "[gears]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def design_with(**keys):
    return design_from(toml_with(**keys))


def gears_with(**keys):
    return design_with(**keys).gears


def problems_of(gears):
    """The worst status of each check that does not pass, by its name."""
    checks = sorted(gear_checks(gears), key=lambda check: check.failed)
    return {check.id.partition(".")[2]: check.status for check in checks if not check.passed}
