"""What builds and checks the book. No model imports it.

Notebooks import :mod:`~rcfatigue_lib.book.claims`, so this file must not need the book extra.
"""


class BookError(Exception):
    """A failure that the command line reports as a message, without a traceback."""
