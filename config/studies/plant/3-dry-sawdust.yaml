# Scenario 3 of Mani 2005, chapter 5, at the built-in prices of 2004. docs/economics.md lists every key.
study: plant
title: "A sawdust plant that burns sawdust from its own dryer"
heating-value: higher         # as in the thesis

pellets: { rate: 5 t/h, moisture: 6 %wb }
feed: { material: sawdust, moisture: 40 %wb }
burner: { fuel: dry-sawdust, fuel-from: dryer-outlet }
dryer:
  type: rotary-single-pass
  diameter: 3.8 m
  length: 12.8 m
  inlet-temperature: 280 degC
  outlet-moisture: 9.1 %wb
  design:                     # one known operating point, which sets the drying rate
    gas-flow: 11.06 kg/s
    inlet-temperature: 255 degC
    feed-rate: 6.97 t/h
    feed-moisture: 40.1 %wb
    outlet-moisture: 9.1 %wb

finance:
  charge-own-fuel: true       # at its price, as the thesis does
