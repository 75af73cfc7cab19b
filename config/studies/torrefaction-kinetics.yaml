# What are the torrefaction kinetics of our wood? Fit them to runs on a thermobalance, in nitrogen.
# The runs in tga/ are simulated, by three parallel reactions. Put your own exports in their place.
study: torrefaction-kinetics

runs:
  - tga/5-k-per-min.csv
  - tga/20-k-per-min.csv
  - tga/hold-270.csv          # a hold at the reactor's temperature is the most useful run

# Kept out of the fit, to show how well it predicts.
check-runs:
  - tga/10-k-per-min.csv

dry-at: 150 degC              # the mass here is the dry mass
up-to: 300 degC

# Columns are found by their headers. Where that fails, name them:
#   columns:
#     time: { column: t, unit: min }
#     temperature: { column: Ts, unit: degC }
#     mass: { column: Sample }
