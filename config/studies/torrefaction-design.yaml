# Which arrangement of a torrefaction plant costs least? The case is from Park 2014, chapter 4.
study: torrefaction-design

feed: { material: willow-chips, dry-rate: 3.8 t/h, moisture: 15 %wb, temperature: 95 degC }

target:
  energy-yield: 96.1 %        # or solid-yield, or heating-value

# The base case. The alternatives keep the diameter, and choose their own length and gas.
reactor: { diameter: 1.4 m, residence-time: 21 min }
gas: { temperature: 280 degC }   # or give its flow

alternatives: [counter-current, co-current, condenser, side-draw]

limits:
  hottest-gas: 400 degC
  coldest-return: 110 degC    # of the gas that enters the loop
  hottest-chip: 300 degC      # the kinetics hold up to here
  longest-residence-time: 60 min

prices:
  source: Park 2014, Table 4-4
  electricity: 120 USD/MWh
  fuels:
    natural-gas: 43 USD/MWh

economics:
  running-time: 8000 h
  capital-charge: 20 %        # of the equipment's price, each year
  price-index: 1              # today's equipment prices over those of 2009
