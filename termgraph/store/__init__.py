"""The store: a folder of immutable Parquet tables, and a manifest that names the current ones."""
