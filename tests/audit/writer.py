"""A process that records batches: `python -m tests.audit.writer STORE NAME BATCHES`.

Each batch is three amendments that only make sense together: they add NAME.N.1 to NAME.N.3.
"""

import sys

from rulestore import Store

SIZE = 3


def batch(name, number):
    return [
        {
            "rulebook": "r",
            "id": f"{name}-{number}-{part}",
            "effective": "2020-01-01",
            "changes": [{"add": f"{name}.{number}.{part}", "text": "Words. " * 200}],
        }
        for part in range(1, SIZE + 1)
    ]


def write(location, name, batches, started=lambda: None):
    with Store.open(location) as store:
        for number in range(batches):
            started()
            store.record(batch(name, number), actor=name)


if __name__ == "__main__":
    write(sys.argv[1], sys.argv[2], int(sys.argv[3]))
