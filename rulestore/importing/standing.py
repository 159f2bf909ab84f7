"""A rulebook as the store has it on one day, in the form in which a document is compared with it."""

from collections.abc import Sequence

from rulestore.importing.outline import PARAGRAPH, Section
from rulestore.model import numbers
from rulestore.model.order import parents
from rulestore.model.provision import Provision


class Standing:
    """The provisions in force, in reading order."""

    def __init__(self, provisions: Sequence[Provision]) -> None:
        self.provisions = provisions
        self.index = {numbers.key(provision.number): at for at, provision in enumerate(provisions)}
        self.places = [provision.place for provision in provisions]
        self.parents = parents(self.places)
        self.sections = [
            Section(each.number, each.title, each.text, None if above is None else provisions[above].number)
            for each, above in zip(provisions, self.parents, strict=True)
        ]
        self._divided = {
            numbers.key(numbers.parent_of(each.number) or "")
            for each in provisions
            if PARAGRAPH.fullmatch(numbers.segments(each.number)[-1].strip())
        }

    def get(self, number: str) -> Provision | None:
        at = self.index.get(numbers.key(number))
        return None if at is None else self.provisions[at]

    def has_paragraphs(self, number: str) -> bool:
        """Whether to split a section at (1), (2): as the record does, and for a new section as it does elsewhere."""
        if not self._divided or numbers.key(number) in self._divided:
            return bool(self._divided)
        held = self.get(number)
        return held is None or not any(PARAGRAPH.match(line) for line in held.text.split("\n"))
