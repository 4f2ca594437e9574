# Any images with a shell will do: a JDK to build, and a JRE to run, both 17 or later.
ARG BUILD_IMAGE=eclipse-temurin:17-jdk
ARG RUN_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY mvnw pom.xml ./
COPY .mvn .mvn
COPY src/main src/main
# These goals, unlike `package`, do not fetch the browser and the database that the tests need.
RUN --mount=type=cache,target=/root/.m2 \
    sh mvnw --batch-mode --quiet -Dquick compile jar:jar spring-boot:repackage \
    && java -Djarmode=tools -jar target/ambit.jar extract --destination unpacked

FROM ${RUN_IMAGE}
LABEL org.opencontainers.image.title="Ambit" \
      org.opencontainers.image.description="Extended-object tracking for networks of radars and lidars" \
      org.opencontainers.image.licenses="Apache-2.0"
RUN mkdir /data && chown 10001:0 /data && chmod 770 /data
WORKDIR /opt/ambit
# The libraries change less often than the code, so they have a layer of their own.
COPY --from=build /build/unpacked/lib lib
COPY --from=build /build/unpacked/ambit.jar ./
COPY LICENSE ./
# One start records the classes that it loads, which speeds up every later one. Only this same JVM can use the archive.
RUN mkdir /tmp/training \
    && java -XX:+UseG1GC -XX:ArchiveClassesAtExit=ambit.jsa -Xlog:cds=error -Djava.io.tmpdir=/tmp/training \
        -Dspring.context.exit=onRefresh -jar /opt/ambit/ambit.jar --ambit.data-dir=/tmp/training \
    && rm -r /tmp/training
# A number, so that Kubernetes can tell that it is not root.
USER 10001:10001
ENV AMBIT_DATADIR=/data \
    JDK_JAVA_OPTIONS="-XX:+UseG1GC -XX:MaxRAMPercentage=65 -XX:+ExitOnOutOfMemoryError"
VOLUME /data
EXPOSE 8080
ENTRYPOINT ["java", "-XX:SharedArchiveFile=/opt/ambit/ambit.jsa", "-jar", "/opt/ambit/ambit.jar"]
