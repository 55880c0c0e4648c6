"""The tests run on the installed wheel."""

import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from dlfol import Ontology


@pytest.fixture(autouse=True)
def root(monkeypatch):
    folder = Path(__file__).parents[2]
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def zoo(root):
    return Ontology.read("examples/zoo.dl")


@pytest.fixture
def endless(root):
    """It has no finite model, so a question with `infinite=False` takes all of its time."""
    return Ontology.read("examples/infinite.dl")


@pytest.fixture
def pizza_file():
    if "DLFOL_CORPUS" not in os.environ:
        pytest.skip("needs the corpus")
    return Path(os.environ["DLFOL_CORPUS"], "ontologies", "pizza.owl")


@pytest.fixture
def command():
    def run(*arguments, **keywords):
        program = Path(sys.executable).with_name("dlfol")
        return subprocess.run(
            [program, *arguments], check=False, capture_output=True, encoding="utf-8", timeout=120, **keywords
        )

    return run


@pytest.fixture
def script():
    """Runs Python in a process of its own, which has to end well and in silence, and gives what it prints."""

    def run(code):
        arguments = [sys.executable, "-c", textwrap.dedent(code)]
        process = subprocess.run(arguments, check=False, capture_output=True, encoding="utf-8", timeout=300)
        assert (process.returncode, process.stderr) == (0, "")
        return process.stdout

    return run
