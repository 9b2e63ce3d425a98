"""Reports each point of a batch as it is finished, for a progress bar or a stop."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from pymoo.core.problem import Problem

OnPoint = Callable[[dict], object]  # takes the problem's output for one point

_watched: ContextVar[tuple[Problem, OnPoint] | None] = ContextVar("", default=None)


@contextmanager
def reporting_points(problem: Problem, on_point: OnPoint) -> Iterator[None]:
    """Meanwhile, call `on_point` after each point that `problem` evaluates alone."""
    before = _watched.set((problem, on_point))
    try:
        yield
    finally:
        _watched.reset(before)


def report_point(problem: Problem, output: dict) -> dict:
    """Report and return a point's output. Another problem's, within it, is ignored."""
    reporter_of(problem)(output)
    return output


def reporter_of(problem: Problem) -> OnPoint:
    """What takes the points of `problem` now, for a problem that wraps another."""
    watched, on_point = _watched.get() or (None, None)
    return on_point if on_point and watched is problem else lambda output: None
