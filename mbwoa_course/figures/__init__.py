"""Pictures that only a chapter needs. They change with the book, and are not public."""
