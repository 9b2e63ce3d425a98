"""Small helpers that every other part uses. They are not public."""
