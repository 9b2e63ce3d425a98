"""`claim`: ties a chapter's asserts to the sentence that they verify."""

from collections.abc import Iterator
from contextlib import contextmanager


class ClaimError(AssertionError):
    """The text of a chapter says something that this run does not show."""

    def __init__(self, words: str) -> None:
        super().__init__(
            f"The text says: “{words}”. That is not true of this run.\n"
            "If you have changed a setting or the code, nothing is broken: the text "
            "describes the original. Go on with the next cell.\n"
            "If you have changed nothing, please report this to the authors."
        )
        self.words = words


@contextmanager
def claim(words: str) -> Iterator[None]:
    """The asserts in this block hold `words`, which are quoted from the chapter."""
    try:
        yield
    except AssertionError as failure:
        raise ClaimError(words) from failure
