"""Competency questions as tests. A failure shows the countermodel or the proof, and an `unknown` always fails.

def test_margherita_is_not_spicy(pizza):
    assert_entails(pizza, "Margherita SubClassOf not SpicyPizza")
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._answer import Answer
from ._debugging import Diagnosis
from ._keywords import glossary
from ._ontology import Ontology
from ._options import Options
from ._values import Statements

if TYPE_CHECKING:
    from typing_extensions import Unpack

__all__ = [
    "assert_consistent",
    "assert_entails",
    "assert_not_entails",
    "assert_satisfiable",
    "assert_sound",
    "assert_unsatisfiable",
]

# pytest then shows the line of the test, and not these.
__tracebackhide__ = True


def _failure(expectation: str, evidence: object) -> AssertionError:
    return AssertionError(f"{expectation}\n\n{evidence}\n\n{glossary(str(evidence))}".rstrip())


def _expect(verdict: str, answer: Answer) -> Answer:
    if answer.verdict != verdict:
        raise _failure(f"expected {verdict}, but the verdict is {answer.verdict}", answer.proof or answer)
    return answer


def assert_entails(ontology: Ontology, goal: Statements | Ontology, **options: Unpack[Options]) -> Answer:
    """Fails with a countermodel unless the goal follows. All does from an inconsistent ontology: see `assert_sound`."""
    return _expect("entailed", ontology.entails(goal, **options))


def assert_not_entails(ontology: Ontology, goal: Statements | Ontology, **options: Unpack[Options]) -> Answer:
    """Fails with a proof if the goal follows. Of several axioms, one that does not follow is enough."""
    return _expect("not-entailed", ontology.entails(goal, **options))


def assert_satisfiable(ontology: Ontology, concept: str, **options: Unpack[Options]) -> Answer:
    """Fails with a proof unless the concept can have an instance."""
    return _expect("satisfiable", ontology.satisfiable(concept, **options))


def assert_unsatisfiable(ontology: Ontology, concept: str, **options: Unpack[Options]) -> Answer:
    """Fails with a model if the concept can have an instance."""
    return _expect("unsatisfiable", ontology.satisfiable(concept, **options))


def assert_consistent(ontology: Ontology, **options: Unpack[Options]) -> Answer:
    """Fails with a proof unless the ontology has a model."""
    return _expect("consistent", ontology.check(**options))


def assert_sound(ontology: Ontology, **options: Unpack[Options]) -> Diagnosis:
    """Fails with the diagnosis unless the ontology is consistent, and each class and role can have an instance."""
    diagnosis = ontology.diagnose(**options)
    if not diagnosis.sound:
        raise _failure("expected a sound ontology", diagnosis)
    return diagnosis
