"""Reading an ontology, and asking it."""

from __future__ import annotations

import os
import warnings
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, Literal, TypeVar

from . import _graphs, _native
from ._answer import Answer, Models
from ._debugging import Diagnosis, Difference
from ._documents import Document, Translation, as_document, as_translation
from ._hierarchy import CertainAnswers, Classification, Realization, Retrieval
from ._interpretation import Interpretation
from ._judgements import Report, Verification
from ._options import Check, Options, OwlSyntax, Path, Reading
from ._patch import Patch
from ._result import preformatted
from ._values import Axiom, Name, Statements, as_axioms, as_name, statements
from .errors import Error, FileError, InconsistentError, InputWarning, UndecidedError, UsageError

if TYPE_CHECKING:
    from typing_extensions import Unpack

T = TypeVar("T")

# More would hide the result. `Ontology.warnings` has all.
MAX_WARNINGS = 20
_FOR_PEOPLE = ("unicode", "ascii", "latex")


def _warn(messages: list[str], level: int = 3) -> None:
    for message in messages[:MAX_WARNINGS]:
        warnings.warn(message, InputWarning, stacklevel=level)


def _paths(paths: Path | Iterable[Path]) -> list[str]:
    return [os.fspath(path) for path in ([paths] if isinstance(paths, (str, os.PathLike)) else paths)]


def _prefixes(only: str | Iterable[str], *ontologies: _native.Ontology) -> list[str]:
    """A prefix that no name has would let everything pass."""
    prefixes = [only] if isinstance(only, str) else list(only)
    for prefix in prefixes:
        if not any(ontology.has_name_with(prefix) for ontology in ontologies):
            raise UsageError(f"no name begins with {prefix}", "check only=…; each name has its iri")
    return prefixes


def _if_consistent(outcome: T | _native.Answer) -> T:
    if not isinstance(outcome, _native.Answer):
        return outcome
    answer = Answer(outcome)
    if answer.holds is None:
        error: UndecidedError | InconsistentError = UndecidedError(str(answer))
    else:
        error = InconsistentError(str(answer), "everything follows from it; diagnose() proposes repairs")
    error.result = answer
    raise error


def _warn_of_gaps(reason: str | None) -> None:
    """Lists cannot raise as an `unknown` does, and what they leave out would pass for a no."""
    if reason is not None:
        message = f"the result is incomplete ({reason}): what it leaves out may still follow, see .undecided"
        warnings.warn(message, RuntimeWarning, stacklevel=3)


