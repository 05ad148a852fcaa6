"""The `elench` command."""

import sys
from typing import NoReturn

from . import _native


def main() -> NoReturn:
    _native.main(["elench", *sys.argv[1:]])


if __name__ == "__main__":
    main()
