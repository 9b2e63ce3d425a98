"""The lecturer's notebook of an assignment, and the students' version of it."""
