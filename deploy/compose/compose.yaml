# The twin with a broker, InfluxDB and Grafana, fed by a simulated plant. docs/install.md has the steps.
# Ports open on this machine's loopback only, and the broker and InfluxDB only inside the stack.
name: pellettwin

services:
  twin:
    build: { context: ../.., dockerfile: deploy/Dockerfile }
    image: pellettwin:local
    restart: unless-stopped
    depends_on: [mosquitto, influxdb]
    environment:
      INFLUXDB_PASSWORD: ${INFLUXDB_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:8080:8080"]
    volumes:
      - ./plant.yaml:/etc/pellettwin/plant.yaml:ro
      - twin:/var/lib/pellettwin
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 45s

  # Remove this service when plant.yaml names your own plant's sources.
  simulator:
    image: pellettwin:local
    pull_policy: never
    restart: unless-stopped
    depends_on: [mosquitto, twin]
    command: [simulate, mqtt, --url, "mqtt://mosquitto:1883"]

  mosquitto:
    image: eclipse-mosquitto:2
    restart: unless-stopped
    volumes:
      - ./mosquitto.conf:/mosquitto/config/mosquitto.conf:ro
      - mosquitto:/mosquitto/data

  influxdb:
    image: influxdb:1.11
    restart: unless-stopped
    environment:
      INFLUXDB_DB: pellettwin
      INFLUXDB_HTTP_AUTH_ENABLED: "true"
      INFLUXDB_REPORTING_DISABLED: "true"
      INFLUXDB_ADMIN_USER: pellettwin
      INFLUXDB_ADMIN_PASSWORD: ${INFLUXDB_PASSWORD:?set it in .env}
      INFLUXDB_READ_USER: grafana
      INFLUXDB_READ_USER_PASSWORD: ${INFLUXDB_READ_PASSWORD:?set it in .env}
    volumes:
      - influxdb:/var/lib/influxdb

  grafana:
    image: grafana/grafana:12.1.1
    restart: unless-stopped
    depends_on: [influxdb]
    environment:
      GF_SECURITY_ADMIN_PASSWORD: ${GRAFANA_PASSWORD:?set it in .env}
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/provisioning/dashboards/pellettwin.json
      INFLUXDB_READ_PASSWORD: ${INFLUXDB_READ_PASSWORD:?set it in .env}
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana:/etc/grafana/provisioning:ro
      - grafana:/var/lib/grafana

volumes:
  twin:
  mosquitto:
  influxdb:
  grafana:
