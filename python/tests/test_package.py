import doctest
import importlib.metadata
import re
import shutil
import subprocess
import sys
from pathlib import Path

import dlfol
import pytest


def test_the_command_is_in_the_wheel(command):
    assert command("--version").stdout == f"dlfol {dlfol.__version__} (Z3 {dlfol.z3_version})\n"
    assert importlib.metadata.version("dlfol") == dlfol.__version__
    assert command("entails", "-", "A ⊑ C", input="A ⊑ B; B ⊑ C").returncode == 0
    assert command("entails", "A ⊑ B").returncode == 1
    mistaken = command("check", "--colour")
    assert mistaken.returncode == 2 and "Usage: dlfol check" in mistaken.stderr


def test_the_command_does_not_wait_for_the_package(tmp_path):
    def imported(*arguments):
        words = [sys.executable, "-X", "importtime", *arguments, "entails", "A ⊑ A"]
        run = subprocess.run(words, cwd=tmp_path, check=True, capture_output=True, text=True)
        assert run.stdout.startswith("Entailed")
        return re.findall(r"\| +(\S+)$", run.stderr, re.MULTILINE)

    assert "dlfol._ontology" in imported("-m", "dlfol")
    assert "dlfol._ontology" not in imported(Path(sys.executable).with_name("dlfol"))


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_z3_is_that_of_the_wheel():
    mapped = {
        Path(line.split(maxsplit=5)[5]) for line in Path("/proc/self/maps").read_text().splitlines() if "libz3" in line
    }
    assert {file.parent for file in mapped} == {Path(dlfol.__file__).resolve().parent.with_suffix(".libs")}


def test_the_wheel_has_the_licences_of_what_it_links():
    notices = "\n".join(str(file) for file in importlib.metadata.files("dlfol") if "licenses" in file.parts)
    for pattern in ("LICENSE-Z3", r"/cadical-.*/cadical/LICENSE", r"/encoding_rs-.*WHATWG", r"/pyo3-\d", r"/zlib-rs-"):
        assert re.search(pattern, notices), pattern


def test_the_stubs_are_those_of_the_module(tmp_path):
    run = subprocess.run(
        [sys.executable, "-m", "mypy.stubtest", "dlfol._native"],
        cwd=tmp_path,
        check=False,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stdout


def test_a_type_checker_sees_a_users_mistakes(tmp_path):
    code = "import dlfol\nit = dlfol.Ontology().check(timout=1)\nsize: int = it.model.size\nword: str = it.verdict"
    run = subprocess.run(
        [sys.executable, "-m", "mypy", "-c", code], cwd=tmp_path, check=False, capture_output=True, text=True
    )
    assert re.findall(r":(\d): error", run.stdout) == ["2", "3"], run.stdout


def test_the_packages_own_example():
    assert doctest.testmod(dlfol) == (0, 3)


def examples(page):
    """Runs the `pycon` blocks of a page, and gives the numbers of failures and of examples."""
    text = "\n".join(re.findall(r"```pycon\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL))
    return doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0))


def test_the_manual_shows_what_happens(root):
    failures, count = examples(root / "docs/python.md")
    assert failures == 0 and count > 10


def test_the_readme_shows_why_a_margherita_is_not_spicy(root, pizza_file, tmp_path, monkeypatch):
    shutil.copy(pizza_file, tmp_path)
    monkeypatch.chdir(tmp_path)
    [block] = re.findall(r"```python\n(.*?)```", (root / "README.md").read_text(encoding="utf-8"), re.DOTALL)
    *setting, first, second = block.strip().splitlines()
    exec("\n".join(setting), scope := {})  # noqa: S102
    picture, proof = (eval(line, scope)._repr_html_() for line in (first, second))
    assert "<svg" in picture and "is not in SpicyPizza" in picture
    assert "Disjoint(Hot, Mild)" in proof
