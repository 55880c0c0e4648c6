"""The graphs of rdflib and owlready2 as Turtle. Neither package is needed until one of its objects is given."""

from __future__ import annotations

import importlib
import io
import re
from typing import Any

_PREFIX = re.compile(r"([A-Za-z]([\w.-]*[\w-])?)?", re.ASCII)
_ABSOLUTE_IRI = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:[^\x00-\x20<>\"{}|^`\\]*")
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
    if graph.context_aware:
        quads, graph = graph.quads((None, None, None, None)), importlib.import_module("rdflib").Graph()
        graph.addN((subject, predicate, value, graph) for subject, predicate, value, _ in quads)
    # rdflib's own Turtle is slow, and rounds numbers. Its order changes from run to run.
    return "\n".join(prefixes + sorted(graph.serialize(format="nt").split("\n")))


def of_owlready2(ontology: Any) -> str:
    """The triples of the ontology, and of the imports that owlready2 holds. Any other import is left to be found."""
    _require(ontology, "indirectly_imported_ontologies", "an owlready2 Ontology")
    lines: list[str] = []
    held = set()
    for part in ontology.indirectly_imported_ontologies():
        part.save(buffer := io.BytesIO(), format="ntriples")
        triples = buffer.getvalue().decode().strip().split("\n")
        # An import that was named and never loaded has its header alone.
        if part is ontology or part.loaded or len(triples) > 1:
            held.add(part.base_iri.rstrip("#/"))
            lines += triples
    return "\n".join(
        line for line in lines if not ((found := _IMPORT.fullmatch(line)) and found[1].rstrip("#/") in held)
    )
