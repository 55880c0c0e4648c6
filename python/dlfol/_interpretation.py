"""Interpretations that the user has written, and what expressions come to in them."""

from __future__ import annotations

import warnings
from typing import Any

from . import _native
from ._result import Result, truth
from ._values import Axiom, as_axioms
from .errors import InputWarning


class Evaluation(Result[_native.Evaluation]):
    """The extension of a concept or a role, or the truth of axioms. Only the latter is true or false."""

    extension: list[str] | None
    """Elements such as `u`, or pairs such as `(u, v)`."""
    holds: bool | None
    broken: list[Axiom]
    """The axioms that do not hold."""
    steps: list[tuple[str, list[str]]]
    """Each part with its extension, from the inside out, if they were asked for."""

    def __init__(self, native: _native.Evaluation) -> None:
        super().__init__(native)
        self.extension, self.holds, self.steps = native.extension(), native.holds(), native.steps()
        self.broken = as_axioms(native.broken())

    def __bool__(self) -> bool:
        if self.extension is not None:
            raise TypeError("an extension is neither true nor false: see .extension")
        return truth(self.holds, self, "some axioms were not understood", "unsupported")


class Interpretation:
    """An interpretation of an ontology's names. Unlike a `Model`, it may break any axiom."""

    elements: list[str]

    def __init__(self, native: _native.Interpretation, defaults: dict[str, Any]) -> None:
        self._native, self._defaults, self.elements = native, defaults, native.elements()

    def evaluate(
        self, expression: str | None = None, *, steps: bool = False, timeout: float | None = None
    ) -> Evaluation:
        """Evaluates a concept, a role or axioms, or else every axiom of the ontology."""
        native, messages = self._native.evaluate(expression, {**self._defaults, "steps": steps, "timeout": timeout})
        for message in messages:
            warnings.warn(message, InputWarning, stacklevel=2)
        return Evaluation(native)

    def to_svg(self) -> str:
        """A picture of it."""
        return self._native.svg()

    def __repr__(self) -> str:
        return f"<Interpretation of size {len(self.elements)}>"

    def _repr_svg_(self) -> str:
        return self.to_svg()
