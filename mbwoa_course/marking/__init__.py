"""Marking, from a platform's download to its upload. None of it is public.

`mark` leads. It takes each student's files from `downloads`, chooses a notebook in
`submission`, has it run in `trial`, and keeps the marks in `gradebook` and `record`.
Inside the student's kernel, `examiner` runs the lecturer's checks. `export` writes
the upload.
"""
