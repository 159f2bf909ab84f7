"""One question under way: its day, its subject, the choice of each rule, and the working so far."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from datetime import date
from typing import Any, NamedTuple

from rulestore.errors import NotOnRecordError
from rulestore.evaluation.answer import Answer, Working, listed
from rulestore.evaluation.catalogue import Catalogue, covers, data_of, key, kind_of
from rulestore.evaluation.subjects import Subject
from rulestore.model.figures import Data, frozen
from rulestore.model.provision import Provision

Where = Callable[[Data], bool]


class Rule(NamedTuple):
    """The rows of one provision that hold for a subject. A provision without a table has one empty row."""

    provision: Provision
    rows: list[Data]
    weight: int

    @property
    def number(self) -> str:
        return self.provision.number

    @property
    def data(self) -> Data:
        return data_of(self.provision)

    @property
    def row(self) -> Data:
        if len(self.rows) > 1:
            raise NotOnRecordError(f"{self.number} has {len(self.rows)} rows for this case, and none prevails.")
        return self.rows[0]


def _every_row(row: Data) -> bool:
    return True


class Inquiry(Working):
    """`day_chosen` is false where the asker named no day, and the question took its own."""

    def __init__(
        self, catalogue: Catalogue, day: date, subject: Subject, rulebook: str | None, day_chosen: bool
    ) -> None:
        super().__init__()
        self.catalogue = catalogue
        self.edition = catalogue.edition(day)
        self.day = day
        self.day_chosen = day_chosen
        self.subject = subject
        self._rulebook = rulebook
        if subject.listed_in:
            group = f", in group {subject.group}" if subject.group else ""
            self.step(f"{subject.listed_in[0].number} lists {subject.name} among the {subject.product_class}{group}.")

    def aside(self) -> Inquiry:
        """The same inquiry with a working of its own."""
        return Inquiry(self.catalogue, self.day, self.subject, self._rulebook, self.day_chosen)

    def applicable(self, kind: str, where: Where = _every_row) -> list[Rule]:
        """Every rule of a kind that holds for the subject, the most specific first. None is cited.

        `where` sees each row together with the values that its provision gives once for all rows.
        """
        own_class = key(self.subject.product_class)
        for provision in self.edition.unreadable:
            if kind_of(provision) == kind and key(str(data_of(provision).get("applies_to"))) == own_class:
                raise NotOnRecordError(
                    f"{provision.number} may bear on this, but its schema {provision.schema} is not one that this "
                    "release can evaluate."
                )
        rules = []
        for provision in self.edition.by_kind.get(kind, ()):
            data = data_of(provision)
            by_weight: dict[int, list[Data]] = {}
            for row in data.get("rows", [{}]):
                if key(row.get("applies_to") or data["applies_to"]) == own_class and where({**data, **row}):
                    weight = self.subject.weight(data, row)
                    if weight is not None:
                        by_weight.setdefault(weight, []).append(row)
            rules += [Rule(provision, rows, weight) for weight, rows in by_weight.items()]
        return sorted(rules, key=lambda rule: -rule.weight)

    def prevailing(self, kind: str, where: Where = _every_row) -> list[Rule]:
        """The most specific rules, cited. There are several where provisions share out one matter."""
        rules = self.applicable(kind, where)
        rules = [rule for rule in rules if rule.weight == rules[0].weight]
        rules = [rule for rule in rules if rule.provision.rulebook == self._rulebook] or rules
        for rule in rules:
            self.cite(rule.provision)
        if rules:
            self._mind_gaps(kind)
        return rules

    def find(self, kind: str, where: Where = _every_row) -> Rule | None:
        rules = self.prevailing(kind, where)
        if len(rules) > 1:
            raise self.conflict(rules)
        return rules[0] if rules else None

    def rule(self, kind: str, matter: str, where: Where = _every_row) -> Rule:
        found = self.find(kind, where)
        if found is None:
            raise self.silence(matter)
        return found

    def conflict(self, rules: list[Rule]) -> NotOnRecordError:
        places = listed(f"{rule.number} of {rule.provision.rulebook}" for rule in rules)
        return NotOnRecordError(
            f"Several rules hold for {self.subject.name} on {self.day}, and none prevails: {places}."
        )

    def silence(self, matter: str) -> NotOnRecordError:
        subject = self.subject
        among = "" if subject.name == subject.product_class else f" ({subject.product_class})"
        return NotOnRecordError(f"No rule on {matter} is on record for {subject.name}{among} on {self.day}.")

    def whose(self, rule: Rule) -> str:
        """Why this rule was chosen, as the subject of a step."""
        if rule.weight:
            owner = self.subject.group if rule.weight == 1 else self.subject.name
            return f"{rule.number}, as it holds for {owner},"
        return f"{rule.number}, the general rule,"

    def _mind_gaps(self, kind: str) -> None:
        for arrival in self.catalogue.arrivals.get(key(self.subject.group or ""), ()):
            if kind_of(arrival.after) == kind and covers(arrival.before, self.day):
                before = self.catalogue.as_on(arrival.before, self.day)
                if before.certainty == "presumed":
                    self.cite(before)
                    self.doubt(
                        f"{before.number} came to name {self.subject.group} by {arrival.by}, on an unknown date. "
                        "It may already have applied."
                    )

    def mind_period(self, day: date, *provisions: Provision) -> None:
        """Doubt an answer about a day that had passed before its rules took their present form."""
        oldest_naming = sorted(self.subject.named_in, key=lambda one: one.valid_from or date.min)[:1]
        for provision in (*provisions, *self.subject.listed_in, *oldest_naming):
            if provision.valid_from and day < provision.valid_from:
                self.doubt(
                    f"{day} is before this version of {provision.number}, which holds from {provision.valid_from}. "
                    "For the rules of that time, ask with --on."
                )

    def close(self) -> None:
        """Cite what puts the subject on record, last, so that the deciding rule comes first."""
        subject = self.subject
        for provision in subject.listed_in:
            self.cite(provision)
        if subject.named_in and not any(map(self.cites, subject.named_in)):
            self.cite(subject.named_in[0])
            self.steps.insert(0, f"{subject.named_in[0].number} has {subject.name} among the {subject.product_class}.")

    def conclude(self, question: str, value: Any, summary: str, details: Mapping[str, Any] | None = None) -> Answer:
        self.close()
        evidence = (self.certainty, self.provisions, self.notes, tuple(self.steps))
        sources = self.catalogue.sources(self.provisions)
        return Answer(question, self.day, frozen(value), summary, *evidence, frozen(dict(details or {})), sources)
