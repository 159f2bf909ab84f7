rulebook: eurex-clearing-conditions
id: 094/23
title: Clearing of options on index dividend futures
published: 2023-12-18
effective: 2024-02-05
checked_through: 2024-02-05
date_basis: Inferred from Eurex Clearing circular 094/23.
text_basis: A model-made summary, not the official wording.
source:
  citation: >-
    Eurex Clearing, undated redline of the Clearing Conditions (3.1 and 3.15), taken to be the attachment of circular
    094/23
notes:
  - The document bears neither date nor number. It was matched to this circular by its subject, not by its text.

changes:
  # How the provisions stood on the day before.
  - attest: "3"
    title: Clearing of options contracts
    excerpt: true

  - attest: "3.1"
    title: General provisions
    excerpt: true

  - attest: "3.1(5)"
    title: Reference prices
    excerpt: true
    text: Options on FX futures take the future's daily settlement price as the reference price of their underlying.
    schema: reference-price/1
    data:
      rows:
        - {applies_to: Eurex FX options, reference_price: daily settlement price of the future}

  # What the circular changed.
  - amend: "3.1(5)"
    text: >-
      Options on FX futures and on index dividend futures take the future's daily settlement price as the reference
      price of their underlying.
    rows:
      add:
        - {applies_to: Eurex index dividend options, reference_price: daily settlement price of the future}

  - add: "3.15"
    title: Options on index dividend futures
    text: This section governs how the options described in 2.15 of the Contract Specifications are cleared.
    notes:
      - >-
        In the document, headings and paragraph numbers are displaced from their text. They were matched by order and
        subject.

  - add: "3.15.1"
    title: General rules
    text: >-
      Until an exercised option is assigned, it is cleared as an option. Once the futures position is opened, it is
      cleared as a future.

  - add: "3.15.2"
    title: Option premium

  - add: "3.15.2(1)"
    title: Premium while the position is open
    text: >-
      While a position is open, the net premium that passes between a clearing member and Eurex Clearing AG (Contract
      Specifications, 2.15.4) counts as STM Variation Margin. 2.1.2(1) of Part 2 applies by analogy.
    schema: premium-terms/1
    data:
      applies_to: Eurex index dividend options
      style: futures-style
      payment: daily
      treated_as: STM Variation Margin
      defined_in: Contract Specifications 2.15.4

  - add: "3.15.2(2)"
    title: Final premium
    text: >-
      The net final premium, which either side owes at exercise or expiry (Contract Specifications, 2.15.4), falls
      under 3.1(7).
    schema: premium-terms/1
    data:
      applies_to: Eurex index dividend options
      style: futures-style
      payment: final
      defined_in: Contract Specifications 2.15.4

  - add: "3.15.3"
    title: Margin before exercise

  - add: "3.15.3(1)"
    title: General margin rules
    text: Chapter I's general rules on margin hold, and this section adds to them.

  - add: "3.15.3(2)"
    title: Initial margin
    text: Initial Margin is due on every series.
    schema: margin-terms/1
    data:
      applies_to: Eurex index dividend options
      margins: [Initial Margin]
      series: all

  - add: "3.15.4"
    title: Exercise

  - add: "3.15.4(1)"
    title: Exercised call
    text: >-
      A clearing member who exercises a call goes long the future at the strike. Eurex Clearing AG opens the position
      once post-trading has ended on the day of exercise, in the account that held the option.
    schema: exercise-terms/1
    data:
      applies_to: Eurex index dividend options
      rows:
        - {option_type: call, party: holder, position: long, opened: "exercise day, after post-trading"}

  - add: "3.15.4(2)"
    title: Assigned call
    text: >-
      A clearing member who is assigned a call goes short the future at the strike. Eurex Clearing AG opens the
      position once post-trading has ended on the day of exercise, in the account that held the option.
    schema: exercise-terms/1
    data:
      applies_to: Eurex index dividend options
      rows:
        - {option_type: call, party: writer, position: short, opened: "exercise day, after post-trading"}

  - add: "3.15.4(3)"
    title: Exercised put
    text: >-
      A clearing member who exercises a put goes short the future at the strike. Eurex Clearing AG opens the position
      once post-trading has ended on the day of exercise, in the account that held the option.
    schema: exercise-terms/1
    data:
      applies_to: Eurex index dividend options
      rows:
        - {option_type: put, party: holder, position: short, opened: "exercise day, after post-trading"}

  - add: "3.15.4(4)"
    title: Assigned put
    text: >-
      A clearing member who is assigned a put goes long the future at the strike. Eurex Clearing AG opens the position
      once post-trading has ended on the day of exercise, in the account that held the option.
    schema: exercise-terms/1
    data:
      applies_to: Eurex index dividend options
      rows:
        - {option_type: put, party: writer, position: long, opened: "exercise day, after post-trading"}

  - add: "3.15.5"
    title: Futures position

  - add: "3.15.5(1)"
    title: Rules for the position
    text: A futures position opened under 3.8.4 falls under 2.9 and 2.1.4, except as paragraph (2) says.
    notes:
      - The rule text cites 3.8.4 where 3.15.4 is evidently meant.

  - add: "3.15.5(2)"
    title: Settlement on the first day
    text: >-
      On the day that the position is opened, STM Variation Margin is not worked out under 1.2 and 2.1.2. The gap
      between the strike and the future's settlement price of that day is paid in cash instead, through the clearing
      member's internal cash account (Chapter I, Part 1, 4.3).
    schema: exercise-terms/1
    data:
      applies_to: Eurex index dividend options
      price_difference: settled in cash
