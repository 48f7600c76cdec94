# Settings go in deploy/.env. See "With Docker" in docs/running/install.md.
name: dripline

x-dripline: &dripline
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  # Time to finish the batch in hand. Raise it if you raise Postmark's or SMTP's timeouts.
  stop_grace_period: 165s
  env_file: .env
  environment:
    DATABASE_URL: postgresql://dripline:${POSTGRES_PASSWORD:?set it in deploy/.env}@postgres:5432/dripline
    DRIPLINE_SECRET: ${DRIPLINE_SECRET:?set it in deploy/.env}
    DRIPLINE_API_URL: http://api:4000
    HOST: 0.0.0.0
    PORT: "4000"
    ADMIN_PORT: "3000"
  depends_on:
    migrate:
      condition: service_completed_successfully

x-health: &health
  interval: 10s
  timeout: 5s
  start_period: 60s

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    stop_grace_period: 60s
    shm_size: 256mb
    environment:
      POSTGRES_USER: dripline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in deploy/.env}
    volumes:
      - postgres:/var/lib/postgresql
    healthcheck:
      <<: *health
      # Over TCP, since the server that sets up a new volume answers on its socket alone.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=dripline]

  migrate:
    <<: *dripline
    command: [migrate]
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  api:
    <<: *dripline
    command: [api]
    ports:
      - 127.0.0.1:4000:4000
    healthcheck:
      <<: *health
      test:
        - CMD
        - node
        - --eval
        - fetch("http://127.0.0.1:4000/healthz").then(({ ok }) => process.exit(Number(!ok)))

  # It has no port to check. `dripline doctor` tells whether a worker's heartbeat is fresh.
  worker:
    <<: *dripline
    command: [worker]

  admin:
    <<: *dripline
    command: [admin]
    ports:
      - 127.0.0.1:3000:3000
    depends_on:
      api:
        condition: service_healthy
    healthcheck:
      <<: *health
      test:
        - CMD
        - node
        - --eval
        - fetch("http://127.0.0.1:3000/").then(({ ok }) => process.exit(Number(!ok)))

volumes:
  postgres:
