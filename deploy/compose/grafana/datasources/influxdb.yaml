apiVersion: 1
datasources:
  - name: PelletTwin
    uid: pellettwin
    type: influxdb
    access: proxy
    url: http://influxdb:8086
    user: grafana
    isDefault: true
    jsonData: { dbName: pellettwin, httpMode: GET, timeInterval: 10s }
    secureJsonData:
      password: $INFLUXDB_READ_PASSWORD
