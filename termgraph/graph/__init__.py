"""The graph that formats and engines share: its model, and its tables in memory."""
