import json
import threading

import dlfol
import pytest
from dlfol import Ontology


def test_a_classification_is_that_of_the_command(zoo, command):
    hierarchy = zoo.classify()
    assert hierarchy.to_json() == command("classify", "examples/zoo.dl", "--json").stdout
    assert hierarchy.subsumers == json.loads(hierarchy.to_json())["subsumers"]
    assert (hierarchy.reason, hierarchy.undecided, hierarchy.certified) == (None, [], True)
    assert "Penguin ⊑ Bird" in hierarchy.inferred and zoo.verify(hierarchy.certificate)
    assert Ontology.parse("A ⊑ B ⊓ ¬B").classify().unsatisfiable == ["A"]


def test_individuals_and_queries(zoo):
    assert sorted(zoo.realize().types["pingu"]) == ["Animal", "Bird", "Penguin"]
    assert "s(a, b)" in Ontology.parse("r(a, b); r ⊑ s").realize(values=True).inferred
    found = zoo.query("Bird or Fish")
    assert (sorted(found.subclasses), sorted(found.direct_subclasses)) == (
        ["Bird", "Fish", "Penguin"],
        ["Bird", "Fish"],
    )
    assert (found.superclasses, found.instances, found.direct_instances) == (["Animal"], ["pingu"], [])


@pytest.mark.parametrize("ask", [Ontology.classify, Ontology.realize, lambda ontology: ontology.query("A")])
def test_an_inconsistent_ontology_has_no_hierarchy(ask):
    with pytest.raises(dlfol.InconsistentError) as raised:
        ask(Ontology.parse("A(a); ¬A(a)"))
    assert raised.value.result.justification == ["A(a)", "¬A(a)"]


def test_a_hierarchy_with_gaps_warns(zoo):
    (cancel := threading.Event()).set()
    with pytest.raises(dlfol.UndecidedError, match="interrupted"):
        zoo.classify(cancel=cancel)
    only_infinite = Ontology.parse("A ⊑ B ⊓ ∀r⁻.⊥; B ⊑ ∃r.B; InvFunc(r)")
    with pytest.warns(RuntimeWarning, match="the result is incomplete"):
        assert only_infinite.classify(infinite=False, timeout=1).undecided


def test_a_repair_mends_its_root():
    ontology = Ontology.parse("Bird ⊑ Flier; Penguin ⊑ Bird; Penguin ⊑ ¬Flier; Emperor ⊑ Penguin")
    diagnosis = ontology.diagnose()
    [root] = diagnosis.roots
    assert not diagnosis and (diagnosis.verdict, root.name, root.derived) == ("consistent", "Penguin", ["Emperor"])
    assert len(root.answer.justification) == 3 and root.answer.proof
    assert len(root.repairs) == 3
    assert all(ontology.without_axioms(repair.removed).diagnose() for repair in root.repairs)
    assert ontology.without_axioms(diagnosis.repair_of_all).diagnose()


def test_a_difference_has_what_is_lost_and_gained():
    difference = Ontology.parse("A ⊑ B; B ⊑ C").diff(Ontology.parse("¬B ⊑ ¬A; C ⊑ D"), evidence=True)
    assert (difference.verdict, difference.equivalent) == ("not-equivalent", False)
    assert [change.axiom for change in difference.lost] == ["B ⊑ C", "A ⊑ C"]
    assert [change.axiom for change in difference.gained] == ["C ⊑ D"]
    assert difference.lost[1].justification and not difference.lost[1].countermodel.model.satisfies("A ⊑ C")
    with pytest.raises(TypeError):
        bool(difference)


@pytest.mark.parametrize("to", ["unicode", "ascii", "latex", "tptp", "smtlib", "ladr", "clif"])
def test_a_translation_is_that_of_the_command(zoo, command, to):
    printed = command("translate", "examples/zoo.dl", "--to", to, "--style", "tau", "--goal", "Bird ⊑ Fish").stdout
    assert zoo.translate(to, style="tau", goal="Bird ⊑ Fish") == printed


def test_concepts_and_bounded_queries_are_translated(zoo, command):
    assert Ontology().translate(concept="∃r.A") == "∃y.(r(x, y) ∧ A(y))\n"
    printed = command("translate", "examples/zoo.dl", "--to", "dimacs", "--size", "2").stdout
    assert zoo.translate("dimacs", size=2) == printed


def test_false_claims_are_findings(zoo):
    assert zoo.crosscheck(claims=Ontology.parse("Penguin ⊑ Animal"))
    report = zoo.crosscheck(claims=Ontology.parse("Penguin ⊑ Carnivore"))
    assert not report and [finding.kind for finding in report.findings] == ["unsound"]


def test_a_reasoner_is_caught_and_another_is_cleared(tmp_path):
    ontology = Ontology.parse("A ⊑ ∀r.C; Ref(r)")
    assert ontology.crosscheck("hermit-1.4").confirmed > 0
    [finding] = ontology.crosscheck(["hermit-1.4", "openllet"], out=tmp_path).findings
    assert (finding.reasoner, finding.kind) == ("openllet", "incomplete")
    assert Ontology.read(finding.folder / "reproducer.ofn").verify(finding.folder / "certificate.txt")
