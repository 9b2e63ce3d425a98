"""Reading and writing files that people edit. Studies and marking share it."""
