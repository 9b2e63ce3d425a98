"""The whole book as one PDF: the site's pages, joined and printed by Chromium."""
