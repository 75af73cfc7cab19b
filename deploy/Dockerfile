# From the repository's root: docker build -f deploy/Dockerfile -t pellettwin .
FROM node:22-bookworm-slim AS node

FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
COPY --from=node /usr/local/ /usr/local/
WORKDIR /source
COPY . .
RUN dotnet publish src/PelletTwin.Cli -c Release -o /app -p:RequireOpcUaBridge=true

FROM mcr.microsoft.com/dotnet/aspnet:10.0
# Node.js runs the OPC UA bridge.
COPY --from=node /usr/local/bin/node /usr/local/bin/node
COPY --from=build /app /opt/pellettwin
RUN install -d -o "$APP_UID" -m 0750 /var/lib/pellettwin
# The config says where to listen.
ENV ASPNETCORE_HTTP_PORTS="" DOTNET_EnableDiagnostics=0
USER $APP_UID
WORKDIR /var/lib/pellettwin
VOLUME /var/lib/pellettwin
EXPOSE 8080
ENTRYPOINT ["/opt/pellettwin/pellettwin"]
CMD ["run", "--config", "/etc/pellettwin/plant.yaml"]
