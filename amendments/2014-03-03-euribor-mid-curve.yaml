rulebook: eurex-contract-specs
id: 034/14
title: Two- to four-year EURIBOR mid-curve options and monthly expiries
effective: 2014-03-03
checked_through: 2014-03-03
date_basis: Inferred from Eurex Clearing circular 018/14 of 2014-02-14, which names 034/14 and this date.
text_basis: A model-made summary, not the official wording.
source:
  citation: Eurex, undated redline of the Contract Specifications (2.2), taken to be the attachment of circular 034/14
notes:
  - The document bears neither date nor number. It was matched to this circular by its subject, not by its text.

changes:
  # How the provisions stood on the day before.
  - attest: "2.2"
    title: Options on money market futures
    text: This subpart covers options whose underlying is a money market future.

  - attest: "2.2.1"
    title: Subject of the contract
    text: >-
      The options on three-month EURIBOR futures are those of the paragraphs below. The table gives examples of what a
      mid-curve option delivers. A technical id only routes delivery into FEU3: nobody trades or holds it.
    schema: underlying-examples/1
    data:
      applies_to: Eurex money market options
      rows:
        - {product: OEM1, option_month: June, called: quarterly, future_month: June, years_ahead: 1, technical_id: FEM1UM}
        - {product: OEM1, option_month: September, called: quarterly, future_month: September, years_ahead: 1, technical_id: FEM1EU}
        - {product: OEM1, option_month: December, called: quarterly, future_month: December, years_ahead: 1, technical_id: FEM1UZ}
        - {product: OEM1, option_month: March, called: quarterly, future_month: March, years_ahead: 1, technical_id: FEM1UH}
    notes:
      - Among the examples, "FEM1EU" breaks the pattern of its neighbours.
      - The marking of the examples was lost. The four quarterly ones for OEM1 are taken to be older than 034/14.

  - attest: "2.2.1(1)"
    title: Three-month EURIBOR option
    text: >-
      This option is written on one three-month EURIBOR future (see 1.1.3(1)) from among the months that are listed.
    schema: futures-options/1
    data:
      applies_to: Eurex money market options
      rows:
        - {product: OEU3, name: Three-month EURIBOR option, underlying: FEU3, contract_size: 1, years_ahead: 0}
    notes:
      - The id OEU3 comes from Eurex's listings; the rule text gives none.

  - attest: "2.2.1(2)"
    title: One-year mid-curve option
    text: >-
      Exercising OEM1 delivers the three-month EURIBOR future (FEU3, see 1.1.3(1)) of a yearly cycle that expires
      twelve months after the option.
    schema: futures-options/1
    data:
      applies_to: Eurex money market options
      rows:
        - {product: OEM1, name: One-year EURIBOR mid-curve option, underlying: FEU3, contract_size: 1, years_ahead: 1}

  - attest: "2.2.2"
    title: Call option

  - attest: "2.2.2(1)"
    title: Holder of a call
    text: Whoever holds a call may ask to go long the future at the strike.
    schema: exercise-terms/1
    data:
      applies_to: Eurex money market options
      rows:
        - {option_type: call, party: holder, position: long}

  - attest: "2.2.2(2)"
    title: Writer of a call
    text: Whoever wrote the call must go short the future at the strike, one exchange day after it is exercised.
    schema: exercise-terms/1
    data:
      applies_to: Eurex money market options
      rows:
        - {option_type: call, party: writer, position: short, opened: next exchange day}
    notes:
      - >-
        This paragraph has the writer's position opened on the exchange day after exercise, while 2.2.11(1) opens it
        on the day of exercise.

  - attest: "2.2.3"
    title: Put option

  - attest: "2.2.3(1)"
    title: Holder of a put
    text: Whoever holds a put may ask to go short the future at the strike.
    schema: exercise-terms/1
    data:
      applies_to: Eurex money market options
      rows:
        - {option_type: put, party: holder, position: short}

  - attest: "2.2.3(2)"
    title: Writer of a put
    text: Whoever wrote the put must go long the future at the strike, one exchange day after it is exercised.
    schema: exercise-terms/1
    data:
      applies_to: Eurex money market options
      rows:
        - {option_type: put, party: writer, position: long, opened: next exchange day}
    notes:
      - >-
        This paragraph has the writer's position opened on the exchange day after exercise, while 2.2.11(1) opens it
        on the day of exercise.

  - attest: "2.2.4"
    title: Option premiums
    text: >-
      Nothing is paid up front. The position is marked to market every exchange day: first from the traded price to
      that day's settlement price (Clearing Conditions, Chapter II, 3.2.3), then from one settlement price to the
      next, so the writer may have to pay in the meantime. When the option is exercised and assigned, or expires, its
      settlement price of that day is paid as a final premium.
    schema: premium-terms/1
    data:
      applies_to: Eurex money market options
      style: futures-style

  - attest: "2.2.5"
    title: Term
    text: >-
      The three-month option is open for the six nearest months and six quarterly months after them. A quarterly
      series delivers the future of its own month, and any other series that of the next quarterly month. The one-year
      mid-curve option is open for the four nearest quarterly months.
    schema: expiry-cycle/1
    data:
      applies_to: Eurex money market options
      future_months: [March, June, September, December]
      rows:
        - {cycle: standard, product: OEU3, monthly: 6, quarterly: 6, anchor_month: December}
        - {cycle: standard, product: OEM1, quarterly: 4, anchor_month: December}

  - attest: "2.2.6"
    title: Last trading day and close of trading
    text: >-
      A series can be traded and cleared on the exchanges' system until the end of its last trading day. That is two
      exchange days ahead of the third Wednesday in the quarter-end month of performance (1.1.3(1)). Should the FBE
      and ACI fix no three-month EURIBOR that day, it is one exchange day earlier. The expiring series closes at 11:00
      CET.
    schema: last-trading-day/1
    data:
      applies_to: Eurex money market options
      calendar: XEUR
      fixing_calendar: TARGET
      close_of_trading: 11:00
      time_zone: CET
      rows:
        - {series: monthly, which: third, weekday: Wednesday, exchange_days_before: 2, if_closed: day before}
    notes:
      - >-
        The rule text speaks of the quarter-end month, but monthly series expired in their own month, and the table
        follows that practice.
      - >-
        Eurex's listings show that this rule was replaced between 2015-06-03 and 2015-11-27. The circular is not on
        record.

  - attest: "2.2.7"
    title: Exercise prices
    text: Strikes are 0.125 percentage points apart. One point is 200 ticks and is worth EUR 2,500.
    schema: strike-grid/1
    data:
      applies_to: Eurex money market options
      price_units: [percentage points]
      point_value: 2500
      currency: EUR
      rows:
        - {interval: 0.125, ticks_per_point: 200}

  - attest: "2.2.8"
    title: Number of exercise prices on admission
    text: >-
      A new expiry opens with 25 or more strikes in calls and in puts: one at the money and twelve on either side.
    schema: strike-count/1
    data:
      applies_to: Eurex money market options
      rows:
        - {strikes: 25, in_the_money: 12, at_the_money: 1, out_of_the_money: 12}

  - attest: "2.2.9"
    title: New series
    text: >-
      When the future's daily settlement price (Clearing Conditions, Chapter II, 1.2.2) leaves an expiry short of the
      strikes that 2.2.8 asks for, the missing ones are listed by the start of pre-trading. Normally none is added to
      an expiry with under ten exchange days to run, unless the market needs it.
    schema: new-series/1
    data:
      applies_to: Eurex money market options
      calendar: XEUR
      rows:
        - {series: monthly, min_exchange_days_left: 10}

  - attest: "2.2.10"
    title: Price gradations
    text: Prices are in points, to three decimals. A tick is 0.005 points and is worth EUR 12.50.
    schema: tick-size/1
    data:
      applies_to: Eurex money market options
      price_unit: percentage points
      rows:
        - {currency: EUR, tick: 0.005, tick_value: 12.50, decimal_places: 3}

  - attest: "2.2.11"
    title: Performance and opening of positions

  - attest: "2.2.11(1)"
    title: Positions opened
    text: >-
      Exercise and assignment are settled by opening futures positions. This happens by itself once post-trading has
      ended on the day of exercise.
    schema: exercise-terms/1
    data:
      applies_to: Eurex money market options
      rows:
        - {option_type: call, party: holder, position: long, opened: "exercise day, after post-trading"}
        - {option_type: call, party: writer, position: short, opened: "exercise day, after post-trading"}
        - {option_type: put, party: holder, position: short, opened: "exercise day, after post-trading"}
        - {option_type: put, party: writer, position: long, opened: "exercise day, after post-trading"}

  - attest: "2.2.11(2)"
    title: Who opens them
    text: >-
      Eurex Clearing AG opens the position for the participant, who owes its own customers the same. For a participant
      that is no clearing member, 2.2(2) of the Trading Conditions applies by analogy.

  - attest: "2.2.11(3)"
    title: Rules for the position
    text: From then on the futures position falls under 1.1.

  # What the circular changed.
  - amend: "2.2.1"
    text: >-
      The options on three-month EURIBOR futures are those of the paragraphs below. The table gives examples of what a
      mid-curve option delivers. A technical id (FEM1 to FEM4) only routes delivery into FEU3: nobody trades or holds
      it.
    rows:
      add:
        - {product: OEM1, option_month: April, called: monthly, future_month: June, years_ahead: 1, technical_id: FEM1}
        - {product: OEM2, option_month: March, called: monthly, future_month: March, years_ahead: 2, technical_id: FEM2}
        - {product: OEM3, option_month: March, called: quarterly, future_month: March, years_ahead: 3, technical_id: FEM3}
        - {product: OEM4, option_month: March, called: quarterly, future_month: March, years_ahead: 4, technical_id: FEM4}
    notes:
      - Among the examples, the March expiry of OEM2 is called monthly, though March is a quarterly month.

  - amend: "2.2.1(2)"
    text: >-
      Exercising OEM1 delivers the three-month EURIBOR future (FEU3, see 1.1.3(1)) that expires one year after the
      option. A monthly series delivers the first quarterly future from that point on.
    rows:
      change:
        - {product: OEM1, technical_id: FEM1}

  - add: "2.2.1(3)"
    title: Two-year mid-curve option
    text: >-
      Exercising OEM2 delivers the three-month EURIBOR future (FEU3, see 1.1.3(1)) that expires two years after the
      option. A monthly series delivers the first quarterly future from that point on.
    schema: futures-options/1
    data:
      applies_to: Eurex money market options
      rows:
        - {product: OEM2, name: Two-year EURIBOR mid-curve option, underlying: FEU3, contract_size: 1, years_ahead: 2, technical_id: FEM2}

  - add: "2.2.1(4)"
    title: Three-year mid-curve option
    text: >-
      Exercising OEM3 delivers the three-month EURIBOR future (FEU3, see 1.1.3(1)) that expires three years after the
      option. A monthly series delivers the first quarterly future from that point on.
    schema: futures-options/1
    data:
      applies_to: Eurex money market options
      rows:
        - {product: OEM3, name: Three-year EURIBOR mid-curve option, underlying: FEU3, contract_size: 1, years_ahead: 3, technical_id: FEM3}

  - add: "2.2.1(5)"
    title: Four-year mid-curve option
    text: >-
      Exercising OEM4 delivers the three-month EURIBOR future (FEU3, see 1.1.3(1)) that expires four years after the
      option. A monthly series delivers the first quarterly future from that point on.
    schema: futures-options/1
    data:
      applies_to: Eurex money market options
      rows:
        - {product: OEM4, name: Four-year EURIBOR mid-curve option, underlying: FEU3, contract_size: 1, years_ahead: 4, technical_id: FEM4}

  - amend: "2.2.5"
    text: >-
      The three-month option is open for the six nearest months and six quarterly months after them. A quarterly
      series delivers the future of its own month, and any other series that of the next quarterly month. The one- to
      four-year mid-curve options are open for the six nearest months and two quarterly months after them.
    rows:
      add:
        - {cycle: standard, product: OEM2, monthly: 6, quarterly: 2, anchor_month: December}
        - {cycle: standard, product: OEM3, monthly: 6, quarterly: 2, anchor_month: December}
        - {cycle: standard, product: OEM4, monthly: 6, quarterly: 2, anchor_month: December}
      change:
        - {cycle: standard, product: OEM1, monthly: 6, quarterly: 2}
