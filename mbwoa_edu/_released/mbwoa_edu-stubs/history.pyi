"""A run, generation by generation."""

from mbwoa_edu.run.history import Generation

__all__ = ["Generation"]
