"""Releasing and marking the assignments, on nbgrader. The command is ../course.py."""
