"""A small, slow model of the design: days are integers, and every day's rulebook is kept whole.

It shares no code with rulestore. Amendments here never tie, since each has its own sequence.
"""

DAYS = range(24)


class Refused(Exception):
    pass


def _need(condition):
    if not condition:
        raise Refused


def _copy(provision):
    rows = provision["rows"]
    return {"id": provision["id"], "texts": list(provision["texts"]), "rows": None if rows is None else dict(rows)}


def _under(number, root):
    return number == root or number.startswith(root + ".")


class Naive:
    """`days[d]` maps each number in force on day d to its provision: a dict with an `id`, a `text` and `rows`."""

    def __init__(self, amendments):
        self.days, self.presumed, self.checked, self.mentioned = {}, set(), {}, {}
        self.freed, self._freed_by = {}, {}
        self._book, self._known, self._births = {}, {}, 0
        ordered = sorted(amendments, key=lambda one: one["sequence"])
        for day in DAYS:
            today = [(one, [c for c in one["changes"] if c["day"] == day]) for one in ordered]
            attested = {}
            for one, changes in today:
                for change in changes:
                    if change["kind"] == "attest":
                        _need(attested.setdefault(change["number"], change["text"]) == change["text"])
                        self._attest(one, change, day - 1)
            for provision in self._book.values():
                provision["texts"] = [(text, until) for text, until in provision["texts"] if until >= day]
            for one, changes in today:
                self._apply(one, [change for change in changes if change["kind"] != "attest"], day)
            self.days[day] = {number: _copy(provision) for number, provision in self._book.items()}

    def _born(self, text, day, rows=None):
        self._births += 1
        self._known[self._births] = [(day, 99)]
        return {"id": self._births, "texts": [(text, 99)], "rows": rows}

    def _mention(self, one, provision):
        self.checked[provision["id"]] = one.get("checked_through")
        self.mentioned.setdefault(provision["id"], []).append(one.get("checked_through"))

    def _attest(self, one, change, day):
        number = change["number"]
        if number not in self._book:
            provision = self._book[number] = self._born(change["text"], day)
            for earlier in range(self.freed.get(number, 0), day + 1):
                self.days[earlier][number] = _copy(provision)
                if earlier < day:
                    self.presumed.add((provision["id"], earlier))
        provision = self._book[number]
        if text_of(provision) != change["text"]:
            checks = [through for through in self.mentioned[provision["id"]] if through is not None and through < day]
            last_known = max([stated for stated, until in self._known[provision["id"]] if until >= day] + checks)
            self.presumed |= {(provision["id"], unsure) for unsure in range(last_known + 1, day)}
            provision["texts"].append((change["text"], 99))
            self.days[day][number] = _copy(provision)
        self._known[provision["id"]].append((day, 99))
        self._mention(one, provision)

    def _apply(self, one, changes, day):
        book = self._book
        _need(all(change["number"] in book for change in changes if change["kind"] != "add"))
        moves = {c["number"]: c.get("to") for c in changes if c["kind"] in ("repeal", "renumber")}
        after = {}
        for number, provision in book.items():
            root = max((root for root in moves if _under(number, root)), key=len, default=None)
            new = number if root is None else moves[root] and moves[root] + number[len(root) :]
            edits = [change for change in changes if change["kind"] == "amend" and change["number"] == number]
            for change in edits:
                _need(new)
                self._amend(provision, change, day)
            if edits or root:
                self._mention(one, provision)
            if root:
                self.freed[number], self._freed_by[number] = day, one["sequence"]
            if new:
                _need(new not in after)
                after[new] = provision
        for change in changes:
            if change["kind"] == "add":
                _need(change["number"] not in after)
                after[change["number"]] = self._born(change["text"], day, change.get("rows") and dict(change["rows"]))
                self._mention(one, after[change["number"]])
                if self._freed_by.get(change["number"].rpartition(".")[0], -1) > one["sequence"]:
                    self.presumed |= {(self._births, later) for later in DAYS}
        self._book = after

    def _amend(self, provision, change, day):
        if "text" in change:
            until = change.get("until", 99)
            # Restating a temporary text cannot cut it short.
            _need(change["text"] != text_of(provision) or not any(until < end < 99 for _, end in provision["texts"]))
            provision["texts"].append((change["text"], until))
            self._known[provision["id"]].append((day, until))
            return
        edit, code, fee = change["row"]
        rows = provision["rows"]
        _need(rows is not None and (code in rows) == (edit != "add"))
        if edit == "remove":
            del rows[code]
        else:
            rows[code] = fee

    def status(self, number, day):
        if number in self.days[day]:
            return "in_force"
        if any(number in self.days[earlier] for earlier in range(day)):
            return "repealed"
        return "not_yet_in_force" if any(number in self.days[later] for later in DAYS) else "unknown"

    def certainty(self, provision, day):
        through = self.checked[provision["id"]]
        unsure = (provision["id"], day) in self.presumed or (through is not None and day > through)
        return "presumed" if unsure else "confirmed"


def text_of(provision):
    return provision["texts"][-1][0]
