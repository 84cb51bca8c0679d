"""`python -m pwlgui`."""

import sys

from pwlgui.cli import main

if __name__ == "__main__":
    sys.exit(main())
