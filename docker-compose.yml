# The production layout. docs/deployment.md says how to start it.
name: soutien

x-soutien: &soutien
  build: .
  restart: unless-stopped
  init: true
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ['no-new-privileges:true']
  # Time for requests and jobs in flight to finish.
  stop_grace_period: 2m
  networks: [outside, data]
  env_file:
    - path: .env
      required: false
  environment:
    DATABASE_URL: postgresql://soutien:${POSTGRES_PASSWORD:?set it in .env}@postgres:5432/soutien
    KURRENTDB_URL: kurrentdb://kurrentdb:2113?tls=false
    REDIS_URL: ${REDIS_PASSWORD:+redis://:${REDIS_PASSWORD}@redis:6379}
  depends_on:
    postgres: { condition: service_healthy }
    kurrentdb: { condition: service_started }
    redis: { condition: service_healthy, required: false }

services:
  api:
    <<: *soutien
    command: [serve, --host, 0.0.0.0, --no-worker]
    ports: ['127.0.0.1:${API_PORT:-3000}:3000']
    healthcheck:
      test: [CMD, node, -e, "fetch('http://127.0.0.1:3000/health/ready').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 10s
      timeout: 5s
      start_period: 1m

  worker:
    <<: *soutien
    command: [worker]

  postgres:
    image: postgres:18
    restart: unless-stopped
    command: postgres -c max_connections=200 -c shared_buffers=1GB -c work_mem=32MB -c max_wal_size=4GB -c jit=off
    shm_size: 1gb
    stop_grace_period: 2m
    environment:
      POSTGRES_USER: soutien
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
      POSTGRES_INITDB_ARGS: --encoding=UTF8 --locale=C --locale-provider=builtin --builtin-locale=C.UTF-8
    networks: [data]
    volumes: ['postgres:/var/lib/postgresql']
    healthcheck:
      # Over TCP, which stays closed until the database has been created.
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, soutien]
      interval: 5s
      start_period: 1m

  # Without certificates KurrentDB has no accounts either: only the internal network protects it.
  kurrentdb:
    image: kurrentplatform/kurrentdb:25.1
    restart: unless-stopped
    environment:
      KURRENTDB_INSECURE: 'true'
      KURRENTDB_TELEMETRY_OPTOUT: 'true'
    networks: [data]
    volumes: ['kurrentdb:/var/lib/kurrentdb']

  redis:
    image: redis:8
    profiles: [redis]
    restart: unless-stopped
    user: redis
    environment:
      REDIS_PASSWORD: ${REDIS_PASSWORD:-}
    command:
      - sh
      - -c
      - exec redis-server --appendonly yes --maxmemory-policy noeviction --requirepass "$${REDIS_PASSWORD:?set it in .env}"
    networks: [data]
    volumes: ['redis:/data']
    healthcheck:
      test: [CMD-SHELL, 'REDISCLI_AUTH="$$REDIS_PASSWORD" redis-cli ping | grep -q PONG']
      interval: 5s

networks:
  outside:
  data:
    internal: true

volumes:
  postgres:
  kurrentdb:
  redis:
