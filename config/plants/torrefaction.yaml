# yaml-language-server: $schema=../plant.schema.json
#
# A pellet line around a moving-bed torrefaction reactor. Change the figures and tags to your own, and delete what you do not have.
# As it stands, it describes the simulated plant 'torrefaction':
#   pellettwin simulate record --plant torrefaction --out sim     writes a week of its signals, to replay
#   pellettwin simulate mqtt --plant torrefaction                 publishes it live, to a broker on this PC

plant: Example plant
timezone: UTC
step: 30 s # often enough for a bed that takes half an hour

lines:
  - id: line1
    material: willow-chips
    reactor:
      type: moving-bed
      diameter: 1.7 m
      length: 5 m # of the bed
      gas-direction: counter-current
      shell-loss: 1 W/m2K
      higher-heating-value: 19.3 MJ/kg # of the dry feed. 'kinetics' can be added from a torrefaction-kinetics study.
      hottest-chip: 300 degC # hotter wood raises an alarm
      discharge-delay: 3 min # through the cooler to the sampling point
      design: # one operating point that you know
        feed-rate: 4.5 t/h # wet
        feed-moisture: 15 %wb
        feed-temperature: 70 degC
        gas-flow: 4.2 kg/s
        gas-temperature: 258 degC
        outlet-temperature: 166 degC # of the gas
        product-temperature: 259 degC
        solid-yield: 86 % # dry product over dry feed
    mill: { voltage: 575 V, power-factor: 0.93, screen: 3.2 mm }
    press: { voltage: 575 V, power-factor: 0.93 }
    solid-yield: { target: 86 %, low: 81 %, high: 91 % }
    heating-value: { low: 20.4 MJ/kg }

    signals:
      # The reactor needs these two.
      reactor.feed-rate: { tag: WT104, unit: t/h, source: broker, address: plant/line1/WT104 }
      reactor.gas-temperature: { tag: TT101, unit: degC, source: broker, address: plant/line1/TT101 }
      # Each of these improves the prediction. The outlet temperature tells how wet the feed is.
      reactor.outlet-temperature: { tag: TT102, unit: degC, source: broker, address: plant/line1/TT102 }
      reactor.gas-flow: { tag: FT103, unit: kg/s, source: broker, address: plant/line1/FT103 }
      reactor.product-temperature: { tag: TT105, unit: degC, source: broker, address: plant/line1/TT105 }
      ambient.temperature: { tag: TT107, unit: degC, source: broker, address: plant/line1/TT107 }
      ambient.humidity: { tag: MT108, unit: "%", source: broker, address: plant/line1/MT108 }
      # For energy per tonne.
      mill.current: { tag: IT201, unit: A, source: broker, address: plant/line1/IT201 }
      press.current: { tag: IT301, unit: A, source: broker, address: plant/line1/IT301 }
      press.output: { tag: WT302, unit: t/h, source: broker, address: plant/line1/WT302 }
      auxiliary.power: { tag: JT401, unit: kW, source: broker, address: plant/line1/JT401 }

    lab: # the columns of your lab file
      reactor.solid-yield: { value: Yield, unit: "%", sampled: Sampled, reported: Reported }
      reactor.heating-value: { value: HHV, unit: MJ/kg, sampled: Sampled, reported: Reported }
    lab-results: { source: broker, address: plant/line1/lab }

sources:
  broker: { type: mqtt, url: "mqtt://127.0.0.1:1883" }
storage: { directory: data }
web: { listen: "http://127.0.0.1:8080" }
