"""Stage 3: keeps the marks, and writes the lecturer's sheet and the feedback."""
