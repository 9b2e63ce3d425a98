"""Puts Python, an editor and our package into the site. ``web/`` runs in the page."""
