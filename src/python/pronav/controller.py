"""Orders, and controllers that give them."""
import math
import os
import sys
import types
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Protocol, Sequence, Union

from . import _structs
from ._library import Error
from .observation import Floats, Map, Observation

_STEER, _LEG, _GIVE_UP = range(3)
_MODES = "move_to_goal", "move_to_intergoal", "obstacle_avoidance", "path_smoothing"


@dataclass(frozen=True)
class Steer:
    """Go at this speed and turn rate. Only an omnidirectional drive obeys the side speed."""

    speed: float
    turn_rate: float
    side_speed: float = 0.0


@dataclass(frozen=True)
class Leg:
    """Drive a guided leg with N = `gain` to the point, at no more than `speed`, and rest there."""

    x: float
    y: float
    speed: float = math.inf
    gain: float = 3.0
    mode: str = "move_to_goal"


@dataclass(frozen=True)
class GiveUp:
    """Stop, and end the run as unreachable."""


# A sequence holds the arguments of Steer. None keeps the standing order.
Order = Union[Steer, Leg, GiveUp, Sequence[float], Floats, None]
Decide = Callable[[Observation], Order]


class Controller(Protocol):
    """A controller with a state of its own."""

    def decide(self, seen: Observation) -> Order:
        ...


ControllerLike = Union[Decide, Controller, type[Controller], str, "os.PathLike[str]"]


def _as_steer(order: Any) -> Steer:
    try:
        return Steer(*map(float, order))
    except (TypeError, ValueError):
        raise Error("an order must be (speed, turn_rate), Steer, Leg, GiveUp or None, "
                    f"not {order!r}") from None


def write_order(order: Order, standing: _structs.Order) -> None:
    if isinstance(order, GiveUp):
        standing.kind = _GIVE_UP
    elif isinstance(order, Leg):
        if order.mode not in _MODES:
            raise Error(f"a leg's mode must be one of {', '.join(_MODES)}, not {order.mode!r}")
        standing.kind, standing.mode = _LEG, 1 + _MODES.index(order.mode)
        standing.target_x, standing.target_y = order.x, order.y
        standing.speed, standing.gain = order.speed, order.gain
    elif order is not None:
        steer = order if isinstance(order, Steer) else _as_steer(order)
        standing.kind, standing.speed = _STEER, steer.speed
        standing.turn_rate, standing.side_speed = steer.turn_rate, steer.side_speed


def _load_file(path: Path) -> object:
    """Runs the file as a new module, so that no globals are left from an earlier run."""
    try:
        source = path.read_bytes()
    except OSError as error:
        raise Error(f"cannot read {path}: {error.strerror}") from None
    module = sys.modules["pronav_controller"] = types.ModuleType("pronav_controller")
    module.__file__ = str(path)
    folder = str(path.resolve().parent)
    if folder not in sys.path:  # It may import the files beside it, as a script may.
        sys.path.insert(0, folder)
    exec(compile(source, path, "exec"), module.__dict__)
    found = getattr(module, "decide", None) or getattr(module, "Controller", None)
    if found is None or found is Controller:
        raise Error(f"{path} defines neither a function 'decide' nor a class 'Controller'")
    return found


class Factory:
    """Makes a controller for each robot of a run."""

    def __init__(self, controller: ControllerLike) -> None:
        self._source: Any = controller
        self.name: str = getattr(controller, "__name__", type(controller).__name__)
        if isinstance(controller, (str, os.PathLike)):
            path = Path(controller)
            if path.suffix != ".py":
                raise Error(f"{path}: a controller's file must end in .py")
            self._source, self.name = _load_file(path), path.stem
        is_function = callable(self._source) and not isinstance(self._source, type)
        if not (is_function or hasattr(self._source, "decide")):
            raise Error(f"the controller '{self.name}' is no function, and has no method 'decide'")

    def create(self) -> Decide:
        own = self._source() if isinstance(self._source, type) else self._source
        decide: Decide = getattr(own, "decide", own)
        return decide


def ask(decide: Decide, seen: Observation, read_map: Callable[[], Map],
        standing: _structs.Order) -> None:
    """Asks for one decision. The observation gives the map only until it is made."""
    seen._read_map = read_map
    try:
        write_order(decide(seen), standing)
    finally:
        seen._read_map = None
