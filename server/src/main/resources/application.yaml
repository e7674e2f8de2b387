spring:
  application.name: memoir
  main:
    banner-mode: "off"
    log-startup-info: false
  autoconfigure.exclude:
    # Reports usage to its vendor, and writes to ~/.axoniq.
    - org.axonframework.springboot.autoconfig.UpdateCheckerAutoConfiguration
    # Would copy Spring Security's authentication into every message.
    - org.axonframework.springboot.autoconfig.SecurityAutoConfiguration
    - org.axonframework.springboot.autoconfig.XStreamAutoConfiguration
    - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
    # Every error is written by ErrorReplies.
    - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
    # RequestTimingFilter times requests, at a fraction of the cost.
    - org.springframework.boot.webmvc.autoconfigure.WebMvcObservationAutoConfiguration
  lifecycle.timeout-per-shutdown-phase: 10s
  mvc:
    # A body is JSON even when it is labelled as a form.
    formcontent.filter.enabled: false
    publish-request-handled-events: false
    servlet.load-on-startup: 1
  servlet.multipart.enabled: false
  web.resources.add-mappings: false

server:
  # Room for a query and a metadata filter at their limits, with every byte percent-encoded.
  max-http-request-header-size: 144KB
  tomcat:
    # A client that is still uploading gets its error reply, and not a reset connection.
    max-swallow-size: 128MB
    max-keep-alive-requests: -1
    # How long a client may stall in its headers, its body or the reply.
    connection-timeout: 20s
    keep-alive-timeout: 60s
    # Capacities divides these between tenants. A request that waits for its turn keeps its thread.
    threads.max: 640
    # An idle processor keeps its buffer for the largest headers.
    processor-cache: 128
    accept-count: 1024
    relaxed-query-chars: ['"', "<", ">", "[", "\\", "]", "^", "`", "{", "|", "}"]

axon:
  axonserver.enabled: false
  timeout.enabled: false
  update-check.disabled: true

management:
  endpoint.health:
    show-details: always
    group.readiness.include: readinessState,projections
  health.defaults.enabled: false

logging:
  pattern.console: "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %-5level %logger{0}%replace( [%X{correlationId}]){' \\[\\]', ''}: %msg%n"
  level:
    root: warn
    dev.memoir: info
    org.apache.lucene: error
    # Warns of tokens that are lost at a restart, but each read store keeps its own position.
    org.axonframework.eventhandling.tokenstore.inmemory: error
    # Prints stack traces for a failure that the start explains in one line.
    org.sqlite.SQLiteJDBCLoader: "off"
    # These log error messages and paths, which hold users' text.
    io.modelcontextprotocol: "off"
    org.axonframework.commandhandling.callbacks: "off"
    org.axonframework.commandhandling.gateway: "off"
    org.axonframework.queryhandling: error
    org.springframework.web.servlet.PageNotFound: "off"
    # The serve command reports a failed start itself.
    org.springframework.boot.SpringApplication: "off"
    org.springframework.boot.diagnostics: "off"
    org.springframework.boot.web.server.servlet.context: error
