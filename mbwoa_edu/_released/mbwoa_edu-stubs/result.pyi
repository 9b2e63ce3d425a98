"""What a run found."""

from mbwoa_edu.run.result import Result

__all__ = ["Result"]
