"""Shows results to people. It sees only plain rows, so a notebook and a page get the same HTML."""
