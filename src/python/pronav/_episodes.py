"""The simulations of an environment: how each episode begins, and stepping them together."""
import ctypes
from typing import Any, Callable, Mapping, Optional, Union

import numpy as np
from numpy.typing import NDArray

from . import _structs
from ._library import Error, Handle, call, lib
from .observation import Floats
from .scenario import Scenario, Settings, Source, as_scenario
from .simulation import observe, open_sim, reset_sim
from .task import Frame

Worlds = Union[Source, Callable[[np.random.Generator], Source]]
Picture = NDArray[np.uint8]

_PICTURE_SIDE = 480


class _World:
    """A scenario, with what is derived from it when first needed."""

    def __init__(self, scenario: Scenario, same_walls: Optional["_World"] = None) -> None:
        self.scenario = scenario
        self._same_walls = same_walls
        self._regions: Optional[Handle] = None
        self._picture: Optional[Picture] = None

    def regions(self) -> Handle:
        if self._same_walls:
            return self._same_walls.regions()
        if self._regions is None:
            self._regions = Handle(call(lib.pn_py_regions_create, self.scenario._handle),
                                   lib.pn_py_regions_free)
        return self._regions

    def picture(self) -> Picture:
        if self._picture is None:
            picture = np.empty((_PICTURE_SIDE, _PICTURE_SIDE, 3), np.uint8)
            lib.pn_py_draw_world(self.scenario._handle, _PICTURE_SIDE, picture.ctypes.data)
            self._picture = picture
        return self._picture.copy()


class Episodes:
    """`count` simulations, each at some step of an episode. The caller must hold a lock."""

    def __init__(self, count: int, scenario: Worlds, settings: Optional[Settings], period: float,
                 new_trip: Optional[bool], new_crowd: bool) -> None:
        if count < 1:
            raise Error(f"num_envs must be at least 1, not {count}")
        self._generate = scenario if callable(scenario) else None
        self._settings, self._period, self._new_crowd = settings, period, new_crowd
        self._new_trip = self._generate is None if new_trip is None else new_trip
        source = scenario(np.random.default_rng(0)) if callable(scenario) else scenario
        self._first = _World(as_scenario(source, settings))
        self._worlds = [self._first] * count
        self._sims = [open_sim(self._first.scenario, period, False) for _ in range(count)]
        self._has_own_trip = [True] * count
        self.seeds = [0] * count

        self.seen = observe(self._sims[0])
        self._sonar_count = len(self.seen.sonar.ranges)
        row_size = Frame.FIRST_RANGE + self._sonar_count + len(self.seen.lidar.ranges)
        self._rows = np.zeros((count, row_size))
        self._commands = np.zeros((count, 3))
        self._addresses = (ctypes.c_void_p * count)(*(sim.address for sim in self._sims))
        batch = _structs.Batch(ctypes.addressof(self._addresses), count,
                               self._commands.ctypes.data, self._rows.ctypes.data, row_size)
        self._batch = Handle(ctypes.addressof(batch), lambda address: None, batch, self._sims)

    def _next_world(self, rng: np.random.Generator, seed: int) -> _World:
        if self._generate:
            return _World(Scenario(self._generate(rng), {**(self._settings or {}), "seed": seed}))
        if self._new_crowd:
            return _World(Scenario(self._first.scenario, {"seed": seed}), self._first)
        return self._first

    def _open(self, index: int, world: _World) -> None:
        sim = open_sim(world.scenario, self._period, False)
        self._addresses[index], self._sims[index], self._worlds[index] = sim.address, sim, world
        self._has_own_trip[index] = True

    def begin(self, index: int, rng: np.random.Generator, options: Mapping[str, Any]) -> None:
        """Starts an episode. `options` may fix its start or its goal."""
        seed = self.seeds[index] = int(rng.random() * 2**31)
        world = self._next_world(rng, seed)
        if world is not self._worlds[index] or not (self._new_trip or self._has_own_trip[index]):
            self._open(index, world)
        sim = self._sims[index]
        if self._new_trip:
            call(lib.pn_py_reset_with_random_trip, sim, world.regions(), seed)
        if options or not self._new_trip:
            self._has_own_trip[index] = not options
            reset_sim(sim, seed, options.get("start"), options.get("goal"))
        call(lib.pn_py_batch_read, self._batch, index)

    def step(self, commands: Floats) -> None:
        """A simulation that has ended stays as it is."""
        self._commands[...] = commands
        call(lib.pn_py_batch_step, self._batch)

    def frame(self) -> Frame:
        return Frame(self._rows.copy(), self._sonar_count)

    def draw(self, index: int) -> Picture:
        picture, sim = self._worlds[index].picture(), self._sims[index]
        lib.pn_py_draw_bodies(sim, call(lib.pn_sim_observe, sim, 0), _PICTURE_SIDE,
                              picture.ctypes.data)
        return picture
