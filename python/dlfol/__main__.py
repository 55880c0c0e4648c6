"""The `dlfol` command."""

import sys

from . import _native


def main() -> None:
    """Runs the command, which ends the process."""
    _native.run_command(["dlfol", *sys.argv[1:]])


if __name__ == "__main__":
    main()
