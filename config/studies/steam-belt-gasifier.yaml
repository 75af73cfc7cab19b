# A steam belt dryer that feeds a 100 MW steam gasifier with hot chips, and with their own vapour.
# The case is from Alamia 2015, section 5.
study: steam-belt
title: Steam belt dryer before a gasifier

feed: { material: beech-chips, dry-rate: 5.4 kg/s, moisture: 20 %wb, temperature: 25 degC }

dryer:
  length: 250 m
  sections:
    - bed-depth: 10 cm
      steam-temperature: 150 degC
      steam-velocity: 0.39 m/s
      heating-temperature: 165 degC   # where the exchanger's own steam condenses: 7 bar
      heat-loss: 13.5 kW              # leave out to compute it from the insulation
      until: { moisture: 19.35 %wb }
    - bed-depth: 20 cm
      steam-temperature: 130 degC
      steam-velocity: 0.44 m/s
      heating-temperature: 140 degC   # 3.6 bar
      heat-loss: 130 kW
      until: { moisture: 10.3 %wb }
    - bed-depth: 10 cm
      steam-temperature: 155 degC
      steam-velocity: 0.35 m/s
      heating-temperature: 165 degC
      heat-loss: 43 kW
      until: { moisture: 1.95 %wb }

vapour-to: gasifier
