spring:
  application:
    name: ambit
  lifecycle:
    # How long a shutdown waits for the requests in flight, such as an upload.
    timeout-per-shutdown-phase: 60s
  main:
    banner-mode: off
  web:
    resources:
      cache:
        # Or browsers would mix old and new scripts after an upgrade.
        cachecontrol:
          no-cache: true

server:
  shutdown: graceful
  netty:
    # A sensor that loses power or its network never closes its connection.
    idle-timeout: 5m

management:
  endpoints:
    web:
      exposure:
        include: health,prometheus
  endpoint:
    health:
      probes:
        enabled: true
      group:
        readiness:
          include: readinessState,storage,cluster

logging:
  level:
    com.zaxxer.hikari: error
    org.flywaydb: warn
    # It reports that there is no Bean Validation provider, and none is needed.
    org.springframework.validation: warn
    org.apache.pekko: warn
    # It warns of a late heartbeat on any busy machine, even in a cluster of one.
    org.apache.pekko.cluster.ClusterHeartbeat: error

springdoc:
  # The routes are described by the files under openapi/, so no controller is scanned.
  packages-to-scan: none
  remove-broken-reference-definitions: false
  api-docs:
    enabled: true
  swagger-ui:
    enabled: true
    try-it-out-enabled: true
    display-request-duration: true
    default-models-expand-depth: 0
    disable-swagger-default-url: true
