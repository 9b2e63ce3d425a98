"""Our algorithms inside pymoo's ``minimize``."""

from mbwoa_edu.run.to_pymoo import AsPymoo, as_pymoo

__all__ = ["AsPymoo", "as_pymoo"]
