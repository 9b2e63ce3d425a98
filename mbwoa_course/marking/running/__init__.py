"""Stage 2: runs a student's notebook in a kernel, and tries the checks on it."""
