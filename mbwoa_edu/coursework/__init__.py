"""What the assignments' notebooks need: personal inputs, unseen inputs, and a guard."""

from mbwoa_edu.coursework.checks import from_scratch, hidden_rng, student_rng

__all__ = ["from_scratch", "hidden_rng", "student_rng"]
