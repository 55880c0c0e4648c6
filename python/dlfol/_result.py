"""What all results have in common."""

from __future__ import annotations

import html
from typing import Generic, Protocol, TypeVar

from ._keywords import glossary
from .errors import UndecidedError

# A notebook that holds megabytes of text is slow to open.
MAX_SHOWN_LINES = 500
MAX_HEADLINE = 120

_SWITCH = (
    '<style class="dlfol-switch">.dlfol-switch + .dlfol-rich { display: block !important }'
    " .dlfol-switch + .dlfol-rich + pre { display: none }</style>"
)


class _Printable(Protocol):
    def text(self) -> str: ...
    def json(self) -> str: ...


Native = TypeVar("Native", bound=_Printable)


def preformatted(text: str) -> str:
    """The beginning of a text, as HTML."""
    lines = text.splitlines()
    if len(lines) > MAX_SHOWN_LINES:
        lines[MAX_SHOWN_LINES:] = [f"… and {len(lines) - MAX_SHOWN_LINES} more lines, which print() shows"]
    return "<pre>{}</pre>".format(html.escape("\n".join(lines)))


def for_notebook(text: str, fragment: str | None = None) -> str:
    """The fragment, or else the text.

    A notebook that is not trusted loses its styles and pictures. The text is then what is left to see.
    """
    note = glossary(fragment or text)
    rich = f'{_SWITCH}<div class="dlfol-rich" style="display: none">{fragment}</div>' if fragment else ""
    return rich + preformatted(text) + (f"<p><small>{note}</small></p>" if note else "")


def truth(holds: bool | None, result: object, what: str, reason: str | None) -> bool:
    """A yes or a no. What is neither must not pass for one."""
    if holds is not None:
        return holds
    remedy = "print the result to see how far the search came; a longer timeout may decide it"
    error = UndecidedError(f"{what} ({reason or 'undecided'}), so it is neither true nor false", remedy)
    error.result = result
    raise error


class Result(Generic[Native]):
    """Its `str` is what the command prints."""

    def __init__(self, native: Native) -> None:
        self._native = native

    def to_json(self) -> str:
        """What the command prints with `--json`."""
        return self._native.json()

    def __str__(self) -> str:
        return self._native.text().rstrip("\n")

    def __repr__(self) -> str:
        headline = self._native.text().partition("\n")[0]
        return f"<{type(self).__name__}: {headline[:MAX_HEADLINE]}{'…' * (len(headline) > MAX_HEADLINE)}>"

    def _repr_html_(self) -> str:
        return for_notebook(str(self))
