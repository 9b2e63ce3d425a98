"""One run of an algorithm on a problem. Start with ``loop``; the rest serves it."""

from mbwoa_edu.run.compromise import choose
from mbwoa_edu.run.loop import optimize
from mbwoa_edu.run.result import Result

__all__ = ["Result", "choose", "optimize"]
