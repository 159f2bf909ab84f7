rulebook: fees
id: 1/24
title: First fees
published: 2024-01-02
effective: 2024-02-01
source: {file: circular.bin}
changes:
  - attest: "1"
    title: Gebühren
    text: Fees apply to members.
  - add: "1.1"
    text: Fees are due in 30 days.
    notes: [The cover letter says 31.]
  - add: Annex A
    schema: fee/1
    data: {rows: [{code: "NO", fee: 1.50}]}
