import copy
import csv
import json
import pickle
import random
from pathlib import Path

import dlfol
import pytest
from dlfol import Ontology

with Path(__file__).parents[2].joinpath("tests/cases/questions.tsv").open(encoding="utf-8") as file:
    QUESTIONS = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


@pytest.mark.parametrize("row", QUESTIONS, ids=lambda row: row["name"])
def test_the_textbook_questions_have_their_answers(row):
    ontology = Ontology() if row["axioms"] == "-" else Ontology.parse(row["axioms"])
    flags = row["options"].split()
    assert set(flags) <= {"-", "--una"}
    options = {"una": "--una" in flags, "new_names": True, "timeout": 5 if "unknown" in row["verdict"] else 120}
    answer = ontology.check(**options) if row["goal"] == "-" else ontology.entails(row["goal"], **options)
    assert answer.verdict in row["verdict"].split("|")
    assert answer.verdict == json.loads(answer.to_json())["verdict"]
    assert row["size"] == "-" or answer.model.size == int(row["size"])


@pytest.mark.parametrize("goal", ["Penguin ⊑ Carnivore", "¬Plant(pingu)"])
def test_text_and_json_are_those_of_the_command(zoo, command, goal):
    answer = zoo.entails(goal)
    assert f"{answer}\n" == command("entails", "examples/zoo.dl", goal).stdout
    assert answer.to_json() == command("entails", "examples/zoo.dl", goal, "--json").stdout


def test_a_countermodel_can_be_inspected(zoo):
    answer = zoo.entails("Penguin SubClassOf Carnivore")
    assert not answer
    assert (answer.justification, answer.proof, answer.certificate, answer.certified) == (None, None, None, False)
    model, expected = answer.model, json.loads(answer.to_json())["model"]
    assert (model.size, answer.smallest, answer.no_model_up_to) == (2, True, 1)
    assert (model.elements, model.individuals) == (expected["domain"], expected["individuals"])
    assert model.concepts == expected["concepts"]
    assert model.roles == {"eats": [tuple(pair) for pair in expected["roles"]["eats"]]}
    assert model.extension("Penguin ⊓ ¬Carnivore") == answer.witnesses
    assert all(map(model.satisfies, zoo.axioms)) and not model.satisfies("Penguin ⊑ Carnivore")
    assert "is not in Carnivore" in answer.explanation[0]


def test_a_model_prints_as_an_interpretation_that_eval_reads(command):
    text = 'A ⊑ ∃r.¬A; A(a); d(a, "x"@de)'
    model = Ontology.parse(text).check().model
    [(_, value)] = model.data["d"]
    assert (value, value.lexical_form, value.language) == ('"x"@de', "x", "de")
    for form in (str(model), model.to_json()):
        assert command("eval", "-", "--ontology", text, input=form).returncode == 0


def test_a_refutation_has_a_justification_a_proof_and_a_certificate(zoo, tmp_path):
    answer = zoo.entails("Penguin ⊑ Animal")
    assert answer and answer.certified and answer.minimal
    assert (answer.model, answer.suggestions) == (None, [])
    assert answer.justification == ["Bird ⊑ Animal", "Penguin ⊑ Bird ⊓ ¬Flier ⊓ ∃eats.Fish"]
    assert [axiom.source for axiom in answer.justification] == ["examples/zoo.dl:2", "examples/zoo.dl:4"]
    assert answer.justification[0].owl.startswith("SubClassOf(<")
    assert answer.proof[-1].axiom == "Penguin ⊑ Animal" and "└─" in str(answer.proof)
    assert {step.axiom for step in answer.proof if step.rule is None} == set(answer.justification)
    assert all(premise < i for i, step in enumerate(answer.proof) for premise in step.premises)
    assert "proof" not in json.loads(answer.to_json())
    assert "proof" in json.loads(zoo.entails("Penguin ⊑ Animal", proof=True).to_json())

    assert zoo.verify(answer.certificate).claims == ["Penguin ⊑ Animal"]
    (tmp_path / "it.cert").write_text(answer.certificate, encoding="utf-8")
    assert zoo.verify(tmp_path / "it.cert").verdict == "entailed"
    rejected = zoo.without_axioms("Bird ⊑ Animal").verify(answer.certificate)
    assert not rejected and rejected.rejection


def test_the_z3_of_the_wheel_refutes_and_finds_models(zoo):
    answer = zoo.entails("Penguin ⊑ Animal", prover="z3")
    assert answer and not answer.certified
    assert Ontology.parse("(≥3 r.A)(a)").check(solver="z3").model.size == 3