class Ontology:
    """The logical axioms of a document, and of all that it imports. It never changes, so threads may share it.

    A query is a text in DL notation, Manchester syntax or first-order logic. Each question takes `Options`.
    `Ontology()` has no axioms and takes any name, for questions on what is valid.
    """

    warnings: list[str]
    """What was repaired or guessed in reading."""
    notes: list[str]
    """How something that could mean two things was read."""

    def __init__(self) -> None:
        self._hold(_native.Ontology(), {"new_names": True})

    def _hold(self, native: _native.Ontology, defaults: dict[str, Any]) -> None:
        self._native, self._defaults = native, defaults
        self._beside: weakref.WeakKeyDictionary[Ontology, _native.Ontology] = weakref.WeakKeyDictionary()
        self.warnings, self.notes = [], []

    @classmethod
    def _of(cls, native: _native.Ontology) -> Ontology:
        ontology = cls.__new__(cls)
        ontology._hold(native, {})
        return ontology

    @classmethod
    def _load(cls, origin: str | tuple[str, str], reading: Reading) -> Ontology:
        for key in reading.keys() - Reading.__optional_keys__:
            raise TypeError(f"there is no option {key!r} for reading")
        catalog = reading.get("catalog")
        defaults = {"syntax": None, "ignore_missing_imports": False, "fowl": False, "names": "auto", "lang": "en"}
        choices = {**defaults, "notation": "dl", **reading, "with_files": _paths(reading.get("with_files", ()))}
        choices.update(imports=list(reading.get("imports", {}).items()), catalogs=[catalog] if catalog else [])
        native, repairs, notes = _native.Ontology.load(origin, choices)
        ontology = cls._of(native)
        ontology.warnings, ontology.notes = repairs, notes
        _warn(repairs, 4)
        return ontology

    @classmethod
    def read(cls, path: Path, **reading: Unpack[Reading]) -> Ontology:
        """Reads a file in any syntax, with its imports, or `REV:PATH` as git has it. The network is never used."""
        if not isinstance(path, (str, os.PathLike)):
            raise TypeError(f"expected a path, not {type(path).__name__}: see parse, from_rdflib and from_owlready2")
        file = os.fspath(path)
        try:
            return cls._load(file, reading)
        except Error as error:
            # A mistake in the file as a whole has no place of its own.
            if error.file is None and (not isinstance(error, FileError) or file in error.cause):
                error.file = file
            raise

    @classmethod
    def parse(cls, text: str, *, name: str = "text", **reading: Unpack[Reading]) -> Ontology:
        """Reads a text in any syntax. Sources and errors call it `name`."""
        if not isinstance(text, str):
            raise TypeError(f"expected a string, not {type(text).__name__}: see read, from_rdflib and from_owlready2")
        return cls._load((name, text), reading)

    @classmethod
    def from_rdflib(cls, graph: Any, **reading: Unpack[Reading]) -> Ontology:
        """Reads an rdflib `Graph` or `Dataset` as it is now."""
        text = _graphs.of_rdflib(graph)
        ontology = cls._load(("graph", text), {**reading, "syntax": "turtle"})
        ontology.notes += _graphs.notes_on_rdflib(text)
        return ontology

    @classmethod
    def from_owlready2(cls, ontology: Any, **reading: Unpack[Reading]) -> Ontology:
        """Reads an owlready2 ontology as it is now, with the imports that it has loaded."""
        text = _graphs.of_owlready2(ontology)
        return cls._load((ontology.name, text), {**reading, "syntax": "turtle"})

    @cached_property
    def axioms(self) -> tuple[Axiom, ...]:
        """The distinct logical axioms, each with its source."""
        return tuple(as_axioms(self._native.axioms()))

    @property
    def conjecture(self) -> list[Axiom]:
        """What a problem in TPTP asks, for `entails`. It is no part of the ontology."""
        return as_axioms(self._native.conjecture())

    @property
    def unsupported(self) -> list[str]:
        """The parts of the input that may have a logical meaning, and were not understood."""
        return self._native.unsupported()

    def name(self, text: str) -> Name:
        """The class, property or individual that a query would take this text for, which may be a label or `<IRI>`."""
        return as_name(self._native.name(text, {}))

    def with_axioms(self, axioms: Statements, *, new_names: bool | None = None) -> Ontology:
        """Another ontology, which has these axioms too."""
        return self._of(self._native.with_axioms(statements(axioms), self._chosen({"new_names": new_names})))

    def without_axioms(self, axioms: Statements) -> Ontology:
        """Another ontology, which lacks these axioms and keeps their names. Each has to be stated."""
        return self._of(self._native.without_axioms(statements(axioms), {}))

    def with_unique_names(self) -> Ontology:
        """Another ontology, in which all individuals that are named so far are different."""
        return self._of(self._native.with_axioms([], {"una": True}))

    def _chosen(self, options: Options, **more: Any) -> dict[str, Any]:
        for key in options.keys() - Options.__optional_keys__:
            raise TypeError(f"there is no option {key!r}: see help(dlfol.Options)")
        return {**self._defaults, **{key: value for key, value in options.items() if value is not None}, **more}

    def _answer(self, question: Callable[[dict[str, Any]], _native.Answer], options: Options) -> Answer:
        chosen = self._chosen(options)
        return Answer(question(chosen), chosen)

    def _second(self, other: Ontology, options: Options) -> _native.Ontology:
        if not isinstance(other, Ontology):
            raise TypeError(f"expected an Ontology, not {type(other).__name__}: see Ontology.read and Ontology.parse")
        if options.get("una"):
            raise UsageError("una is for a question on one ontology", "call with_unique_names() on each")
        if self not in other._beside:
            other._beside[self] = other._native if other is self else other._native.beside(self._native)
        return other._beside[self]

    def check(self, **options: Unpack[Options]) -> Answer:
        """Is the ontology consistent?"""
        return self._answer(self._native.check, options)

    def satisfiable(self, concept: str, **options: Unpack[Options]) -> Answer:
        """Can the concept have an instance?"""
        return self._answer(partial(self._native.satisfiable, concept), options)

    def entails(self, goal: Statements | Ontology, **options: Unpack[Options]) -> Answer:
        """Does the axiom follow, or each of several, or each of another ontology? A text may be all of `T ⊨ α`."""
        if isinstance(goal, Ontology):
            conclusion = self._second(goal, options)
            _warn([] if conclusion.axiom_count() else ["the conclusion has no logical axiom, so it follows trivially"])
            return self._answer(partial(self._native.entails_all, conclusion), options)
        if not (axioms := statements(goal)):
            raise UsageError("there is no axiom to ask about", "give one, or a list of at least one")
        return self._answer(partial(self._native.entails, axioms), options)

    def equivalent(self, other: Ontology, **options: Unpack[Options]) -> Answer:
        """Do the two ontologies have the same models?"""
        return self._answer(partial(self._native.equivalent, self._second(other, options)), options)

    def equivalent_concepts(self, first: str, second: str, **options: Unpack[Options]) -> Answer:
        """Do two concepts, or formulas with one free variable, have the same instances in every model?"""
        return self._answer(partial(self._native.equivalent_concepts, first, second), options)

    def models(self, limit: int = 10, **options: Unpack[Options]) -> Models:
        """Up to `limit` models that are not isomorphic, smallest first."""
        if limit < 1:
            raise ValueError("limit has to be a whole number from 1 up")
        return Models(self._native.models(limit, self._chosen(options)))

    def classify(
        self,
        *,
        properties: bool = False,
        only: str | Iterable[str] = (),
        **options: Unpack[Options],
    ) -> Classification:
        """The class hierarchy. Raises `InconsistentError` or `UndecidedError` if there is none.

        `properties` adds those of the roles. `only` keeps to the names whose IRIs begin with one of these prefixes.
        """
        chosen = self._chosen(options, properties=properties, only=_prefixes(only, self._native))
        result = Classification(_if_consistent(self._native.classify(False, chosen)))
        _warn(result._native.omissions())
        _warn_of_gaps(result.reason)
        return result

    def realize(self, *, values: bool = False, **options: Unpack[Options]) -> Realization:
        """The classes of the named individuals. With `values`, `inferred` has role and data assertions too."""
        chosen = self._chosen(options, values=values)
        result = Realization(_if_consistent(self._native.classify(True, chosen)))
        _warn(result._native.omissions())
        _warn_of_gaps(result.reason)
        return result

    def query(self, concept: str, **options: Unpack[Options]) -> Retrieval:
        """The classes that are equivalent to the concept, above it and below it, and its instances."""
        result = Retrieval(_if_consistent(self._native.query(concept, self._chosen(options))))
        _warn_of_gaps(result.reason)
        return result

    def certain_answers(self, query: str, **options: Unpack[Options]) -> CertainAnswers:
        """The certain answers of a conjunctive query, such as `q(x) ← r(x, y) ∧ A(y)`."""
        result = CertainAnswers(_if_consistent(self._native.certain_answers(query, self._chosen(options))))
        _warn_of_gaps(result.reason)
        return result

    def is_certain_answer(self, query: str, terms: str | Iterable[str], **options: Unpack[Options]) -> Answer:
        """Are these individuals and literals, one for each answer variable, a certain answer of the query?"""
        listed = [terms] if isinstance(terms, str) else list(terms)
        return self._answer(partial(self._native.is_certain_answer, query, listed), options)

    def interpretation(self, text: str) -> Interpretation:
        """Reads lines such as `Δ = {u, v}` and `Child = {v}`, or a model's JSON, in the names of this ontology."""
        native, repairs = self._native.interpretation(("the interpretation", text), {})
        _warn(repairs)
        return Interpretation(native, self._defaults)

    def diagnose(
        self,
        *,
        fail_on: Check | Sequence[Check] | None = None,
        only: str | Iterable[str] = (),
        **options: Unpack[Options],
    ) -> Diagnosis:
        """What is inconsistent, unsatisfiable or empty, why, and what would mend it.

        It passes unless it finds what `fail_on` names. `only` is as in `classify`, and keeps repairs out of imports.
        """
        chosen = self._chosen(options, fail_on=fail_on, only=_prefixes(only, self._native))
        return Diagnosis(self._native.diagnose(chosen))

    def diff(
        self,
        new: Ontology,
        *,
        evidence: bool = False,
        fail_on: Check | Sequence[Check] | None = None,
        only: str | Iterable[str] = (),
        **options: Unpack[Options],
    ) -> Difference:
        """What is lost and gained in meaning from this ontology to the new one. See `diagnose` for the keywords."""
        evidence, second = (
            evidence or bool(options.get("proof") or options.get("justifications")),
            self._second(new, options),
        )
        chosen = self._chosen(options, evidence=evidence, fail_on=fail_on, only=_prefixes(only, self._native, second))
        return Difference(self._native.diff(second, chosen))

    def edit(
        self,
        *,
        add: Statements = (),
        remove: Statements = (),
        replace: Mapping[Any, Statements] | None = None,
        add_inferred: bool = False,
        remove_redundant: bool = False,
        imports: Path | Iterable[Path] = (),
        **options: Unpack[Options],
    ) -> Patch:
        """A patch of the file that this was read from, as it is now, which changes no other byte.

        The axioms that `replace` has for an old one take over its annotations.
        A removed axiom is cut out of the files of `imports` too. The ontology itself stays as it is.
        """
        if options.get("una"):
            raise UsageError("an edit has to hold of the file itself, and so takes no una", "leave it out")
        steps = {"add_inferred": add_inferred, "remove_redundant": remove_redundant, "imports": _paths(imports)}
        pairs = [(statements(old), statements(new)) for old, new in (replace or {}).items()]
        edit = {"add": statements(add), "remove": statements(remove), "replace": pairs, **steps}
        if (outcome := self._native.edit(edit, self._chosen(options))) is None:
            raise UsageError("no file holds this ontology", "edit the one that Ontology.read gave")
        patch = Patch(*outcome)
        _warn([f"{axiom} is not gone: {axiom.source} states it too; see imports=…" for axiom in patch.remaining])
        return patch

    # The parameter hides the option `certificate`, which means nothing to a check.
    def verify(self, certificate: Path, **options: Unpack[Options]) -> Verification:  # type: ignore[misc]
        """Has the checker judge a certificate: its text, which has several lines, or its file."""
        text = certificate if isinstance(certificate, str) and "\n" in certificate else None
        origin = ("the certificate", text) if text else os.fspath(certificate)
        return Verification(self._native.verify(origin, self._chosen(options)))  # type: ignore[arg-type]

    def crosscheck(
        self,
        reasoners: Path | Iterable[Path] = (),
        *,
        questions: Ontology | None = None,
        claims: Ontology | None = None,
        complete: bool = False,
        out: Path | None = None,
        shrink: bool = True,
        **options: Unpack[Options],
    ) -> Report:
        """Holds other reasoners' answers against evidence. Each is a name such as `hermit-1.4`, or a TOML file.

        They are also asked about each axiom of `questions`. In their place, `claims` has axioms that some reasoner
        inferred, which may be meant to be `complete`. Reproducers and bug reports go into the folder `out`.
        """
        names = _paths(reasoners)
        if bool(names) == (claims is not None) or (claims is not None and questions is not None):
            raise UsageError("a cross-check takes either reasoners or claims", "`dlfol reasoners` lists the reasoners")
        comparison: dict[str, Any] = {"reasoners": names, "complete": complete, "out": out, "shrink": shrink}
        for key, second in {"questions": questions, "claims": claims}.items():
            comparison[key] = None if second is None else self._second(second, options)
        report, omissions = self._native.crosscheck(comparison, self._chosen(options))
        _warn(omissions)
        return Report(report)

    def translate(
        self,
        to: Literal["unicode", "ascii", "latex", "tptp", "smtlib", "ladr", "clif", "dimacs"] = "unicode",
        *,
        style: Literal["pi", "tau"] = "pi",
        goal: Statements = (),
        concept: str | None = None,
        with_axioms: bool = False,
        steps: bool = False,
        standalone: bool = False,
        **options: Unpack[Options],
    ) -> Translation:
        """The first-order translation of the axioms with `goal` as the conjecture, or else of one `concept`.

        With `size`, `smtlib` and `dimacs` give the bounded query for a model of so many elements.
        """
        chosen, goals, size = self._chosen(options), statements(goal), options.get("size")
        is_for_people = to.lower() in _FOR_PEOPLE
        if concept is not None and (goals or size is not None):
            raise UsageError(
                "a concept is translated alone", "for a model in which C has an instance, use goal='C ⊑ ⊥'"
            )
        if steps and not is_for_people:
            raise UsageError("steps are for people, not for provers", "translate to unicode, ascii or latex")
        if size is None and to.lower() == "dimacs":
            raise UsageError("dimacs needs the size of the domain", "add size=N, for a model with exactly N elements")
        printing = {"to": to, "style": style, "with_axioms": with_axioms, "steps": steps, "standalone": standalone}
        translate = partial(self._native.translate, goals, concept)
        native = translate(printing, chosen) if size is None else self._native.bounded_query(goals, size, to, chosen)
        _warn([] if options.get("ignore_unsupported") else native.omissions())
        latex = partial(translate, {**printing, "to": "latex", "standalone": False}, chosen)
        return as_translation(native, latex if is_for_people else None)

    def nnf(self, concept: str) -> str:
        """The negation normal form of a concept."""
        return self._native.nnf(concept, self._chosen({}))

    def to_dl(self) -> Document:
        """The logical axioms in DL notation. Its `omissions` say which sentences do not roll up, and why."""
        return as_document(self._native.convert(None, {}))

    def to_owl(self, syntax: OwlSyntax = "ofn") -> Document:
        """The logical axioms and the labels in a syntax of OWL 2. Its `notes` say what is not kept as it was."""
        return as_document(self._native.convert(syntax, {}))

    def info(self) -> Document:
        """The counts of axioms and names, the logic, and the restrictions of OWL 2 DL that are broken."""
        return as_document(self._native.summary())

    def __repr__(self) -> str:
        count = self._native.axiom_count()
        return f"<Ontology of {count} axiom{'s' * (count != 1)}>"

    def _repr_html_(self) -> str:
        return preformatted(self.info())
