"""Clients that openapi-generator makes from openapi.yaml, with its default options."""

import importlib
import json
import os
import subprocess
from pathlib import Path

import pytest
from conftest import KEY, ROOT

JAVA = ["java", "-XX:TieredStopAtLevel=1"]
LIDAR = {"algorithm": "fit", "objects": "many", "kinds": "marine", "nodes": [{"id": "a", "type": "lidar"}]}

pytestmark = pytest.mark.skipif("AMBIT_GENERATOR" not in os.environ, reason="AMBIT_GENERATOR names the generator's jar")


def generate(folder: Path, *generator: str) -> None:
    command = [*JAVA, "-jar", os.environ["AMBIT_GENERATOR"], "generate", "-i", str(ROOT / "openapi.yaml")]
    command += ["--global-property", "apiTests=false,modelTests=false,apiDocs=false,modelDocs=false"]
    subprocess.run([*command, "-o", str(folder), "-g", *generator], check=True, stdout=subprocess.DEVNULL)


def test_python(port: int, name: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    generate(tmp_path, "python-pydantic-v1")
    monkeypatch.syspath_prepend(tmp_path)
    generated = importlib.import_module("openapi_client")
    client = generated.ApiClient(generated.Configuration(host=f"http://127.0.0.1:{port}", access_token=KEY))
    create = generated.CreateApi(client)

    create.put_tracker(name, generated.Config.from_dict(json.loads((ROOT / "examples/ship.json").read_text())))
    updates = generated.FeedApi(client).post_recording(name, (ROOT / "examples/ship.ndjson").read_text())
    assert [update.sequence for update in updates] == list(range(1, 101))

    config = create.put_tracker(name + "-raw", generated.Config.from_dict(LIDAR)).config
    assert (config.nodes[0].frame, config.nodes[0].returns) == ("sensor", "outline")


def test_java(port: int, name: str, tmp_path: Path) -> None:
    generate(tmp_path, "java", "--library", "native")
    maven = [str(ROOT / "mvnw"), "--quiet", "--batch-mode", "-f", str(tmp_path / "pom.xml")]
    subprocess.run([*maven, "compile", "dependency:build-classpath", "-Dmdep.outputFile=libraries"], check=True)
    classpath = os.pathsep.join([str(tmp_path / "target/classes"), (tmp_path / "libraries").read_text()])
    program = [str(Path(__file__).with_name("GeneratedClientUse.java")), f"http://127.0.0.1:{port}", KEY, name]
    printed = subprocess.run([*JAVA, "-cp", classpath, *program], check=True, stdout=subprocess.PIPE, text=True).stdout
    assert printed.split() == ["warnings=0", "updates=2", "scored=2"]
