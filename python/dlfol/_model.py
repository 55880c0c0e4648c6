"""Models that a judge has accepted."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property

from . import _native
from ._result import preformatted
from ._values import Axiom, Literal, Name, as_literal, as_name


class Model:
    """A finite interpretation that the evaluator has checked against every axiom. What it does not list is false.

    Its `str` is `Δ` and the extensions, which `Ontology.interpretation` reads back.
    """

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

    @cached_property
    def concepts(self) -> dict[Name, list[str]]:
        """The elements of each class that has some."""
        return {name: [x for (x,), _ in rows] for name, rows in self._facts("concept").items()}

    @cached_property
    def roles(self) -> dict[Name, list[tuple[str, str]]]:
        """The pairs of each role that has some."""
        return {name: [(x, y) for (x, y), _ in rows] for name, rows in self._facts("role").items()}

    @cached_property
    def data(self) -> dict[Name, list[tuple[str, Literal]]]:
        """The elements and values of each data role that has some."""
        facts = self._facts("data").items()
        return {name: [(x, value) for (x,), value in rows if value is not None] for name, rows in facts}

    @cached_property
    def predicates(self) -> dict[Name, list[tuple[str, ...]]]:
        """The tuples of each predicate that has some, and no argument or more than two."""
        return {name: [tuple(row) for row, _ in rows] for name, rows in self._facts("predicate").items()}

    @cached_property
    def functions(self) -> dict[Name, dict[tuple[str, ...], str]]:
        """The value of each function at all arguments."""
        return {name: {tuple(row[:-1]): row[-1] for row, _ in rows} for name, rows in self._facts("function").items()}

    def _facts(self, kind: str) -> dict[Name, list[tuple[list[str], Literal | None]]]:
        facts: dict[Name, list[tuple[list[str], Literal | None]]] = {}
        for own, symbol, elements, value in self._native.facts():
            if own == kind:
                facts.setdefault(as_name(symbol), []).append((elements, value and as_literal(value)))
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
        return self._native.sets().rstrip("\n")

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
