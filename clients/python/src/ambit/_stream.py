"""A tracker's stream of updates, taken up again wherever it breaks."""

from __future__ import annotations

import asyncio
import base64
import json
import threading
import warnings
from collections.abc import Coroutine, Generator
from typing import Any, TypeVar
from urllib.parse import urlencode

import websockets
from websockets.exceptions import ConnectionClosed, InvalidHandshake

from ambit._errors import AmbitError, AmbitWarning
from ambit._http import Backoff, Session
from ambit._rows import Update

_T = TypeVar("_T")

_DELETED = 1000
_NOT_FOUND = 404

# From this status on, a refusal may pass.
_FIRST_PASSING = 429

# The updates that should come next were lost or have expired: as close codes, and as statuses.
_GAPS = (4409, 4410, 409, 410)


class _Socket:
    """A WebSocket on a thread of its own, so that it answers pings while its reader is busy, and works in notebooks."""

    def __init__(self) -> None:
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, name="ambit-stream", daemon=True)
        self._thread.start()
        self._connection: Any = None

    def open(self, url: str, key: str | None) -> None:
        # As a browser sends its key, since the name of the argument for headers differs between releases.
        offered = ["ambit"]
        if key:
            offered.append("bearer." + base64.urlsafe_b64encode(key.encode()).decode().rstrip("="))

        async def connect() -> Any:
            library: Any = websockets
            return await library.connect(url, subprotocols=offered, max_size=None, close_timeout=1)

        self._connection = self._run(connect())

    def receive(self) -> str:
        return str(self._run(self._connection.recv()))

    def close(self) -> None:
        if self._connection is not None:
            self._run(self._connection.close())
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()

    def _run(self, step: Coroutine[Any, Any, _T]) -> _T:
        future = asyncio.run_coroutine_threadsafe(step, self._loop)
        try:
            return future.result()
        finally:
            future.cancel()


def follow(session: Session, path: str, after: int | None, options: dict[str, Any]) -> Generator[Update, None, None]:
    """Each update once and in order, until the tracker is deleted."""
    backoff = Backoff(session.patience)
    resuming = False
    while True:
        socket = _Socket()
        try:
            query = urlencode(options if after is None else {**options, "after": after})
            socket.open(f"ws{session.url.removeprefix('http')}{path}/stream?{query}", session.key)
            resuming = True
            backoff = Backoff(session.patience)
            while True:
                update: Update = json.loads(socket.receive())
                after = update["sequence"]
                yield update
        except ConnectionClosed as closed:
            code = closed.rcvd.code if closed.rcvd else None
            failure: Exception = closed
        except InvalidHandshake as refused:
            code = _status(refused)
            if resuming and code == _NOT_FOUND:
                return
            if code is not None and code < _FIRST_PASSING and not (resuming and code in _GAPS):
                # The history is refused for the same causes, and says which.
                session.send("GET", f"{path}/updates", query={"after": after, "limit": 1})
                raise AmbitError(code, f"The stream after {after} was refused.") from refused
            failure = refused
        except (OSError, EOFError, asyncio.TimeoutError) as broken:
            code = None
            failure = broken
        finally:
            socket.close()
        if code == _DELETED:
            return
        if code in _GAPS:
            message = f"The updates after {after} are gone, so the stream goes on from the latest."
            warnings.warn(message, AmbitWarning, stacklevel=2)
            after = None
        elif not backoff.wait():
            raise ConnectionError(f"The stream of {path} could not be opened again.") from failure


def _status(refused: InvalidHandshake) -> int | None:
    """Newer releases of websockets keep it in a response."""
    return getattr(getattr(refused, "response", refused), "status_code", None)
