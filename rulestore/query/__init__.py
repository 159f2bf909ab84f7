"""Questions about the record, answered from the version index."""
