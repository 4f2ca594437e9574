"""The packaged service, on a free port of this machine."""

import os
import socket
import subprocess
import uuid
from collections.abc import Iterator
from pathlib import Path

import pytest

import ambit

ROOT = Path(__file__).parents[3]
KEY = "a-key-for-the-tests-of-the-python-client"
ONE_SENSOR = {"algorithm": "ceot", "nodes": [{"id": "a"}]}


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as free:
        return int(free.getsockname()[1])


@pytest.fixture(scope="session")
def port(tmp_path_factory: pytest.TempPathFactory) -> Iterator[int]:
    port = free_port()
    folder = tmp_path_factory.mktemp("service")
    jar = os.environ.get("AMBIT_JAR", ROOT / "target" / "ambit.jar")
    command = ["java", "-XX:TieredStopAtLevel=1", "-jar", str(jar), f"--server.port={port}"]
    command += ["--server.address=127.0.0.1", "--ambit.security.keys.tests.role=admin"]
    environment = {**os.environ, "AMBIT_SECURITY_KEYS_TESTS_SECRET": KEY}
    with subprocess.Popen(command, cwd=folder, env=environment) as service:
        try:
            with ambit.Client(f"http://127.0.0.1:{port}", KEY, patience=180) as first:
                first.create("first", ONE_SENSOR)
            yield port
        finally:
            service.kill()


@pytest.fixture
def client(port: int) -> Iterator[ambit.Client]:
    with ambit.Client(f"http://127.0.0.1:{port}", KEY) as client:
        yield client


@pytest.fixture
def name() -> str:
    return str(uuid.uuid4())


@pytest.fixture
def tracker(client: ambit.Client, name: str) -> ambit.Tracker:
    return client.create(name, ONE_SENSOR)
