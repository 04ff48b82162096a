"""Environments for reinforcement learning, with Gymnasium's calls but no need of it."""
import threading
from typing import Any, Callable, Mapping, Optional, Sequence, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._episodes import Episodes, Picture, Worlds
from ._library import Error
from .observation import Floats, Observation
from .scenario import Settings
from .task import OUTCOMES, Frame, Task
from .worlds import random_world

Info = dict[str, Any]
Flags = NDArray[np.bool_]
Options = Optional[Mapping[str, Any]]

_NAMES = np.array(OUTCOMES)
_TERMINATES = np.array([name not in ("running", "timeout") for name in OUTCOMES])


def _checked(options: Options) -> Mapping[str, Any]:
    for key in options or {}:
        if key not in ("start", "goal"):
            raise Error(f"unknown option {key!r} of reset; give 'start' or 'goal'")
    return options or {}


class _Base:
    def __init__(self, num_envs: int, scenario: Worlds = random_world,
                 settings: Optional[Settings] = None, *, period: float = 0.1,
                 new_trip: Optional[bool] = None, new_crowd: bool = False,
                 task: Callable[[Observation], Task] = Task,
                 render_mode: Optional[str] = None) -> None:
        if render_mode not in (None, "rgb_array"):
            raise Error(f"render_mode must be None or 'rgb_array', not {render_mode!r}")
        self.render_mode = render_mode
        self.period = period
        self._episodes = Episodes(num_envs, scenario, settings, period, new_trip, new_crowd)
        self.task = task(self._episodes.seen)
        self._frame: Optional[Frame] = None
        self._lock = threading.RLock()  # The calls release the GIL.

    @property
    def frame(self) -> Frame:
        """The true state after the latest reset or step."""
        if self._frame is None:
            raise Error("the environment must be reset first")
        return self._frame


def _as_actions(actions: ArrayLike, shape: tuple[int, ...]) -> NDArray[Any]:
    array = np.asarray(actions)
    if array.shape != shape:
        raise Error(f"the actions must have the shape {shape}, not {array.shape}")
    return array


class Env(_Base):
    """One robot's episodes. It takes the arguments of VectorEnv, without `num_envs`."""

    def __init__(self, scenario: Worlds = random_world, settings: Optional[Settings] = None,
                 **options: Any) -> None:
        _Base.__init__(self, 1, scenario, settings, **options)
        self.np_random = np.random.default_rng()

    def reset(self, *, seed: Optional[int] = None,
              options: Options = None) -> tuple[NDArray[Any], Info]:
        """`options` may fix the `start` or the `goal`, each as (x, y) or (x, y, heading)."""
        with self._lock:
            if seed is not None:
                self.np_random = np.random.default_rng(seed)
            self._frame = None
            self._episodes.begin(0, self.np_random, _checked(options))
            self._frame = self._episodes.frame()
            info = {"outcome": "running", "seed": self._episodes.seeds[0]}
            return self.task.observe(self._frame)[0], info

    def step(self, action: ArrayLike) -> tuple[NDArray[Any], float, bool, bool, Info]:
        """Returns the observation, the reward, terminated, truncated and the info."""
        task = self.task
        with self._lock:
            before = self.frame
            if before.outcome.item() != Frame.RUNNING:
                raise Error("the episode has ended; reset the environment")
            self._episodes.step(task.command(_as_actions(action, task.action_low.shape)[None]))
            after = self._frame = self._episodes.frame()
        outcome = after.outcome.item()
        return (task.observe(after)[0], float(task.reward(before, after)[0]),
                Frame.RUNNING < outcome < Frame.TIMEOUT, outcome == Frame.TIMEOUT,
                {"outcome": OUTCOMES[outcome]})

    def render(self) -> Optional[Picture]:
        with self._lock:
            return self._episodes.draw(0) if self.render_mode else None


class VectorEnv(_Base):
    """`num_envs` environments that step in one call of the C library.

    `scenario` is as for run(), or a function that makes one from a NumPy Generator at each reset.
    `new_trip` draws a start and a goal at each reset; by default, unless a function makes them.
    `new_crowd` reads the scenario again with each episode's seed.
    The step after an episode's last one ignores its action, and starts the next episode.
    """

    _rngs: Sequence[np.random.Generator] = ()

    def reset(self, *, seed: Union[int, Sequence[int], None] = None,
              options: Options = None) -> tuple[NDArray[Any], Info]:
        """Environment i has the episodes of an Env with the seed `seed + i`, or `seed[i]`."""
        with self._lock:
            self._seed(seed)
            self._frame = None
            for index, rng in enumerate(self._rngs):
                self._episodes.begin(index, rng, _checked(options))
            self._frame = self._episodes.frame()
            return self.task.observe(self._frame), self._info(self._frame)

    def _seed(self, seed: Union[int, Sequence[int], None]) -> None:
        count = len(self._episodes.seeds)
        if seed is None:
            self._rngs = self._rngs or [np.random.default_rng() for _ in range(count)]
            return
        seeds = range(seed, seed + count) if isinstance(seed, (int, np.integer)) else seed
        if len(seeds) != count:
            raise Error(f"there are {len(seeds)} seeds for {count} environments")
        self._rngs = [np.random.default_rng(each) for each in seeds]

    @staticmethod
    def _info(frame: Frame) -> Info:
        # Gymnasium pairs each key with a mask of the environments that have it.
        return {"outcome": _NAMES[frame.outcome], "_outcome": np.ones(len(frame.outcome), bool)}

    def step(self, actions: ArrayLike) -> tuple[NDArray[Any], Floats, Flags, Flags, Info]:
        """Returns the observations, the rewards, terminated, truncated and the info."""
        task = self.task
        with self._lock:
            before = self.frame
            shape = (len(self._rngs), *task.action_low.shape)
            self._episodes.step(task.command(_as_actions(actions, shape)))
            ended = before.outcome.nonzero()[0]
            for index in ended.tolist():
                self._episodes.begin(index, self._rngs[index], {})
            after = self._frame = self._episodes.frame()
        rewards = np.array(task.reward(before, after), float)
        rewards[ended] = 0
        return (task.observe(after), rewards, _TERMINATES[after.outcome],
                after.outcome == Frame.TIMEOUT, self._info(after))

    def render(self) -> Optional[tuple[Picture, ...]]:
        if not self.render_mode:
            return None
        with self._lock:
            return tuple(map(self._episodes.draw, range(len(self._episodes.seeds))))
