# yaml-language-server: $schema=../plant.schema.json
#
# A pellet line around a gas-fired rotary drum. Change the figures and tags to your own, and delete what you do not have.
# As it stands, it describes the simulated plant 'sawdust-gas':
#   pellettwin simulate record --out sim     writes a week of its signals, to replay
#   pellettwin simulate mqtt                 publishes it live, to a broker on this PC
# Every quantity is written with its unit. US units such as ft, degF and lb/h work too.

plant: Example plant
timezone: UTC # such as Europe/Berlin: for the screen, and for time stamps that carry no offset
step: 10 s # how often the twin gives a result

lines:
  - id: line1
    material: sawdust
    burner:
      fuel: natural-gas
      efficiency: 90 % # the share of the fuel's heat that reaches the drying gas
    dryer:
      type: rotary-single-pass
      diameter: 3.6 m
      length: 14 m
      shell-loss: 20 W/m2K # less for an insulated drum
      discharge-delay: 60 s # from the drum to the meter and the sampling point
      design: # one operating point that you know. Give as much of it as you can.
        gas-flow: 12 kg/s
        fan-speed: 80 %
        feed-rate: 8 t/h # wet
        feed-moisture: 42 %wb # wb is wet basis; db is dry basis
        outlet-moisture: 10 %wb
        inlet-temperature: 265 degC
        outlet-temperature: 77 degC
    mill: # voltage and power factor turn a motor's current into power
      voltage: 575 V
      power-factor: 0.93
      screen: 3.2 mm
    press:
      voltage: 575 V
      power-factor: 0.93
    outlet-moisture:
      target: 10 %wb # the advice aims here
      low: 6.5 %wb # alarms
      high: 13.5 %wb

    # 'tag' is the column in a recording. 'source' and 'address' say where the live value is.
    signals:
      # The dryer needs these three.
      dryer.inlet-temperature: { tag: TT101, unit: degC, source: broker, address: plant/line1/TT101 }
      dryer.outlet-temperature: { tag: TT102, unit: degC, source: broker, address: plant/line1/TT102 }
      dryer.feed-rate: { tag: WT104, unit: t/h, source: broker, address: plant/line1/WT104 }
      # Each of these improves the prediction, the fuel flow most. dryer.gas-flow and dryer.feed-moisture can be added.
      burner.fuel-flow: { tag: FT103, unit: Nm3/h, source: broker, address: plant/line1/FT103 }
      dryer.drum-speed: { tag: ST105, unit: rpm, source: broker, address: plant/line1/ST105 }
      dryer.fan-speed: { tag: SC106, unit: "%", source: broker, address: plant/line1/SC106 }
      ambient.temperature: { tag: TT107, unit: degC, source: broker, address: plant/line1/TT107 }
      ambient.humidity: { tag: MT108, unit: "%", source: broker, address: plant/line1/MT108 }
      # An inline moisture meter, which the twin watches for drift.
      dryer.outlet-moisture: { tag: AT109, unit: "%wb", source: broker, address: plant/line1/AT109 }
      # For energy per tonne. With power meters, use mill.power and press.power in place of the currents.
      mill.current: { tag: IT201, unit: A, source: broker, address: plant/line1/IT201 }
      press.current: { tag: IT301, unit: A, source: broker, address: plant/line1/IT301 }
      press.output: { tag: WT302, unit: t/h, source: broker, address: plant/line1/WT302 }
      auxiliary.power: { tag: JT401, unit: kW, source: broker, address: plant/line1/JT401 }

    lab: # the columns of your lab file
      dryer.outlet-moisture: { value: Moisture, unit: "%wb", sampled: Sampled, reported: Reported }
    lab-results: # live results, besides those entered on the screen. 'file: lab.csv' watches a file.
      source: broker
      address: plant/line1/lab

    # alarms:
    #   moisture-high: { delay: 5 min, priority: critical }

# The rest is for live running. 'pellettwin check' tries each connection.
sources:
  broker: { type: mqtt, url: "mqtt://127.0.0.1:1883" } # other types: opcua, modbus, sparkplug
storage: { directory: data } # beside this file
web: { listen: "http://127.0.0.1:8080" } # the operator's screen, for this PC only

# destinations:
#   influx: { type: influxdb, url: "http://127.0.0.1:8086", database: pellettwin }
