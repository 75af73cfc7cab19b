# yaml-language-server: $schema=../plant.schema.json
#
# A pellet line around a gas-fired triple-pass drum. Change the figures and tags to your own, and delete what you do not have.
# As it stands, it describes the simulated plant 'triple-pass':
#   pellettwin simulate record --plant triple-pass --out sim     writes a week of its signals, to replay
#   pellettwin simulate mqtt --plant triple-pass                 publishes it live, to a broker on this PC

plant: Example plant
timezone: UTC
step: 10 s

lines:
  - id: line1
    material: sawdust
    burner: { fuel: natural-gas, efficiency: 90 % }
    dryer:
      type: rotary-triple-pass
      inner-diameter: 1.3 m
      middle-diameter: 2.2 m
      outer-diameter: 3.2 m
      length: 10 m # of one pass
      shell-loss: 20 W/m2K
      discharge-delay: 40 s # from the drum to the meter and the sampling point
      fractions: # each travels and dries in its own way. Leave out for a feed of one size.
        - { name: sawdust, share: 70 %, shape: sphere, diameter: 1.5 mm }
        - { name: slivers, share: 30 %, shape: cylinder, diameter: 2 mm, length: 15 mm }
      design: # one operating point that you know. Give as much of it as you can.
        gas-flow: 9.5 kg/s
        fan-speed: 80 %
        feed-rate: 9 t/h # wet
        feed-moisture: 46 %wb
        outlet-moisture: 10 %wb
        inlet-temperature: 395 degC
        outlet-temperature: 104 degC
    mill: { voltage: 575 V, power-factor: 0.93, screen: 3.2 mm }
    press: { voltage: 575 V, power-factor: 0.93 }
    outlet-moisture: { target: 10 %wb, low: 6.5 %wb, high: 13.5 %wb }

    signals:
      # The dryer needs these three.
      dryer.inlet-temperature: { tag: TT101, unit: degC, source: broker, address: plant/line1/TT101 }
      dryer.outlet-temperature: { tag: TT102, unit: degC, source: broker, address: plant/line1/TT102 }
      dryer.feed-rate: { tag: WT104, unit: t/h, source: broker, address: plant/line1/WT104 }
      # Each of these improves the prediction, the fuel flow most.
      burner.fuel-flow: { tag: FT103, unit: Nm3/h, source: broker, address: plant/line1/FT103 }
      dryer.drum-speed: { tag: ST105, unit: rpm, source: broker, address: plant/line1/ST105 }
      dryer.fan-speed: { tag: SC106, unit: "%", source: broker, address: plant/line1/SC106 }
      ambient.temperature: { tag: TT107, unit: degC, source: broker, address: plant/line1/TT107 }
      ambient.humidity: { tag: MT108, unit: "%", source: broker, address: plant/line1/MT108 }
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
