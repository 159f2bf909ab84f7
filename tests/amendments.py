"""Short ways to write amendments in tests."""

from decimal import Decimal

import pytest

from rulestore import AmendmentError

FEES = {
    "type": "object",
    "required": ["rows"],
    "additionalProperties": False,
    "properties": {
        "currency": {"type": "string"},
        "rows": {
            "type": "array",
            "x-key": ["code"],
            "items": {
                "required": ["code", "fee"],
                "additionalProperties": False,
                "properties": {
                    "code": {"type": "string"},
                    "fee": {"type": "number", "minimum": 0, "multipleOf": Decimal("0.05")},
                    "cap": {"type": "number"},
                },
            },
        },
    },
}


def amendment(name, effective, *changes, **header):
    return {"rulebook": "r", "id": name, "title": f"Circular {name}", "effective": effective, **header} | {
        "changes": list(changes)
    }


def add(number, text="Text.", **more):
    return {"add": number, "text": text, **more}


def amend(number, text=None, **more):
    return {"amend": number, **({"text": text} if text else {}), **more}


def attest(number, text=None, **more):
    return {"attest": number, **({"text": text} if text else {}), **more}


def repeal(number, **more):
    return {"repeal": number, **more}


def renumber(number, to, **more):
    return {"renumber": number, "to": to, **more}


def rows(**fees):
    return [{"code": code, "fee": fee} for code, fee in fees.items()]


def fee_table(number, kind="add", **fees):
    return {kind: number, "schema": "fees/1", "data": {"rows": rows(**fees)}}


def refusal(store, *amendments, **options):
    """The message with which a batch is refused, having checked that nothing was written."""
    head = store.head()
    with pytest.raises(AmendmentError) as caught:
        store.record(amendments, **options)
    assert store.head() == head
    return str(caught.value)


def texts(record, on, **options):
    return {provision.number: provision.text for provision in record.snapshot(on, **options)}
