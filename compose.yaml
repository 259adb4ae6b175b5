# Two servers and one PostgreSQL behind Caddy, which gets the TLS certificate. See docs/production.md.
x-server: &server
  build: .
  init: true
  restart: unless-stopped
  depends_on:
    database: { condition: service_healthy }
  environment:
    SEKISHO_DATABASE_URL: postgresql://sekisho@database/sekisho
    # Apart from the URL, where a slash or a question mark in it would need escaping.
    PGPASSWORD: ${DATABASE_PASSWORD:?}
    SEKISHO_SECRET_KEY: ${SEKISHO_SECRET_KEY:?}
    SEKISHO_PUBLIC_URL: https://${DOMAIN:?}
    SEKISHO_TRUST_PROXY: 172.30.0.200/32

services:
  first: *server
  second: *server

  database:
    image: postgres:17
    # Parallel queries need more shared memory than a container's 64 MB.
    shm_size: 256mb
    restart: unless-stopped
    environment:
      POSTGRES_USER: sekisho
      POSTGRES_PASSWORD: ${DATABASE_PASSWORD:?}
    healthcheck:
      test: ["CMD", "pg_isready", "--host", "127.0.0.1", "--username", "sekisho"]
      interval: 5s
    volumes: ["database:/var/lib/postgresql/data"]

  proxy:
    image: caddy:2
    restart: unless-stopped
    environment:
      DOMAIN: ${DOMAIN:?}
    ports: ["80:80", "443:443"]
    volumes: ["certificates:/data", "./examples/compose.Caddyfile:/etc/caddy/Caddyfile:ro"]
    networks:
      default: { ipv4_address: 172.30.0.200 }

networks:
  default:
    ipam:
      config: [{ subnet: 172.30.0.0/24 }]

volumes:
  database:
  certificates:
