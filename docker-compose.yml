# Memoir as a cluster. docs/cluster.md says how to make the four secrets in .env.
name: memoir

services:
  memoir:
    build: .
    restart: unless-stopped
    depends_on:
      postgres: {condition: service_healthy}
      mongodb: {condition: service_healthy}
      qdrant: {condition: service_healthy}
    # Every setting in .env reaches Memoir. Those under `environment` win over it.
    env_file: [{path: .env, required: false}]
    environment:
      MEMOIR_API_KEY: ${MEMOIR_API_KEY:?set it in .env}
      MEMOIR_POSTGRES_URL: jdbc:postgresql://postgres/memoir?user=memoir&password=${POSTGRES_PASSWORD:?set it in .env}
      MEMOIR_MONGODB_URI: mongodb://memoir:${MONGODB_PASSWORD:?set it in .env}@mongodb/memoir?authSource=admin
      MEMOIR_QDRANT_URL: http://qdrant:6334
      MEMOIR_QDRANT_API_KEY: ${QDRANT_API_KEY:?set it in .env}
      MEMOIR_AXON_SERVER: ${MEMOIR_AXON_SERVER:-}
      # The port and the volumes below depend on these, whatever .env says for a Memoir outside Docker.
      MEMOIR_HOST: 0.0.0.0
      MEMOIR_PORT: "4200"
      MEMOIR_DATA_DIR: /data
      HF_HOME: /models
      HF_HUB_CACHE: /models/hub
    ports: ["127.0.0.1:4200:4200"]
    networks: [default, stores]
    volumes: ["memoir-data:/data", "models:/models"]
    stop_grace_period: 30s

  postgres:
    image: postgres:15.14-bookworm
    restart: unless-stopped
    user: postgres
    environment:
      POSTGRES_USER: memoir
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    networks: [stores]
    volumes: ["postgres:/var/lib/postgresql/data"]
    healthcheck:
      # By TCP, on which the server does not listen while it first sets itself up.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=memoir]
      interval: 5s
      start_period: 1m

  mongodb:
    # MongoDB 8 refuses to start on Linux 6.19 to 7.0.13. The 7.0 line has another allocator, and starts on all.
    image: mongo:${MONGODB_VERSION:-7.0}
    restart: unless-stopped
    user: mongodb
    environment:
      MONGO_INITDB_ROOT_USERNAME: memoir
      MONGO_INITDB_ROOT_PASSWORD: ${MONGODB_PASSWORD:?set it in .env}
    networks: [stores]
    volumes: ["mongodb-${MONGODB_VERSION:-7.0}:/data/db"]
    healthcheck:
      # Not by mongosh, which reports usage.
      test: [CMD, bash, -c, ": >/dev/tcp/mongodb/27017"]
      interval: 5s
      start_period: 1m

  qdrant:
    image: qdrant/qdrant:v1.19.0-unprivileged
    restart: unless-stopped
    environment:
      QDRANT__SERVICE__API_KEY: ${QDRANT_API_KEY:?set it in .env}
      QDRANT__TELEMETRY_DISABLED: "true"
    # Each segment is many files, and a container may be given only 1,024.
    ulimits:
      nofile: {soft: 65535, hard: 65535}
    networks: [stores]
    volumes: ["qdrant:/qdrant/storage"]
    healthcheck:
      # The image has no curl.
      test: [CMD, bash, -c, ": >/dev/tcp/127.0.0.1/6334"]
      interval: 5s
      start_period: 1m

  # Needs its vendor's licence, and two settings in .env: see docs/axon-server.md.
  axonserver:
    profiles: [axon-server]
    image: axoniq/axonserver:2025.2.7-nonroot
    restart: unless-stopped
    hostname: axonserver
    environment:
      AXONIQ_AXONSERVER_STANDALONE: "true"
      AXONIQ_AXONSERVER_MAX_MESSAGE_SIZE: 64MB
      AXONIQ_LICENSE: /run/secrets/axoniq.license
    secrets: [axoniq.license]
    ports: ["127.0.0.1:8024:8024"]
    volumes:
      - axonserver-config:/axonserver/config
      - axonserver-data:/axonserver/data
      - axonserver-events:/axonserver/events
      - axonserver-log:/axonserver/log
    healthcheck:
      test: [CMD, bash, -c, ": >/dev/tcp/127.0.0.1/8124"]
      interval: 5s
      start_period: 2m

secrets:
  axoniq.license:
    file: ${AXONIQ_LICENSE_FILE:-./axoniq.license}

networks:
  # No way out, and no way in but from Memoir.
  stores: {internal: true}

volumes:
  memoir-data:
  models:
  postgres:
  # MongoDB 7.0 cannot open the files of 8.0, which release 0.1.0 kept under this name.
  mongodb-7.0:
  mongodb-8.0: {name: "${COMPOSE_PROJECT_NAME}_mongodb"}
  qdrant:
  axonserver-config:
  axonserver-data:
  axonserver-events:
  axonserver-log:
