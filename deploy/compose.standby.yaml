# Two coordinators on PostgreSQL, behind one address. Put REPFARM_DATABASE_PASSWORD in the
# environment, then: docker compose -f deploy/compose.standby.yaml up -d --build --scale worker=3

x-confined: &confined
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

x-coordinator: &coordinator
  <<: *confined
  image: repfarm
  command:
    - serve
    - --bind=0.0.0.0
    - --threads=0
    - --store=postgresql://repfarm@database:5432/repfarm
    - --public-url=${REPFARM_PUBLIC_URL:-http://127.0.0.1:8080}
  environment:
    PGPASSWORD: ${REPFARM_DATABASE_PASSWORD:?choose a password for the database}
  networks: [default, store]
  restart: unless-stopped
  depends_on:
    database: {condition: service_healthy}

services:
  database:
    image: postgres:17
    environment:
      POSTGRES_USER: repfarm
      POSTGRES_PASSWORD: ${REPFARM_DATABASE_PASSWORD:?choose a password for the database}
    # Models run on the other network, and cannot reach it.
    networks: [store]
    restart: unless-stopped
    volumes: ["database:/var/lib/postgresql/data"]
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=repfarm]
      interval: 5s
      start_period: 60s

  east:
    <<: *coordinator
    build: {context: .., dockerfile: deploy/Dockerfile}
    volumes: ["east:/data"]

  west:
    <<: *coordinator
    pull_policy: never
    volumes: ["west:/data"]

  proxy:
    <<: *confined
    image: haproxy:3.0
    restart: unless-stopped
    volumes: ["./haproxy:/usr/local/etc/haproxy:ro"]
    ports:
      - "127.0.0.1:8080:8080"
      - "${REPFARM_GATE_BIND:-127.0.0.1}:5710:5710"

  tokens:
    <<: *confined
    image: repfarm
    pull_policy: never
    entrypoint: [sh, -ec]
    command:
      - |
        until [ -s /data/join.token ]; do sleep 1; done
        install -m 644 /data/join.token /tokens/join/
    volumes: ["east:/data:ro", "join-token:/tokens/join"]
    depends_on: [east]

  worker:
    <<: *confined
    image: repfarm
    pull_policy: never
    user: models
    working_dir: /home/models
    command:
      - worker
      - --join=east:5710,west:5710
      - --token-file=/tokens/join/join.token
      - --threads=${REPFARM_WORKER_THREADS:-2}
      - --drain-time=50s
    stop_grace_period: 60s
    restart: unless-stopped
    volumes: ["join-token:/tokens/join:ro"]
    depends_on:
      tokens: {condition: service_completed_successfully}

networks:
  store: {internal: true}

volumes:
  database:
  east:
  west:
  join-token:
