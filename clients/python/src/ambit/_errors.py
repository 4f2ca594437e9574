"""What the service refuses, and what it warns of."""

from __future__ import annotations

import httpx


class AmbitError(Exception):
    """A request that the service refused. The message gives the cause and the cure."""

    def __init__(self, status: int, detail: str, reason: str | None = None) -> None:
        super().__init__(status, detail, reason)
        self.status = status
        self.detail = detail
        self.reason = reason
        """The kind of refusal, such as ``invalid`` or ``late``. A proxy's reply has none."""

    def __str__(self) -> str:
        return f"{self.status}: {self.detail}"


class AmbitWarning(UserWarning):
    """A file was read with some doubt, or a stream had to skip updates."""


def refusal(response: httpx.Response) -> AmbitError:
    try:
        problem = response.json()
        return AmbitError(response.status_code, problem["detail"], problem.get("reason"))
    except (ValueError, KeyError, TypeError):
        return AmbitError(response.status_code, response.reason_phrase)
