"""Description logic to first-order logic, with evidence for every answer.

>>> zoo = Ontology.parse("Penguin ⊑ Bird ⊓ ∃eats.Fish; Bird ⊑ Animal")
>>> zoo.entails("Penguin ⊑ Animal").certified
True
>>> zoo.entails("Penguin SubClassOf eats only Fish").model.size
2
"""

import atexit

from . import _native
from ._answer import Answer, Models, Proof, ProofStep, TableauLine
from ._debugging import Change, Diagnosis, Difference, Flaw, Repair, Root
from ._documents import Document, Translation
from ._hierarchy import CertainAnswers, Classification, Realization, Retrieval
from ._interpretation import Evaluation, Interpretation
from ._judgements import Finding, Report, Verification
from ._model import FoldedModel, Model
from ._ontology import Ontology
from ._options import Options, Reading
from ._patch import Patch
from ._values import Axiom, Literal, Name
from .errors import (
    Error,
    FileError,
    InconsistentError,
    InputWarning,
    LimitError,
    MissingFileError,
    MissingImportError,
    ParseError,
    ReasonerError,
    UndecidedError,
    UnknownNameError,
    UsageError,
)

__all__ = [
    "Answer",
    "Axiom",
    "CertainAnswers",
    "Change",
    "Classification",
    "Diagnosis",
    "Difference",
    "Document",
    "Error",
    "Evaluation",
    "FileError",
    "Finding",
    "Flaw",
    "FoldedModel",
    "InconsistentError",
    "InputWarning",
    "Interpretation",
    "LimitError",
    "Literal",
    "MissingFileError",
    "MissingImportError",
    "Model",
    "Models",
    "Name",
    "Ontology",
    "Options",
    "ParseError",
    "Patch",
    "Proof",
    "ProofStep",
    "Reading",
    "Realization",
    "ReasonerError",
    "Repair",
    "Report",
    "Retrieval",
    "Root",
    "TableauLine",
    "Translation",
    "UndecidedError",
    "UnknownNameError",
    "UsageError",
    "Verification",
    "z3_version",
]

__version__, z3_version = _native.versions()

atexit.register(_native.wind_down)
