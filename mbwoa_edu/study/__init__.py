"""Many runs, their statistics and their files, and the paper's own numbers."""

from mbwoa_edu.study.paper import paper_tables

__all__ = ["paper_tables"]
