# How wide must a steam belt dryer be, when it doubles as the 175 m conveyor from the store?
# The case is Alamia's stand-alone dryer (2015).
study: steam-belt

feed:
  material: beech-chips
  dry-rate: 5.4 kg/s          # or give rate, for the wet feed
  moisture: 10 %wb
  temperature: 25 degC

dryer:
  length: 175 m               # or give width
  condensation-limit: 105 degC
  insulation: { thickness: 30 cm, conductivity: 0.025 W/mK }
  sections:
    # A low bed and hot steam warm the chips without condensing.
    - bed-depth: 10 cm
      steam-temperature: 150 degC
      steam-velocity: 0.42 m/s
      until: { chip-temperature: 100 degC }   # or moisture, surface-temperature, time
    - bed-depth: 20 cm
      steam-temperature: 120 degC
      steam-velocity: 0.42 m/s
      until: { moisture: 4 %wb }

vapour-to: condenser

sweep:
  input: dryer.sections[1].steam-temperature
  from: 115 degC
  to: 150 degC
  points: 8
  show: [belt_area_m2, fan_power_kw, hottest_chip_c, exergy_efficiency_pct]
