"""``python -m rcfatigue_lib`` is the ``rcfatigue`` command."""

import sys

from rcfatigue_lib.book.cli import main

sys.exit(main())
