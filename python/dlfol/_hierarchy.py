"""Class hierarchies, the classes of individuals, and the answers to queries."""

from __future__ import annotations

from functools import cached_property

from . import _native
from ._options import OwlSyntax
from ._result import Result
from ._values import Axiom, Literal, Name, as_axioms, as_literal, as_name, as_names


class _Taxonomy(Result[_native.Hierarchy]):
    @cached_property
    def _entries(self) -> dict[Name, list[Name]]:
        parts, entries = self._native.entries()
        names = as_names(parts)
        return {names[subject]: [names[i] for i in above] for subject, above in entries}

    @cached_property
    def inferred(self) -> list[Axiom]:
        """The direct relations, from which the others follow."""
        return as_axioms(self._native.inferred())

    @cached_property
    def undecided(self) -> list[Axiom]:
        """What is neither proved nor refuted. Anything else that is not listed has a countermodel."""
        return as_axioms(self._native.undecided())

    @property
    def reason(self) -> str | None:
        """Why something is undecided. `None` if the result is complete."""
        return self._native.reason()

    @property
    def certified(self) -> bool:
        """Whether the checker has accepted all that is derived."""
        return self._native.is_certified()

    @cached_property
    def certificate(self) -> str | None:
        """What the checker accepted, if that is all. With `certificate=True` it shows what does not follow too."""
        return self._native.certificate()

    def to_owl(self, syntax: OwlSyntax = "ofn") -> str:
        """The inferred axioms, with the labels, in a syntax of OWL 2."""
        return self._native.owl(syntax)


class Classification(_Taxonomy):
    """What is proved of the named classes."""

    @property
    def subsumers(self) -> dict[Name, list[Name]]:
        """For each class that is not unsatisfiable, every other named class that is above it or equal to it."""
        return self._entries

    @cached_property
    def unsatisfiable(self) -> list[Name]:
        """The classes that can have no instance."""
        return as_names(self._native.unsatisfiable())

    @cached_property
    def properties(self) -> dict[Name, list[Name]]:
        """With `properties=True`, for each role or data role that is not empty, all above it or equal to it."""
        return {as_name(role): as_names(above) for role, above in self._native.properties()}

    def __repr__(self) -> str:
        return f"<Classification of {len(self.subsumers) + len(self.unsatisfiable)} classes>"


class Realization(_Taxonomy):
    """What is proved of the named individuals."""

    @property
    def types(self) -> dict[Name, list[Name]]:
        """For each named individual, every named class that it is in."""
        return self._entries

    @cached_property
    def same(self) -> list[list[Name]]:
        """With `values=True`, the sets of names that are proved to be one individual."""
        return [as_names(names) for names in self._native.same()]

    def __repr__(self) -> str:
        return f"<Realization of {len(self.types)} individuals>"


class Retrieval(Result[_native.Retrieval]):
    """The named classes and individuals that are proved to be around a concept."""

    unsatisfiable: bool
    """Whether the concept can have no instance. No superclass is then listed."""
    equivalents: list[Name]
    superclasses: list[Name]
    direct_superclasses: list[Name]
    subclasses: list[Name]
    """Without the unsatisfiable ones."""
    direct_subclasses: list[Name]
    instances: list[Name]
    direct_instances: list[Name]
    undecided: list[Name]
    """The names whose relation to the concept is open."""
    reason: str | None
    """Why the lists may be incomplete. `None` if they are complete."""

    def __init__(self, native: _native.Retrieval) -> None:
        super().__init__(native)
        self.unsatisfiable, self.reason = native.is_unsatisfiable(), native.reason()
        self.equivalents, self.undecided = as_names(native.equivalents()), as_names(native.undecided())
        self.superclasses, self.direct_superclasses = map(as_names, native.superclasses())
        self.subclasses, self.direct_subclasses = map(as_names, native.subclasses())
        self.instances, self.direct_instances = map(as_names, native.instances())

    @cached_property
    def certificate(self) -> str | None:
        """With `certificate=True`, the evidence for the lists, and that they are complete."""
        return self._native.certificate()


def _as_tuples(
    tuples: list[list[tuple[str, str] | tuple[str, str, str, str | None]]],
) -> list[tuple[Name | Literal, ...]]:
    return [tuple(as_name(term) if len(term) == 2 else as_literal(term) for term in terms) for terms in tuples]


class CertainAnswers(Result[_native.CertainAnswers]):
    """The tuples of named individuals and values of which a conjunctive query holds in every model."""

    variables: list[str]
    answers: list[tuple[Name | Literal, ...]]
    """A query without answer variables has the empty tuple if it holds."""
    undecided: list[tuple[Name | Literal, ...]]
    """The tuples that are neither proved nor refuted."""
    certified: bool
    """Whether the checker has accepted the proof of every answer."""
    reason: str | None
    """Why there may be further answers. `None` if every other tuple has a countermodel."""

    def __init__(self, native: _native.CertainAnswers) -> None:
        super().__init__(native)
        self.variables, self.certified, self.reason = native.variables(), native.is_certified(), native.reason()
        self.answers, self.undecided = _as_tuples(native.answers()), _as_tuples(native.undecided())

    @cached_property
    def certificate(self) -> str | None:
        """With `certificate=True`, the evidence for the answers, and against the other tuples."""
        return self._native.certificate()
