# Build from the root of the repository:
#   docker build -f docker/Dockerfile -t waypane .                      a desktop with applications
#   docker build -f docker/Dockerfile -t waypane-slim --target slim .   the base for a kiosk
#
# BASE is any Debian image that has Node 20.19 or later.
ARG BASE=docker.io/library/node:22-bookworm-slim

FROM ${BASE} AS build
WORKDIR /src
COPY . .
# The packages that the addons link to have other names in every Debian release, so they are looked up.
RUN node scripts/setup.js \
  && mkdir /app \
  && npm pack --ignore-scripts --silent | xargs tar --strip-components=1 -C /app -xzf \
  && install -D -t /app/build/native build/native/*.node \
  && objdump -p build/native/*.node | awk '$1 == "NEEDED" { print "*/" $2 }' | xargs dpkg-query --search \
    | cut -d: -f1 | sort -u > /libraries \
  && node -e "import('./scripts/packages.js').then(({ run }) => run.forEach(({ name }) => console.log(name)))" > /programs

FROM ${BASE} AS slim
COPY --from=build /libraries /programs /usr/share/waypane/
# ffmpeg would double the image, and a kiosk has its own application in place of the terminal.
RUN apt-get update \
  && grep -hvx -e ffmpeg -e foot /usr/share/waypane/* \
    | DEBIAN_FRONTEND=noninteractive xargs apt-get install --yes --no-install-recommends libnss-wrapper \
  && rm -rf /var/lib/apt/lists/* \
  && ln -s /opt/waypane/bin/waypane.js /usr/local/bin/waypane \
  && install -d -m 1777 /home/waypane
COPY --from=build /app /opt/waypane
COPY docker/entrypoint.sh /usr/local/bin/waypane-entrypoint
ENV HOME=/home/waypane LANG=C.UTF-8 SHELL=/bin/bash
WORKDIR /home/waypane
EXPOSE 8080
HEALTHCHECK --interval=30s --start-period=10s \
  CMD ["node", "-e", "fetch('http://127.0.0.1:8080/healthz').then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["waypane-entrypoint"]

FROM slim AS desktop
RUN apt-get update \
  && DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends \
    foot thunar mousepad firefox-esr ffmpeg ca-certificates fonts-noto-color-emoji librsvg2-common \
  && rm -rf /var/lib/apt/lists/*
USER 1000:1000
