# Maven on JDK 25.
ARG BUILD_IMAGE=docker.io/library/maven:3.9-eclipse-temurin-25
# Java 25 in /opt/java/openjdk. Nothing else is taken from it.
ARG JAVA_IMAGE=docker.io/library/eclipse-temurin:25-jre
# Debian 12, whose libvips is the one that the tests run on.
ARG RUNTIME_IMAGE=docker.io/library/debian:12-slim

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY . .
# The start-up cache holds for jars of one date, so give them one that no layer rounds or clamps.
RUN mvn -B -q -Dquick -Dmaven.test.skip package \
 && touch -d 2000-01-01T00:00:00Z target/dist/tintype/lib/*.jar

FROM ${JAVA_IMAGE} AS java

FROM ${RUNTIME_IMAGE}
COPY config/runtime-packages.txt /usr/share/tintype/runtime-packages.txt
# The font cache is made now, because it cannot be written on a read-only root.
RUN apt-get update \
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
      tini $(grep '^[a-z]' /usr/share/tintype/runtime-packages.txt) \
 && rm -rf /var/lib/apt/lists/* \
 && fc-cache --system-only \
 && groupadd --gid 10001 tintype \
 && useradd --uid 10001 --gid 10001 --home-dir /tmp --shell /usr/sbin/nologin tintype \
 && install -d -o tintype -g tintype /data
COPY --from=java /opt/java/openjdk /opt/java/openjdk
# TLS is checked against Java's own authorities. Some images hold only a link to them.
RUN test -s /opt/java/openjdk/lib/security/cacerts
COPY --from=build /build/target/dist/tintype /opt/tintype

ENV JAVA_HOME=/opt/java/openjdk \
    PATH=/opt/tintype/bin:/opt/java/openjdk/bin:/usr/local/bin:/usr/bin:/bin \
    XDG_CACHE_HOME=/tmp/.cache \
    TINTYPE_HOST=0.0.0.0 \
    TINTYPE_DATA_DIR=/data
# The start-up cache, made by this JVM at this path. The rehearsal runs PostgreSQL, so not as root.
# A heap sized by a large build machine would have wide pointers, and the cache would fit no pod.
# AOTMode=on then fails the build if the cache cannot be used.
RUN chown tintype /opt/tintype/lib \
 && JAVA_OPTS=-Xmx1g setpriv --reuid=10001 --regid=10001 --clear-groups /opt/tintype/bin/prepare \
 && chown root:root /opt/tintype/lib /opt/tintype/lib/tintype.aot \
 && JAVA_OPTS='-Xmx512m -XX:AOTMode=on' tintype --version \
 && find /tmp -mindepth 1 -delete
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
WORKDIR /data
# Only /data and /tmp are written to.
VOLUME /data
EXPOSE 8080 8081
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "-c", \
  "exec 3<>/dev/tcp/127.0.0.1/${TINTYPE_MANAGEMENT_PORT:-8081} && printf 'GET /readyz HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && head -n 1 <&3 | grep -q ' 200 '"]
# tini reaps what a restarted embedded PostgreSQL leaves behind. The launcher splits the container's
# memory limit between the heap and native work.
ENTRYPOINT ["tini", "--", "tintype"]
