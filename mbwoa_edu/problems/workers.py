"""Calls a function in worker processes, with the outcome that one process gives."""

import copy
import os
import pickle
import traceback
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from mbwoa_edu.support.generators import generators_in


class SharedGeneratorError(Exception):
    """A worker drew from its copy of a generator, so each would repeat those draws."""


@dataclass
class Outcome:
    value: Any = None
    error: Exception | None = None
    warned: list[Any] = field(default_factory=list)


def in_workers(
    function: Callable, items: Sequence[Any], n_jobs: int, take: Callable
) -> None:
    """Give `take` each item's value in order, up to the first that raises an error."""
    from joblib import Parallel, delayed

    attempt = delayed(partial(_attempt, function, os.getpid(), np.geterr()))
    workers = Parallel(n_jobs, return_as="generator", max_nbytes=None)
    outcomes = workers(map(attempt, items))
    try:
        for outcome in outcomes:
            for message in outcome.warned:
                warnings.warn(message, stacklevel=2)
            if outcome.error:
                raise outcome.error
            take(outcome.value)
    finally:
        with warnings.catch_warnings(action="ignore"):  # that tasks are cancelled
            outcomes.close()


def _attempt(function: Callable, caller: int, on_errors: Any, item: Any) -> Outcome:
    if os.getpid() == caller:  # a thread shares its warnings and its generators
        return Outcome(function(item))
    generators = generators_in(function)
    before, outcome = pickle.dumps(generators), Outcome()
    with warnings.catch_warnings(record=True) as caught, np.errstate(**on_errors):
        warnings.simplefilter("default")
        try:
            outcome.value = function(item)
        except Exception as error:
            error.add_note(f"In the worker:\n{_where(error)}")
            outcome.error = _sendable(error)
    if pickle.dumps(generators) != before:
        return Outcome(error=SharedGeneratorError())
    outcome.warned = [_sendable(warning.message) for warning in caught]
    return outcome


def _sendable(error: Any) -> Any:
    """Pickle calls an exception's class again, which may fail or reword it."""
    with suppress(Exception):
        if str(copy.copy(error)) == str(error):
            return error
    return _WithoutInit(error)


@dataclass
class _WithoutInit:
    """It arrives as the exception itself."""

    error: Exception

    def __reduce__(self) -> tuple:
        return _rebuilt, (type(self.error), self.error.args, vars(self.error))


def _rebuilt(kind: type[Exception], args: tuple, attributes: dict) -> Exception:
    error = kind.__new__(kind)
    error.args = args
    vars(error).update(attributes)
    return error


def _where(error: Exception) -> str:
    return "".join(traceback.format_tb(error.__traceback__)[-3:]).rstrip()
