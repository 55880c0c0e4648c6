"""Keyword options. They have the names and the words of the command's flags."""

import os
import threading
from collections.abc import Mapping, Sequence
from typing import Literal, TypedDict

Path = str | os.PathLike[str]
OwlSyntax = Literal["ofn", "owx", "omn", "rdfxml", "turtle"]
Check = Literal["unsatisfiable", "equivalent", "profile", "undeclared", "lost", "gained"]
ReportFormat = Literal["markdown", "github"]


class Reading(TypedDict, total=False):
    """How a document is read, and how its names are shown."""

    syntax: str | None
    """Such as `dl`, `ofn`, `omn`, `rdfxml`, `turtle`, `obo`, `fol`, `tptp` or `clif`, if the content does not tell."""
    imports: Mapping[str, Path]
    """The files of imported IRIs."""
    catalog: Path | None
    """An XML catalog to look imports up in first."""
    with_files: Path | Sequence[Path]
    """Further files to read, as if the document imported them."""
    ignore_missing_imports: bool
    """Goes on without the imports that cannot be found. Answers then say so."""
    fowl: bool
    """Reads the first-order axioms in FOWL's TPTP and CLIF annotations."""
    names: Literal["auto", "short", "label", "both", "iri"]
    """`auto` takes the label where the short name is a serial number."""
    notation: Literal["dl", "manchester"]
    """How axioms and concepts are shown."""
    lang: str
    """The language of the labels to prefer."""


class Options(TypedDict, total=False):
    """The limits and choices for a question. `None` is the default of each."""

    timeout: float | None
    """Seconds, 30 by default. Where a method asks many questions, as `classify` does, it is for each."""
    deadline: float | None
    """Seconds for the whole call. What is known by then is returned."""
    cancel: threading.Event | None
    """Ends the call, as a deadline would, when another thread sets it."""
    memory: int | None
    """The megabytes of the whole process at which the verdict is `unknown`. There is no limit by default."""
    jobs: int | None
    """The threads of a method that asks many questions. By default there is one for each core."""
    max_size: int | None
    """Looks only for models with at most this many elements."""
    size: int | None
    """Looks only for models with exactly this many elements."""
    shape: Literal["smallest", "readable", "natural"] | None
    """By default `Answer.model` is the smallest, and text and pictures show a readable one."""
    exhaustive: bool | None
    """Looks for a smaller model until the time is up."""
    certificate: bool | None
    """Keeps all the steps and models behind a result, so that its `certificate` shows what does not follow too."""
    infinite: bool | None
    """Lets a verdict rest on a folded model, where no plain one is found. It is true by default."""
    solver: Literal["auto", "cadical", "z3", "batsat"] | None
    """The solver of bounded queries. `auto` is Z3, with CaDiCaL for the first three sizes and for shrinking."""
    prover: Literal["auto", "chase", "z3"] | None
    """What refutations may rest on."""
    una: bool | None
    """Takes different names for different individuals."""
    new_names: bool | None
    """Allows names that the ontology does not have. Otherwise a typo would give a convincing countermodel."""
    ignore_unsupported: bool | None
    """Goes on without the axioms that are not understood, which otherwise void every model."""
    proof: bool | None
    """Puts the proof into the text and the JSON too."""
    justifications: int | None
    """Looks for up to so many different justifications."""
    suggest: bool | None
    """Puts the suggestions into the text and the JSON too."""
    using: str | Sequence[str] | None
    """Suggests only what has one of these names in it."""
    avoid: str | Sequence[str] | None
    """Suggests nothing that has one of these names in it."""
    forbid: str | Sequence[str] | None
    """Suggests nothing with which one of these axioms would follow."""
    full: bool | None
    """Shows the whole of a model, and all of a long list."""
    sets: bool | None
    """Shows a model whole, as `Δ` and extensions."""
