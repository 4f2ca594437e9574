spring:
  application:
    name: ambit
  main:
    banner-mode: off

server:
  shutdown: graceful

management:
  endpoints:
    web:
      exposure:
        include: health,prometheus
  endpoint:
    health:
      probes:
        enabled: true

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
