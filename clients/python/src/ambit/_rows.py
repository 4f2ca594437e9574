"""Updates as the rows of a table."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

Update = dict[str, Any]
"""What a tracker says after a scan, as ``openapi.yaml`` describes it."""


def rows(updates: Iterable[Update]) -> list[dict[str, Any]]:
    """A row for each track of each update, as ``pandas.DataFrame`` takes them. What a track lacks is None."""
    return [_row(update, track) for update in updates for track in update["tracks"]]


def _row(update: Update, track: dict[str, Any]) -> dict[str, Any]:
    x, y = track["kinematics"]["position"]
    vx, vy = track["kinematics"].get("velocity", (None, None))
    along, across = track["extent"]["semiAxes"]
    height = track.get("height", {})
    return {
        "sequence": update["sequence"],
        "time": update["time"],
        "revised": update.get("revised", False),
        "track": track["id"],
        "status": track["status"],
        "kind": track.get("kind"),
        "existence": track.get("existence"),
        "x": x,
        "y": y,
        "vx": vx,
        "vy": vy,
        "orientation": track["extent"]["orientation"],
        "length": 2 * along,
        "width": 2 * across,
        "bottom": height.get("bottom"),
        "top": height.get("top"),
        "age": track["age"],
        "points": track["points"],
        "longitude": track.get("longitude"),
        "latitude": track.get("latitude"),
    }
