"""Write the fixture for the present format: `python -m tests.formats.make_store`. Run it once for each new format."""

from pathlib import Path

from rulestore import Store
from rulestore.storage.database import FORMAT

RELEASED = Path(__file__).with_name("released")
FILES = RELEASED / "files"


def fill(store):
    store.add_schema("fee/1", FILES / "fee.json", actor="clerk")
    store.record([FILES / "1-24.yaml", FILES / "2-24.yaml"], actor="clerk")
    store.record(FILES / "3-24.yaml", actor="clerk")
    store.record(FILES / "2-24-corrected.yaml", correct=True, reason="Typing error", actor="reviewer")
    store.withdraw("3/24", "Never took effect", actor="reviewer")


if __name__ == "__main__":
    with Store.create(RELEASED / f"format-{FORMAT}.db") as created:
        fill(created)
        (RELEASED / f"format-{FORMAT}.head").write_text(created.head() + "\n")
