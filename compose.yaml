services:
  tablewash:
    build: .
    ports:
      # Only this machine can reach it. Set TABLEWASH_API_KEYS before you publish it wider.
      - "127.0.0.1:8080:8080"
    environment:
      TABLEWASH_API_KEYS: ${TABLEWASH_API_KEYS:-}
      TABLEWASH_ALLOW_NO_KEYS: "true"
    volumes:
      - data:/data
    read_only: true
    cap_drop: [ALL]
    restart: unless-stopped
    # Longer than TABLEWASH_DRAIN_TIMEOUT.
    stop_grace_period: 30s

volumes:
  data:
