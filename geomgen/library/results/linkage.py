"""The results of a linkage: mm and degrees, and SI units for all else. A vector is [x, y]."""

from typing import NotRequired, TypedDict


class FourBarResults(TypedDict):
    type: str
    links: list[int]
    lengths: list[float]


# An Assur group. A class cannot have the key `class`.
GroupResults = TypedDict(
    "GroupResults",
    {
        "links": list[int],
        "class": int,
        "order": int,
        "kind": int | None,
        "pairs": str | None,
        "max_pressure_angle": NotRequired[float],
        "min_transmission_angle": NotRequired[float],
        "four_bar": NotRequired[FourBarResults],
    },
)


class OutputResults(TypedDict):
    displacement: NotRequired[float]
    velocity: NotRequired[float]
    acceleration: NotRequired[float]
    angular_displacement: NotRequired[float]
    angular_velocity: NotRequired[float]
    angular_acceleration: NotRequired[float]


class PointResults(TypedDict):
    position: list[float]
    velocity: list[float]
    acceleration: list[float]


class TurningResults(TypedDict):
    angular_velocity: float
    angular_acceleration: float


class LinkResults(TurningResults):
    angle: float


class PairResults(TypedDict):
    joint: str
    kind: str
    on: int
    by: int
    moment: NotRequired[float]


class ReactionResults(PairResults):
    force: list[float]


class LargestReactionResults(PairResults):
    force: float
    turned: float


class StateResults(TypedDict):
    crank_angle: float
    output: OutputResults
    points: dict[str, PointResults]
    links: dict[str, LinkResults]


class BalanceResults(TypedDict):
    number: int
    crank_angle: float
    balancing_moment: float
    lever_moment: float
    balancing_force: NotRequired[list[float]]
    true_crank_motion: NotRequired[TurningResults]
    reactions: list[ReactionResults]


class PositionResults(BalanceResults):
    output: OutputResults
    points: dict[str, PointResults]
    links: dict[str, LinkResults]


# The structure and the motion.
LinkageResults = TypedDict(
    "LinkageResults",
    {
        "mobility": int,
        "class": int,
        "formula": str,
        "groups": list[GroupResults],
        "speed": float,
        "start_angle": float,
        "output_link": int,
        "control_position": int,
        "control_positions": list[int],
        "stroke": float | None,
        "time_ratio": float | None,
        "positions": list[PositionResults],
        "other_dead_position": StateResults | None,
        "synthesis": NotRequired[dict[str, float]],
    },
)


class ForcesResults(TypedDict):
    cycle: float
    speed_law: str
    mean_balancing_moment: float
    least_balancing_moment: float
    greatest_balancing_moment: float
    mean_power: float
    machine: str
    largest_reaction: float
    largest_reactions: list[LargestReactionResults]
    second_turn: NotRequired[list[BalanceResults]]
