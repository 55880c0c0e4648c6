"""The library's texts speak of the command's flags. Here they have other names."""

import re

_SWITCHES = ("full", "una", "exhaustive", "new-names", "ignore-missing-imports", "ignore-unsupported")
_IN_PYTHON = {
    "--add": "with_axioms(…)",
    "--remove": "without_axioms(…)",
    **{f"--{flag}": f"{flag.replace('-', '_')}=…" for flag in ("timeout", "deadline", "max-size", "justifications")},
    **{f"--{flag}": f"{flag.replace('-', '_')}=True" for flag in _SWITCHES},
}
# Dashes inside a name or a path begin no flag.
_START = r"(?<![^\s(])"
_FLAG = re.compile(_START + "--[a-z-]+")


def with_keywords(remedy: str) -> str:
    """The remedy of an error, with keywords in place of flags."""
    remedy = re.sub(_START + r"--import '([^']*)=([^'=]*)'", r"imports={'\1': '\2'}", remedy)
    remedy = re.sub(_START + r"--from (\w+)", r"syntax='\1'", remedy)
    return _FLAG.sub(lambda flag: _IN_PYTHON.get(flag[0], flag[0]), remedy)


def glossary(text: str) -> str:
    """What the flags that a text speaks of are called here. It is empty if there are none."""
    flags = [flag for flag in dict.fromkeys(_FLAG.findall(text)) if flag in _IN_PYTHON]
    return f"In Python, {', and '.join(f'{flag} is {_IN_PYTHON[flag]}' for flag in flags)}." if flags else ""