def test_each_suggestion_makes_the_goal_follow(zoo):
    goal = "Penguin ⊑ Carnivore"
    suggestions = zoo.entails(goal).suggestions
    assert suggestions and all(zoo.with_axioms(axioms).entails(goal) for axioms in suggestions)
    assert not zoo.entails(goal)
    assert any("Fish" in axiom for axioms in suggestions for axiom in axioms)
    assert not any("Fish" in axiom for axioms in zoo.entails(goal, avoid="Fish").suggestions for axiom in axioms)


def test_unknown_is_no_truth_value(endless):
    pair = Ontology.parse("a ≉ b")
    answer = pair.check(max_size=1)
    assert (answer.verdict, answer.holds, answer.reason, answer.model) == ("unknown", None, "max-size", None)
    for result in (answer, pair.models(max_size=1)):
        with pytest.raises(dlfol.UndecidedError, match="max-size") as raised:
            bool(result)
        assert raised.value.result.verdict == "unknown"
    folded = endless.check()
    assert folded and folded.model is None and folded.folded_model.size is None


def test_unique_names_and_new_names():
    ontology = Ontology.parse("r(a, b); r(a, c)")
    assert not ontology.entails("(≥2 r.⊤)(a)")
    assert ontology.entails("(≥2 r.⊤)(a)", una=True) and ontology.with_unique_names().entails("(≥2 r.⊤)(a)")
    assert ontology.entails("a ≉ d", una=True, new_names=True)
    assert not ontology.satisfiable("N ⊓ ¬N", new_names=True)
    with pytest.raises(dlfol.UnknownNameError):
        ontology.satisfiable("N")
    assert Ontology().entails("∃r.(A ⊓ B) ⊑ ∃r.A")


def test_several_goals_and_second_ontologies(zoo):
    assert zoo.entails(zoo.axioms) and zoo.entails(Ontology.parse("Penguin ⊑ Animal"))
    assert not zoo.entails(["Penguin ⊑ Animal", "Animal ⊑ Penguin"])
    assert Ontology.parse("∃r⁻.C ⊑ D").equivalent(Ontology.parse("C ⊑ ∀r.D"))
    assert zoo.equivalent(zoo.without_axioms(zoo.axioms[0])).verdict == "not-equivalent"
    assert zoo.equivalent(Ontology.parse(zoo.to_owl())) and zoo.equivalent(Ontology.parse(zoo.to_dl()))
    assert len(Ontology.parse("A ⊑ B; B ⊑ C; A ⊑ C").entails("A ⊑ C", justifications=5).justifications) == 2


def test_models_are_a_sequence():
    models = Ontology.parse("A ⊑ B").models(size=1)
    assert models and sorted(sorted(model.concepts) for model in models) == [[], ["A", "B"], ["B"]]
    assert len(Ontology.parse("A ⊑ B").models(2)) == 2
    none = Ontology.parse("A(a); ¬A(a)").models()
    assert not none and list(none) == [] and none.answer.certified


def test_values_can_be_copied_and_pickled(zoo):
    values = [zoo.name("Bird"), zoo.translate()]
    assert pickle.loads(pickle.dumps(values)) == copy.deepcopy(values) == values
    assert copy.deepcopy(zoo.axioms)[0].owl == copy.copy(zoo.axioms[0]).owl == zoo.axioms[0].owl
    with pytest.raises(TypeError, match="cannot be pickled"):
        pickle.dumps(zoo.axioms[0])


def test_axioms_and_names_that_are_only_spelled_alike_differ():
    first, second = (Ontology.parse(f"Ontology(SubClassOf(<http://{it}/A> <http://{it}/B>))") for it in "ef")
    [own], [foreign] = first.axioms, second.axioms
    assert own == "A ⊑ B" == foreign and own != foreign and len({own, foreign}) == 2
    assert first.name("A") == "A" and first.name("A") != second.name("A")
    assert not first.entails(foreign)
    with pytest.raises(dlfol.UnknownNameError):
        first.check().model.satisfies(foreign)


@pytest.mark.parametrize("seed", range(60))
def test_the_evidence_of_a_random_question_holds(seed):
    draw = random.Random(seed)

    def concept(depth=2):
        forms = ["¬{}", "({} ⊓ {})", "({} ⊔ {})", "∃r.{}", "∀r.{}", "≤1 r⁻.{}"]
        if depth == 0 or draw.random() < 0.4:
            return draw.choice("ABC")
        return draw.choice(forms).format(concept(depth - 1), concept(depth - 1))

    *axioms, goal = (f"{concept()} ⊑ {concept()}" for _ in range(5))
    ontology = Ontology.parse("\n".join(["concept A, B, C", "role r", *axioms]))
    if answer := ontology.entails(goal):
        assert ontology.verify(answer.certificate)
        assert Ontology().with_axioms(answer.justification).entails(goal, new_names=True)
    else:
        assert all(map(answer.model.satisfies, axioms)) and not answer.model.satisfies(goal)
