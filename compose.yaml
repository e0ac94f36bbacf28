services:
  tablewash:
    build: .
    ports:
      # Only this machine can reach it. Set TABLEWASH_API_KEYS before you publish it wider.
      - "127.0.0.1:8080:8080"
    environment:
      TABLEWASH_API_KEYS: ${TABLEWASH_API_KEYS:-}
      TABLEWASH_ALLOW_NO_KEYS: "true"
      # To try the database below, set this to postgres://demo:demo@postgres/demo.
      TABLEWASH_CONNECTION_DEMO: ${TABLEWASH_CONNECTION_DEMO:-}
      TABLEWASH_WRITABLE_CONNECTIONS: ${TABLEWASH_CONNECTION_DEMO:+demo}
    volumes:
      - data:/data
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    # Longer than TABLEWASH_DRAIN_TIMEOUT.
    stop_grace_period: 30s

  # Only with `--profile postgres`. It has no published port, and forgets everything when it stops.
  postgres:
    image: postgres:17
    profiles: [postgres]
    environment:
      POSTGRES_USER: demo
      POSTGRES_PASSWORD: demo
    tmpfs:
      - /var/lib/postgresql/data
    volumes:
      - ./examples/customers.sql:/docker-entrypoint-initdb.d/customers.sql:ro

volumes:
  data:
