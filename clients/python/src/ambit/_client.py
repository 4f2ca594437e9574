"""The service, and its trackers."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Generator, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

import numpy as np
import numpy.typing as npt

from ambit._errors import AmbitWarning
from ambit._http import Session
from ambit._points import as_rows, fit_single_precision
from ambit._rows import Update
from ambit._stream import follow

_FILE = "application/octet-stream"
_POINTS = "application/vnd.ambit.points"


class Client:
    """An Ambit service. Several threads may share one.

    Args:
        key: an API key or a token, if the service asks for one.
        timeout: the seconds that one try of a request may take. A file may take any time.
        patience: for how many seconds to try again while the service is busy or out of reach.
    """

    def __init__(
        self, url: str = "http://localhost:8080", key: str | None = None, *, timeout: float = 30, patience: float = 30
    ) -> None:
        self._session = Session(url, key, timeout, patience)

    def __enter__(self) -> Client:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        self._session.close()

    def create(self, id: str, config: Mapping[str, Any]) -> Tracker:
        """Makes a tracker. One that has the id already is kept if it has this configuration, and refused if not."""
        self._session.send("PUT", _path(id), _json(config))
        return self.tracker(id)

    def tracker(self, id: str) -> Tracker:
        """One that exists. This sends nothing."""
        return Tracker(self._session, id)

    def inspect(self, file: str | os.PathLike[str], **options: Any) -> dict[str, Any]:
        """What a recording holds, with a ``config`` to start from. The options are those of `Tracker.upload`."""
        reply = self._session.send("POST", "/inspections", Path(file), query=_query(options), content_type=_FILE)
        return dict(reply.json())


class Tracker:
    """One tracker of a service."""

    def __init__(self, session: Session, id: str) -> None:
        self.id = id
        self._session = session
        self._path = _path(id)

    def post(
        self,
        node: str,
        time: float,
        points: npt.ArrayLike,
        *,
        fields: Sequence[str] | None = None,
        position: npt.ArrayLike | None = None,
        heading: float | None = None,
        pitch: float | None = None,
        roll: float | None = None,
        velocity: npt.ArrayLike | None = None,
    ) -> None:
        """Posts what one sensor saw at one time. Its update follows when the scan closes.

        Args:
            points: a row for each, with a number for each of the node's fields; or a structured array.
            fields: in place of the node's, such as ``["x", "y", "z", "skip"]``.
        """
        rows, names = as_rows(points, fields)
        given = {"time": time, "position": position, "heading": heading, "pitch": pitch, "roll": roll}
        given["velocity"] = velocity
        batch = {name: np.asarray(value, float).tolist() for name, value in given.items() if value is not None}
        batch.update({"node": node, "fields": names} if names else {"node": node})
        if not fit_single_precision(rows):
            self._session.send("POST", f"{self._path}/batches", _json({**batch, "detections": rows}))
            return
        query = {name: ",".join(map(str, value)) if isinstance(value, list) else value for name, value in batch.items()}
        query["width"] = rows.shape[1]
        body = rows.astype("<f4", copy=False).tobytes()
        self._session.send("POST", f"{self._path}/batches", body, query=query, content_type=_POINTS)

    def upload(self, file: str | os.PathLike[str], **options: Any) -> list[Update]:
        """Plays a recording, and gives the update for each of its scans.

        The options are the route's query parameters, in either spelling: ``time_unit="ms"``, ``topic=["/scan:front"]``.
        What the service warns of is raised as `AmbitWarning`.
        """
        path = f"{self._path}/recordings"
        reply = self._session.send("POST", path, Path(file), query=_query(options), content_type=_FILE)
        for warning in reply.headers.get_list("Ambit-Warning"):
            warnings.warn(warning, AmbitWarning, stacklevel=2)
        return [json.loads(line) for line in reply.content.splitlines()]

    def latest(self) -> Update | None:
        """None before the first scan has closed."""
        reply = self._session.send("GET", f"{self._path}/latest")
        return dict(reply.json()) if reply.content else None

    def history(self, after: int | None = None, *, detections: bool = False) -> Iterator[Update]:
        """The updates that are kept, or those after a sequence, up to the latest."""
        return self._pages("updates", {"after": after, "detections": detections})

    def counts(
        self, start: float | None = None, end: float | None = None, every: float | None = None
    ) -> list[dict[str, Any]]:
        """A row for each interval of so many seconds, zone or line, direction and kind."""
        query = {"from": start, "to": end, "every": every}
        return list(self._session.send("GET", f"{self._path}/counts", query=query).json()["counts"])

    def events(self, after: int | None = None) -> Iterator[dict[str, Any]]:
        """Who entered, left or crossed a zone or line, in the updates after a sequence."""
        return self._pages("events", {"after": after})

    def trajectories(self, start: float | None = None, end: float | None = None) -> Iterator[dict[str, Any]]:
        """Each object's whole path, smoothed with hindsight."""
        return self._pages("trajectories", {"from": start, "to": end})

    def stream(
        self, after: int | None = None, *, detections: bool = False, nodes: bool = False
    ) -> Generator[Update, None, None]:
        """The latest update, or all after a sequence, and then each new one, until the tracker is deleted.

        A connection that breaks is opened again where it left off. If the next updates are no longer kept, there is an
        `AmbitWarning`, and the stream goes on from the latest.
        """
        options = {name: "true" for name, wanted in (("detections", detections), ("nodes", nodes)) if wanted}
        return follow(self._session, self._path, after, options)

    def describe(self) -> dict[str, Any]:
        """Its ``config`` with the defaults filled in, and its ``status``."""
        return dict(self._session.send("GET", self._path).json())

    def reset(self) -> None:
        """Ends its tracks and forgets its clock. A second reset could undo others' scans, so none is sent in doubt."""
        self._session.send("POST", f"{self._path}/reset", repeatable=False)

    def delete(self) -> None:
        """Removes it with its history."""
        self._session.send("DELETE", self._path, repeatable=False)

    def _pages(self, route: str, query: dict[str, Any]) -> Iterator[dict[str, Any]]:
        while True:
            page = self._session.send("GET", f"{self._path}/{route}", query=query).json()
            yield from page[route]
            if page.get("next") is None:
                return
            query = {**query, "after": page["next"]}


def _path(id: str) -> str:
    return "/trackers/" + quote(id, safe="")


def _json(document: Mapping[str, Any]) -> bytes:
    return json.dumps(document, default=_plain).encode()


def _plain(value: object) -> object:
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    raise TypeError(f"A {type(value).__name__} cannot be sent as JSON.")


def _query(options: Mapping[str, Any]) -> dict[str, Any]:
    def camel_case(name: str) -> str:
        first, *rest = name.split("_")
        return first + "".join(word.capitalize() for word in rest)

    return {camel_case(name): value for name, value in options.items()}
