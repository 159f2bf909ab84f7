import pytest

from rulestore.web.references import references

HELD = {"2", "2.5", "2.6", "2.6.7", "2.6.7(1)", "2.6.7(3)", "2.6.8", "A.1", "Annex B", "Article 4"}


@pytest.mark.parametrize(
    ("passage", "numbers"),
    [
        ("Strikes follow 2.6.7(3), and their number 2.6.8.", ["2.6.7(3)", "2.6.8"]),
        (
            "See 2.5 and 2.6; Annex B lists them, as do Appendix A.1 and Article 4.",
            ["2.5", "2.6", "Annex B", "A.1", "Article 4"],
        ),
        ("Section 2 of these Rules applies.", ["2"]),
        ("Paragraph (1) gives way to 2.6.7(3)(b).", ["2.6.7(1)", "2.6.7(3)"]),
        ("2.6.9 and Annex C are not in force.", []),
        ("It costs EUR 2.5, or 2.6 a day for 2 days.", []),
        ("Pay in 2.5 days, at under 2.6% or under 2.5 EUR.", []),
        ("Version 2.6.7 has the identifier 1.2.6.7 and the file a/2.6.7.", []),
        ("2.6.7", []),
        ("See 2.6.7 and 2.6.8 of the Trading Conditions.", []),
        ("As in the Clearing Conditions, Chapter II, 2.6.7 and 2.6.8.", []),
        ("As in RFC 9999, Section 2.5, or in Section 2.6, ISO 1234.", []),
    ],
)
def test_only_what_refers_to_this_rulebook_is_linked(passage, numbers):
    found = list(references(passage, "2.6.7(3)", HELD.__contains__))
    assert [number for _, _, number in found] == numbers
    assert all(passage[start:end].endswith(number[-3:]) for start, end, number in found)
