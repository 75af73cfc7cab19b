# Electricity per tonne from a Modbus TCP meter. docs/modbus.md explains the keys. To try it on a simulated meter:
#   pellettwin simulate modbus
#   pellettwin check --config config/connections/modbus-meter.yaml
plant: Modbus example
step: 10 s

sources:
  meter:
    type: modbus
    url: modbus://127.0.0.1:5020 # a real meter listens on port 502
    unit-id: 1
    poll: 2 s
    word-order: ABCD # high word first; many meters use CDAB

lines:
  - id: line1
    mill: { voltage: 575 V, power-factor: 0.93 }
    press: { voltage: 575 V, power-factor: 0.93 }
    signals: # 40019 is the same register as holding:18
      mill.current: { tag: IT201, unit: A, address: 40019, data-type: float32 }
      press.current: { tag: IT301, unit: A, address: 40021, data-type: float32 }
      press.output: { tag: WT302, unit: t/h, address: 40023, data-type: float32 }
      auxiliary.power: { tag: JT401, unit: kW, address: 40025, data-type: float32 }
