"""What termgraph adds to a Jupyter notebook."""
