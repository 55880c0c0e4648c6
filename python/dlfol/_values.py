"""Names, axioms and data values. Each is the string that a query may spell it with, and knows a little more."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from . import _native


class _Spelled(str):
    """It equals a plain string of its text. Two of them also need the same IRIs, which ontologies may spell alike."""

    def _identity(self) -> str | None:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        is_alike = super().__eq__(other)
        return self._identity() == other._identity() if is_alike is True and isinstance(other, _Spelled) else is_alike

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = str.__hash__


class Name(_Spelled):
    """A class, a property or an individual."""

    iri: str
    """The full IRI for OWL, and the bare name for DL notation."""

    def _identity(self) -> str:
        return self.iri


class Literal(str):
    """A data value."""

    lexical_form: str
    """Its text, without quotes."""
    datatype: str
    """The IRI of its datatype."""
    language: str | None
    """The language tag of a text that has one."""


class Axiom(_Spelled):
    """A logical axiom in DL notation. Any ontology takes it, and matches its names by their IRIs."""

    file: str | None
    """The document that states it, if one does."""
    line: int | None
    """Counted from 1."""
    _axiom: _native.Axiom

    @property
    def source(self) -> str | None:
        """Such as `zoo.dl:3`."""
        return self.file if self.line is None else f"{self.file}:{self.line}"

    @property
    def owl(self) -> str | None:
        """In functional-style syntax, unless OWL 2 cannot express it."""
        return self._axiom.owl()

    def _identity(self) -> str | None:
        return self.owl

    def __copy__(self) -> Axiom:
        return self

    def __deepcopy__(self, memo: object) -> Axiom:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        # Its bare text could stand for other IRIs where it arrives.
        raise TypeError("an Axiom holds its ontology, and cannot be pickled: take str(axiom) or axiom.owl")


Statements = str | Iterable[str]


def as_name(parts: tuple[str, str]) -> Name:
    name = Name(parts[0])
    name.iri = parts[1]
    return name


def as_names(names: Iterable[tuple[str, str]]) -> list[Name]:
    return [as_name(parts) for parts in names]


def as_literal(parts: tuple[str, str, str, str | None]) -> Literal:
    literal = Literal(parts[0])
    _, literal.lexical_form, literal.datatype, literal.language = parts
    return literal


def as_axiom(native: _native.Axiom) -> Axiom:
    text, source = native.parts()
    axiom = Axiom(text)
    axiom._axiom, (axiom.file, axiom.line) = native, source or (None, None)
    return axiom


def as_axioms(axioms: Iterable[_native.Axiom]) -> list[Axiom]:
    return [as_axiom(native) for native in axioms]


def statements(given: Statements) -> list[_native.Axiom | str]:
    """What the compiled module takes for one axiom or several."""
    items = list(given) if isinstance(given, Iterable) and not isinstance(given, (str, bytes)) else [given]
    for item in items:
        if not isinstance(item, str):
            raise TypeError(f"an axiom is a string such as 'A SubClassOf B', not {type(item).__name__}")
    return [getattr(item, "_axiom", item) for item in items]
