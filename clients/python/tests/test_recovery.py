"""The real service, behind a proxy that refuses requests and cuts connections when it is told to."""

import contextlib
import socket
import threading
from collections.abc import Iterator

import pytest
from conftest import KEY, ROOT

import ambit

POINTS = [[0, 0], [1, 1], [2, 0]]


class Proxy:
    def __init__(self, service: int) -> None:
        self.refusals: list[int] = []
        """The statuses with which the next connections are answered."""
        self._service = service
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._open: list[socket.socket] = []
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self) -> None:
        cut, self._open = self._open, []
        for connection in cut:
            with contextlib.suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)
            connection.close()

    def close(self) -> None:
        self._open.append(self._listener)
        self.cut()

    def _accept(self) -> None:
        with contextlib.suppress(OSError):
            while True:
                near = self._listener.accept()[0]
                self._open.append(near)
                if self.refusals:
                    head = f"HTTP/1.1 {self.refusals.pop(0)} Busy\r\nRetry-After: 0\r\nContent-Length: 0\r\n"
                    near.sendall(f"{head}Connection: close\r\n\r\n".encode())
                    ends: list[tuple[socket.socket, socket.socket | None]] = [(near, None)]
                else:
                    far = socket.create_connection(("127.0.0.1", self._service))
                    self._open.append(far)
                    ends = [(near, far), (far, near)]
                for pair in ends:
                    threading.Thread(target=self._copy, args=pair, daemon=True).start()

    @staticmethod
    def _copy(source: socket.socket, target: socket.socket | None) -> None:
        with contextlib.suppress(OSError):
            while data := source.recv(1 << 16):
                if target:
                    target.sendall(data)


@pytest.fixture
def proxy(port: int) -> Iterator[Proxy]:
    with contextlib.closing(Proxy(port)) as proxy:
        yield proxy


@pytest.fixture
def proxied(proxy: Proxy, tracker: ambit.Tracker) -> Iterator[ambit.Tracker]:
    with ambit.Client(proxy.url, KEY) as client:
        yield client.tracker(tracker.id)


def test_a_batch_is_sent_again_after_429_and_503(proxy: Proxy, proxied: ambit.Tracker) -> None:
    proxy.refusals = [429, 503]
    proxied.post("a", 0, POINTS)
    assert not proxy.refusals
    assert len(list(proxied.history())) == 1


def test_a_file_is_sent_again_from_its_start(proxy: Proxy, proxied: ambit.Tracker) -> None:
    proxy.refusals = [503]
    assert len(proxied.upload(ROOT / "examples/ship.csv", node="a")) == 100


def test_a_reset_that_may_have_happened_is_not_repeated(proxy: Proxy, proxied: ambit.Tracker) -> None:
    proxy.refusals = [429, 503, 500]
    with pytest.raises(ambit.AmbitError, match="503"):
        proxied.reset()


def test_patience_ends(proxy: Proxy) -> None:
    proxy.refusals = [429] * 100
    with ambit.Client(proxy.url, patience=0.3) as client, pytest.raises(ambit.AmbitError, match="429"):
        client.tracker("first").latest()


def test_a_stream_resumes_where_it_was_cut_and_ends_with_its_tracker(
    proxy: Proxy, proxied: ambit.Tracker, tracker: ambit.Tracker
) -> None:
    tracker.post("a", 1, POINTS)
    stream = proxied.stream()
    assert next(stream)["sequence"] == 1
    proxy.refusals = [503]
    proxy.cut()
    for time in (2, 3, 4):
        tracker.post("a", time, POINTS)
    assert [next(stream)["sequence"] for _ in range(3)] == [2, 3, 4]
    tracker.delete()
    assert list(stream) == []


def test_a_stream_whose_updates_are_gone_warns_and_goes_on(
    proxy: Proxy, proxied: ambit.Tracker, tracker: ambit.Tracker, client: ambit.Client
) -> None:
    for time in (1, 2):
        tracker.post("a", time, POINTS)
    with contextlib.closing(proxied.stream()) as stream:
        assert next(stream)["sequence"] == 2
        proxy.cut()
        config = tracker.describe()["config"]
        tracker.delete()
        client.create(tracker.id, config).post("a", 7, POINTS)
        with pytest.warns(ambit.AmbitWarning, match="after 2 are gone"):
            assert next(stream)["time"] == 7


def test_a_stream_of_no_tracker_is_refused(client: ambit.Client) -> None:
    with pytest.raises(ambit.AmbitError, match="404"):
        next(client.tracker("absent").stream())
