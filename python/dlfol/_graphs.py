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
_EXPONENT = re.compile(
    r'"(-?[0-9.]+e[+-][0-9]{1,3})"(?=\^\^<http://www\.w3\.org/2001/XMLSchema#decimal> \.$)', re.MULTILINE
)
_IMPORT = re.compile(r"\S+ <http://www\.w3\.org/2002/07/owl#imports> <([^>]*)> \.")


def _require(value: object, attribute: str, kind: str) -> None:
    if not hasattr(type(value), attribute):
        raise TypeError(f"expected {kind}, not {type(value).__name__}")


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
    # rdflib's own Turtle is slow, and rounds numbers. Its order changes from run to run.
    return "\n".join(prefixes + sorted(graph.serialize(format="nt").split("\n")))


def of_owlready2(ontology: Any) -> str:
    """The triples of the ontology, and of the imports that owlready2 holds. Any other import is left to be found."""
    _require(ontology, "indirectly_imported_ontologies", "an owlready2 Ontology")
    lines: list[str] = []
    held = set()
    for part in ontology.indirectly_imported_ontologies():
        part.save(buffer := io.BytesIO(), format="ntriples")
        # It writes a carriage return as it is, and a float as a decimal even with an exponent.
        text = buffer.getvalue().decode().replace("\r", "\\r")
        triples = _EXPONENT.sub(lambda number: f'"{decimal.Decimal(number[1]):f}"', text).strip().split("\n")
        # An import that was named and never loaded has its header alone.
        if part is ontology or part.loaded or len(triples) > 1:
            held.add(part.base_iri.rstrip("#/"))
            lines += triples
    return "\n".join(
        line for line in lines if not ((found := _IMPORT.fullmatch(line)) and found[1].rstrip("#/") in held)
    )
