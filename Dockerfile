FROM eclipse-temurin:21.0.8_9-jdk-noble AS build
# Without it, the Maven wrapper takes another archive than the one it is set up for.
RUN apt-get update && apt-get install -y --no-install-recommends unzip
WORKDIR /source
COPY . .
RUN --mount=type=cache,target=/root/.m2 ./mvnw --batch-mode --quiet -Dquick -Dmaven.test.skip package

# Not Alpine: ONNX Runtime and the tokenizer need glibc.
FROM eclipse-temurin:21.0.8_9-jre-noble
RUN apt-get update && apt-get install -y --no-install-recommends curl && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home memoir \
    && install -d -o memoir -g memoir -m 700 /data /models
COPY --from=build /source/server/target/memoir.jar /opt/memoir.jar
USER 10001
WORKDIR /home/memoir
ENV MEMOIR_HOST=0.0.0.0 MEMOIR_DATA_DIR=/data HF_HOME=/models
VOLUME /data /models
EXPOSE 4200
# The first start downloads the model.
HEALTHCHECK --interval=10s --timeout=10s --start-period=5m \
    CMD curl --fail --silent --noproxy '*' "http://127.0.0.1:${MEMOIR_PORT:-4200}/actuator/health"
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=50", "--add-modules=jdk.incubator.vector", "-jar", "/opt/memoir.jar"]
CMD ["serve"]
