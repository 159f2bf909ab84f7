"""Terminal, JSON, Markdown and HTML renderings of query results."""
