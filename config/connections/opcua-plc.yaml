# A line read from an OPC UA PLC. docs/opcua.md explains the keys. To try it on a simulated PLC, from a checkout:
#   pellettwin simulate record --days 1 --out sim
#   npm ci --prefix simulators/devices
#   node simulators/devices/plc.mjs sim/signals.csv
#   pellettwin check --config config/connections/opcua-plc.yaml
plant: OPC UA example
step: 10 s

sources:
  plc:
    type: opcua
    url: opc.tcp://127.0.0.1:4840
    security: sign-and-encrypt
    # The first check shows the thumbprint of the server's certificate. If the server shows the same, put it here.
    server-thumbprint:
    # username: twin
    # password: { env: PLC_PASSWORD }

lines:
  - id: line1
    material: sawdust
    burner:
      fuel: natural-gas
      efficiency: 90 %
    dryer:
      type: rotary-single-pass
      diameter: 3.6 m
      length: 14 m
      shell-loss: 20 W/m2K
      discharge-delay: 60 s
      design:
        gas-flow: 12 kg/s
        fan-speed: 80 %
        feed-rate: 8 t/h
        feed-moisture: 42 %wb
        outlet-moisture: 10 %wb
        inlet-temperature: 265 degC
        outlet-temperature: 77 degC
    mill:
      voltage: 575 V
      power-factor: 0.93
      screen: 3.2 mm
    press:
      voltage: 575 V
      power-factor: 0.93
    outlet-moisture:
      target: 10 %wb
      low: 6.5 %wb
      high: 14.5 %wb
    signals: # pellettwin browse prints these addresses
      dryer.inlet-temperature: { tag: TT101, unit: degC, address: 'nsu=urn:pellettwin:simulated-plc;s=TT101' }
      dryer.outlet-temperature: { tag: TT102, unit: degC, address: 'nsu=urn:pellettwin:simulated-plc;s=TT102' }
      burner.fuel-flow: { tag: FT103, unit: Nm3/h, address: 'nsu=urn:pellettwin:simulated-plc;s=FT103' }
      dryer.feed-rate: { tag: WT104, unit: t/h, address: 'nsu=urn:pellettwin:simulated-plc;s=WT104' }
      dryer.drum-speed: { tag: ST105, unit: rpm, address: 'nsu=urn:pellettwin:simulated-plc;s=ST105' }
      dryer.fan-speed: { tag: SC106, unit: "%", address: 'nsu=urn:pellettwin:simulated-plc;s=SC106' }
      ambient.temperature: { tag: TT107, unit: degC, address: 'nsu=urn:pellettwin:simulated-plc;s=TT107' }
      ambient.humidity: { tag: MT108, unit: "%", address: 'nsu=urn:pellettwin:simulated-plc;s=MT108' }
      dryer.outlet-moisture: { tag: AT109, unit: "%wb", address: 'nsu=urn:pellettwin:simulated-plc;s=AT109' }
      mill.current: { tag: IT201, unit: A, address: 'nsu=urn:pellettwin:simulated-plc;s=IT201' }
      press.current: { tag: IT301, unit: A, address: 'nsu=urn:pellettwin:simulated-plc;s=IT301' }
      press.output: { tag: WT302, unit: t/h, address: 'nsu=urn:pellettwin:simulated-plc;s=WT302' }
      auxiliary.power: { tag: JT401, unit: kW, address: 'nsu=urn:pellettwin:simulated-plc;s=JT401' }
