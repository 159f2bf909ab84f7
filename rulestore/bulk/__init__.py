"""Many questions at once: answer each row of a file, or export every version for a join elsewhere."""

from rulestore.bulk.answering import LookupResult, lookup
from rulestore.bulk.export import export_versions

__all__ = ["LookupResult", "export_versions", "lookup"]
