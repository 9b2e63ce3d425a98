"""A reveal.js deck for each chapter, from book/slides and the chapter's built page."""
