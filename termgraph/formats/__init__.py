"""The file formats. Each is a package that `registry.py` names, and knows no index."""
