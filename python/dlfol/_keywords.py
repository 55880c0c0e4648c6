"""A result prints as the command prints it, and may name a flag. A note then gives the keyword."""

import re

_SWITCHES = ("full", "sets", "fowl", "una", "exhaustive", "new-names", "ignore-missing-imports", "ignore-unsupported")
_IN_PYTHON = {
    "--add": "with_axioms(…)",
    "--tuple": "is_certain_answer(…)",
    "--remove": "without_axioms(…)",
    **{f"--{flag}": f"{flag.replace('-', '_')}=…" for flag in ("timeout", "deadline", "max-size", "justifications")},
    **{f"--{flag}": f"{flag.replace('-', '_')}=True" for flag in _SWITCHES},
}
# Dashes inside a name or a path begin no flag.
_FLAG = re.compile(r"(?<![^\s(])--[a-z-]+")


def glossary(text: str) -> str:
    """What the flags that a text speaks of are called here. It is empty if there are none."""
    flags = [flag for flag in dict.fromkeys(_FLAG.findall(text)) if flag in _IN_PYTHON]
    return f"In Python, {', and '.join(f'{flag} is {_IN_PYTHON[flag]}' for flag in flags)}." if flags else ""
