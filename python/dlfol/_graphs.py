"""The graphs of rdflib and owlready2 as Turtle. Neither package is needed until one of its objects is given."""

from __future__ import annotations

import decimal
import importlib
import io
import re
from typing import Any

_PREFIX = re.compile(r"([A-Za-z]([\w.-]*[\w-])?)?", re.ASCII)
_ABSOLUTE_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>\"{}|^`\\]*")
_BLANK_LABEL = re.compile(r"\w+", re.ASCII)
_XSD = "http://www.w3.org/2001/XMLSchema#"
_TYPED = re.compile(rf'(?<= )"([^"\\\n]*)"(?=\^\^<{re.escape(_XSD)}(\w+)> \.$)', re.MULTILINE)
_EXPONENT = re.compile(r"-?[0-9.]+e[+-][0-9]{1,3}")
_TIMEDELTA = re.compile(r"P(-?[0-9]+)D([0-9]+(?:\.[0-9]+)?(?:e-[0-9]+)?)S")
_NOT_FINITE = {"inf": "INF", "-inf": "-INF", "nan": "NaN"}
_IMPORT = re.compile(r"\S+ <http://www\.w3\.org/2002/07/owl#imports> <([^>]*)> \.")


def _require(value: object, attribute: str, kind: str) -> None:
    if not hasattr(type(value), attribute):
        raise TypeError(f"expected {kind}, not {type(value).__name__}")


def _respelled(literal: re.Match[str]) -> str:
    """Both packages write some values as Python does, and not as XML Schema does."""
    text, datatype = literal.groups()
    if datatype in ("double", "float"):
        text = _NOT_FINITE.get(text, text)
    elif datatype == "decimal" and _EXPONENT.fullmatch(text):
        text = f"{decimal.Decimal(text):f}"
    elif datatype == "yearMonthDuration" and text == "P0D":
        text = "P0M"
    elif datatype == "duration" and (parts := _TIMEDELTA.fullmatch(text)):
        seconds = int(parts[1]) * 86400 + round(decimal.Decimal(parts[2]), 6)
        text = f"{'-' * (seconds < 0)}PT{abs(seconds).normalize():f}S"
    return f'"{text}"'


def notes_on_rdflib(text: str) -> list[str]:
    """What rdflib may have lost of a file, by the text that was made of its graph."""
    if f"^^<{_XSD}date> ." not in text or not importlib.import_module("rdflib").NORMALIZE_LITERALS:
        return []
    return ["rdflib drops the time zone of an xsd:date when it parses, unless rdflib.NORMALIZE_LITERALS is False"]


def of_rdflib(graph: Any) -> str:
    """All triples, those of a dataset's named graphs too, and the prefixes, which queries may use."""
    _require(graph, "triples", "an rdflib Graph or Dataset")
    prefixes = [
        f"@prefix {prefix}: <{iri}> ."
        for prefix, iri in graph.namespaces()
        if _PREFIX.fullmatch(prefix) and _ABSOLUTE_IRI.fullmatch(iri)
    ]
    rdflib = importlib.import_module("rdflib")
    everything = (None, None, None)
    triples = (
        [quad[:3] for quad in graph.quads((*everything, None))]
        if graph.context_aware
        else list(graph.triples(everything))
    )
    # rdflib writes any label of a blank node as it is.
    blank = {term for triple in triples for term in triple if isinstance(term, rdflib.BNode)}
    renamed = {node: rdflib.BNode() for node in blank if not _BLANK_LABEL.fullmatch(node)}
    if graph.context_aware or renamed:
        graph = rdflib.Graph()
        graph.addN((*(renamed.get(term, term) for term in triple), graph) for triple in triples)
    # In a file, its type may be all there is of an import. Here it is taken for a header, and so gets a statement.
    typed = set(graph.subjects(rdflib.RDF.type, rdflib.OWL.Ontology))
    held = [node for node in typed & set(graph.objects(None, rdflib.OWL.imports)) if _ABSOLUTE_IRI.fullmatch(node)]
    headers = [f"<{node}> <{rdflib.RDFS.isDefinedBy}> <{node}> ." for node in held]
    # rdflib's own Turtle is slow, and rounds numbers. Its order changes from run to run.
    lines = _TYPED.sub(_respelled, graph.serialize(format="nt")).split("\n")
    return "\n".join(prefixes + sorted(lines + headers))


def of_owlready2(ontology: Any) -> str:
    """The triples of the ontology, and of the imports that owlready2 holds. Any other import is left to be found."""
    _require(ontology, "indirectly_imported_ontologies", "an owlready2 Ontology")
    lines: list[str] = []
    held = set()
    for part in ontology.indirectly_imported_ontologies():
        part.save(buffer := io.BytesIO(), format="ntriples")
        # It writes a carriage return as it is.
        text = buffer.getvalue().decode().replace("\r", "\\r")
        triples = _TYPED.sub(_respelled, text).strip().split("\n")
        # An import that was named and never loaded has its header alone.
        if part is ontology or part.loaded or len(triples) > 1:
            held.add(part.base_iri.rstrip("#/"))
            lines += triples
    return "\n".join(
        line for line in lines if not ((found := _IMPORT.fullmatch(line)) and found[1].rstrip("#/") in held)
    )
