"""Exceptions that say what is wrong, where, and what to do."""

from __future__ import annotations

import errno
from typing import Any


class Error(Exception):
    """The base of all that dlfol raises. Its text shows every mistake, and its attributes are those of the first."""

    cause: str
    """What is wrong."""
    remedy: str | None = None
    """What to do about it."""
    file: str | None = None
    """The document that it is in. A query has none."""
    line: int | None = None
    """Counted from 1."""
    column: int | None = None
    """Counted from 1."""

    def __init__(self, cause: str, remedy: str | None = None) -> None:
        super().__init__(f"{cause}\n  help: {remedy}" if remedy else cause)
        self.cause, self.remedy = cause, remedy


class ParseError(Error, ValueError):
    """A document or a query breaks the rules of its syntax."""


class FileError(Error, OSError):
    """A file cannot be read or written."""


class MissingFileError(FileError, FileNotFoundError):
    """There is no such file."""


class UnknownNameError(Error, LookupError):
    """A query has a name that the ontology does not have, or has twice."""


class MissingImportError(Error):
    """No file stands for an import."""


class LimitError(Error):
    """The input is past one of the stated limits."""


class UsageError(Error, ValueError):
    """The input is sound, but what was asked cannot be done with it."""


class ReasonerError(Error):
    """Another reasoner is not known, or cannot be run."""


class _NoResultError(Error):
    result: Any = None
    """What is known in place of the result."""

    def __reduce__(self) -> tuple[Any, ...]:
        # A result holds its ontology, which does not leave the process.
        return type(self), (self.cause, self.remedy)


class UndecidedError(_NoResultError):
    """Something that is neither proved nor refuted was needed as a yes or a no."""


class InconsistentError(_NoResultError):
    """The ontology has no model, so it has no hierarchy. `result` is the answer that shows why."""


class InputWarning(UserWarning):
    """Something in the input was repaired, guessed or left out."""


_KINDS: dict[str, type[Error]] = {
    "Malformed": ParseError,
    "Io": FileError,
    "UnknownName": UnknownNameError,
    "MissingImport": MissingImportError,
    "Limit": LimitError,
    "Usage": UsageError,
    "Reasoner": ReasonerError,
}


def _of_kind(
    kind: str, text: str, cause: str, remedy: str | None, file: str | None, line: int | None, column: int | None
) -> Error:
    """The compiled module calls this."""
    is_missing = kind == "Io" and cause.endswith(f"(os error {errno.ENOENT})")
    error = (MissingFileError if is_missing else _KINDS.get(kind, Error))(text.removeprefix("error: "))
    error.cause, error.remedy, error.file, error.line, error.column = cause, remedy, file, line, column
    return error
