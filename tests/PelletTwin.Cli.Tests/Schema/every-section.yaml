# Gives the schema's survey a valid section of each kind that has required keys. Names that a user chooses start with 'my-'.
materials:
  my-material: { like: sawdust }
fuels:
  my-fuel: { analysis: { carbon: 50 %, hydrogen: 6 %, oxygen: 43 % } }
prices:
  fuels: { my-fuel: 50 USD/t }
emissions:
  electricity-mix: { hydro: 100 % }
  fuels: { my-fuel: { fossil-share: 0 % } }
shifts: { my-day: "06:00", my-night: "18:00" }
lines:
  - id: my-line
    burner: { fuel: my-fuel }
    mill: { voltage: 400 V, power-factor: 0.9 }
    press:
      voltage: 400 V
      power-factor: 0.9
      tests: { folder: exports, die-diameter: 6 mm, mass: 0.5 g, fill-height: 90 mm }
      strokes: { source: my-broker, address: ram, load: { unit: kN }, displacement: { unit: mm }, die-diameter: 60 mm, mass: 120 g, fill-height: 260 mm }
    signals:
      mill.power: { unit: kW, source: my-broker, address: mill }
      press.power: { unit: kW, source: my-plc, address: "ns=2;s=Press" }
      auxiliary.power: { unit: kWh, totaliser: { rollover: 65536 }, source: my-meter, address: 40001, data-type: uint16 }
      press.output: { unit: t/h, source: my-node, address: plant/edge, metric: Output }
      my-signal: { unit: degC }
    inferentials:
      - { id: my-quality, inputs: [my-signal] }
    lab:
      my-quality: { value: Result, sampled: Sampled }
    lab-results: { source: my-broker, address: lab }
  - id: my-press
    press:
      strokes:
        load: { unit: kN, source: my-broker, address: load }
        displacement: { unit: mm, source: my-broker, address: position }
        start-load: 5 kN
  - id: my-plc-press
    press:
      strokes:
        load: { unit: kN, source: my-plc, address: "ns=2;s=Load" }
        displacement: { unit: mm, source: my-meter, address: 40003, data-type: uint16 }
        start-load: 5 kN
sources:
  my-broker: { type: mqtt, url: "mqtts://127.0.0.1" }
  my-node: { type: sparkplug, url: "mqtts://127.0.0.1" }
  my-plc: { type: opcua, url: "opc.tcp://127.0.0.1" }
  my-meter: { type: modbus, url: "tcp://127.0.0.1" }
destinations:
  my-influx-1: { type: influxdb, url: "http://127.0.0.1:8086", database: twin }
  my-influx-2: { type: influxdb, url: "http://127.0.0.1:8086", bucket: twin }
  my-results: { type: mqtt, url: "mqtts://127.0.0.1" }
notifiers:
  my-mail: { type: email, url: "smtp://127.0.0.1", from: twin@example.com, to: shift@example.com, username: twin, password: { env: MAIL } }
  my-hook: { type: webhook, url: "http://127.0.0.1/alarms" }
web: { listen: "https://127.0.0.1:8443", certificate: twin.pem }
