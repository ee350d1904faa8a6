"""Query engines. Each indexes the graph tables in a file that can be thrown away."""
