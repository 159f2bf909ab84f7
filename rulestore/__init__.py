"""A versioned store for regulatory documents: what the rule was on any date, what was known, and what changed."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any

from rulestore.errors import (
    AmbiguousError,
    AmendmentError,
    InputError,
    NotOnRecordError,
    Problem,
    RulestoreError,
    StoreError,
)
from rulestore.model.amendment import Circular
from rulestore.model.entry import Entry
from rulestore.model.provision import Doubt, Provision
from rulestore.model.results import Attribution, Blame, Diff, Extract, Gap, Lifetime, Receipt, Revision, Verification
from rulestore.query.record import Record
from rulestore.store.store import Store

if TYPE_CHECKING:
    from rulestore.model.difference import Difference
    from rulestore.query.view import View

__all__ = [
    "AmbiguousError",
    "AmendmentError",
    "Attribution",
    "Blame",
    "Circular",
    "Diff",
    "Difference",
    "Doubt",
    "Entry",
    "Extract",
    "Gap",
    "InputError",
    "Lifetime",
    "NotOnRecordError",
    "Problem",
    "Provision",
    "Receipt",
    "Record",
    "Revision",
    "RulestoreError",
    "Store",
    "StoreError",
    "Verification",
    "View",
]

# A plain `show` needs neither of these, and its start-up time is mostly imports.
_ON_DEMAND = {"Difference": "rulestore.model.difference", "View": "rulestore.query.view"}


def __getattr__(name: str) -> Any:
    if name not in _ON_DEMAND:
        raise AttributeError(f"module 'rulestore' has no attribute {name!r}")
    return getattr(import_module(_ON_DEMAND[name]), name)
