"""Runs an editor's code in the browser's Python, and sends its output to the page."""

import io
import json
import linecache
import sys
import warnings
from collections.abc import Callable
from contextlib import redirect_stderr, redirect_stdout
from types import ModuleType
from typing import Any

from mbwoa_course.live import output
from mbwoa_course.live.errors import CHAPTERS_CODE, YOUR_CODE, describe
from mbwoa_course.marking.running.library_guard import LibraryGuard

MOST_CHARACTERS, MOST_PICTURES = 20_000, 10  # in one run
GUARD = LibraryGuard([])  # what one run changes in the package must not reach the next


class Printed(io.TextIOBase):
    """Takes what is printed and shown, and passes on as much as a page can hold."""

    def __init__(self, post: Callable[[str], None]) -> None:
        self.post, self.characters, self.pictures = post, 0, 0

    def write(self, text: str) -> int:
        self.send({"kind": "print", "text": text})
        return len(text)

    def send(self, message: dict[str, Any]) -> None:
        if "text" in message:
            room = MOST_CHARACTERS - self.characters
            self.characters += len(message["text"])
            if room >= 0 and message["text"]:
                self.post(json.dumps(message | {"text": message["text"][:room]}))
            if room >= 0 and self.characters > MOST_CHARACTERS:
                self.note(f"The output is cut off at {MOST_CHARACTERS:,} characters.")
            return
        self.pictures += 1
        if self.pictures <= MOST_PICTURES:
            self.post(json.dumps(message))
        elif self.pictures == MOST_PICTURES + 1:
            self.note(f"Only the first {MOST_PICTURES} pictures are shown.")

    def note(self, text: str, kind: str = "note") -> None:
        self.post(json.dumps({"kind": kind, "text": text}))


def run(code: str, preamble: str, post: Callable[[str], None]) -> bool:
    """Returns whether Python should be started afresh, to give back its memory.

    The `preamble` defines what an exercise takes from its chapter.
    """
    printed, main = Printed(post), ModuleType("__main__")
    sys.modules["__main__"], output.to_page = main, printed.send
    vars(main)["input"] = _no_input
    linecache.cache[YOUR_CODE] = len(code), None, code.splitlines(True), YOUR_CODE
    try:
        with warnings.catch_warnings(), redirect_stderr(printed):
            warnings.showwarning = lambda message, *_: print(f"Warning: {message}")
            compiled = compile(code, YOUR_CODE, "exec")
            with redirect_stdout(io.StringIO()):
                exec(compile(preamble, CHAPTERS_CODE, "exec"), vars(main))
            with redirect_stdout(printed):
                exec(compiled, vars(main))
    except SystemExit:
        pass
    except BaseException as error:
        GUARD.restore()
        printed.note(describe(error, in_page=True), "error")
        return isinstance(error, MemoryError)
    finally:
        GUARD.restore()
        output.to_page = None
    return False


def _no_input(*_: object) -> str:
    raise RuntimeError("This page cannot ask for input. Write the value in the code.")
