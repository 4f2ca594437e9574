import runpy
import sys
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from conftest import ROOT

import ambit

EXAMPLES = Path(__file__).parents[1] / "examples"


def test_tracks_are_drawn(client: ambit.Client, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    picture = tmp_path / "tracks.png"
    monkeypatch.setattr(ambit, "Client", lambda url: client)
    monkeypatch.setattr(sys, "argv", ["draw_tracks.py", str(ROOT / "examples/ship.csv"), str(picture)])
    runpy.run_path(str(EXAMPLES / "draw_tracks.py"), run_name="__main__")
    assert picture.read_bytes().startswith(b"\x89PNG")


def test_a_padded_ros_cloud_is_forwarded(tracker: ambit.Tracker) -> None:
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
