"""What comparing a document with the record yields."""

from dataclasses import dataclass, field
from typing import Any

from rulestore.model.provision import Provision

Change = dict[str, Any]

UNREVIEWED = (
    "The text was imported from a later document; the data was carried over and has not been checked against it."
)


@dataclass(slots=True)
class Findings:
    """Doubts stop a draft from being recorded; warnings do not."""

    changes: list[Change] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def review_data(self, provision: Provision, change: Change) -> None:
        """Typed data is kept when its text changes, and every answer says so until someone has looked."""
        if provision.data is not None and "text" in change:
            change["notes"] = [UNREVIEWED]
            self.warnings.append(
                f"{provision.number}: its text changed and its data ({provision.schema}) was kept. Review the data."
            )

    def doubt_lost_data(self, provision: Provision) -> None:
        if provision.data is not None:
            self.doubts.append(
                f"{provision.number} would be repealed, and its data ({provision.schema}) with it. "
                "If it has only moved or been reworded, renumber or amend it instead."
            )
