# docker compose up                                      the controller and its database
# docker compose --profile lab --profile monitoring up   also emulated routers, Prometheus, Grafana
# docs/deployment.md explains the variables.
services:
  waypost:
    build: .
    image: waypost:0.1.0
    restart: unless-stopped
    environment:
      WAYPOST_DB_URL: jdbc:postgresql://postgres:5432/waypost?user=waypost
      WAYPOST_DB_PASSWORD: ${POSTGRES_PASSWORD:-waypost}
      WAYPOST_TOKEN: ${WAYPOST_TOKEN:-}
      WAYPOST_ALLOW: ${WAYPOST_ALLOW:-}
      WAYPOST_ASN: ${WAYPOST_ASN:-}
    ports:
      - ${API_ADDRESS:-127.0.0.1}:8080:8080
      - ${ROUTER_ADDRESS:-127.0.0.1}:4189:4189
      - ${ROUTER_ADDRESS:-127.0.0.1}:179:1179
    networks: [default, database]
    volumes:
      - waypost:/var/lib/waypost
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    stop_grace_period: 30s
    ulimits:
      nofile: 65536
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: waypost
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-waypost}
    networks: [database]
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, waypost]
      interval: 2s
      retries: 30

  # In the controller's network namespace, where each router has a loopback address of its own.
  lab:
    profiles: [lab]
    image: waypost:0.1.0
    command: [lab, --topology, /opt/waypost/examples/europe.yaml, --bgp-port, "1179"]
    network_mode: service:waypost
    stdin_open: true
    cap_drop: [ALL]
    depends_on:
      waypost:
        condition: service_healthy

  prometheus:
    profiles: [monitoring]
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ./monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - prometheus:/prometheus

  grafana:
    profiles: [monitoring]
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports:
      - 127.0.0.1:3000:3000
    volumes:
      - ./monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/waypost.yml:ro
      - ./monitoring/grafana/provider.yml:/etc/grafana/provisioning/dashboards/waypost.yml:ro
      - ./monitoring/grafana/dashboard.json:/etc/grafana/dashboards/waypost.json:ro
      - grafana:/var/lib/grafana
    depends_on: [prometheus]

networks:
  database:
    internal: true

volumes:
  waypost:
  postgres:
  prometheus:
  grafana:
