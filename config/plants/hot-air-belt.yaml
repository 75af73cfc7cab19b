# yaml-language-server: $schema=../plant.schema.json
#
# A pellet line around a two-stage hot-air belt dryer. Change the figures and tags to your own, and delete what you do not have.
# As it stands, it describes the simulated plant 'hot-air-belt':
#   pellettwin simulate record --plant hot-air-belt --out sim     writes a week of its signals, to replay
#   pellettwin simulate mqtt --plant hot-air-belt                 publishes it live, to a broker on this PC

plant: Example plant
timezone: UTC
step: 30 s # often enough for a bed that takes half an hour

lines:
  - id: line1
    material: wood-chips
    dryer:
      type: hot-air-belt
      width: 5 m
      length: 24 m
      discharge-delay: 30 s # from the belt to the meter and the sampling point
      stages: # equally long, unless each has a 'share'. The values are those at the design point.
        - air-temperature: 90 degC
          air-velocity: 0.65 m/s # over the belt's area
          exhaust-temperature: 41 degC
        - air-temperature: 100 degC
          air-velocity: 0.65 m/s
          recirculation: 30 % # of this stage's air is its own exhaust
          exhaust-temperature: 67 degC
      design: # one operating point that you know
        feed-rate: 8 t/h # wet
        feed-moisture: 50 %wb
        outlet-moisture: 11 %wb
        belt-speed: 0.67 m/min
        fan-speed: 80 %
    mill: { voltage: 575 V, power-factor: 0.93, screen: 3.2 mm }
    press: { voltage: 575 V, power-factor: 0.93 }
    outlet-moisture: { target: 11 %wb, low: 6 %wb, high: 17 %wb }

    signals:
      # The dryer needs these two. Any other input that has no signal stays at its design value.
      dryer.feed-rate: { tag: WT104, unit: t/h, source: broker, address: plant/line1/WT104 }
      dryer.stage-1.air-temperature: { tag: TT111, unit: degC, source: broker, address: plant/line1/TT111 }
      dryer.stage-2.air-temperature: { tag: TT121, unit: degC, source: broker, address: plant/line1/TT121 }
      dryer.belt-speed: { tag: ST105, unit: m/min, source: broker, address: plant/line1/ST105 }
      dryer.fan-speed: { tag: SC106, unit: "%", source: broker, address: plant/line1/SC106 }
      ambient.temperature: { tag: TT107, unit: degC, source: broker, address: plant/line1/TT107 }
      ambient.humidity: { tag: MT108, unit: "%", source: broker, address: plant/line1/MT108 }
      # The exhaust tells how wet the bed is, the last stage's most.
      dryer.stage-1.exhaust-temperature: { tag: TT112, unit: degC, source: broker, address: plant/line1/TT112 }
      dryer.stage-2.exhaust-temperature: { tag: TT122, unit: degC, source: broker, address: plant/line1/TT122 }
      dryer.stage-2.exhaust-humidity: { tag: MT123, unit: "%", source: broker, address: plant/line1/MT123 }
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
