"""An ontology in another form."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from . import _native
from ._result import preformatted

# A browser takes a second or so for this many.
MAX_TYPESET_LINES = 60

# Inside text, MathJax and KaTeX take different escapes. Both take these symbols outside it.
_SYMBOLS = {
    "backslash": r"\backslash",
    "asciicircum": r"\hat{\ }",
    "asciitilde": r"\sim",
    "less": r"\lt",
    "greater": r"\gt",
    "bar": r"\vert",
    "asciigrave": r"\grave{\ }",
}
_ESCAPE = re.compile(
    r"\\ensuremath\{(?P<math>\{\}\^\{-\}|\{\}'|_\{\w+\}|[\\a-z]+)\}|\\text(?P<word>[a-z]+)\{\}|(?P<sign>\\[#$%&_{}])"
    r"|\\textsubscript\{(?P<index>\d)\}|\[U\+(?P<code>[0-9A-F]{4,6})\]"
)
_HANGING = r"{\raggedright\hangindent=3em"
_FORMULA = re.compile(r"(?P<lead>\\quad |Goal: )?\$(?P<formula>.*)\$")


def _outside_text(escape: re.Match[str]) -> str:
    if escape["code"]:
        code = int(escape["code"], 16)
        return chr(code) if 0xA0 < code < 0x110000 and chr(code).isprintable() else escape[0]
    index = escape["index"] and "_" + escape["index"]
    return r"}{" + (escape["math"] or escape["sign"] or index or _SYMBOLS[escape["word"]]) + r"}\textit{"


def _typeset(line: str) -> str:
    """A line of the LaTeX for documents, as mathematics for a browser."""
    if line.startswith(_HANGING):
        line = line.removeprefix(_HANGING).removesuffix("}")
    line = line.removesuffix(r"\par")
    formula = _FORMULA.fullmatch(line)
    lead = (formula and formula["lead"] or "").replace("Goal: ", r"\textit{Goal: }")
    mathematics = lead + formula["formula"] if formula else r"\textit{" + line + "}"
    return _ESCAPE.sub(_outside_text, mathematics).replace(r"\textit{}", "")


class Document(str):
    """A text about an ontology."""

    _native: _native.Document

    @property
    def omissions(self) -> list[str]:
        """Paragraphs on the parts of the input that it lacks. The text has them as comments."""
        return self._native.omissions()

    @property
    def notes(self) -> list[str]:
        """What a conversion does not keep as it was, though no meaning is lost."""
        return self._native.notes()

    def to_json(self) -> str:
        """What the command prints with `--json`."""
        return self._native.json()

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str(self),)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        printer.text(self.rstrip("\n"))


class Translation(Document):
    """First-order formulas. A notebook typesets those for people."""

    _latex: Callable[[], _native.Document] | None = None

    def _repr_latex_(self) -> str | None:
        if self._latex is None:
            return None
        lines = self._latex().text().splitlines()
        rows = [_typeset(line) for line in lines[:MAX_TYPESET_LINES]]
        if len(lines) > MAX_TYPESET_LINES:
            rows.append(rf"\text{{and {len(lines) - MAX_TYPESET_LINES} more lines, which print() shows}}")
        return "$$\\begin{array}{l}\n" + " \\\\\n".join(rows) + "\n\\end{array}$$"

    def _repr_html_(self) -> str | None:
        return None if self._latex else preformatted(self)


def as_document(native: _native.Document) -> Document:
    document = Document(native.text())
    document._native = native
    return document


def as_translation(native: _native.Document, latex: Callable[[], _native.Document] | None) -> Translation:
    translation = Translation(native.text())
    translation._native, translation._latex = native, latex
    return translation
