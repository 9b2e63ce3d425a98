"""What makes and marks the course: the book's pictures, its site, and the marking.

Only the three names of ``live`` are public. The subject itself is in `mbwoa_edu`.
"""

from pathlib import Path

MASTERS = Path(__file__).with_name("masters")  # the assignments, with their solutions
