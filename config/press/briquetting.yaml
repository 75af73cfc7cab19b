# A briquetting press and a testing machine. docs/live-press.md explains the keys. To try it on simulated ones,
# with an MQTT broker on this PC:
#   pellettwin run --config config/press/briquetting.yaml
#   pellettwin simulate press --url mqtt://127.0.0.1:1883 --speed 20 --fault fouled-die
#   pellettwin simulate press --folder config/press/data/exports --speed 100 --count 24 --fault wet-feed
plant: Briquetting example
step: 10 s

sources:
  broker: { type: mqtt, url: "mqtt://127.0.0.1:1883" }
storage: { directory: data }
web: { listen: "http://127.0.0.1:8080" }

lines:
  - id: line1
    press:
      strokes:
        address: plant/line1/press/ram # blocks of samples as JSON
        load: { unit: kN }
        displacement: { unit: mm }
        die-diameter: 60 mm
        mass: 120 g # of one briquette
        fill-height: 260 mm # from the bottom of the die to the ram at displacement zero
      tests:
        folder: data/exports
        die-diameter: 6.35 mm
        mass: 0.5 g
        fill-height: 90 mm
        density: { target: 1150 kg/m3, tolerance: 40 kg/m3 } # without this, normal is learned from the first tests
