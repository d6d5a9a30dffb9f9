# Build from the root of the checkout: docker build -f deploy/Dockerfile -t repfarm .
FROM debian:bookworm-slim AS java
# A JDK, because the coordinator compiles the Java models that it is sent.
RUN mkdir -p /usr/share/man/man1 \
    && apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jdk-headless python3 tini \
    && rm -rf /var/lib/apt/lists/*

FROM java AS build
RUN apt-get update && apt-get install -y --no-install-recommends maven
WORKDIR /source
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true -pl cli -am package \
    && mkdir /opt/repfarm \
    && tar -xzf cli/target/repfarm-*.tar.gz -C /opt/repfarm --strip-components=1

FROM java
# Workers are to run as the second user, who cannot read the store or its tokens.
RUN useradd --uid 10001 --user-group --create-home repfarm \
    && useradd --uid 10002 --user-group --create-home models \
    && install -d -o repfarm -g repfarm -m 700 /data \
    && install -d -o repfarm -g repfarm /tokens/join /tokens/viewer
COPY --from=build /opt/repfarm /opt/repfarm
ENV PATH=/opt/repfarm/bin:$PATH REPFARM_DATA=/data LANG=C.UTF-8
USER 10001:10001
WORKDIR /home/repfarm
EXPOSE 8080 5710
# tini reaps whatever processes a model leaves behind.
ENTRYPOINT ["tini", "--", "repfarm"]
# With threads of its own, it would run models as the owner of the store.
CMD ["serve", "--bind", "0.0.0.0", "--threads", "0"]
