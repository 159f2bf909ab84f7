from itertools import count

import pytest

from rulestore.importing import import_file, record_drafts

from .documents import write


@pytest.fixture
def draft_of(store, tmp_path):
    """Drafts a text for the rulebook "acme"."""
    names = count(1)

    def draft_of(text, effective="2024-06-01", ending="md", **options):
        path = write(tmp_path, f"document-{next(names)}.{ending}", text)
        return import_file(store, path, rulebook="acme", effective=effective, **options)

    return draft_of


@pytest.fixture
def imported(store, draft_of):
    """Drafts a text and records it."""

    def imported(text, effective="2024-01-01", **options):
        draft = draft_of(text, effective, **options)
        record_drafts(store, draft)
        return draft

    return imported
