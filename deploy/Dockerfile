# From the repository's root: docker build -f deploy/Dockerfile -t fleetplan:2.0.0 .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /source
COPY pom.xml ./
COPY .mvn .mvn
COPY schemas schemas
COPY worker worker
RUN mvn -B -q -Dquick -Dmaven.test.skip package

FROM eclipse-temurin:17-jre
COPY --from=build /source/worker/target/fleetplan.jar /opt/fleetplan/fleetplan.jar
# For extra jars, such as a login module: mount them here, or copy them in a derived image.
RUN mkdir /opt/fleetplan/lib
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
ENV FLEETPLAN_METRICS_HOST=0.0.0.0
ENV FLEETPLAN_LOG_FORMAT=json
EXPOSE 9464
# No shell stands in between, so SIGTERM reaches the JVM. The heap follows the memory limit.
# A server-class JVM uses G1 even in a small container; the serial collector's pauses delay answers.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=70", "-XX:+AlwaysActAsServerClassMachine", "-cp", "/opt/fleetplan/fleetplan.jar:/opt/fleetplan/lib/*", "io.fleetplan.cli.Main"]
CMD ["worker"]
