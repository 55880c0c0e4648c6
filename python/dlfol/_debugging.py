"""What is wrong with an ontology, and what an edit has changed in its meaning."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from . import _native
from ._answer import Answer
from ._options import ReportFormat
from ._result import Result, truth
from ._values import Axiom, Name, as_axioms, as_name, as_names


@dataclass(frozen=True)
class Repair:
    """A minimal set of axioms without which a root has an instance."""

    removed: list[Axiom]
    """The axioms to take out, as `Ontology.without_axioms` does."""
    can_keep: list[Axiom]
    """Parts of them that can be put back."""
    loss: int
    """An estimate of the statements that classes and individuals lose with them."""
    lost: list[Axiom]
    """A few of those."""
    replacements: dict[Axiom, list[Axiom]]
    """For each removed axiom of which a part can stay, those parts, as `Ontology.edit` takes them."""


@dataclass(frozen=True)
class Root:
    """A class or a role that is empty for a reason of its own, or the ontology if it is inconsistent."""

    name: Name | None
    """`None` for the ontology."""
    answer: Answer
    """The refutation, with its justifications and a proof."""
    repairs: list[Repair]
    """The one that loses least for each root that it mends comes first."""
    derived: list[Name]
    """What is empty only because roots are, this one among them."""


@dataclass(frozen=True)
class Flaw:
    """Something that a release may be refused for."""

    check: str
    """The word of `fail_on` that it fails."""
    message: str
    """A clause for people, such as "A and B are equivalent"."""
    names: list[Name]
    """The names that it is about."""
    axioms: list[Axiom]
    """A justification, which the first ten of a kind get, or else the axiom that has the flaw."""


Checked = TypeVar("Checked", _native.Diagnosis, _native.Difference)


class _Gate(Result[Checked]):
    @cached_property
    def flaws(self) -> list[Flaw]:
        """Accidental equivalences, departures from OWL 2 DL and misspelt names. A comparison has the new ones."""
        return [Flaw(check, text, as_names(names), as_axioms(why)) for check, text, names, why in self._native.flaws()]

    @property
    def passes(self) -> bool | None:
        """Whether nothing is found of what `fail_on` names. `None` if that is open."""
        return self._native.passes()

    @cached_property
    def certificate(self) -> str | None:
        """With `certificate=True`, the evidence for what follows and what does not."""
        return self._native.certificate()

    def report(self, format: ReportFormat = "markdown") -> str:
        """A comment for a pull request, or annotations on its lines."""
        return self._native.report(format)


class Diagnosis(_Gate[_native.Diagnosis]):
    """What can have no instance, and why. It is true if it `passes`, and raises as a truth value if that is open."""

    verdict: str
    """On consistency."""
    sound: bool | None
    """Whether the ontology is consistent, and each class and role can have an instance. `None` if that is open."""
    reason: str | None
    """The limit that left something undone."""

    def __init__(self, native: _native.Diagnosis) -> None:
        super().__init__(native)
        self.verdict, self.sound, self.reason = native.verdict(), native.is_sound(), native.reason()

    def __bool__(self) -> bool:
        return truth(self.passes, self, "the diagnosis is not finished", self.reason)

    @cached_property
    def roots(self) -> list[Root]:
        """Those that most names derive from come first."""
        return [
            Root(
                name and as_name(name),
                Answer(answer),
                [
                    Repair(
                        as_axioms(out),
                        as_axioms(kept),
                        loss,
                        as_axioms(lost),
                        {as_axioms([old])[0]: as_axioms(new) for old, new in replacements},
                    )
                    for out, kept, loss, lost, replacements in repairs
                ],
                as_names(derived),
            )
            for name, answer, repairs, derived in self._native.roots()
        ]

    @cached_property
    def repair_of_all(self) -> list[Axiom] | None:
        """The axioms of every root's first repair, if the ontology has been shown to be sound without them."""
        axioms = self._native.repair_of_all()
        return None if axioms is None else as_axioms(axioms)

    @cached_property
    def can_keep_of_all(self) -> list[Axiom]:
        """Parts of those that can be put back, with the ontology sound still."""
        return as_axioms(self._native.can_keep_of_all())

    @cached_property
    def unexplained(self) -> list[Name]:
        """The names that are empty, and that a limit has left without a cause."""
        return as_names(self._native.unexplained())

    @cached_property
    def undecided(self) -> list[Name]:
        """The names that may or may not be empty."""
        return as_names(self._native.undecided())

    def to_html(self) -> str:
        """A self-contained page."""
        return self._native.page()


@dataclass(frozen=True)
class Change:
    """Something that follows from one ontology, and has a countermodel in the other."""

    axioms: list[Axiom]
    """One axiom, or assertions that anonymous individuals link."""
    justification: Answer | None
    """With `evidence=True`, why an inferred subsumption follows from the one."""
    countermodel: Answer | None
    """With the same, why it does not follow from the other."""

    @property
    def axiom(self) -> Axiom:
        """The first of the axioms, which is nearly always the only one."""
        return self.axioms[0]


def _changes(changes: list[tuple[list[_native.Axiom], _native.Answer | None, _native.Answer | None]]) -> list[Change]:
    return [
        Change(as_axioms(axioms), why and Answer(why), why_not and Answer(why_not)) for axioms, why, why_not in changes
    ]


class Difference(_Gate[_native.Difference]):
    """What follows from only one of two ontologies.

    It has no truth value, which could be read either way: look at `verdict` or `equivalent`.
    """

    verdict: str
    """`equivalent`, `not-equivalent` or `unknown`."""
    equivalent: bool | None
    """Whether the two have the same models. `None` for `unknown`."""
    reason: str | None
    """The limit that left something undecided."""

    def __init__(self, native: _native.Difference) -> None:
        super().__init__(native)
        (self.verdict, self.equivalent), self.reason = native.verdict(), native.reason()

    def __bool__(self) -> bool:
        raise TypeError("a Difference could be true for a change or for none: use .equivalent, .lost or .gained")

    @cached_property
    def lost(self) -> list[Change]:
        """The old axioms that the new ontology does not entail, and then the subsumptions that go with them."""
        return _changes(self._native.lost())

    @cached_property
    def gained(self) -> list[Change]:
        """The same from the new ontology to the old."""
        return _changes(self._native.gained())

    @cached_property
    def undecided(self) -> list[Axiom]:
        """The axioms of either that may or may not follow from the other."""
        return as_axioms(self._native.undecided())

    @cached_property
    def old_names(self) -> list[Name]:
        """The names that only the old ontology has."""
        return as_names(self._native.names()[0])

    @cached_property
    def new_names(self) -> list[Name]:
        """The names that only the new ontology has."""
        return as_names(self._native.names()[1])
