# From the root of a clone: docker build --file deploy/Dockerfile --tag dripline .
# Debian, because the embedded Postgres needs glibc.
FROM node:24-bookworm-slim AS base

FROM base AS pack
WORKDIR /source
COPY . .
# Packing builds it.
RUN npm ci --ignore-scripts && mkdir /packed && npm pack --pack-destination /packed

FROM base AS install
WORKDIR /opt/dripline
COPY --from=pack /packed /packed
RUN npm install --ignore-scripts --no-audit --no-fund /packed/dripline-*.tgz

FROM base
# Root keeps the program, so the account that runs it cannot change it.
COPY --from=install /opt/dripline /opt/dripline
RUN ln -s /opt/dripline/node_modules/.bin/dripline /usr/local/bin/dripline \
  && install -d -o node -g node -m 700 /data
USER node
WORKDIR /data
ENV HOST=0.0.0.0 DRIPLINE_DATA_DIR=/data
EXPOSE 3000 4000
ENTRYPOINT ["dripline"]
CMD ["start"]
