"""`diff`, `merge` and `merge-files`: which versions are meant, and what becomes of the result."""
