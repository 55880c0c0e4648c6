"""The licence notices of all that the compiled module links. They are gathered in each build, so none is outdated."""

import json
import re
import subprocess
import zipfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

_NOTICE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)


def _output(*command: str) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def _linked_crates() -> list[dict[str, Any]]:
    host = _output("rustc", "-vV").split("host: ")[1].split()[0]
    tree = _output("cargo", "tree", "--locked", "-p", "dlfol-python", "-e", "normal,no-proc-macro", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    metadata = json.loads(_output("cargo", "metadata", "--locked", "--format-version=1", f"--filter-platform={host}"))
    return [it for it in metadata["packages"] if it["source"] and (it["name"], f"v{it['version']}") in linked]


def _notices() -> Iterator[tuple[str, bytes]]:
    """Each with its path. Those of the C and C++ libraries that a crate bundles lie in folders of the crate."""
    summary = []
    for crate in _linked_crates():
        name, folder = f"{crate['name']}-{crate['version']}", Path(crate["manifest_path"]).parent
        files = [file for file in sorted(folder.rglob("*")) if _NOTICE.match(file.name) and file.is_file()]
        yield from ((f"crates/{name}/{file.relative_to(folder).as_posix()}", file.read_bytes()) for file in files)
        if not files and "Apache-2.0" not in crate["license"]:
            raise RuntimeError(f"{name} has no licence file, and its licence needs a copyright notice")
        chosen = "" if files else "; used under the Apache License 2.0, whose text other crates here have"
        authors = f"; by {', '.join(crate['authors'])}" if crate["authors"] else ""
        summary.append(f"{name}: {crate['license']}{authors}{chosen}\n")
    yield "crates/CRATES.txt", "".join(summary).encode()
    # That of the standard library. A distribution's Rust may keep it elsewhere.
    for file in Path(_output("rustc", "--print", "sysroot").strip()).glob("share/doc/rust*/COPYRIGHT-library.html"):
        yield f"{file.parent.name}/{file.name}", file.read_bytes()


def add_notices(wheel: Path) -> None:
    """The repair of the wheel, which comes next, writes its record of files anew."""
    with zipfile.ZipFile(wheel, "a") as archive:
        [metadata] = [name for name in archive.namelist() if name.endswith(".dist-info/METADATA")]
        for path, content in _notices():
            entry = zipfile.ZipInfo(f"{metadata.removesuffix('METADATA')}licenses/{path}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
