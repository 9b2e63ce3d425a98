"""A recorded run of MBWOA, drawn one generation at a time."""

from mbwoa_edu._released.run_view import RunView

__all__ = ["RunView"]
