import json
from pathlib import Path

import numpy as np
import pytest
from conftest import ONE_SENSOR, ROOT

import ambit

RING = np.array([[2.0, 0], [0, 1], [-2, 0], [0, -1]])


def position(tracker: ambit.Tracker) -> list[float]:
    latest = tracker.latest()
    assert latest is not None
    return list(latest["tracks"][0]["kinematics"]["position"])


def test_an_array_is_placed_by_its_pose(client: ambit.Client, name: str) -> None:
    tracker = client.create(name, {"algorithm": "ceot", "nodes": [{"id": "a", "frame": "sensor"}]})
    assert tracker.latest() is None
    tracker.post("a", 1_700_000_000.25, RING + [10, 0], position=np.array([1, 2]), heading=np.pi / 2)
    assert position(tracker) == pytest.approx([1, 12], abs=0.3)
    assert [update["time"] for update in tracker.history()] == [1_700_000_000.25]


def test_map_coordinates_keep_their_digits(client: ambit.Client, tracker: ambit.Tracker, name: str) -> None:
    far = np.array([500_000.123, 6_000_000.234])
    near = client.create(name + "-near", ONE_SENSOR)
    tracker.post("a", 0, RING + far)
    near.post("a", 0, RING)
    assert position(tracker) - far == pytest.approx(position(near), abs=1e-4)


def test_a_structured_array_names_its_own_fields(tracker: ambit.Tracker) -> None:
    points = np.zeros(4, [("intensity", "u1"), ("y", ">f4"), ("x", "<f4"), ("range", "f4")])
    points["x"], points["y"] = (RING + [5, 7]).T
    tracker.post("a", 0, points)
    assert position(tracker) == pytest.approx([5, 7], abs=0.3)


def test_rows_of_the_wrong_width_are_refused_though_their_numbers_would_divide(client: ambit.Client, name: str) -> None:
    tracker = client.create(name, {"algorithm": "fit", "nodes": [{"id": "a", "type": "lidar"}]})
    with pytest.raises(ambit.AmbitError, match="4 numbers") as refused:
        tracker.post("a", 0, np.ones((3, 4)))
    assert (refused.value.status, refused.value.reason) == (400, "invalid")
    tracker.post("a", 0, np.ones((3, 4)), fields=["x", "y", "z", "skip"])
    tracker.post("a", 1, [])
    assert tracker.describe()["status"]["sequence"] == 2


def test_a_file_gives_rows_and_the_same_file_again_a_warning(client: ambit.Client, name: str) -> None:
    tracker = client.create(name, json.loads((ROOT / "examples/ship.json").read_text()))
    updates = tracker.upload(ROOT / "examples/ship.ndjson")
    rows = ambit.rows(updates)
    assert len(rows) == 100
    assert (rows[-1]["length"], rows[-1]["width"]) == pytest.approx((340, 80), rel=0.2)
    with pytest.warns(ambit.AmbitWarning, match="added nothing"):
        assert tracker.upload(ROOT / "examples/ship.csv") == updates
    assert list(tracker.history(after=97)) == updates[97:]


def test_a_crossing_is_an_event_a_count_and_part_of_a_trajectory(client: ambit.Client, name: str) -> None:
    tracker = client.create(name, {**ONE_SENSOR, "lines": [{"id": "gate", "from": [20, -9], "to": [20, 9]}]})
    for time in range(10):
        tracker.post("a", time, RING + [5 * time, 0])
    assert [(event["line"], event["direction"]) for event in tracker.events()] == [("gate", "right")]
    assert [(row["from"], row["count"]) for row in tracker.counts(0, 9, every=3)] == [(3, 1)]
    (path,) = tracker.trajectories(start=2)
    assert [state["time"] for state in path["states"]] == list(range(2, 10))


def test_options_are_spelt_as_in_python(tracker: ambit.Tracker, tmp_path: Path) -> None:
    file = tmp_path / "scans.csv"
    file.write_text("Zeit,x,y\n1500,1,2\n1600,oops,2\n")
    with pytest.warns(ambit.AmbitWarning, match="Skipped 1 of 2 rows"):
        updates = tracker.upload(file, time_column="Zeit", time_unit="ms", skip_bad_rows=True)
    assert [update["time"] for update in updates] == [1.5]


def test_a_wrong_key_is_refused_by_requests_and_streams(port: int) -> None:
    with ambit.Client(f"http://127.0.0.1:{port}", "wrong") as stranger:
        for attempt in (stranger.tracker("first").latest, stranger.tracker("first").stream().__next__):
            with pytest.raises(ambit.AmbitError, match="401"):
                attempt()
