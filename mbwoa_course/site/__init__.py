"""Building the site: running its notebooks, and keeping their outputs."""
