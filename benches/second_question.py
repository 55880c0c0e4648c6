"""What the first question on a loaded ontology costs, and what a second, different one does, in milliseconds.

python benches/second_question.py FILE FIRST SECOND
"""

import statistics
import sys
import time

import dlfol

LOADS = 11


def milliseconds(file: str, axioms: list[str]) -> list[float]:
    ontology, times = dlfol.Ontology.read(file), []
    for axiom in axioms:
        start = time.perf_counter()
        bool(ontology.entails(axiom))
        times.append((time.perf_counter() - start) * 1e3)
    return times


if __name__ == "__main__":
    file, *axioms = sys.argv[1:]
    runs = [milliseconds(file, axioms) for _ in range(LOADS)]
    for axiom, times in zip(axioms, zip(*runs, strict=True), strict=True):
        print(f"{statistics.median(times):8.2f}  {axiom}")
