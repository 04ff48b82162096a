"""The environments. Only the last test needs Gymnasium."""
import csv
import itertools
import json
import math
import runpy
from pathlib import Path

import numpy as np
import pytest

import pronav


def play(env, action):
    """The return of the episode, and the rest of its last step."""
    total = 0
    while True:
        observation, reward, terminated, truncated, info = env.step(action)
        total += reward
        assert (env.task.observation_low <= observation).all()
        assert (observation <= env.task.observation_high).all()
        if terminated or truncated:
            return total, terminated, truncated, info["outcome"]


def trip_of(env):
    frame = env.frame
    return frame.x[0], frame.y[0], frame.goal_x[0], frame.goal_y[0]


def test_the_observation_is_as_documented(room):
    env = pronav.Env(room, {"robot.sonar": {"count": 1, "range": 2}}, new_trip=False)
    observation, _ = env.reset(options={"goal": (1, 3)})
    assert observation.dtype == np.float32
    assert observation == pytest.approx([0.2, 0, 1, 0, 0, 1, 0.1, 0.1, 0.5, 0.3])
    for _ in range(5):
        observation = env.step([0, -0.5])[0]
    assert observation[3:5] == pytest.approx([0.5, -0.5]) and env.frame.time[0] == 0.5
    env.reset()
    assert trip_of(env) == (1, 1, 5, 1)


def test_an_omnidirectional_robot_has_a_third_action(room):
    env = pronav.Env(room, {"robot.drive": "omni", "robot.max_reverse_speed": 0.5}, new_trip=False)
    env.reset()
    env.step([0, 0, 1])
    assert env.frame.x[0] == 1 and env.frame.y[0] > 1


def test_each_ending_has_its_flag_and_reward(room):
    env = pronav.Env(room, new_trip=False)
    env.reset()
    assert play(env, [-0.2, 0])[1:] == (False, True, "timeout")
    env.reset()
    assert play(env, [0, 0]) == (pytest.approx(14, abs=0.05), True, False, "reached")
    env.reset(options={"start": (1, 1, math.pi)})
    assert play(env, [1, 0]) == (pytest.approx(-10.8), True, False, "collided")
    with pytest.raises(pronav.Error, match="has ended"):
        env.step([0, 0])


def test_passing_to_the_next_goal_costs_nothing(room):
    env = pronav.Env(room, {"robot.goal": None, "robot.goals": [[2, 1], [5, 1]]}, new_trip=False)
    env.reset()
    assert play(env, [0, 0]) == (pytest.approx(14, abs=0.1), True, False, "reached")


def test_each_reset_has_the_trip_that_batch_draws_from_its_seed(program, room):
    Path("room.yaml").write_text(json.dumps(room))
    env = pronav.Env("room.yaml")
    env.reset(seed=1)
    first = trip_of(env)
    seed = env.reset()[1]["seed"]
    rows = program("batch", "room.yaml", "--pairs", 1, "--seed", seed).stdout
    row = next(csv.DictReader(rows.splitlines()))
    assert trip_of(env) == tuple(float(row[key])
                                 for key in ("start_x", "start_y", "goal_x", "goal_y")) != first


@pytest.mark.parametrize("scenario", [pronav.random_world, pronav.random_world(3)])
def test_a_vector_has_the_episodes_of_single_environments(scenario):
    settings = {"time_limit": 3, "robot.lidar.noise": 0.01, "robot.max_speed": 2}
    vector = pronav.VectorEnv(3, scenario, settings)
    singles = [pronav.Env(scenario, settings) for _ in range(3)]
    assert np.array_equal(vector.reset(seed=10)[0],
                          [env.reset(seed=10 + i)[0] for i, env in enumerate(singles)])
    outcomes = set()
    for actions in np.random.default_rng(0).uniform(-1, 1, (150, 3, 2)):
        expected = [(env.reset()[0], 0, False, False) if env.frame.outcome[0] else env.step(action)
                    for env, action in zip(singles, actions)]
        *results, info = vector.step(actions)
        for result, column in zip(results, zip(*expected)):
            assert np.array_equal(result, column)
        outcomes.update(info["outcome"])
    assert outcomes >= {"running", "collided", "timeout"}


