"""Models that a judge has accepted."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from . import _native
from ._result import preformatted
from ._values import Axiom, Literal, Name, as_literal, as_name

_Facts = tuple[dict[Name, list[str]], dict[Name, list[tuple[str, str]]], dict[Name, list[tuple[str, Literal]]]]


class Model:
    """A finite interpretation that the evaluator has checked against every axiom. What it does not list is false."""

    def __init__(self, native: _native.Model) -> None:
        self._native = native

    @property
    def size(self) -> int:
        """The number of elements."""
        return self._native.size()

    @cached_property
    def elements(self) -> list[str]:
        """`e1`, `e2` and so on."""
        return self._native.elements()

    @cached_property
    def individuals(self) -> dict[Name, str]:
        """The element that each individual stands for."""
        return {as_name(individual): element for individual, element in self._native.individuals()}

    @property
    def concepts(self) -> dict[Name, list[str]]:
        """The elements of each class that has some."""
        return self._facts[0]

    @property
    def roles(self) -> dict[Name, list[tuple[str, str]]]:
        """The pairs of each role that has some."""
        return self._facts[1]

    @property
    def data(self) -> dict[Name, list[tuple[str, Literal]]]:
        """The elements and values of each data role that has some."""
        return self._facts[2]

    @cached_property
    def _facts(self) -> _Facts:
        facts: _Facts = ({}, {}, {})
        for predicate, element, other, value in self._native.facts():
            if other is not None:
                facts[1].setdefault(as_name(predicate), []).append((element, other))
            elif value is not None:
                facts[2].setdefault(as_name(predicate), []).append((element, as_literal(value)))
            else:
                facts[0].setdefault(as_name(predicate), []).append(element)
        return facts

    def extension(self, concept: str) -> list[str]:
        """The elements that are in the concept."""
        return self._native.extension(concept)

    def satisfies(self, axiom: str) -> bool:
        """Whether the axiom is true here."""
        return self._native.holds(axiom._axiom) if isinstance(axiom, Axiom) else self._native.satisfies(axiom)

    def to_json(self) -> str:
        """The JSON that `dlfol eval` reads."""
        return self._native.json()

    def to_owl(self) -> str:
        """The model as OWL assertions, to open in an ontology editor."""
        return self._native.owl()

    def __str__(self) -> str:
        sets = [("Δ", self.elements), *self.concepts.items()]
        for roles in (self.roles, self.data):
            sets += [(role, [f"({x}, {y})" for x, y in pairs]) for role, pairs in roles.items()]
        lines = [f"{name} = {{{', '.join(members)}}}" for name, members in sets]
        return "\n".join(lines + [f"{individual} = {element}" for individual, element in self.individuals.items()])

    def __repr__(self) -> str:
        return f"<Model of size {self.size}>"

    def _repr_html_(self) -> str:
        return preformatted(str(self))


@dataclass(frozen=True)
class FoldedModel:
    """A finite graph that stands for a model which is infinite, or too large to list."""

    size: int | None
    """The number of elements that it stands for. `None` if they are infinitely many."""
    _json: str = field(repr=False)

    def to_json(self) -> str:
        """The JSON that `dlfol eval` reads."""
        return self._json
