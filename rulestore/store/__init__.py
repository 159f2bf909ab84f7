"""`Store`, and the work behind its methods: recording, verifying, dumping and restoring."""
