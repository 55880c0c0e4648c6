"""Puts questions to rustdl.

    python3 rustdl_adapter.py TASK ONTOLOGY [QUESTION]

TASK is consistency, classification, realization or entailment. QUESTION is an ontology of one axiom. Without
arguments it reads such requests from standard input, one a line, with tabs between the parts.
"""

import importlib
import os
import re
import sys
import warnings
from pathlib import Path

# Under its own limit, an instance test that is cut short counts as a no, without a warning.
os.environ["RUSTDL_REALIZE_PAIR_TIMEOUT_MS"] = "0"
rustdl = importlib.import_module("rustdl")
OWL = "http://www.w3.org/2002/07/owl#"


def disclaim(cause: object) -> None:
    """Tells that the answer may be incomplete, by rustdl's own account."""
    print("incomplete:", *str(cause).split(), file=sys.stderr, flush=True)


def classify(path: str) -> list[str]:
    """The direct subsumptions and the verdict."""
    # Its own limits would cut the hierarchy short.
    hierarchy = rustdl.classify(path, per_pair_timeout_ms=0, global_timeout_ms=0)
    if hierarchy.inconsistent:
        return ["inconsistent"]
    if hierarchy.consistency_undetermined:
        disclaim("it has not decided consistency")
    empty = set(hierarchy.unsatisfiable)
    edges = [(sub, OWL + "Nothing") for sub in empty]
    for sub in set(hierarchy.classes) - empty:
        edges.extend((sub, sup) for sup in hierarchy.direct_subsumers(sub) + hierarchy.equivalent_classes(sub))
    return [f"subclass {sub} {sup}" for sub, sup in sorted(edges)] + ["consistent"]


def entails(path: str, question: str) -> str:
    """The verdict on a subsumption or a class assertion between names."""
    form = r"^(SubClassOf|ClassAssertion)\(<([^>]*)> <([^>]*)>\)$"
    match = re.search(form, Path(question).read_text(encoding="utf-8"), re.MULTILINE)
    if match is None:
        return "refused it takes no such question"
    ask = rustdl.is_subclass_of if match[1] == "SubClassOf" else rustdl.is_instance_of
    return "entailed" if ask(path, match[2], match[3]) else "not-entailed"


def answer(task: str, path: str, *question: str) -> list[str]:
    """The facts, and then the verdict."""
    if dropped := rustdl.dropped_axioms(path):
        disclaim(f"it drops axioms: {dropped}")
    if not rustdl.is_consistent(path):
        return ["inconsistent"]
    if task == "classification":
        return classify(path)
    if task == "entailment":
        return [entails(path, *question)]
    types = rustdl.realize(path) if task == "realization" else {}
    return [f"instance {name} {each}" for name in sorted(types) for each in types[name]] + ["consistent"]


def reply(request: list[str]) -> list[str]:
    """The lines for one request. A panic ends the process."""
    if request == ["version"]:
        return [f"version {rustdl.__version__}"]
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            lines = answer(*request)
        except rustdl.ParseError as failure:
            lines = [f"unread {failure}"]
        except rustdl.RustdlError as failure:
            lines = [f"refused {failure}"]
    for warning in caught:
        disclaim(warning.message)
    return [" ".join(line.split()) for line in lines]


def main() -> None:
    """Answers one request, or all those on standard input."""
    # What the reasoner prints must not be taken for an answer.
    with os.fdopen(os.dup(1), "w", encoding="utf-8") as out:
        os.dup2(2, 1)
        for request in [sys.argv[1:]] if sys.argv[1:] else (line.rstrip("\n").split("\t") for line in sys.stdin):
            print(*reply(request), sep="\n", file=out, flush=True)


if __name__ == "__main__":
    main()
