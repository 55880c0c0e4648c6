import subprocess
import sys

import pytest
from dlfol import Ontology, testing


@pytest.mark.parametrize(
    ("helper", "right", "wrong", "evidence"),
    [
        (testing.assert_entails, "Penguin ⊑ Animal", "Penguin ⊑ Carnivore", "Countermodel"),
        (testing.assert_not_entails, "Penguin ⊑ Carnivore", "Penguin ⊑ Animal", "Proof"),
        (testing.assert_satisfiable, "Penguin", "Penguin ⊓ Plant", "Proof"),
        (testing.assert_unsatisfiable, "Penguin ⊓ Plant", "Penguin", "witness"),
    ],
)
def test_a_failure_has_its_evidence(zoo, helper, right, wrong, evidence):
    helper(zoo, right)
    with pytest.raises(AssertionError, match=evidence):
        helper(zoo, wrong)


def test_whole_ontologies(zoo, endless):
    for ontology in (zoo, endless):
        testing.assert_consistent(ontology)
        testing.assert_sound(ontology)
    with pytest.raises(AssertionError, match="Proof"):
        testing.assert_consistent(Ontology.parse("A(a); A ⊑ ⊥"))
    with pytest.raises(AssertionError, match="Incoherent"):
        testing.assert_sound(zoo.with_axioms("Fish ⊑ Plant").without_axioms("Penguin(pingu)"))


@pytest.mark.parametrize("helper", [testing.assert_entails, testing.assert_not_entails])
def test_unknown_fails_either_way(zoo, helper):
    with pytest.raises(AssertionError, match="the verdict is unknown"):
        helper(zoo, "Penguin ⊑ Carnivore", max_size=1)


def test_pytest_prints_the_countermodel_and_the_line_of_the_test(tmp_path):
    lines = ["import dlfol.testing", "def test_it():", "    dlfol.testing.assert_entails(dlfol.Ontology(), 'A ⊑ B')"]
    (tmp_path / "test_it.py").write_text("\n".join(lines), encoding="utf-8")
    run = subprocess.run(
        [sys.executable, "-m", "pytest"], cwd=tmp_path, check=False, capture_output=True, encoding="utf-8"
    )
    assert run.returncode == 1 and "e1 ◀ witness" in run.stdout
    assert "test_it.py:3" in run.stdout and "testing.py" not in run.stdout
