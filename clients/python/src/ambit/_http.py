"""Requests that outlast a busy or restarting service."""

from __future__ import annotations

import random
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import httpx

from ambit._errors import refusal

_OVERLOADED = 429
_UNAVAILABLE = 503
_FIRST_PAUSE = 0.1
_LONGEST_PAUSE = 5.0
_PIECE = 1 << 16


class Backoff:
    """Ever longer pauses, until so many seconds have passed since the first."""

    def __init__(self, patience: float) -> None:
        self._patience = patience
        self._deadline: float | None = None
        self._pause = _FIRST_PAUSE

    def wait(self, at_least: float = 0.0) -> bool:
        """Whether to try again, after a pause."""
        if self._deadline is None:
            self._deadline = time.monotonic() + self._patience
        # Sensors that were refused together should not come back together.
        pause = at_least + self._pause * random.uniform(0.5, 1)
        if time.monotonic() + pause > self._deadline:
            return False
        time.sleep(pause)
        self._pause = min(2 * self._pause, _LONGEST_PAUSE)
        return True


class Session:
    """Connections to one service."""

    def __init__(self, url: str, key: str | None, timeout: float, patience: float) -> None:
        self.url = url.rstrip("/") + "/api/v1"
        self.key = key
        self.patience = patience
        self._timeout = timeout
        self._http = httpx.Client(headers={"Authorization": f"Bearer {key}"} if key else None)

    def close(self) -> None:
        self._http.close()

    def send(
        self,
        method: str,
        path: str,
        body: bytes | Path | None = None,
        *,
        query: Mapping[str, Any] | None = None,
        content_type: str = "application/json",
        repeatable: bool = True,
    ) -> httpx.Response:
        """Gives a reply that is no refusal.

        A 429 changed nothing, so any request is sent again. After a 503 or a broken connection it may have been carried
        out, so only one that is `repeatable` is.
        """
        backoff = Backoff(self.patience)
        while True:
            try:
                response = self._once(method, path, body, query or {}, content_type)
            except (httpx.NetworkError, httpx.RemoteProtocolError, httpx.TimeoutException):
                if repeatable and backoff.wait():
                    continue
                raise
            if response.is_success:
                return response
            passing = response.status_code == _OVERLOADED or (response.status_code == _UNAVAILABLE and repeatable)
            if not (passing and backoff.wait(_retry_after(response))):
                raise refusal(response)

    def _once(
        self, method: str, path: str, body: bytes | Path | None, query: Mapping[str, Any], content_type: str
    ) -> httpx.Response:
        headers = {} if body is None else {"Content-Type": content_type}
        if isinstance(body, Path):
            headers["Content-Length"] = str(body.stat().st_size)
        return self._http.request(
            method,
            self.url + path,
            params={name: value for name, value in query.items() if value is not None},
            headers=headers,
            content=_pieces(body) if isinstance(body, Path) else body,
            # A file is answered only once all of it has been tracked.
            timeout=httpx.Timeout(self._timeout, read=None if isinstance(body, Path) else self._timeout),
        )


def _pieces(file: Path) -> Iterator[bytes]:
    with file.open("rb") as content:
        while piece := content.read(_PIECE):
            yield piece


def _retry_after(response: httpx.Response) -> float:
    seconds = response.headers.get("Retry-After", "")
    return float(seconds) if seconds.isdecimal() else 0.0
