# Tintype, PostgreSQL and Prometheus on one machine. See docs/deployment.md.
services:
  tintype:
    build: .
    image: tintype:0.3.0
    environment:
      TINTYPE_API_KEYS: ${TINTYPE_API_KEYS:?set it in .env}
      TINTYPE_DATABASE_URL: postgresql://tintype:${POSTGRES_PASSWORD:?set it in .env}@postgres/tintype
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - images:/data
    read_only: true
    # Java loads native libraries that it unpacks here.
    tmpfs:
      - /tmp:exec,mode=1777,size=256m
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    mem_limit: 2g
    stop_grace_period: 45s
    restart: unless-stopped
    depends_on:
      postgres:
        condition: service_healthy

  postgres:
    image: docker.io/library/postgres:17
    environment:
      POSTGRES_USER: tintype
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?set it in .env}
    volumes:
      - postgres:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tintype]
      interval: 2s
      retries: 30
    restart: unless-stopped

  prometheus:
    image: docker.io/prom/prometheus:v3.5.0
    # The rules are the body of the Kubernetes resource.
    entrypoint:
      - sh
      - -ec
      - |
        sed '1,/^spec:/d' /etc/tintype/alerts.yaml >/tmp/alerts.yaml
        exec prometheus --config.file=/etc/tintype/prometheus.yaml --storage.tsdb.path=/prometheus
    ports:
      - 127.0.0.1:9090:9090
    volumes:
      - ./config/prometheus.yaml:/etc/tintype/prometheus.yaml:ro
      - ./k8s/chart/monitoring/alerts.yaml:/etc/tintype/alerts.yaml:ro
      - prometheus:/prometheus
    restart: unless-stopped

volumes:
  images:
  postgres:
  prometheus:
