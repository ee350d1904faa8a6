"""The store on disk: immutable Parquet tables, and a manifest for each revision."""
