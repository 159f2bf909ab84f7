"""rulestore and a bare sqlite3 table behind one set of methods.

The timed methods return whatever is natural for the tool. `wording` and `number` read the results, untimed.
"""

import json
import sqlite3
from decimal import Decimal

from rulestore import Store
from tests.benchmarks.workload import SCHEMA, Wording


def data_json(wording):
    return f'{{"fee":{wording.fee},"days":30,"currency":"EUR"}}'


def fee_of(text):
    return json.loads(text, parse_float=Decimal)["fee"]


class Bare:
    """One table with the indexes that these questions need. It validates, hashes and decodes nothing.

    Like rulestore, it answers with the wording, its validity range and its circular.
    """

    name = "bare sqlite3"
    COLUMNS = "SELECT number, text, data, title, schema, amendment, first_day, end_day FROM version"

    def __init__(self, folder):
        self.path = folder / "bare.db"
        self.db = sqlite3.connect(self.path)

    def load(self, workload):
        self.db.execute("CREATE TABLE version (number, first_day, end_day, text, data, title, schema, amendment)")
        ends = {}
        rows = []
        for step in reversed(range(len(workload.steps))):
            day = workload.days[step].isoformat()
            for one in workload.steps[step]:
                span = (day, ends.get(one.number, "9999-12-31"))
                rows.append((one.number, *span, one.text, data_json(one), "", "fee/1", str(step)))
                ends[one.number] = day
        self.db.executemany("INSERT INTO version VALUES (?, ?, ?, ?, ?, ?, ?, ?)", reversed(rows))
        for index, columns in enumerate(("number, first_day", "first_day", "end_day, first_day")):
            self.db.execute(f"CREATE INDEX index_{index} ON version ({columns})")
        self.db.commit()

    def get(self, number, day):
        sql = f"{self.COLUMNS} WHERE number = ? AND first_day <= ? ORDER BY first_day DESC LIMIT 1"
        return self.db.execute(sql, (number, day.isoformat())).fetchone()

    def figure(self, number, day):
        return fee_of(self.get(number, day)[2])

    def snapshot(self, day):
        return self.db.execute(f"{self.COLUMNS} WHERE end_day > ?1 AND +first_day <= ?1", (day.isoformat(),)).fetchall()

    def changed(self, start, end):
        days = (start.isoformat(), end.isoformat())
        before = self.db.execute(f"{self.COLUMNS} WHERE end_day > ?1 AND end_day <= ?2 AND +first_day <= ?1", days)
        after = self.db.execute(f"{self.COLUMNS} WHERE first_day > ?1 AND first_day <= ?2 AND +end_day > ?2", days)
        was = {row[0]: row for row in before}
        return [row for row in after if row[:5] != was.get(row[0], ())[:5]]

    def history(self, number):
        return self.db.execute(f"{self.COLUMNS} WHERE number = ? ORDER BY first_day", (number,)).fetchall()

    def size(self):
        return self.path.stat().st_size

    def wording(self, row):
        return Wording(row[0], row[1], fee_of(row[2]))

    def number(self, change):
        return change[0]


class Rulestore:
    name = "rulestore"

    def __init__(self, folder, url=None):
        self.path = None if url else folder / "rulestore.db"
        self.location = url or str(self.path)
        self.name = "rulestore, PostgreSQL" if url else self.name
        self.store = self.record = Store.create(self.location)
        self.store.add_schema("fee/1", SCHEMA)

    def load(self, workload):
        self.store.record(workload.amendments())

    def get(self, number, day):
        return self.record.get(number, day)

    def figure(self, number, day):
        return self.record.get(number, day).data["fee"]

    def snapshot(self, day):
        return self.record.snapshot(day)

    def changed(self, start, end):
        return self.record.diff(start, end)

    def history(self, number):
        return self.record.history(number)

    def size(self):
        if self.path:
            return self.path.stat().st_size
        import psycopg

        with psycopg.connect(self.location) as connection:
            tables = "FROM pg_class WHERE relkind = 'r' AND relnamespace = current_schema()::regnamespace"
            return int(connection.execute(f"SELECT sum(pg_total_relation_size(oid)) {tables}").fetchone()[0])

    def wording(self, provision):
        return Wording(provision.number, provision.text, provision.data["fee"])

    def number(self, change):
        return change.number


class PinnedView(Rulestore):
    """Its load is the making of the view, from a store that is loaded already."""

    name = "rulestore view"
    size = None

    def __init__(self, loaded):
        self.store = loaded.store

    def load(self, workload):
        self.record = self.store.view()
