"""Turn consolidated versions, redlines and tables into draft amendments."""

from rulestore.importing.draft import Draft, record_drafts
from rulestore.importing.drafting import extract, import_file
from rulestore.importing.folder import import_folder
from rulestore.importing.suggestions import Suggestion

__all__ = ["Draft", "Suggestion", "extract", "import_file", "import_folder", "record_drafts"]
