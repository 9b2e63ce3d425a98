"""``python -m mbwoa_edu`` is the ``mbwoa`` command."""

import sys

from mbwoa_edu.cli import main

if __name__ == "__main__":
    sys.exit(main())
