"""What a question costs from Python, beside the same question from Rust, in microseconds.

python benches/overhead.py [FILE AXIOM]...
"""

import statistics
import subprocess
import sys
import time
from pathlib import Path

import dlfol

REPETITIONS = 2000
QUESTIONS = ["examples/zoo.dl", "Penguin ⊑ Animal", "examples/zoo.dl", "Penguin ⊑ Carnivore"]


def from_rust(file: str, axiom: str) -> float:
    command = ["cargo", "bench", "--quiet", "--locked", "--bench", "question", "--", file, axiom]
    return float(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def from_python(file: str, axiom: str) -> float:
    ontology, times = dlfol.Ontology.read(file), []
    for _ in range(REPETITIONS):
        start = time.perf_counter()
        bool(ontology.entails(axiom))
        times.append(time.perf_counter() - start)
    return statistics.median(times) * 1e6


def main() -> None:
    arguments = sys.argv[1:] or QUESTIONS
    print("| File | Question | Rust, µs | Python, µs |\n|---|---|---|---|")
    for file, axiom in zip(arguments[::2], arguments[1::2], strict=True):
        print(f"| {Path(file).name} | `{axiom}` | {from_rust(file, axiom):.0f} | {from_python(file, axiom):.0f} |")


if __name__ == "__main__":
    main()
