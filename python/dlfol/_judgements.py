"""What dlfol says of a certificate, and of other reasoners."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from . import _native
from ._result import Result, truth
from ._values import Axiom, as_axioms


class Verification(Result[_native.Verification]):
    """Whether the checker accepts a certificate, and what for. It is true if it does."""

    accepted: bool
    verdict: str | None
    """What has been established."""
    exact: bool
    """Whether the claims have been shown to give the whole class hierarchy."""
    rejection: str | None
    """The line and the cause, if the certificate is rejected."""

    def __init__(self, native: _native.Verification) -> None:
        super().__init__(native)
        self.verdict, self.rejection = native.verdict(), native.rejection()
        self.accepted, self.exact = self.verdict is not None, native.is_exact()

    def __bool__(self) -> bool:
        return self.accepted

    @cached_property
    def claims(self) -> list[Axiom]:
        """The axioms that have been shown to follow. Compare them with what you wanted to know."""
        return as_axioms(self._native.claims())

    @cached_property
    def denials(self) -> list[list[Axiom]]:
        """What has been shown not to follow: each one axiom, or assertions that anonymous individuals link."""
        return [as_axioms(denial) for denial in self._native.denials()]


@dataclass(frozen=True)
class Finding:
    """A reasoner's fault."""

    kind: str
    """`unsound`, `incomplete`, `crash` or `timeout`."""
    reasoner: str
    summary: str
    evidence: str
    """The countermodel or the justification, as text."""
    folder: Path | None
    """Where the reproducer and the bug report were written."""
    occurrences: int


class Report(Result[_native.Report]):
    """The sum of a cross-check. It is false with a finding, and true if it checked something and left nothing open."""

    findings: list[Finding]
    confirmed: int
    """The number of claims for which there is evidence."""
    undecided: int
    refusals: list[str]
    """The runs in which a reasoner declined its input, or went wrong on what it does not answer for."""
    errors: list[str]
    """The runs whose output was not understood."""

    def __init__(self, native: _native.Report) -> None:
        super().__init__(native)
        self.findings = [Finding(*parts) for parts in native.findings()]
        self.confirmed, self.undecided = native.confirmed(), native.undecided()
        self.refusals, self.errors = native.refusals(), native.errors()

    def __bool__(self) -> bool:
        what = "left something open" if self.confirmed or self.undecided else "checked nothing"
        return truth(self._native.holds(), self, f"the cross-check {what}", self._native.reason())

    def to_html(self) -> str:
        """A self-contained page."""
        return self._native.page()
