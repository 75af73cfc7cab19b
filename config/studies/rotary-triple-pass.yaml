# Chopped alfalfa in a triple-pass drum: how far apart do leaves and stems come out, and what does drum speed change?
# The dryer is that of Mani 2005, Table 2.4.
study: rotary-triple-pass

materials:
  alfalfa: { heat-capacity: 1382 J/kgK, bulk-density: 60 kg/m3 }

feed: { material: alfalfa, dry-rate: 1.2 kg/s, moisture: 60 %wb }

gas: { flow: 16.67 kg/s, temperature: 400 degC }   # or give a target-moisture in place of the temperature

burner: { fuel: natural-gas }

ambient: { temperature: 25 degC, relative-humidity: 50 % }

dryer:
  inner-diameter: 1 m
  middle-diameter: 1.75 m
  outer-diameter: 2.5 m
  length: 12 m                # of one pass
  drum-speed: 8 rpm
  angle-of-repose: 45         # degrees
  drying-factor: 0.8          # or fit it to a 'measured' point, as in rotary-single-pass.yaml
  fractions:                  # shares are of the dry matter
    - { name: leaves, share: 50 %, shape: disc, diameter: 16 mm, thickness: 0.5 mm, density: 1400 kg/m3 }
    - { name: stems, share: 50 %, shape: cylinder, diameter: 3 mm, length: 30 mm, density: 1200 kg/m3 }

sweep:
  input: dryer.drum-speed
  values: [4 rpm, 6 rpm, 8 rpm, 10 rpm, 12 rpm]
  show: [outlet_moisture_pct_wb, residence_time_s]
