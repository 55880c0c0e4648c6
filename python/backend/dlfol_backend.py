"""The build backend: maturin's, with Z3 taken from the package z3-solver and put into the wheel.

So neither the build nor the wheel needs a Z3 of the system's. With the setting `glibc=2.28`, zig compiles and links
for that glibc in the place of the system's, so that the wheel runs on older Linux systems.
"""

import importlib.metadata
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import maturin
from dlfol_notices import add_notices
from maturin import build_sdist, get_requires_for_build_sdist, prepare_metadata_for_build_wheel

__all__ = [
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_wheel",
]


def _glibc(config_settings: Mapping[str, Any] | None) -> str | None:
    return (config_settings or {}).get("glibc") if sys.platform == "linux" else None


def get_requires_for_build_wheel(config_settings: Mapping[str, Any] | None = None) -> list[str]:
    zig = ["ziglang==0.15.2"] if _glibc(config_settings) else []
    return [*maturin.get_requires_for_build_wheel(config_settings), *zig]


def _use_packaged_z3() -> None:
    package = importlib.metadata.distribution("z3-solver")
    # pip's folder is another in each build, and a new path would have cargo compile everything again.
    folder = str(Path("target", f"z3-{package.version}").resolve())
    shutil.copytree(str(package.locate_file("z3/lib")), folder, dirs_exist_ok=True)
    os.environ.update(Z3_NO_PKG_CONFIG="1", Z3_LIBRARY_PATH_OVERRIDE=folder, Z3_SYS_Z3_VERSION=package.version)
    # That is where the repair of the wheel looks for what the module links to.
    search = "DYLD_LIBRARY_PATH" if sys.platform == "darwin" else "LD_LIBRARY_PATH"
    os.environ[search] = os.pathsep.join(filter(None, [folder, os.environ.get(search)]))


def build_wheel(
    wheel_directory: str, config_settings: Mapping[str, Any] | None = None, metadata_directory: str | None = None
) -> str:
    _use_packaged_z3()
    if shutil.which("cargo") is None:
        # maturin would fetch Rust in this way, but for itself alone.
        os.environ.update(importlib.import_module("puccinialin").setup_rust())
    # The command links another Z3, so the two builds would undo each other in one folder.
    os.environ.setdefault("CARGO_TARGET_DIR", str(Path("target", "wheel").resolve()))
    repair = ["delocate-wheel"] if sys.platform == "darwin" else ["auditwheel", "repair"]
    if glibc := _glibc(config_settings):
        policy = f"manylinux_{glibc.replace('.', '_')}"
        config_settings = {"build-args": f"--zig --compatibility {policy}"}
        # auditwheel then refuses a wheel that needs anything newer.
        repair += ["--plat", f"{policy}_{platform.machine()}", "--only-plat"]
    with tempfile.TemporaryDirectory() as bare, tempfile.TemporaryDirectory() as whole:
        # maturin's own repair changes the module in cargo's cache, and then fails in the next build.
        wheel = Path(bare, maturin.build_wheel(bare, config_settings, metadata_directory))
        add_notices(wheel)
        subprocess.run([*repair, "--wheel-dir", whole, wheel], check=True)
        [repaired] = Path(whole).glob("*.whl")
        shutil.copy(repaired, wheel_directory)
        return repaired.name
