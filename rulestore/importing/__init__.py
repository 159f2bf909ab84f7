"""Turn consolidated versions, redlines and tables into draft amendments, and a rulebook back into a document."""

from rulestore.importing.draft import Draft, record_drafts
from rulestore.importing.drafting import extract, import_file
from rulestore.importing.export import export_rulebook
from rulestore.importing.folder import import_folder
from rulestore.importing.suggestions import Suggestion

__all__ = ["Draft", "Suggestion", "export_rulebook", "extract", "import_file", "import_folder", "record_drafts"]