def test_a_new_crowd_reads_the_scenario_again(room):
    Path("room.yaml").write_text(json.dumps(room))
    envs = [pronav.Env("room.yaml", new_trip=False, new_crowd=flag) for flag in (False, True)]
    room["world"]["movers"] = [{"radius": 0.5, "path": [[3, 1], [3, 2]], "speed": 1}]
    Path("room.yaml").write_text(json.dumps(room))
    for env, ahead in zip(envs, (5, 1.5)):
        env.reset()
        assert env.frame.lidar[0, 2] == ahead


def test_each_episode_scatters_the_people_anew(room):
    room["world"]["people"] = {"count": 6}
    env = pronav.Env(room, {"robot.lidar.beams": 90}, new_trip=False)
    first, second, again = env.reset(seed=1)[0], env.reset()[0], env.reset(seed=1)[0]
    assert np.array_equal(first, again) and not np.array_equal(first, second)


def test_a_task_replaces_the_actions_observations_and_rewards(room):
    class Gears(pronav.Task):
        def __init__(self, seen):
            self.action_low, self.action_high = np.array(0), np.array(2)

        def command(self, actions):
            return np.outer(actions, [0.05, 0, 0])

        def observe(self, frame):
            return frame.speed[:, None]

        def reward(self, before, after):
            return before.time - after.time

    envs = pronav.VectorEnv(2, room, task=Gears, period=0.25)
    envs.reset(seed=0)
    observations, rewards, *_ = envs.step([1, 2])
    assert observations[:, 0] == pytest.approx([0.05, 0.1]) and list(rewards) == [-0.25, -0.25]


def test_misuse_is_an_error(room):
    env = pronav.Env(room)
    with pytest.raises(pronav.Error, match="reset first"):
        env.step([0, 0])
    with pytest.raises(pronav.Error, match="unknown option"):
        env.reset(options={"strat": (1, 1)})
    env.reset()
    for action, cause in ([0, 0, 0], "shape"), ([math.nan, 0], "NaN"):
        with pytest.raises(pronav.Error, match=cause):
            env.step(action)
    beams = itertools.count(4)
    env = pronav.Env(lambda rng: pronav.Scenario(room, {"robot.lidar.beams": next(beams)}))
    with pytest.raises(pronav.Error, match="same number of beams"):
        env.reset()


def test_the_picture_has_north_at_the_top(room):
    env = pronav.Env(room, new_trip=False, render_mode="rgb_array")
    env.reset()
    picture = env.render()
    assert picture.shape == (480, 480, 3) and picture.dtype == np.uint8
    floor, disc, outside, robot, goal = (
        tuple(picture[round(240 - (y - 2) * 78.7), round(240 + (x - 3) * 78.7)])
        for x, y in [(3, 1), (3, 3), (3, 4.5), (1, 1), (5, 1)])
    assert floor == (255, 255, 255) and disc == outside and len({floor, disc, robot, goal}) == 4


def test_the_planner_reaches_the_goals_of_random_worlds():
    worlds = [pronav.random_world(seed) for seed in range(5)]
    assert len({json.dumps(world) for world in worlds}) == 5
    assert all(pronav.run(world).passed for world in worlds)
    with pytest.raises(pronav.Error, match="do not fit"):
        pronav.random_world(0, size=3)


def test_a_crowded_random_world_is_laid_out_again_until_it_fits():
    for seed in range(20):
        discs = [item["circle"] for item in
                 pronav.random_world(seed, discs=15)["world"]["obstacles"]]
        assert len(discs) == 15
        assert all(math.dist(a[:2], b[:2]) - a[2] - b[2] > 0.799
                   for a, b in itertools.combinations(discs, 2))


def test_the_learning_example_learns(root):
    example = runpy.run_path(str(root / "examples/learn.py"))
    example["learn"].__globals__.update(WORLDS=2, TEST_WORLDS=40)
    assert example["success_rate"](example["learn"](8)) > 0.5


def test_gymnasium_accepts_the_environments(room):
    gymnasium = pytest.importorskip("gymnasium")
    from gymnasium.utils.env_checker import check_env
    check_env(gymnasium.make("pronav.gym:pronav/Navigate-v0", scenario=room).unwrapped)
    envs = gymnasium.make_vec("pronav/Navigate-v0", 3)
    envs.reset(seed=0)
    assert isinstance(envs, pronav.VectorEnv)
    assert envs.step(envs.action_space.sample())[0] in envs.observation_space
