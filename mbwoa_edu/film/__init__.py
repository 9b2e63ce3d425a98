"""Turns a recorded run into what the player shows. It needs NumPy alone.

Python decides everything, and the scripts in ``web/`` only move the marks. Read in this
order: ``records``, ``spider_ids``, ``stage``, ``acts``, ``build``, ``player_html``.
"""
