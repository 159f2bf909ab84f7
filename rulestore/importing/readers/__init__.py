"""Readers: each turns one file format into blocks of Markdown, before and after the marked changes."""
