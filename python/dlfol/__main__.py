"""`python -m dlfol` is the `dlfol` command."""

from _dlfol_command import main

if __name__ == "__main__":
    main()
