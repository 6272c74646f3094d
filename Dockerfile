FROM eclipse-temurin:17-jdk AS build
WORKDIR /src
COPY . .
RUN --mount=type=cache,target=/root/.m2 \
    ./mvnw --batch-mode --no-transfer-progress -Dquick -Dmaven.test.skip \
      --projects controller-app --also-make package \
 && mkdir /opt/waypost \
 && cp -r bin examples LICENSE controller-app/target/waypost.jar controller-app/target/lib /opt/waypost \
 && rm /opt/waypost/lib/embedded-postgres-binaries-darwin-*

FROM eclipse-temurin:17-jre
RUN groupadd --gid 10001 waypost \
 && useradd --uid 10001 --gid 10001 --home-dir /var/lib/waypost waypost \
 && install -d -o 10001 -g 10001 -m 700 /var/lib/waypost
COPY --from=build /opt/waypost /opt/waypost

# Port 179 would need root: publish it as 179:1179.
ENV PATH=/opt/waypost/bin:$PATH \
    WAYPOST_DATA_DIR=/var/lib/waypost \
    WAYPOST_LISTEN=0.0.0.0 \
    WAYPOST_BGP_PORT=1179
USER 10001:10001
WORKDIR /var/lib/waypost
VOLUME /var/lib/waypost
EXPOSE 8080 4189 1179

# The HTTP port is the last to open, and this holds with or without TLS.
HEALTHCHECK --interval=10s --start-period=60s \
  CMD ["bash", "-c", ": </dev/tcp/127.0.0.1/${WAYPOST_HTTP_PORT:-8080}"]
ENTRYPOINT ["waypost"]
CMD ["serve"]
