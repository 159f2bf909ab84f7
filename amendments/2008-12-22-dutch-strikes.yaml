rulebook: eurex-contract-specs
id: 293/08
title: New strike intervals for Dutch stock options
published: 2008-12-03
effective: 2008-12-22
checked_through: 2008-12-22
text_basis: A model-made summary, not the official wording.
source:
  citation: Eurex circular 293/08 of 2008-12-03, with its attachment of amended Contract Specifications
notes:
  - >-
    By the cover letter, expiries created after the December 2008 expiry use the new Dutch grid, and existing ones
    gain the strikes that they lack.

changes:
  # How the provisions stood on the day before.
  - attest: "2"
    title: Options contracts
    excerpt: true

  - attest: "2.6.7"
    title: Exercise prices

  - attest: "2.6.7(1)"
    title: General grid
    text: >-
      As a rule, strikes are spaced by price band and term. Bands are labelled like "between 2 and 4". The middle term
      is from four to twelve months.
    schema: strike-grid/1
    data:
      applies_to: Eurex stock options
      price_units: [EUR, CHF, USD]
      rows:
        - {months_up_to: 3, price_up_to: 2.00, interval: 0.05}
        - {months_up_to: 3, price_above: 2.00, price_up_to: 4.00, interval: 0.10}
        - {months_up_to: 3, price_above: 4.00, price_up_to: 8.00, interval: 0.20}
        - {months_up_to: 3, price_above: 8.00, price_up_to: 20.00, interval: 0.50}
        - {months_up_to: 3, price_above: 20.00, price_up_to: 52.00, interval: 1.00}
        - {months_up_to: 3, price_above: 52.00, price_up_to: 100.00, interval: 2.00}
        - {months_up_to: 3, price_above: 100.00, price_up_to: 200.00, interval: 5.00}
        - {months_up_to: 3, price_above: 200.00, price_up_to: 400.00, interval: 10.00}
        - {months_up_to: 3, price_above: 400.00, interval: 20.00}
        - {months_up_to: 12, price_up_to: 2.00, interval: 0.10}
        - {months_up_to: 12, price_above: 2.00, price_up_to: 4.00, interval: 0.20}
        - {months_up_to: 12, price_above: 4.00, price_up_to: 8.00, interval: 0.40}
        - {months_up_to: 12, price_above: 8.00, price_up_to: 20.00, interval: 1.00}
        - {months_up_to: 12, price_above: 20.00, price_up_to: 52.00, interval: 2.00}
        - {months_up_to: 12, price_above: 52.00, price_up_to: 100.00, interval: 4.00}
        - {months_up_to: 12, price_above: 100.00, price_up_to: 200.00, interval: 10.00}
        - {months_up_to: 12, price_above: 200.00, price_up_to: 400.00, interval: 20.00}
        - {months_up_to: 12, price_above: 400.00, interval: 40.00}
        - {months_up_to: longer, price_up_to: 2.00, interval: 0.20}
        - {months_up_to: longer, price_above: 2.00, price_up_to: 4.00, interval: 0.40}
        - {months_up_to: longer, price_above: 4.00, price_up_to: 8.00, interval: 0.80}
        - {months_up_to: longer, price_above: 8.00, price_up_to: 20.00, interval: 2.00}
        - {months_up_to: longer, price_above: 20.00, price_up_to: 52.00, interval: 4.00}
        - {months_up_to: longer, price_above: 52.00, price_up_to: 100.00, interval: 8.00}
        - {months_up_to: longer, price_above: 100.00, price_up_to: 200.00, interval: 20.00}
        - {months_up_to: longer, price_above: 200.00, price_up_to: 400.00, interval: 40.00}
        - {months_up_to: longer, price_above: 400.00, interval: 80.00}
    notes:
      - >-
        The labels before 293/08 do not say to which band a price on an edge belongs. The table puts it in the lower
        band, as 293/08 does.

  - attest: "2.6.7(2)"
    title: Spanish grid
    text: >-
      As a rule, strikes for ES11 are spaced by price band alone, whatever the term. Bands are labelled like "from
      1.00 to 4.90".
    schema: strike-grid/1
    data:
      applies_to: Eurex stock options
      groups: [ES11]
      price_units: [EUR]
      rows:
        - {price_from: 0.05, price_up_to: 0.95, interval: 0.05}
        - {price_from: 1.00, price_up_to: 4.90, interval: 0.10}
        - {price_from: 5.00, price_up_to: 9.75, interval: 0.25}
        - {price_from: 10.00, price_up_to: 19.50, interval: 0.50}
        - {price_from: 20.00, price_up_to: 49.00, interval: 1.00}
        - {price_from: 50.00, price_up_to: 98.00, interval: 2.00}
        - {price_from: 100.00, price_up_to: 195.00, interval: 5.00}
        - {price_from: 200.00, price_up_to: 390.00, interval: 10.00}
        - {price_from: 400.00, interval: 20.00}
    notes:
      - Before 293/08 the top band was labelled "more than 400.00". The table includes 400.00 in it, as 293/08 does.

  - attest: "2.6.7(3)"
    title: LEPO exercise price
    text: A LEPO has the lowest strike that the exchanges' trading system can hold.

  - attest: "2.6.8"
    title: Number of exercise prices on admission

  - attest: "2.6.8(1)"
    title: General strike count
    text: >-
      A new expiry opens with seven or more strikes in calls and in puts if it runs for 24 months or less, and with
      five or more if it runs longer. They lie evenly on both sides of one at-the-money strike.
    schema: strike-count/1
    data:
      applies_to: Eurex stock options
      rows:
        - {months_up_to: 24, strikes: 7, in_the_money: 3, at_the_money: 1, out_of_the_money: 3}
        - {months_up_to: longer, strikes: 5, in_the_money: 2, at_the_money: 1, out_of_the_money: 2}

  - attest: "2.6.8(2)"
    title: LEPOs
    text: LEPOs are exempt from these minimum numbers of strikes.

  # What the circular changed.
  - amend: "2.6.7(1)"
    text: >-
      As a rule, strikes are spaced by price band and term. Bands are labelled like "2.00 < EP ≤ 4.00". The middle
      term is over three to twelve months.
    notes: []

  - amend: "2.6.7(2)"
    text: >-
      As a rule, strikes for ES11 are spaced by price band alone, whatever the term. Bands are labelled like "1.00 ≤
      EP ≤ 4.90".
    notes: []

  - add: "2.6.7(3)"
    title: Dutch grid
    text: As a rule, strikes for NL11 follow a grid of their own, whose price bands differ from term to term.
    schema: strike-grid/1
    data:
      applies_to: Eurex stock options
      groups: [NL11]
      price_units: [EUR]
      rows:
        - {months_up_to: 3, price_up_to: 5.00, interval: 0.10}
        - {months_up_to: 3, price_above: 5.00, price_up_to: 10.00, interval: 0.20}
        - {months_up_to: 3, price_above: 10.00, price_up_to: 25.00, interval: 0.50}
        - {months_up_to: 3, price_above: 25.00, price_up_to: 50.00, interval: 1.00}
        - {months_up_to: 3, price_above: 50.00, price_up_to: 100.00, interval: 2.00}
        - {months_up_to: 3, price_above: 100.00, price_up_to: 200.00, interval: 5.00}
        - {months_up_to: 3, price_above: 200.00, price_up_to: 400.00, interval: 10.00}
        - {months_up_to: 3, price_above: 400.00, interval: 20.00}
        - {months_up_to: 12, price_up_to: 4.80, interval: 0.20}
        - {months_up_to: 12, price_above: 4.80, price_up_to: 10.00, interval: 0.40}
        - {months_up_to: 12, price_above: 10.00, price_up_to: 26.00, interval: 1.00}
        - {months_up_to: 12, price_above: 26.00, price_up_to: 52.00, interval: 2.00}
        - {months_up_to: 12, price_above: 52.00, price_up_to: 100.00, interval: 4.00}
        - {months_up_to: 12, price_above: 100.00, price_up_to: 200.00, interval: 10.00}
        - {months_up_to: 12, price_above: 200.00, price_up_to: 400.00, interval: 20.00}
        - {months_up_to: 12, price_above: 400.00, interval: 40.00}
        - {months_up_to: longer, price_up_to: 4.80, interval: 0.40}
        - {months_up_to: longer, price_above: 4.80, price_up_to: 9.60, interval: 0.80}
        - {months_up_to: longer, price_above: 9.60, price_up_to: 10.00, interval: 0.40}
        - {months_up_to: longer, price_above: 10.00, price_up_to: 24.00, interval: 2.00}
        - {months_up_to: longer, price_above: 24.00, price_up_to: 52.00, interval: 4.00}
        - {months_up_to: longer, price_above: 52.00, price_up_to: 96.00, interval: 8.00}
        - {months_up_to: longer, price_above: 96.00, price_up_to: 100.00, interval: 4.00}
        - {months_up_to: longer, price_above: 100.00, price_up_to: 200.00, interval: 20.00}
        - {months_up_to: longer, price_above: 200.00, price_up_to: 400.00, interval: 40.00}
        - {months_up_to: longer, price_above: 400.00, interval: 80.00}
    notes:
      - >-
        For terms over 12 months, the rule text moves from steps of 4 to steps of 8 at 52, and the cover letter of
        293/08 at 64. Eurex's listings of 2015-06-03 (56, 60, 64, 72) follow the cover letter. The record follows the
        rule text.

  - renumber: "2.6.7(3)"
    to: "2.6.7(4)"

  - add: "2.6.8(2)"
    title: Dutch strike count
    text: >-
      For NL11, paragraph (1) gives way: a new expiry of twelve months or less opens with nine or more strikes in
      calls and in puts. A second sentence asks for seven or more, and names the same terms.
    schema: strike-count/1
    data:
      applies_to: Eurex stock options
      groups: [NL11]
      rows:
        - {months_up_to: 12, strikes: 9, in_the_money: 4, at_the_money: 1, out_of_the_money: 4}
        - {months_up_to: longer, strikes: 7, in_the_money: 3, at_the_money: 1, out_of_the_money: 3, remark: term from the cover letter}
    notes:
      - >-
        The rule text gives both nine and seven strikes for terms up to twelve months, and twice speaks of "twelve"
        prices. The cover letter of 293/08 gives seven for terms beyond twelve months, and the table follows it.

  - renumber: "2.6.8(2)"
    to: "2.6.8(3)"
