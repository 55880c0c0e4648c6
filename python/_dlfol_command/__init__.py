"""The `dlfol` command. It stands outside the package, whose import takes longer than most questions do."""

import sys
from importlib.machinery import PathFinder
from importlib.util import find_spec, module_from_spec


def main() -> None:
    """Runs the command, which ends the process."""
    package = find_spec("dlfol")
    spec = package and PathFinder.find_spec("dlfol._native", package.submodule_search_locations)
    if spec is None or spec.loader is None:
        raise ImportError("dlfol's compiled module is missing: install the package again")
    native = module_from_spec(spec)
    spec.loader.exec_module(native)
    native.run_command(["dlfol", *sys.argv[1:]])
