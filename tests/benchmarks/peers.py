"""The tools that people use instead. They need the extra `peers`, and git."""

import subprocess
from datetime import UTC, datetime
from decimal import Decimal

import sqlalchemy as sa
from openfisca_core.parameters import ParameterNode
from sqlalchemy.orm import Session, configure_mappers, declarative_base
from sqlalchemy_continuum import make_versioned, version_class

from tests.benchmarks.contenders import data_json, fee_of
from tests.benchmarks.workload import Wording


class Git:
    """A file for each provision and a commit dated on each effective day, loaded the quickest way: fast-import."""

    name = "git"

    def __init__(self, folder):
        self.folder = folder / "git"
        self.folder.mkdir()
        self.git("init", "--quiet", "--bare", "--initial-branch=main")

    def git(self, *arguments, given=None):
        return subprocess.run(["git", *arguments], cwd=self.folder, input=given, capture_output=True, check=True).stdout

    @staticmethod
    def stamp(day):
        return int(datetime(day.year, day.month, day.day, tzinfo=UTC).timestamp())

    def load(self, workload):
        stream = []
        for day, wordings in zip(workload.days, workload.steps, strict=True):
            stream.append(f"commit refs/heads/main\ncommitter b <b@example.invalid> {self.stamp(day)} +0000\ndata 0\n")
            for one in wordings:
                body = f"{one.number}\n{one.text}\n{data_json(one)}\n"
                stream.append(f"M 644 inline {one.number.replace('.', '/')}\ndata {len(body)}\n{body}")
        self.git("fast-import", "--quiet", given="".join(stream).encode())
        self.git("repack", "-adfq")

    def commit(self, day):
        return self.git("rev-list", "-1", f"--min-age={self.stamp(day)}", "main").decode().strip()

    def blobs(self, names):
        lines = self.git("cat-file", "--batch", given="\n".join(names).encode()).split(b"\n")
        return [lines[at + 1 : at + 4] for at in range(0, len(lines) - 1, 5)]

    def get(self, number, day):
        return self.blobs([f"{self.commit(day)}:{number.replace('.', '/')}"])[0]

    def figure(self, number, day):
        return fee_of(self.get(number, day)[2])

    def snapshot(self, day):
        return self.blobs(self.git("ls-tree", "-r", "--object-only", self.commit(day)).decode().split())

    def changed(self, start, end):
        return self.git("diff", "--name-only", self.commit(start), self.commit(end)).decode().split()

    def history(self, number):
        path = number.replace(".", "/")
        return self.blobs(
            f"{commit}:{path}" for commit in self.git("rev-list", "--reverse", "main", "--", path).decode().split()
        )

    def size(self):
        return sum(path.stat().st_size for path in self.folder.rglob("*") if path.is_file())

    def wording(self, lines):
        return Wording(lines[0].decode(), lines[1].decode(), fee_of(lines[2]))

    def number(self, path):
        return path.replace("/", ".")


class OpenFisca:
    """A parameter for each provision, in memory. A value may be a list, so it carries the text beside the fee."""

    name = "OpenFisca"
    size = None

    def __init__(self, folder):
        self.root = None

    def load(self, workload):
        data = {
            f"p{number.replace('.', '_')}": {
                "values": {day.isoformat(): {"value": [number, one.text, float(one.fee)]} for day, one in versions}
            }
            for number, versions in workload.history.items()
        }
        self.root = ParameterNode("fees", data=data)
        self.parameters = dict(zip(workload.history, self.root.children.values(), strict=True))

    def get(self, number, day):
        return self.parameters[number](day.isoformat())

    def figure(self, number, day):
        return self.get(number, day)[2]

    def snapshot(self, day):
        return self.root(day.isoformat())._children.values()

    def changed(self, start, end):
        return [new for old, new in zip(self.snapshot(start), self.snapshot(end), strict=True) if old != new]

    def history(self, number):
        return [dated.value for dated in reversed(self.parameters[number].values_list)]

    def wording(self, value):
        return Wording(value[0], value[1], Decimal(repr(value[2])))

    def number(self, value):
        return value[0]


make_versioned(user_cls=None)
Base = declarative_base()


class Rule(Base):
    __tablename__ = "rule"
    __versioned__ = {}
    number = sa.Column(sa.Text, primary_key=True)
    effective = sa.Column(sa.Date, index=True)
    text = sa.Column(sa.Text)
    data = sa.Column(sa.Text)


configure_mappers()
RuleVersion = version_class(Rule)


class Continuum:
    """A versioned SQLAlchemy model on SQLite, with a transaction for each amendment."""

    name = "Continuum"

    def __init__(self, folder):
        self.path = folder / "continuum.db"
        engine = sa.create_engine(f"sqlite:///{self.path}")
        Base.metadata.create_all(engine)
        self.session = Session(engine)

    def load(self, workload):
        for day, wordings in zip(workload.days, workload.steps, strict=True):
            numbers = [one.number for one in wordings]
            held = {rule.number: rule for rule in self.session.query(Rule).filter(Rule.number.in_(numbers[:100]))}
            for one in wordings:
                rule = held.get(one.number) or Rule(number=one.number)
                rule.effective, rule.text, rule.data = day, one.text, data_json(one)
                self.session.add(rule)
            self.session.commit()

    def versions(self, *conditions):
        return self.session.query(RuleVersion).filter(*conditions)

    def get(self, number, day):
        found = self.versions(RuleVersion.number == number, RuleVersion.effective <= day)
        return found.order_by(RuleVersion.transaction_id.desc()).first()

    def figure(self, number, day):
        return fee_of(self.get(number, day).data)

    def transaction(self, day):
        return self.versions(RuleVersion.effective <= day).order_by(RuleVersion.effective.desc()).first().transaction_id

    def live(self, first, last):
        ends = RuleVersion.end_transaction_id
        return self.versions(RuleVersion.transaction_id.between(first, last), ends.is_(None) | (ends > last)).all()

    def snapshot(self, day):
        return self.live(0, self.transaction(day))

    def changed(self, start, end):
        return self.live(self.transaction(start) + 1, self.transaction(end))

    def history(self, number):
        return self.versions(RuleVersion.number == number).order_by(RuleVersion.transaction_id).all()

    def size(self):
        return self.path.stat().st_size

    def wording(self, version):
        return Wording(version.number, version.text, fee_of(version.data))

    def number(self, version):
        return version.number
