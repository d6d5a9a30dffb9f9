# docker compose -f deploy/compose.yaml up -d --build --scale worker=3
# Add --profile metrics before "up" for Prometheus and Grafana.

x-confined: &confined
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  coordinator:
    <<: *confined
    image: repfarm
    build: {context: .., dockerfile: deploy/Dockerfile}
    command: [serve, --bind, 0.0.0.0, --threads, "0"]
    restart: unless-stopped
    volumes: ["data:/data"]
    ports:
      - "127.0.0.1:8080:8080"
      - "${REPFARM_GATE_BIND:-127.0.0.1}:5710:5710"
    healthcheck:
      test:
        - CMD
        - python3
        - -c
        - "import urllib.request as r; r.urlopen('http://127.0.0.1:8080/health')"
      interval: 5s
      timeout: 5s
      start_period: 60s

  # Hands each token to those who need it, so that none of them sees the data folder.
  tokens:
    <<: *confined
    image: repfarm
    pull_policy: never
    entrypoint: [sh, -ec]
    command:
      - |
        install -m 644 /data/join.token /tokens/join/
        install -m 644 /data/viewer.token /tokens/viewer/
    volumes: ["data:/data:ro", "join-token:/tokens/join", "viewer-token:/tokens/viewer"]
    depends_on:
      coordinator: {condition: service_healthy}

  worker:
    <<: *confined
    image: repfarm
    pull_policy: never
    user: models
    working_dir: /home/models
    command:
      - worker
      - --join=coordinator:5710
      - --token-file=/tokens/join/join.token
      - --threads=${REPFARM_WORKER_THREADS:-2}
      - --drain-time=50s
    stop_grace_period: 60s
    restart: unless-stopped
    volumes: ["join-token:/tokens/join:ro"]
    depends_on:
      tokens: {condition: service_completed_successfully}

  prometheus:
    <<: *confined
    profiles: [metrics]
    image: prom/prometheus:v2.53.0
    restart: unless-stopped
    volumes:
      - ./prometheus:/etc/prometheus:ro
      - viewer-token:/run/repfarm:ro
      - prometheus:/prometheus
    depends_on:
      tokens: {condition: service_completed_successfully}

  grafana:
    <<: *confined
    profiles: [metrics]
    image: grafana/grafana:11.1.0
    restart: unless-stopped
    environment:
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/repfarm.yaml:ro
      - ./grafana/provider.yaml:/etc/grafana/provisioning/dashboards/repfarm.yaml:ro
      - ./grafana/repfarm.json:/etc/grafana/dashboards/repfarm.json:ro
      - grafana:/var/lib/grafana

volumes:
  data:
  join-token:
  viewer-token:
  prometheus:
  grafana:
