"""`animate_run`, and the stills and GIFs that matplotlib draws of a film."""
