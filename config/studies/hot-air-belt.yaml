# How long must a belt dryer be, and what does recirculating its air gain?
study: hot-air-belt

feed:
  material: wood-chips
  rate: 8 t/h                 # wet; or give dry-rate
  moisture: 50 %wb

target-moisture: 12 %wb       # leave this out, and give dryer.length, to rate a dryer that exists

ambient: { temperature: 10 degC, relative-humidity: 75 % }

dryer:
  width: 6 m
  bed-depth: 12 cm
  air-bypass: 5 %             # air that passes the bed by
  heat-loss: 3 %              # between heater and bed
  stages:
    - share: 60 %             # of the belt's length
      air-temperature: 80 degC
      air-velocity: 0.6 m/s
      heating: { medium: water, supply-temperature: 90 degC, return-temperature: 50 degC }
    - air-temperature: 95 degC
      air-velocity: 0.6 m/s
      recirculation: 40 %     # of this stage's air is its own exhaust
      heating: { medium: steam, pressure: 3 bar }   # absolute

sweep:
  input: dryer.stages[1].recirculation
  from: 0 %
  to: 80 %
  points: 5
  show: [belt_length_m, heat_kw, vigants_heat_kw, fan_power_kw]
