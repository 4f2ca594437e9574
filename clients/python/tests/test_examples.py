import os
import runpy
import shutil
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from conftest import KEY, ROOT, free_port

import ambit

EXAMPLES = Path(__file__).parents[1] / "examples"


def test_tracks_are_drawn(port: int, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    picture = tmp_path / "tracks.png"
    arguments = [str(ROOT / "examples/ship.csv"), str(picture), "--url", f"http://127.0.0.1:{port}"]
    monkeypatch.setenv("AMBIT_KEY", KEY)
    monkeypatch.setattr(sys, "argv", ["draw_tracks.py", *arguments])
    runpy.run_path(str(EXAMPLES / "draw_tracks.py"), run_name="__main__")
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_a_padded_ros_2_cloud_is_forwarded(tracker: ambit.Tracker) -> None:
    grid = np.zeros((2, 3, 4), "<f4")
    grid[:, :2, :2] = [[[7, 3], [5, 4]], [[3, 3], [5, 2]]]
    cloud = SimpleNamespace(
        header=SimpleNamespace(stamp=SimpleNamespace(sec=12, nanosec=500_000_000)),
        fields=[SimpleNamespace(name=name, offset=4 * i, datatype=7) for i, name in enumerate(["x", "y", "z", "ring"])],
        is_bigendian=False,
        height=2,
        width=2,
        point_step=16,
        row_step=48,
        data=grid.tobytes(),
    )
    runpy.run_path(str(EXAMPLES / "forward_ros.py"))["forward"](cloud, tracker, "a")
    (row,) = ambit.rows(tracker.history())
    assert (row["time"], row["points"]) == (12.5, 4)
    assert (row["x"], row["y"]) == pytest.approx((5, 3), abs=0.3)


@pytest.mark.skipif(not shutil.which("rosmaster"), reason="needs ROS 1")
def test_a_live_ros_1_topic_is_forwarded(tracker: ambit.Tracker, port: int, tmp_path: Path) -> None:
    master = free_port()
    ros = {"ROS_MASTER_URI": f"http://127.0.0.1:{master}", "ROS_HOSTNAME": "127.0.0.1", "ROS_HOME": str(tmp_path)}
    forwarder = [str(EXAMPLES / "forward_ros.py"), "/points", tracker.id, "a", "--url", f"http://127.0.0.1:{port}"]
    commands = [
        ["rosmaster", "--core", "-p", str(master)],
        [sys.executable, str(Path(__file__).with_name("publish_clouds.py"))],
        [sys.executable, *forwarder],
    ]
    with ExitStack() as running:
        for command in commands:
            process = running.enter_context(subprocess.Popen(command, env={**os.environ, **ros, "AMBIT_KEY": KEY}))
            running.callback(process.kill)
        deadline = time.monotonic() + 60
        while not (latest := tracker.latest()) and time.monotonic() < deadline:
            time.sleep(0.1)
    assert latest is not None
    (row,) = ambit.rows([latest])
    assert row["time"] == pytest.approx(time.time(), abs=60)
    assert (row["x"], row["y"], row["points"]) == pytest.approx((5, 3, 4), abs=0.3)
