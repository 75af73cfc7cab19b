# Scenario 6 of Mani 2005, chapter 5, at the built-in prices of 2004. docs/economics.md lists every key.
study: plant
title: "A plant that presses dry shavings, with no dryer"
heating-value: higher         # as in the thesis

pellets: { rate: 7.2 t/h, moisture: 6 %wb }
dry-feed: { moisture: 10 %wb }
