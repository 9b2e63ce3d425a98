"""Builds the site, the slides and the PDF, from a clone. Start with ``command``."""
