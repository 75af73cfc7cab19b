# yaml-language-server: $schema=../plant.schema.json
#
# A pellet line around a superheated-steam belt dryer. Change the figures and tags to your own, and delete what you do not have.
# As it stands, it describes the simulated plant 'steam-belt':
#   pellettwin simulate record --plant steam-belt --out sim     writes a week of its signals, to replay
#   pellettwin simulate mqtt --plant steam-belt                 publishes it live, to a broker on this PC

plant: Example plant
timezone: UTC
step: 30 s # often enough for a bed that takes half an hour

lines:
  - id: line1
    material: beech-chips
    dryer:
      type: steam-belt
      width: 2.5 m
      discharge-delay: 30 s # from the belt to the meter and the sampling point
      condensation-limit: 105 degC # steam that returns colder raises an alarm
      hottest-chip: 160 degC # and so do hotter chips
      sections: # the values are those at the design point
        - length: 11 m
          bed-depth: 10 cm
          steam-temperature: 150 degC
          steam-velocity: 0.45 m/s # over the belt's area
          return-temperature: 126 degC
        - length: 35 m
          bed-depth: 20 cm # twice as deep, so this belt runs at half the speed
          steam-temperature: 140 degC
          steam-velocity: 0.45 m/s
          return-temperature: 115 degC
      design: # one operating point that you know
        feed-rate: 10 t/h # wet
        feed-moisture: 20 %wb
        outlet-moisture: 9 %wb
        belt-speed: 1.6 m/min # of the first belt
    mill: { voltage: 575 V, power-factor: 0.93, screen: 3.2 mm }
    press: { voltage: 575 V, power-factor: 0.93 }
    outlet-moisture: { target: 9 %wb, low: 5 %wb, high: 13 %wb }

    signals:
      # The dryer needs these two. Any other input that has no signal stays at its design value.
      dryer.feed-rate: { tag: WT104, unit: t/h, source: broker, address: plant/line1/WT104 }
      dryer.section-1.steam-temperature: { tag: TT111, unit: degC, source: broker, address: plant/line1/TT111 }
      dryer.section-2.steam-temperature: { tag: TT121, unit: degC, source: broker, address: plant/line1/TT121 }
      dryer.belt-speed: { tag: ST105, unit: m/min, source: broker, address: plant/line1/ST105 }
      ambient.temperature: { tag: TT107, unit: degC, source: broker, address: plant/line1/TT107 }
      ambient.humidity: { tag: MT108, unit: "%", source: broker, address: plant/line1/MT108 }
      # The steam tells how much water leaves the chips, and only this meter tells how much came in.
      dryer.feed-moisture: { tag: AT103, unit: "%wb", source: broker, address: plant/line1/AT103 }
      dryer.section-1.return-temperature: { tag: TT112, unit: degC, source: broker, address: plant/line1/TT112 }
      dryer.section-2.return-temperature: { tag: TT122, unit: degC, source: broker, address: plant/line1/TT122 }
      # An inline moisture meter, which the twin watches for drift.
      dryer.outlet-moisture: { tag: AT109, unit: "%wb", source: broker, address: plant/line1/AT109 }
      # For energy per tonne.
      mill.current: { tag: IT201, unit: A, source: broker, address: plant/line1/IT201 }
      press.current: { tag: IT301, unit: A, source: broker, address: plant/line1/IT301 }
      press.output: { tag: WT302, unit: t/h, source: broker, address: plant/line1/WT302 }
      auxiliary.power: { tag: JT401, unit: kW, source: broker, address: plant/line1/JT401 }

    lab: # the columns of your lab file
      dryer.outlet-moisture: { value: Moisture, unit: "%wb", sampled: Sampled, reported: Reported }
    lab-results: { source: broker, address: plant/line1/lab }

sources:
  broker: { type: mqtt, url: "mqtt://127.0.0.1:1883" }
storage: { directory: data }
web: { listen: "http://127.0.0.1:8080" }
