"""The actions, observations and rewards of an environment, for many robots at once."""
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .observation import Floats, Observation

OUTCOMES = "running", "reached", "unreachable", "collided", "timeout"


class _Column:
    def __init__(self, index: int) -> None:
        self._index = index

    def __get__(self, frame: "Frame", owner: object = None) -> Floats:
        column: Floats = frame.rows[:, self._index]
        return column


class Frame:
    """The robots at one step. Each member is an array with a row for each environment."""

    RUNNING, REACHED, UNREACHABLE, COLLIDED, TIMEOUT = range(len(OUTCOMES))

    # In the order of pn_py_batch_read, after the outcome. The ranges follow them.
    goals_reached = _Column(1)
    time = _Column(2)
    x = _Column(3)
    y = _Column(4)
    heading = _Column(5)
    goal_x = _Column(6)
    goal_y = _Column(7)
    goal_heading = _Column(8)
    side_speed = _Column(9)
    goal_distance = _Column(10)
    goal_cos = _Column(11)  # of the goal's bearing from the heading
    goal_sin = _Column(12)
    speed = _Column(13)
    turn_rate = _Column(14)
    FIRST_OBSERVED, FIRST_RANGE = 10, 15

    def __init__(self, rows: Floats, sonar_count: int) -> None:
        self.rows = rows
        self.outcome: NDArray[np.intp] = rows[:, 0].astype(np.intp)
        self._first_ray = self.FIRST_RANGE + sonar_count

    @property
    def sonar(self) -> Floats:
        return self.rows[:, self.FIRST_RANGE:self._first_ray]

    @property
    def lidar(self) -> Floats:
        return self.rows[:, self._first_ray:]


class Task:
    """The default task: drive to the goal. To change any part of it, override that part.

    `seen` is a robot's first observation, which gives its limits and its sensors. The bounds are
    those of one environment's action and observation.
    """

    def __init__(self, seen: Observation) -> None:
        info, scans = seen.info, (seen.sonar, seen.lidar)
        action_size = 3 if info.drive == "omni" else 2
        half_span = (info.max_speed + info.max_reverse_speed) / 2
        self._gains = np.diag([half_span, info.max_turn_rate, info.max_speed])[:action_size]
        self._offsets = np.array([[info.max_speed - half_span, 0, 0]])
        ranges = np.concatenate([np.full(len(scan.ranges), scan.max_range) for scan in scans])
        limits = [ranges.max(), 1, 1, info.max_speed, info.max_turn_rate, *ranges]
        self._scales = 1 / np.array([limits])
        self._outcome_rewards = np.zeros(len(OUTCOMES))
        self._outcome_rewards[[Frame.REACHED, Frame.COLLIDED]] = 10, -10

        self.action_low: NDArray[Any] = np.full(action_size, -1, np.float32)
        self.action_high: NDArray[Any] = np.full(action_size, 1, np.float32)
        self.observation_low: NDArray[Any] = np.zeros(self._scales.size, np.float32)
        self.observation_low[1:5] = -1
        self.observation_high: NDArray[Any] = np.ones(self._scales.size, np.float32)

    def command(self, actions: NDArray[Any]) -> Floats:
        """The speed, the turn rate and the side speed for each action."""
        commands: Floats = actions.dot(self._gains) + self._offsets
        return commands

    def observe(self, frame: Frame) -> NDArray[Any]:
        """The goal's distance, cosine and sine, the speed, the turn rate and the ranges, scaled."""
        scaled = frame.rows[:, Frame.FIRST_OBSERVED:] * self._scales
        observations: NDArray[Any] = np.minimum(scaled, 1.0, out=scaled).astype(np.float32)
        return observations

    def reward(self, before: Frame, after: Frame) -> Floats:
        """The metres gained towards the goal, and 10 for arriving or -10 for a collision."""
        # At a goal that is not the last, the distance jumps to that of the next.
        is_same_goal = before.goals_reached == after.goals_reached
        progress = (before.goal_distance - after.goal_distance) * is_same_goal
        rewards: Floats = progress + self._outcome_rewards[after.outcome]
        return rewards
