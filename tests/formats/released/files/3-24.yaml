rulebook: fees
id: 3/24
title: End of the annex
effective: 2024-09-01
changes:
  - repeal: Annex A
