rulebook: eurex-contract-specs
id: GB11
title: Options on British shares
effective: 2010-01-18
checked_through: 2010-01-18
date_basis: >-
  Inferred from the launch date announced in Eurex Clearing circular 037/09 and again on 2009-09-03. No later
  confirmation was found.
text_basis: A model-made summary, not the official wording.
source:
  citation: Eurex, undated redline of the Contract Specifications (2.6 and Annexes A to C) that introduces group GB11
notes:
  - >-
    The circular's number was not found, so it is filed under the group that it introduces. The document bears no
    date, and was matched to the announcements by its subject, not by its text.

changes:
  # How the provisions stood on the day before.
  - attest: "2"
    title: Options contracts
    excerpt: true

  - attest: "2.6"
    title: Stock options and LEPOs
    excerpt: true
    text: >-
      This subpart covers options and low exercise price options (LEPOs) on company shares; depositary receipts count
      as shares. Annex B lists the products with their size (2.6.1), terms (2.6.4) and tick (2.6.11).

  - attest: "2.6.1"
    title: Subject of the contract
    text: >-
      The exchanges' management sets each product's contract size and tells the participants. Adjustments under 2.6.10
      still apply.

  - attest: "2.6.2"
    title: Call option

  - attest: "2.6.2(1)"
    title: Holder of a call
    text: Whoever holds a call may claim the shares for the strike.

  - attest: "2.6.2(2)"
    title: Delivery on a call
    text: >-
      Once a call or LEPO is exercised, its writer must hand over the shares for the strike on the day that the table
      gives. The exchange days are counted from the day of exercise, even where the writer is only assigned on the
      next one.
    schema: delivery-period/1
    data:
      applies_to: Eurex stock options
      option_type: call
      calendar: XEUR
      rows:
        - {group: any, exchange_days: 3}
        - {group: DE11, exchange_days: 2}
        - {group: DE12, exchange_days: 2}
        - {group: FI11, exchange_days: 4}

  - attest: "2.6.3"
    title: Put option

  - attest: "2.6.3(1)"
    title: Holder of a put
    text: Whoever holds a put may hand over the shares for the strike.

  - attest: "2.6.3(2)"
    title: Payment on a put
    text: >-
      Once a put is exercised, its writer must take the shares and pay the strike on the day that the table gives. The
      exchange days are counted from the day of exercise, even where the writer is only assigned on the next one.
    schema: delivery-period/1
    data:
      applies_to: Eurex stock options
      option_type: put
      calendar: XEUR
      rows:
        - {group: any, exchange_days: 3}
        - {group: DE11, exchange_days: 2}
        - {group: DE12, exchange_days: 2}
        - {group: FI11, exchange_days: 4}

  - attest: "2.6.3(3)"
    title: LEPOs
    text: The rules on puts do not cover LEPOs.

  - attest: "2.6.4"
    title: Term

  - attest: "2.6.4(1)"
    title: Terms of stock options
    text: >-
      The exchanges' management gives each stock option a longest term. The table counts the expiries then open: the
      nearest months, followed by quarterly, half-yearly and yearly ones, which are reckoned from the anchor month.
      NL11 also has an old cycle on January, April, July and October. ES11 has more quarterly expiries in its 60-month
      term.
    schema: expiry-cycle/1
    data:
      applies_to: Eurex stock options
      rows:
        - {cycle: standard, group: any, max_term_months: 12, monthly: 3, quarterly: 3, anchor_month: December}
        - {cycle: standard, group: any, max_term_months: 24, monthly: 3, quarterly: 3, half_yearly: 2, anchor_month: December}
        - {cycle: standard, group: any, max_term_months: 60, monthly: 3, quarterly: 3, half_yearly: 4, yearly: 2, anchor_month: December}
        - {cycle: standard, group: ES11, max_term_months: 60, monthly: 3, quarterly: 9, half_yearly: 1, yearly: 2, anchor_month: December}
        - {cycle: old, group: NL11, max_term_months: 60, monthly: 3, quarterly: 3, yearly: 4, anchor_month: October}
    notes:
      - The old cycle carries a footnote that the document does not show.

  - attest: "2.6.4(2)"
    title: Terms of LEPOs
    text: >-
      LEPOs are open for the nearest expiry and two quarterly ones after it. Those of NL11 have two more, from the old
      cycle of January, April, July and October.
    schema: expiry-cycle/1
    data:
      applies_to: Eurex stock options
      rows:
        - {cycle: LEPO, group: any, monthly: 1, quarterly: 2, anchor_month: December}
        - {cycle: LEPO, group: NL11, monthly: 1, quarterly: 2, anchor_month: October, additional: true}
    notes:
      - The rule text has "days" in the plural for the nearest expiry, and no number. The table reads it as one.
      - The old cycle carries a footnote that the document does not show.

  - attest: "2.6.5"
    title: Last trading day

  - attest: "2.6.5(1)"
    title: Meaning
    text: A series can be traded and cleared on the exchanges' system until the end of its last trading day.

  - attest: "2.6.5(2)"
    title: Date
    text: >-
      Stock options and LEPOs trade until the month's third Friday, and those of IT11 and IT12 until the day before
      it. If the exchanges are shut then, or their management has barred trading in the contracts, the nearest earlier
      day of trading takes its place. For DE11 and DE12 the same happens when a dividend is resolved on that day and
      so prevents exercise (2.6.12(3)).
    schema: last-trading-day/1
    data:
      applies_to: Eurex stock options
      calendar: XEUR
      rows:
        - {series: monthly, group: any, which: third, weekday: Friday, if_closed: day before}
        - {series: monthly, group: DE11, which: third, weekday: Friday, if_closed: day before, on_dividend_day: day before}
        - {series: monthly, group: DE12, which: third, weekday: Friday, if_closed: day before, on_dividend_day: day before}
        - {series: monthly, group: IT11, which: third, weekday: Friday, days_before: 1, if_closed: day before}
        - {series: monthly, group: IT12, which: third, weekday: Friday, days_before: 1, if_closed: day before}

  - attest: "2.6.6"
    title: Expiration day
    text: >-
      A series normally expires one exchange day after trading in it ends. For DE11 and DE12 it is two, if a dividend
      resolution brought the end of trading forward (2.6.5(2)).
    schema: expiration-day/1
    data:
      applies_to: Eurex stock options
      calendar: XEUR
      rows:
        - {group: any, exchange_days: 1}
        - {group: DE11, exchange_days: 1, exchange_days_after_dividend: 2}
        - {group: DE12, exchange_days: 1, exchange_days_after_dividend: 2}

  - attest: "2.6.7"
    title: Exercise prices

  - attest: "2.6.7(1)"
    title: General grid
    text: >-
      As a rule, strikes are spaced by price band and term. Bands are labelled like "2.00 < EP ≤ 4.00". The middle
      term is over three to twelve months.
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

  - attest: "2.6.7(2)"
    title: Spanish grid
    text: >-
      As a rule, strikes for ES11 and ES12 are spaced by price band alone, whatever the term. Bands are labelled like
      "1.00 ≤ EP ≤ 4.90".
    schema: strike-grid/1
    data:
      applies_to: Eurex stock options
      groups: [ES11, ES12]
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
      - >-
        ES12 is absent from 293/08 and not marked as new in GB11, so a circular between the two is missing from the
        record.

  - attest: "2.6.7(3)"
    title: Dutch grid
    text: As a rule, strikes for NL11 and NL12 follow a grid of their own, whose price bands differ from term to term.
    schema: strike-grid/1
    data:
      applies_to: Eurex stock options
      groups: [NL11, NL12]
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
      - >-
        NL12 is absent from 293/08 and not marked as new in GB11, so a circular between the two is missing from the
        record.

  - attest: "2.6.7(4)"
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
    title: Dutch strike count
    text: >-
      For NL11 and NL12, paragraph (1) gives way: a new expiry of twelve months or less opens with nine or more
      strikes in calls and in puts. A second sentence asks for seven or more, and names the same terms.
    schema: strike-count/1
    data:
      applies_to: Eurex stock options
      groups: [NL11, NL12]
      rows:
        - {months_up_to: 12, strikes: 9, in_the_money: 4, at_the_money: 1, out_of_the_money: 4}
        - {months_up_to: longer, strikes: 7, in_the_money: 3, at_the_money: 1, out_of_the_money: 3, remark: term from the cover letter}
    notes:
      - >-
        The rule text gives both nine and seven strikes for terms up to twelve months, and twice speaks of "twelve"
        prices. The cover letter of 293/08 gives seven for terms beyond twelve months, and the table follows it.
      - >-
        NL12 is absent from 293/08 and not marked as new in GB11, so a circular between the two is missing from the
        record.

  - attest: "2.6.8(3)"
    title: LEPOs
    text: LEPOs are exempt from these minimum numbers of strikes.

  - attest: "2.6.10"
    title: Changes to exercise prices and expiration days
    excerpt: true

  - attest: "2.6.10.2"
    title: Changes for LEPOs
    text: >-
      What 2.6.10.1 says of Swiss stock options holds for LEPOs too, with one exception: a corporate action never
      moves the strike of a LEPO on Swiss shares. The contract size is adjusted instead, so that the contract keeps
      its value.

  - attest: "2.6.11"
    title: Price gradations
    text: >-
      Prices normally have two or four decimals. The exchanges' management picks each product's precision and its tick
      from this table, and tells the participants.
    schema: tick-size/1
    data:
      applies_to: Eurex stock options
      decimal_places: [2, 4]
      rows:
        - {currency: EUR, tick: 0.0005}
        - {currency: EUR, tick: 0.01}
        - {currency: CHF, tick: 0.01}
        - {currency: USD, tick: 0.01}

  - attest: "Annex A"
    title: Stock futures
    excerpt: true
    text: >-
      The futures on shares that can be traded under 1.6. The exchanges give each a group and a cash market, which
      among other things settle where the share's price is taken. Ticks in group GB01 are in pence.
    schema: stock-products/1
    data:
      applies_to: Eurex stock futures
      rows: []

  - attest: "Annex B"
    title: Stock options
    excerpt: true
    text: >-
      The stock options and LEPOs that can be traded under 2.6. The exchanges give each a group and a cash market,
      which among other things settle where the share's price is taken.
    schema: stock-products/1
    data:
      applies_to: Eurex stock options
      rows: []

  - attest: "Annex B (cash markets)"
    title: Cash markets
    text: Each group takes its share prices from the electronic system of one market.
    schema: cash-markets/1
    data:
      applies_to: Eurex stock options
      rows:
        - {group: AT11, cash_market: XVIE, name: Wiener Börse}
        - {group: AT12, cash_market: XVIE, name: Wiener Börse}
        - {group: BE11, cash_market: XBRU, name: NYSE Euronext Brussels}
        - {group: BE12, cash_market: XBRU, name: NYSE Euronext Brussels}
        - {group: CH11, cash_market: XSWX, name: SIX Swiss Exchange}
        - {group: CH12, cash_market: XSWX, name: SIX Swiss Exchange}
        - {group: DE11, cash_market: XETR, name: Frankfurter Wertpapierbörse}
        - {group: DE12, cash_market: XETR, name: Frankfurter Wertpapierbörse}
        - {group: US11, cash_market: XETR, name: Frankfurter Wertpapierbörse}
        - {group: ES11, cash_market: XMAD, name: Bolsa de Madrid}
        - {group: ES12, cash_market: XMAD, name: Bolsa de Madrid}
        - {group: FI11, cash_market: XHEL, name: OMX Helsinki Stock Exchange}
        - {group: FR11, cash_market: XPAR, name: NYSE Euronext Paris}
        - {group: FR12, cash_market: XPAR, name: NYSE Euronext Paris}
        - {group: RU11, cash_market: XLON, name: London Stock Exchange}
        - {group: IT11, cash_market: XMIL, name: Borsa Italiana}
        - {group: IT12, cash_market: XMIL, name: Borsa Italiana}
        - {group: NL11, cash_market: XAMS, name: NYSE Euronext Amsterdam}
        - {group: NL12, cash_market: XAMS, name: NYSE Euronext Amsterdam}
        - {group: SE11, cash_market: XSSE, name: OMX Stockholm Stock Exchange}
        - {group: SE12, cash_market: XSSE, name: OMX Stockholm Stock Exchange}

  - attest: "Annex C"
    title: Trading hours
    excerpt: true
    text: >-
      Hours for stock options and LEPOs, by group. Block trading is off the order book (OTC). The last two times hold
      for an expiring series on its last trading day: its close, and the deadline for exercise.
    schema: trading-hours/1
    data:
      applies_to: Eurex stock options
      time_zone: CET
      rows:
        - {group: BE11, pre_trading: 07:30-08:53, continuous: 08:53-17:33, post_trading: 17:33-20:00, block_trading: 09:00-19:00, last_day_close: 17:33, exercise_until: 20:00}
        - {group: BE12, pre_trading: 07:30-08:53, continuous: 08:53-17:33, post_trading: 17:33-20:00, block_trading: 09:00-19:00, last_day_close: 17:33, exercise_until: 20:00}
        - {group: NL11, pre_trading: 07:30-08:53, continuous: 08:53-17:33, post_trading: 17:33-20:00, block_trading: 09:00-19:00, last_day_close: 17:33, exercise_until: 20:00}
        - {group: NL12, pre_trading: 07:30-08:53, continuous: 08:53-17:33, post_trading: 17:33-20:00, block_trading: 09:00-19:00, last_day_close: 17:33, exercise_until: 20:00}
        - {group: FI11, pre_trading: 07:30-08:52, continuous: 08:52-17:32, post_trading: 17:32-20:00, block_trading: 09:00-19:00, last_day_close: 17:32, exercise_until: 20:00}
        - {group: SE11, pre_trading: 07:30-08:52, continuous: 08:52-17:32, post_trading: 17:32-20:00, block_trading: 09:00-19:00, last_day_close: 17:32, exercise_until: 20:00}
        - {group: SE12, pre_trading: 07:30-08:52, continuous: 08:52-17:32, post_trading: 17:32-20:00, block_trading: 09:00-19:00, last_day_close: 17:32, exercise_until: 20:00}
        - {group: ES11, pre_trading: 07:30-08:50, continuous: 08:50-17:35, post_trading: 17:35-20:00, block_trading: 09:00-19:00, last_day_close: 17:35, exercise_until: 20:00}
        - {group: ES12, pre_trading: 07:30-08:50, continuous: 08:50-17:35, post_trading: 17:35-20:00, block_trading: 09:00-19:00, last_day_close: 17:35, exercise_until: 20:00}
        - {group: FR11, pre_trading: 07:30-08:54, continuous: 08:54-17:34, post_trading: 17:34-20:00, block_trading: 09:00-19:00, last_day_close: 17:34, exercise_until: 20:00}
        - {group: FR12, pre_trading: 07:30-08:54, continuous: 08:54-17:34, post_trading: 17:34-20:00, block_trading: 09:00-19:00, last_day_close: 17:34, exercise_until: 20:00}
        - {group: AT11, pre_trading: 07:30-09:05, continuous: 09:05-17:36, post_trading: 17:36-20:00, block_trading: 09:15-19:00, last_day_close: 17:36, exercise_until: 20:00}
        - {group: AT12, pre_trading: 07:30-09:05, continuous: 09:05-17:36, post_trading: 17:36-20:00, block_trading: 09:15-19:00, last_day_close: 17:36, exercise_until: 20:00}
        - {group: DE11, pre_trading: 07:30-08:51, continuous: 08:51-17:31, post_trading: 17:31-20:00, block_trading: 09:00-19:00, last_day_close: 17:31, exercise_until: 20:00}
        - {group: DE12, pre_trading: 07:30-08:51, continuous: 08:51-17:31, post_trading: 17:31-20:00, block_trading: 09:00-19:00, last_day_close: 17:31, exercise_until: 20:00}
        - {group: IT11, pre_trading: 07:30-08:50, continuous: 08:50-17:35, post_trading: 17:35-20:00, block_trading: 09:00-19:00, last_day_close: 17:35, exercise_until: 20:00}
        - {group: IT12, pre_trading: 07:30-08:50, continuous: 08:50-17:35, post_trading: 17:35-20:00, block_trading: 09:00-19:00, last_day_close: 17:35, exercise_until: 20:00}
        - {group: CH11, pre_trading: 07:30-08:52, continuous: 08:52-17:20, post_trading: 17:20-20:00, block_trading: 09:00-19:00, last_day_close: 17:20, exercise_until: 20:00}
        - {group: CH12, pre_trading: 07:30-08:52, continuous: 08:52-17:20, post_trading: 17:20-20:00, block_trading: 09:00-19:00, last_day_close: 17:20, exercise_until: 20:00}
        - {group: US11, pre_trading: 07:30-08:53, continuous: 08:53-17:33, post_trading: 17:33-20:00, block_trading: 09:00-19:00, last_day_close: 17:33, exercise_until: 20:00}
        - {group: RU11, pre_trading: 07:30-09:05, continuous: 09:05-16:30, post_trading: 16:30-20:00, block_trading: 09:15-19:00, last_day_close: 16:30, exercise_until: 17:40}
      last_day_periods:
        - {group: RU11, post_trading: 16:30-17:40, block_trading: 16:30-17:00}

  # What the circular changed.
  - amend: "2.6.2(2)"
    rows:
      add:
        - {group: GB11, exchange_days: 4}
    notes:
      - >-
        Circular 073/14 announced that British and Finnish delivery would fall from four days to three on 2014-05-15.
        Its text was not available, so it is not on record.

  - amend: "2.6.3(2)"
    rows:
      add:
        - {group: GB11, exchange_days: 4}
    notes:
      - >-
        Circular 073/14 announced that British and Finnish delivery would fall from four days to three on 2014-05-15.
        Its text was not available, so it is not on record.

  - add: "2.6.7(4)"
    title: British grid
    text: As a rule, strikes for GB11 follow a grid of their own, in pence (GBX).
    schema: strike-grid/1
    data:
      applies_to: Eurex stock options
      groups: [GB11]
      price_units: [GBX]
      rows:
        - {months_up_to: 3, price_up_to: 50.00, interval: 1}
        - {months_up_to: 3, price_above: 50.00, price_up_to: 100.00, interval: 2}
        - {months_up_to: 3, price_above: 100.00, price_up_to: 200.00, interval: 5}
        - {months_up_to: 3, price_above: 200.00, price_up_to: 500.00, interval: 10}
        - {months_up_to: 3, price_above: 500.00, price_up_to: 1000.00, interval: 20}
        - {months_up_to: 3, price_above: 1000.00, price_up_to: 2500.00, interval: 50}
        - {months_up_to: 3, price_above: 2500.00, price_up_to: 5000.00, interval: 100}
        - {months_up_to: 3, price_above: 5000.00, interval: 200}
        - {months_up_to: 12, price_up_to: 50.00, interval: 2}
        - {months_up_to: 12, price_above: 50.00, price_up_to: 100.00, interval: 4}
        - {months_up_to: 12, price_above: 100.00, price_up_to: 200.00, interval: 10}
        - {months_up_to: 12, price_above: 200.00, price_up_to: 500.00, interval: 20}
        - {months_up_to: 12, price_above: 500.00, price_up_to: 1000.00, interval: 40}
        - {months_up_to: 12, price_above: 1000.00, price_up_to: 2500.00, interval: 100}
        - {months_up_to: 12, price_above: 2500.00, price_up_to: 5000.00, interval: 200}
        - {months_up_to: 12, price_above: 5000.00, interval: 400}
        - {months_up_to: longer, price_up_to: 50.00, interval: 4}
        - {months_up_to: longer, price_above: 50.00, price_up_to: 100.00, interval: 8}
        - {months_up_to: longer, price_above: 100.00, price_up_to: 200.00, interval: 20}
        - {months_up_to: longer, price_above: 200.00, price_up_to: 500.00, interval: 40}
        - {months_up_to: longer, price_above: 500.00, price_up_to: 1000.00, interval: 80}
        - {months_up_to: longer, price_above: 1000.00, price_up_to: 2500.00, interval: 200}
        - {months_up_to: longer, price_above: 2500.00, price_up_to: 5000.00, interval: 400}
        - {months_up_to: longer, price_above: 5000.00, interval: 800}

  - renumber: "2.6.7(4)"
    to: "2.6.7(5)"

  - amend: "2.6.11"
    text: >-
      Prices normally have two or four decimals. The exchanges' management picks each product's precision and its tick
      from this table, and tells the participants. GBX stands for British pence.
    rows:
      add:
        - {currency: GBX, tick: 0.5}
        - {currency: GBX, tick: 0.25}

  - amend: "Annex A"
    rows:
      add:
        - {product: CONH, name: Continental AG, group: DE01, cash_market: XETR, contract_size: 100, tick: 0.001, currency: EUR}
        - {product: CR5H, name: UniCredit SpA, group: IT01, cash_market: XMIL, contract_size: 1000, tick: 0.0001, currency: EUR}

  - amend: "Annex B"
    text: >-
      The stock options and LEPOs that can be traded under 2.6. The exchanges give each a group and a cash market,
      which among other things settle where the share's price is taken. GBX stands for British pence.
    rows:
      add:
        - {product: AHA, name: ANGLO AMERICAN PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: AZA, name: ASTRAZENECA PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: CUA, name: AVIVA PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: AER, name: BAE SYSTEMS PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: BBL, name: BARCLAYS PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: BGG, name: BG GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: BLT, name: BHP BILLITON PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: BPE, name: BP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: BSK, name: BRITISH SKY BROADCASTING GRO, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: BTG, name: BT GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: CAW, name: CABLE & WIRELESS PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: CTR, name: CENTRICA PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: CPG, name: COMPASS GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: GNS, name: DIAGEO PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: GXO, name: GLAXOSMITHKLINE PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: HSB, name: HSBC HOLDINGS PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: LGE, name: LEGAL & GENERAL GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: TSB, name: LLOYDS BANKING GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: MKS, name: MARKS & SPENCER GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: NGG, name: NATIONAL GRID PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: PRU, name: PRUDENTIAL PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: RTZ, name: RIO TINTO PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: RBS, name: ROYAL BANK OF SCOTLAND GROUP, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: SHL, name: ROYAL DUTCH SHELL PLC-B SHS, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: RYL, name: RSA INSURANCE GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: SAN, name: SAINSBURY (J) PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: SCB, name: STANDARD CHARTERED PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.50, currency: GBX}
        - {product: TCO, name: TESCO PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: VOD, name: VODAFONE GROUP PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
        - {product: XST, name: XSTRATA PLC, group: GB11, cash_market: XLON, contract_size: 1000, max_term_months: 24, tick: 0.25, currency: GBX}
    notes:
      - >-
        Eurex reuses product ids: BPE is BP here, and another company by 2016.

  - amend: "Annex B (cash markets)"
    rows:
      add:
        - {group: GB11, cash_market: XLON, name: London Stock Exchange}

  - amend: "Annex C"
    rows:
      add:
        - {group: GB01, pre_trading: 07:30-09:00, continuous: 09:00-17:30, post_trading: 17:30-19:00, block_trading: 09:00-19:00, last_day_close: 17:30, exercise_until: 19:30, read_as: GB11}
    notes:
      - The new row says GB01, which is a futures group, where GB11 is evidently meant.
