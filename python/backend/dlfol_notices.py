"""The licence notices of all that a compiled module links. They are gathered in each build, so none is outdated.

As a program it takes a package and a target, and prints them as one text.
"""

import json
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_NOTICE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
_HEADER = re.compile(rb"/\*.*?\*/", re.DOTALL)


def _output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def _linked_crates(package: str, target: str) -> list[dict[str, Any]]:
    flags = ["--locked", f"--package={package}", f"--target={target}", "--edges=normal,no-proc-macro", "--prefix=none"]
    tree = _output("cargo", "tree", *flags)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(_output("cargo", "metadata", "--locked", "--format-version=1", "--filter-platform", target))
    return [it for it in metadata["packages"] if it["source"] and (it["name"], f"v{it['version']}") in linked]


def _headers(folder: Path) -> list[tuple[Path, bytes]]:
    """The notices that the source files begin with."""
    matches = ((file, _HEADER.match(file.read_bytes())) for file in sorted(folder.glob("src/*.rs")))
    return [(file.with_suffix(".txt"), match[0]) for file, match in matches if match and b"Copyright" in match[0]]


def _notices(package: str, target: str) -> Iterator[tuple[str, bytes]]:
    """Each with its path. Those of the C and C++ libraries that a crate bundles lie in folders of the crate."""
    summary = []
    for crate in _linked_crates(package, target):
        name, folder = f"{crate['name']}-{crate['version']}", Path(crate["manifest_path"]).parent
        files = [file for file in sorted(folder.rglob("*")) if _NOTICE.match(file.name) and file.is_file()]
        texts = [(file, file.read_bytes()) for file in files] or _headers(folder)
        yield from ((f"crates/{name}/{file.relative_to(folder).as_posix()}", text) for file, text in texts)
        if not texts and "Apache-2.0" not in crate["license"]:
            raise RuntimeError(f"{name} has no licence file, and its licence needs a copyright notice")
        chosen = "" if texts else "; used under the Apache License 2.0, whose text other crates here have"
        authors = f"; by {', '.join(crate['authors'])}" if crate["authors"] else ""
        summary.append(f"{name}: {crate['license']}{authors}{chosen}\n")
    yield "crates/CRATES.txt", "".join(summary).encode()
    # That of the standard library. A distribution's Rust may keep it elsewhere.
    for file in Path(_output("rustc", "--print", "sysroot").strip()).glob("share/doc/rust*/COPYRIGHT-library.html"):
        yield f"{file.parent.name}/{file.name}", file.read_bytes()


def add_notices(wheel: Path) -> None:
    """The repair of the wheel, which comes next, writes its record of files anew."""
    host = _output("rustc", "-vV").split("host: ")[1].split()[0]
    with zipfile.ZipFile(wheel, "a") as archive:
        [metadata] = [name for name in archive.namelist() if name.endswith(".dist-info/METADATA")]
        for path, content in _notices("dlfol-python", host):
            entry = zipfile.ZipInfo(f"{metadata.removesuffix('METADATA')}licenses/{path}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    for title, notice in _notices(*sys.argv[1:]):
        sys.stdout.buffer.write(f"\n===== {title}\n\n".encode() + notice)
