import pytest

from rulestore import Store
from rulestore.evaluation import Rules


@pytest.fixture(scope="session")
def rules():
    with Store.eurex() as bundled:
        yield Rules(bundled.view())


@pytest.fixture
def amended(tmp_path):
    """A store that holds the Eurex record, and a way to amend it that gives the rules as they then are."""
    with Store.create(tmp_path / "amended.db", eurex=True) as store:

        def amend(effective, *changes, rulebook="eurex-contract-specs"):
            id = f"T{len(store.amendments())}"
            store.record(
                [{"rulebook": rulebook, "id": id, "title": "A test", "effective": effective, "changes": list(changes)}]
            )
            return Rules(store)

        amend.store = store
        yield amend
