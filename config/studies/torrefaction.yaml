# How hot must the gas of a moving bed be, and when does it run without support fuel?
# The feed and residence time are those of Park's base case (2014).
study: torrefaction

feed:
  material: willow-chips
  dry-rate: 3.8 t/h           # or give rate, for the wet feed
  moisture: 15 %wb
  temperature: 95 degC        # straight from the pre-dryer

reactor:
  diameter: 1.7 m
  residence-time: 21 min      # or give length
  gas-direction: counter-current
  shell-loss: 1 W/m2K

# Give two of gas.flow, gas.temperature and target. The study finds the third.
gas:
  flow: 4.2 kg/s
target:
  energy-yield: 96.1 %        # or solid-yield, or heating-value

loop:
  support-fuel: natural-gas
  lowest-flame-temperature: 1000 degC

sweep:
  input: target.energy-yield
  from: 88 %
  to: 98 %
  points: 6
  show: [gas_temperature_c, heating_value_mj_per_kg, grinding_energy_kwh_per_t, support_fuel_kg_per_h]
