"""Tracks a recording, and draws each track's path with its last box: draw_tracks.py FILE PICTURE.png"""

import argparse
import math
import os
import uuid
from collections import defaultdict
from typing import Any

from matplotlib.figure import Figure
from matplotlib.patches import Polygon

import ambit


def corners(row: dict[str, Any]) -> list[tuple[float, float]]:
    cos, sin = math.cos(row["orientation"]), math.sin(row["orientation"])
    halves = [(a * row["length"] / 2, b * row["width"] / 2) for a, b in ((1, 1), (-1, 1), (-1, -1), (1, -1))]
    return [(row["x"] + along * cos - across * sin, row["y"] + along * sin + across * cos) for along, across in halves]


def draw(rows: list[dict[str, Any]], picture: str) -> None:
    tracks = defaultdict(list)
    for row in rows:
        tracks[row["track"]].append(row)
    figure = Figure(figsize=(9, 7), layout="constrained")
    axes = figure.subplots()
    for track, states in tracks.items():
        last = states[-1]
        (path,) = axes.plot([state["x"] for state in states], [state["y"] for state in states], linewidth=1)
        axes.add_patch(Polygon(corners(last), color=path.get_color(), alpha=0.4))
        label = f"{last['kind'] or 'track'} {track}"
        axes.annotate(label, (last["x"], last["y"]), xytext=(4, 8), textcoords="offset points", fontsize=8)
    axes.set(aspect="equal", xlabel="x (m)", ylabel="y (m)")
    figure.savefig(picture, dpi=120)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    parser.add_argument("picture")
    parser.add_argument("--url", default="http://localhost:8080")
    arguments = parser.parse_args()
    with ambit.Client(arguments.url, os.environ.get("AMBIT_KEY")) as client:
        inspection = client.inspect(arguments.file)
        if "config" not in inspection:
            raise SystemExit(" ".join(inspection["warnings"]))
        tracker = client.create(f"drawing-{uuid.uuid4()}", inspection["config"])
        try:
            draw(ambit.rows(tracker.upload(arguments.file)), arguments.picture)
        finally:
            tracker.delete()


if __name__ == "__main__":
    main()
