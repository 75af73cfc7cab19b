# A year of heat and electricity for a sawdust belt dryer on district-heating water.
# The hardest month sets the belt's length. In the others the fans are turned down.
study: hot-air-belt
title: Sawdust belt dryer through the year

feed: { material: sawdust, dry-rate: 4 t/h, moisture: 50 %wb }
target-moisture: 10 %wb
running-time: 8000 h

dryer:
  width: 6 m
  bed-depth: 8 cm
  air-bypass: 10 %
  heat-loss: 3 %
  stages:
    - air-temperature: 80 degC
      air-velocity: 0.5 m/s
      heating: { medium: water, supply-temperature: 90 degC, return-temperature: 50 degC }

# Illustrative months for a Baltic site. Periods are equally long. For readings from a weather station, write instead:
#   weather:
#     file: weather.csv
#     temperature: { column: Air temperature, unit: degC }
#     relative-humidity: { column: Humidity, unit: "%" }
weather:
  - { name: Jan, temperature: -3 degC, relative-humidity: 87 %, feed-moisture: 54 %wb }
  - { name: Feb, temperature: -3 degC, relative-humidity: 84 %, feed-moisture: 54 %wb }
  - { name: Mar, temperature: 1 degC, relative-humidity: 78 %, feed-moisture: 52 %wb }
  - { name: Apr, temperature: 7 degC, relative-humidity: 69 % }
  - { name: May, temperature: 12 degC, relative-humidity: 68 % }
  - { name: Jun, temperature: 16 degC, relative-humidity: 71 %, feed-moisture: 47 %wb }
  - { name: Jul, temperature: 19 degC, relative-humidity: 74 %, feed-moisture: 46 %wb }
  - { name: Aug, temperature: 18 degC, relative-humidity: 76 %, feed-moisture: 46 %wb }
  - { name: Sep, temperature: 13 degC, relative-humidity: 81 % }
  - { name: Oct, temperature: 7 degC, relative-humidity: 85 % }
  - { name: Nov, temperature: 3 degC, relative-humidity: 89 %, feed-moisture: 52 %wb }
  - { name: Dec, temperature: -1 degC, relative-humidity: 89 %, feed-moisture: 53 %wb }
