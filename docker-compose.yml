# Temporal with PostgreSQL and its UI, and the workers of one workspace. docs/operating.md has the commands.
# The profiles cpu and gpu add a worker that shares the workspace. The profile s3 is the system of 'make rehearsal': it adds
# SeaweedFS, and two compute workers that have only the store. MINING_STORE must then be the 'store' of mining.yaml.

x-mining: &mining
  image: mining
  build: .
  init: true
  user: ${MINING_USER:-1000:1000}
  volumes:
    - ${MINING_WORKSPACE:?Set MINING_WORKSPACE to the full path of the workspace}:/workspace
    - models:/models
  environment:
    TEMPORAL_ADDRESS: temporal:7233
    MINING_MODELS: /models
    AWS_ACCESS_KEY_ID:
    AWS_SECRET_ACCESS_KEY:
    AWS_SESSION_TOKEN:
    AWS_REGION:
    AWS_ENDPOINT_URL:
  depends_on:
    namespace:
      condition: service_completed_successfully

x-compute: &compute
  <<: *mining
  profiles: [s3]
  restart: unless-stopped
  command: [worker, decode, train, --cache, /cache, --store, "${MINING_STORE:-s3://speech/corpus?endpoint=http://seaweedfs:8333}"]
  depends_on:
    namespace:
      condition: service_completed_successfully
    bucket:
      condition: service_completed_successfully

services:
  postgres:
    image: postgres:16
    restart: unless-stopped
    environment:
      POSTGRES_USER: temporal
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:-temporal}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: pg_isready --host 127.0.0.1 --username temporal
      interval: 3s
      retries: 40

  # The first two commands have nothing to do at a later start. If they fail for another cause, so does the third.
  schema:
    image: temporalio/admin-tools:1.30.1
    environment:
      SQL_PASSWORD: ${POSTGRES_PASSWORD:-temporal}
    entrypoint: [/bin/sh, -ec]
    command:
      - |
        sql() { temporal-sql-tool --plugin postgres12 --ep postgres -p 5432 -u temporal --db "$$@"; }
        prepare() {
          sql "$$1" create || true
          sql "$$1" setup-schema -v 0.0 || true
          sql "$$1" update-schema -d "/etc/temporal/schema/postgresql/v12/$$2/versioned"
        }
        prepare temporal temporal
        prepare temporal_visibility visibility
    depends_on:
      postgres:
        condition: service_healthy

  temporal:
    image: temporalio/server:1.30.1
    restart: unless-stopped
    environment:
      DB: postgres12
      DB_PORT: "5432"
      POSTGRES_SEEDS: postgres
      POSTGRES_USER: temporal
      POSTGRES_PWD: ${POSTGRES_PASSWORD:-temporal}
      BIND_ON_IP: 0.0.0.0
      DYNAMIC_CONFIG_FILE_PATH: /etc/temporal/dynamic.yaml
    volumes:
      - ./config/temporal.yaml:/etc/temporal/dynamic.yaml:ro
    ports:
      - 127.0.0.1:7233:7233
    healthcheck:
      test: nc -z localhost 7233
      interval: 3s
      retries: 60
    depends_on:
      schema:
        condition: service_completed_successfully

  namespace:
    image: temporalio/admin-tools:1.30.1
    restart: on-failure:10
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    entrypoint: [/bin/sh, -ec]
    command:
      - >-
        temporal operator namespace describe --namespace default ||
        temporal operator namespace create --namespace default --retention 720h
    depends_on:
      temporal:
        condition: service_healthy

  ui:
    image: temporalio/ui:2.34.0
    restart: unless-stopped
    environment:
      TEMPORAL_ADDRESS: temporal:7233
    ports:
      - 127.0.0.1:8233:8080
    depends_on:
      temporal:
        condition: service_healthy

  # It publishes no port. Its one account has the AWS variables' keys, without which it would let everyone in.
  seaweedfs:
    image: chrislusf/seaweedfs:4.18
    profiles: [s3]
    restart: unless-stopped
    environment:
      AWS_ACCESS_KEY_ID:
      AWS_SECRET_ACCESS_KEY:
    entrypoint: [/bin/sh, -ec]
    command:
      - |
        : "$${AWS_ACCESS_KEY_ID:?Set it to a key of your choice}" "$${AWS_SECRET_ACCESS_KEY:?Set it to a secret of your choice}"
        exec weed server -dir=/data -ip=seaweedfs -ip.bind=0.0.0.0 -master.telemetry=false -master.peers=none \
          -master.volumeSizeLimitMB=1024 -volume.max=0 -s3 -s3.port.iceberg=0
    volumes:
      - seaweedfs:/data
    healthcheck:
      test: wget -q -O /dev/null http://127.0.0.1:8333/healthz
      interval: 3s
      retries: 60

  bucket:
    image: chrislusf/seaweedfs:4.18
    profiles: [s3]
    restart: on-failure:10
    entrypoint: [/bin/sh, -ec]
    command:
      - |
        ask() { echo "$$*" | weed shell -master=seaweedfs:9333; }
        exists() { ask s3.bucket.list | grep -qw speech; }
        exists || ask s3.bucket.create -name speech
        exists
    depends_on:
      seaweedfs:
        condition: service_healthy

  catalogue:
    <<: *mining
    restart: unless-stopped
    command: [worker, catalogue, crawl]

  cpu:
    <<: *mining
    profiles: [cpu]
    restart: unless-stopped
    command: [worker, decode, train]

  gpu:
    <<: *mining
    profiles: [gpu]
    image: mining:gpu
    build:
      context: .
      args:
        BASE: nvidia/cuda:13.0.1-cudnn-runtime-ubuntu24.04
    restart: unless-stopped
    command: [worker, decode, train]
    deploy:
      resources:
        reservations:
          devices:
            - driver: nvidia
              count: 1
              capabilities: [gpu]

  compute-1:
    <<: *compute
    volumes:
      - compute-1:/cache
      - models:/models

  compute-2:
    <<: *compute
    volumes:
      - compute-2:/cache
      - models:/models

  # For 'docker compose run --rm mining COMMAND'.
  mining:
    <<: *mining
    profiles: [commands]

volumes:
  postgres:
  seaweedfs:
  models:
  compute-1:
  compute-2:
