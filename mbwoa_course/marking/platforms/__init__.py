"""Stage 4: writes the marks into the gradebook file that a platform takes back."""
