"""Results as `Rows`, and how they are shown: in a terminal, or as CSV, HTML or SVG."""
