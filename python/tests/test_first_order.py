import subprocess

import dlfol
import pytest
from dlfol import Ontology

BOAT = "Boat ⊑ ∃carries.Sail"


def test_a_translation_is_graded():
    boat = Ontology.parse(BOAT)
    assert boat.equivalent(Ontology.parse("∀x.(Boat(x) → ∃y.(carries(x, y) ∧ Sail(y)))")).certified
    wrong = boat.equivalent(Ontology.parse("(forall (x) (if (Boat x) (exists (y) (if (carries x y) (Sail y)))))"))
    assert wrong.verdict == "not-equivalent" and wrong.model.concepts == {"Boat": ["e1"]}
    assert Ontology().equivalent_concepts("∀r.A", "¬∃y.(r(x, y) ∧ ¬A(y))")
    assert Ontology().nnf("¬∀r.A") == "∃r.¬A"
    assert Ontology().entails("{A ⊑ B, A(a)} ⊨ B(a)")


def test_a_model_has_functions_and_tuples_and_reads_back():
    theory = Ontology.parse("fof(a, axiom, ![X]: (f(X) != X & t(X, f(X), X))). fof(g, conjecture, ?[X]: t(X, X, X)).")
    answer = theory.entails(theory.conjecture)
    assert answer.model.functions == {"f": {("e1",): "e2", ("e2",): "e1"}}
    assert answer.model.predicates == {"t": [("e1", "e2", "e1"), ("e2", "e1", "e2")]}
    for text in (str(answer.model), answer.to_latex(), str(theory.check(sets=True))):
        assert theory.interpretation(text).evaluate()
    assert "`t` has 3 arguments" in theory.to_dl().omissions[0]


def test_an_interpretation_is_evaluated_step_by_step():
    harbour = Ontology().interpretation("Δ = {p, q, w}; Boat = {p, q}; Sail = {w}; carries = {(p, w)}")
    evaluation = harbour.evaluate(BOAT, steps=True)
    assert not evaluation and evaluation.broken == [BOAT] and ("∃carries.Sail", ["p"]) in evaluation.steps
    assert harbour.evaluate("∃y.carries(y, x)").extension == ["w"] and "<svg" in harbour.to_svg()
    with pytest.raises(TypeError):
        bool(harbour.evaluate("Boat"))


def test_certain_answers():
    fleet = Ontology.parse(f"{BOAT}; Boat(argo); Sail(jib); built(argo, 1901)")
    query = "q(x, v) ← carries(x, y) ∧ Sail(y) ∧ built(x, v)"
    found = fleet.certain_answers(query)
    assert (found.variables, found.answers, found.certified) == (["x", "v"], [("argo", "1901")], True)
    assert found.answers[0][1].datatype.endswith("#integer")
    assert fleet.is_certain_answer(query, found.answers[0])
    assert fleet.is_certain_answer("q(x) ← carries(argo, x)", "jib").model.size >= 1
    with pytest.raises(dlfol.ParseError):
        fleet.certain_answers("Boat")


def test_a_tableau_goes_into_a_document(tmp_path):
    answer = Ontology().entails("∃r.(A ⊔ B) ⊑ ∃r.A ⊔ ∃r.B")
    rules = [line.rule for line in answer.proof[0].tableau]
    assert rules[0] == "assumption" and rules.count("clash") == 2
    (tmp_path / "proof.tex").write_text(answer.to_latex(), encoding="utf-8")
    subprocess.run(["pdflatex", "-interaction=batchmode", "proof"], cwd=tmp_path, check=True, capture_output=True)
    assert "documentclass" not in answer.to_latex(fragment=True)


def test_annotations_of_fowl_are_read_on_request(root):
    file = root / "tests/cases/textbook/noted.ofn"
    assert Ontology.read(file, fowl=True).axioms == ("Boat ⊑ Vessel",)
    assert "FOWL" in Ontology.read(file).notes[0]
