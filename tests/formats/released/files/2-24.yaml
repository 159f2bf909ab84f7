rulebook: fees
id: 2/24
title: Late fee
effective: 2024-04-01
checked_through: 2024-12-31
changes:
  - attest: "1"
    text: Fees apply to members and guests.
  - renumber: "1.1"
    to: "1.2"
  - add: "1.1"
    text: Nothing is due on this day.
    until: 2024-04-01
  - amend: Annex A
    rows: {add: [{code: "010", fee: 2.10}]}
