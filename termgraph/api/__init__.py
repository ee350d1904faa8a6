"""The store object, which joins formats, tables and engines."""
