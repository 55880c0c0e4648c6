"""Certificates with models."""

from dlfol import Ontology


def test_a_countermodel_is_verified_from_its_text():
    zoo = Ontology.read("examples/zoo.dl")
    answer = zoo.entails("Penguin ⊑ Carnivore")
    assert answer.certificate is None
    verification = zoo.verify(answer.evidence)
    assert (verification.verdict, verification.denials) == ("not-entailed", [["Penguin ⊑ Carnivore"]])
    assert not zoo.with_axioms("Penguin ⊑ Carnivore").verify(answer.evidence)


def test_a_hierarchy_is_exact_if_its_models_are_kept():
    zoo = Ontology.read("examples/zoo.dl")
    for ask in zoo.classify, zoo.realize:
        assert [zoo.verify(ask(certificate=exact).certificate).exact for exact in (False, True)] == [False, True]


def test_each_kind_of_result_has_a_certificate_on_request():
    zoo = Ontology.read("examples/zoo.dl")
    for ask in (
        lambda **options: zoo.query("∃eats.Fish", **options),
        lambda **options: zoo.certain_answers("q(x) ← eats(x, y)", **options),
        lambda **options: zoo.diff(zoo.with_axioms("Penguin ⊑ Carnivore"), **options),
        zoo.diagnose,
    ):
        assert ask().certificate is None
        assert "Settled" in str(zoo.verify(ask(certificate=True).certificate))
