# Bark and chips at a pulp mill, with warm water and two pressures of steam to spare: one drying stage, or several?
# This is case A of Holmberg and Ahtila 2004, with their prices of 2002.
study: multi-stage-drying

feed: { dry-rate: 1 kg/s, moisture: 60 %wb }
target-moisture: 0.2 kg/kg
ambient: { temperature: 15 degC, relative-humidity: 61 % }

amortisation-years: 15
interest: 0 %
running-time: 8000 h

prices: { currency: EUR, electricity: 25 EUR/MWh }

# Steam that dries fuel makes no power, so its price follows electricity's. For a fixed price write, say, "price: 12 EUR/MWh".
heat-sources:
  - { name: secondary heat, medium: water, air-temperature: 73 degC, available: 4 MW, share-of-electricity-price: 0.8 % }
  - { name: back-pressure steam, medium: steam, air-temperature: 123 degC, available: 2 MW, share-of-electricity-price: 14.4 % }
  - { name: extraction steam, medium: steam, air-temperature: 165 degC, available: 2 MW, share-of-electricity-price: 24 % }

equipment:
  price-factor: 1             # from euros of 2002 to your money

# kg of dry air per kg of dry feed. Without drying tests, write instead:
#   air-demand:
#     belt-model: { material: wood-chips, bed-depth: 12 cm }
air-demand:
  measured:
    from: 1.5 kg/kg
    to: [0.2 kg/kg, 0.4 kg/kg, 0.6 kg/kg]
    rows:
      - { temperature: 73 degC, air: [131, 97, 72] }
      - { temperature: 123 degC, air: [57, 43, 33] }
      - { temperature: 165 degC, air: [42, 31, 24] }

sweep:
  input: target-moisture
  values: [0.2 kg/kg, 0.4 kg/kg, 0.6 kg/kg]
  show: [multi_stage_saving_per_year, break_even_years]
