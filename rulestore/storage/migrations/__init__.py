"""Alembic migrations. Each revision is one format version."""
