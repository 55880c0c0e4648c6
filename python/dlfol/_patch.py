"""The changes that an edit makes to files."""

from __future__ import annotations

from functools import cached_property

from . import _native
from ._options import Path
from ._result import Result
from ._values import Axiom, as_axioms


class Patch(Result[_native.Patch]):
    """What `Ontology.edit` would change. Its `str` is a unified diff, and only `write` changes a file."""

    files: list[str]
    """The files that change."""
    notes: list[str]
    """Such as that an added axiom is stated already."""

    def __init__(self, native: _native.Patch, notes: list[str]) -> None:
        super().__init__(native)
        self.files, self.notes = native.files(), notes

    @cached_property
    def added(self) -> list[Axiom]:
        """The axioms that the main document gains."""
        return as_axioms(self._native.added())

    @cached_property
    def removed(self) -> list[Axiom]:
        """The axioms that are cut out, once for each place."""
        return as_axioms(self._native.removed())

    @cached_property
    def remaining(self) -> list[Axiom]:
        """The removed axioms that are not gone, once for each place in an import that was not named."""
        return as_axioms(self._native.remaining())

    @property
    def text(self) -> str:
        """The main document after the edit."""
        return self._native.document()

    def write(self, path: Path | None = None) -> None:
        """Replaces each file that changes, unless one has changed since. With `path`, writes the main one there."""
        if path is None:
            self._native.write()
        else:
            self._native.write_to(path)

    def __repr__(self) -> str:
        return f"<Patch of {', '.join(self.files) or 'no file'}>"
