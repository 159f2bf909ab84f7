"""The database: its tables, the log and the version index."""
