rulebook: eurex-contract-specs
id: 046/15
title: Weekly options on Euro-Bund futures
published: 2015-03-23
effective: 2015-04-20
checked_through: 2015-04-20
date_basis: Inferred from circular 046/15 and the press release of the same day.
text_basis: A model-made summary, not the official wording.
source:
  citation: >-
    Eurex, undated redline of the Contract Specifications (2.3.5 to 2.3.11), taken to be the attachment of circular
    046/15
notes:
  - The document bears neither date nor number. It was matched to this circular by its subject, not by its text.

changes:
  # How the provisions stood on the day before.
  - attest: "2"
    title: Options contracts
    excerpt: true

  - attest: "2.3"
    title: Options on fixed income futures
    excerpt: true
    text: This subpart covers options on the Euro-Schatz, Euro-Bobl, Euro-Bund and Euro-OAT futures.
    schema: futures-options/1
    data:
      applies_to: Eurex fixed income options
      rows:
        - {product: OGBS, name: Option on Euro-Schatz futures, underlying: FGBS, underlying_name: Euro-Schatz futures}
        - {product: OGBM, name: Option on Euro-Bobl futures, underlying: FGBM, underlying_name: Euro-Bobl futures}
        - {product: OGBL, name: Option on Euro-Bund futures, underlying: FGBL, underlying_name: Euro-Bund futures}
        - {product: OOAT, name: Option on Euro-OAT futures, underlying: FOAT, underlying_name: Euro-OAT futures}
    notes:
      - >-
        The document names the four futures in 2.3.7 and gives no ids. The ids are those under which Eurex lists the
        products.

  - attest: "2.3.5"
    title: Term
    text: >-
      Options are open for the three nearest months and one quarterly month after them. A quarterly series delivers
      the future of its own month, and any other series that of the next quarterly month.
    schema: expiry-cycle/1
    data:
      applies_to: Eurex fixed income options
      future_months: [March, June, September, December]
      rows:
        - {cycle: standard, monthly: 3, quarterly: 1, anchor_month: December}

  - attest: "2.3.6"
    title: Last trading day and close of trading
    text: >-
      A series can be traded and cleared on the exchanges' system until the end of its last trading day. A series ends
      on the last Friday ahead of its expiry month, provided that two or more exchange days remain before that month.
      If the Friday is a holiday, or just one exchange day remains, it ends one exchange day before the Friday. A day
      so found between Christmas and New Year's Eve gives way to the Friday before, or, if that is a holiday, to the
      exchange day before it. Here a day only counts as an exchange day if Eurex is open and it is a US federal
      working day. The expiring series closes at 17:15 CET.
    schema: last-trading-day/1
    data:
      applies_to: Eurex fixed income options
      calendar: XEUR
      joint_calendar: US
      close_of_trading: 17:15
      time_zone: CET
      break_from: 12-25
      break_to: 12-31
      rows:
        - {series: monthly, which: last, weekday: Friday, of: month before, days_left: 2, if_closed: day before, in_break: week before}
    notes:
      - >-
        Read literally, a Friday followed by one exchange day gives way to the day before. Eurex went back a week, and
        the table follows that practice: take the last Friday followed by two Eurex days; if it is a Eurex or US
        holiday, or a US holiday leaves fewer than two days after it, take the joint working day before. All 12 listed
        dates that were checked fit this.

  - attest: "2.3.7"
    title: Exercise prices
    text: >-
      Strikes are 0.10 percentage points apart on the Schatz future, 0.25 on the Bobl, and 0.50 on the Bund and the
      OAT. One point is worth EUR 1,000.
    schema: strike-grid/1
    data:
      applies_to: Eurex fixed income options
      price_units: [percentage points]
      point_value: 1000
      currency: EUR
      rows:
        - {underlying: FGBS, interval: 0.10, ticks_per_point: 200}
        - {underlying: FGBM, interval: 0.25, ticks_per_point: 200}
        - {underlying: FGBL, interval: 0.50, ticks_per_point: 100}
        - {underlying: FOAT, interval: 0.50, ticks_per_point: 100}

  - attest: "2.3.8"
    title: Number of exercise prices on admission
    text: >-
      A new expiry opens with nine or more strikes in calls and in puts: one at the money and four on either side.
    schema: strike-count/1
    data:
      applies_to: Eurex fixed income options
      rows:
        - {strikes: 9, in_the_money: 4, at_the_money: 1, out_of_the_money: 4}

  - attest: "2.3.9"
    title: New series
    text: >-
      When the future's daily settlement price (Clearing Conditions, Chapter II, a number legible only as ".3.2")
      leaves an expiry short of the strikes that 2.3.8 asks for, the missing ones are listed by the start of
      pre-trading. Normally none is added to an expiry with under ten exchange days to run, unless the market needs
      it.
    schema: new-series/1
    data:
      applies_to: Eurex fixed income options
      calendar: XEUR
      rows:
        - {series: monthly, min_exchange_days_left: 10}

  - attest: "2.3.10"
    title: Price gradations
    text: >-
      Prices are in points: to three decimals for options on the Schatz and Bobl futures, and to two for those on the
      Bund and the OAT.
    schema: tick-size/1
    data:
      applies_to: Eurex fixed income options
      price_unit: percentage points
      rows:
        - {underlying: FGBS, currency: EUR, tick: 0.005, tick_value: 5, decimal_places: 3}
        - {underlying: FGBM, currency: EUR, tick: 0.005, tick_value: 5, decimal_places: 3}
        - {underlying: FGBL, currency: EUR, tick: 0.01, tick_value: 10, decimal_places: 2}
        - {underlying: FOAT, currency: EUR, tick: 0.01, tick_value: 10, decimal_places: 2}

  - attest: "2.3.11"
    title: Performance and opening of positions

  - attest: "2.3.11(1)"
    title: Positions opened
    text: >-
      Exercise and assignment are settled by opening futures positions. This happens by itself once post-trading has
      ended on the day of exercise.
    schema: exercise-terms/1
    data:
      applies_to: Eurex fixed income options
      rows:
        - {option_type: call, party: holder, position: long, opened: "exercise day, after post-trading"}
        - {option_type: call, party: writer, position: short, opened: "exercise day, after post-trading"}
        - {option_type: put, party: holder, position: short, opened: "exercise day, after post-trading"}
        - {option_type: put, party: writer, position: long, opened: "exercise day, after post-trading"}

  - attest: "2.3.11(2)"
    title: Who opens them
    text: >-
      Eurex Clearing AG opens the position for the participant, who owes its own customers the same. For a participant
      that is no clearing member, 2.2(2) of the Trading Conditions applies by analogy.

  - attest: "2.3.11(3)"
    title: Rules for the position
    text: From then on the futures position falls under 1.2.

  # What the circular changed.
  - amend: "2.3.5"
    text: >-
      Under the 12-month term, options are open for the three nearest months and one quarterly month after them. A
      quarterly series delivers the future of its own month, and any other series that of the next quarterly month.
      Under the 5-week term, weekly options are open for the five nearest weeks, as the first to fifth week of their
      month. There is none on a day when a monthly series expires, nor between Christmas and New Year's Eve (2.3.6).
    data:
      applies_to: Eurex fixed income options
      future_months: [March, June, September, December]
      rows:
        - {cycle: standard, monthly: 3, quarterly: 1, anchor_month: December}
        - {cycle: weekly, weekly: 5}
      weekly_products:
        - {product: OGB1, week_of_month: 1, monthly_product: OGBL}
        - {product: OGB2, week_of_month: 2, monthly_product: OGBL}
        - {product: OGB3, week_of_month: 3, monthly_product: OGBL}
        - {product: OGB4, week_of_month: 4, monthly_product: OGBL}
        - {product: OGB5, week_of_month: 5, monthly_product: OGBL}
    notes:
      - >-
        The wording is general, but weekly options were launched on the Bund only (OGB1 to OGB5). The table of weekly
        products gives that fact, not the rule text.

  - amend: "2.3.6"
    text: >-
      A series can be traded and cleared on the exchanges' system until the end of its last trading day. A monthly
      series ends on the last Friday ahead of its expiry month, provided that two or more exchange days remain before
      that month. If the Friday is a holiday, or just one exchange day remains, it ends one exchange day before the
      Friday. A day so found between Christmas and New Year's Eve gives way to the Friday before, or, if that is a
      holiday, to the exchange day before it. A weekly series ends on its week's Friday. If that is a holiday, it ends
      on the exchange day before, or on the one after where the day before lies in another month. No weekly series
      ends between Christmas and New Year's Eve. Here a day only counts as an exchange day if Eurex is open and it is
      a US federal working day. The expiring series closes at 17:15 CET.
    rows:
      add:
        - {series: weekly, weekday: Friday, if_closed: "day before, in month", in_break: no series, on_monthly_expiry: no series}
    notes:
      - >-
        Read literally, a Friday followed by one exchange day gives way to the day before. Eurex went back a week, and
        the table follows that practice: take the last Friday followed by two Eurex days; if it is a Eurex or US
        holiday, or a US holiday leaves fewer than two days after it, take the joint working day before. All 12 listed
        dates that were checked fit this.

  - amend: "2.3.9"
    text: >-
      When the future's daily settlement price (Clearing Conditions, Chapter II, a number legible only as ".3.2")
      leaves an expiry short of the strikes that 2.3.8 asks for, the missing ones are listed by the start of
      pre-trading. Normally none is added to a monthly expiry with under ten exchange days to run, unless the market
      needs it. Weekly expiries have no such limit.
    rows:
      add:
        - {series: weekly, min_exchange_days_left: 0}
