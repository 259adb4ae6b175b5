# Two servers and one PostgreSQL behind Caddy, which gets the TLS certificate. See docs/production.md.
x-server: &server
  build: .
  init: true
  restart: unless-stopped
  depends_on:
    database: { condition: service_healthy }
  environment:
    SEKISHO_DATABASE_URL: postgresql://sekisho:${DATABASE_PASSWORD:?}@database/sekisho
    SEKISHO_SECRET_KEY: ${SEKISHO_SECRET_KEY:?}
    SEKISHO_PUBLIC_URL: https://${DOMAIN:?}
    SEKISHO_TRUST_PROXY: 172.30.0.200/32

services:
  first: *server
  second: *server

  database:
    image: postgres:17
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
    command: caddy reverse-proxy --from ${DOMAIN:?} --to first:3000 --to second:3000
    ports: ["80:80", "443:443"]
    volumes: ["certificates:/data"]
    networks:
      default: { ipv4_address: 172.30.0.200 }

networks:
  default:
    ipam:
      config: [{ subnet: 172.30.0.0/24 }]

volumes:
  database:
  certificates:
