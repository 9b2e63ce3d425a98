"""An exception in a reader's terms: their own lines, and none of ours."""

import linecache
import traceback

from mbwoa_edu.run.interrupt import RESULT_NOTE

YOUR_CODE, CHAPTERS_CODE = "<your code>", "<the chapter>"  # file names, in the page
MOST_LINES, MOST_CHARACTERS = 4, 1500
NOT_IN_THE_PAGE = (
    "This page has NumPy and the core of mbwoa_edu only, and not {name}. For pandas, "
    "matplotlib, SciPy, studies and pymoo's own problems and algorithms, press "
    "“Download as notebook”, and open that in Jupyter."
)


def describe(error: BaseException, in_page: bool = False) -> str:
    """Where it happened in the reader's code, the latest call last, and what it is."""
    places = []
    for frame, number in traceback.walk_tb(error.__traceback__):
        code = frame.f_code
        is_theirs = frame.f_globals.get("__name__") == "__main__"
        if is_theirs and code.co_filename != CHAPTERS_CODE:
            line = linecache.getline(code.co_filename, number).strip()
            within = "" if code.co_name.startswith("<") else f", in {code.co_name}"
            places.append(f"Line {number}{within}:\n    {line}")
    if isinstance(error, SyntaxError) and error.text:
        arrow = " " * max((error.offset or 1) - 1, 0) + "^"
        places.append(f"Line {error.lineno}:\n    {error.text.rstrip()}\n    {arrow}")
    last = list(dict.fromkeys(places))[-MOST_LINES:]
    return "\n".join([*last, _cause(error, in_page)[:MOST_CHARACTERS]])


def _cause(error: BaseException, in_page: bool) -> str:
    kind = type(error).__name__
    if in_page and isinstance(error, ModuleNotFoundError) and error.name:
        return NOT_IN_THE_PAGE.format(name=error.name)
    if isinstance(error, MemoryError):
        return "The memory ran out. Try smaller arrays."
    if isinstance(error, SyntaxError):
        return f"{kind}: {error.msg}"
    notes = [note for note in getattr(error, "__notes__", []) if note != RESULT_NOTE]
    return "\n".join([f"{kind}: {error}", *notes])
