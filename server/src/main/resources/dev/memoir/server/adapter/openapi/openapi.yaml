# The fixed part of the OpenAPI document. Its paths come from routes.yaml, and its schemas from the code and fields.yaml.
openapi: 3.1.0
info:
  title: Memoir
  description: |
    Long-term memory for AI agents. Four APIs share the same tenants, keys and agents, and each has its own shape of error.
    The server also speaks MCP at `/mcp`, and mem0's API under `/mem0`, which their own references describe.

    To try a route, press **Authorize** and give a key. The root key is in `root.key` in the server's data folder.
    The examples use an agent named `support`, which the example of `POST /v1/memory/agents` creates.

    An unknown field or query parameter is a 400. A write is answered once it is on disk and every read shows it.
    Every reply has an `X-Request-Id`, which is also the `correlationId` of the events that the request caused.
servers:
  - url: /
security:
  - key: []
  - session: []
tags:
  - {name: Memories, description: "Store, recall and change what an agent knows."}
  - {name: Conversations, description: "Send messages, and get the context for the next prompt."}
  - {name: Extractions, description: The jobs that draw facts from messages.}
  - {name: Users, description: The people whom memories are about.}
  - {name: Agents, description: The owners of memories and key-value entries.}
  - {name: Collections, description: "Groups of memories, and their compaction."}
  - {name: Audit, description: "Who changed what, and when."}
  - {name: Erasure, description: Forgetting for good.}
  - {name: Export and import, description: Moving a tenant's data.}
  - {name: Key-value, description: An agent's JSON values by key.}
  - {name: Bulk key-value, description: "The same entries, many at once."}
  - {name: Vector stores, description: Records with vectors from any model.}
  - {name: Sessions, description: "Signing in by cookie, for browsers."}
  - {name: Webhooks, description: "Events, posted to your own servers."}
  - {name: Admin, description: "Tenants, keys and the server's state."}
paths: {}
components:
  securitySchemes:
    key: {type: http, scheme: bearer, description: An API key.}
    session: {type: apiKey, in: cookie, name: memoir_session, description: "Set by `POST /v1/session`."}
  parameters:
    Idempotency-Key:
      name: Idempotency-Key
      in: header
      description: A repeat under the same key returns the first result, for 7 days. Another request under it is a 409.
      schema: {type: string, minLength: 1, maxLength: 512}
    If-Match:
      name: If-Match
      in: header
      description: The write goes ahead only if the thing has this `ETag`, such as `"1"`.
      schema: {type: string}
    If-None-Match:
      name: If-None-Match
      in: header
      description: The write goes ahead only if the key does not exist.
      schema: {type: string, enum: ["*"]}
    Prefer:
      name: Prefer
      in: header
      description: Answers once the write is on disk, without waiting for reads to show it.
      schema: {type: string, enum: [respond-async]}
    Last-Event-ID:
      name: Last-Event-ID
      in: header
      description: Resumes the live feed after this position.
      schema: {type: string}
    database-id-hash:
      name: database-id-hash
      in: header
      required: true
      description: Any text. It names a namespace of stores within the tenant.
      schema: {type: string, minLength: 1, maxLength: 512}
      example: docs
  headers:
    ETag: {description: "The version in quotes, for `If-Match`.", required: true, schema: {type: string}}
    Location: {description: Where it can be found., required: true, schema: {type: string}}
    Retry-After: {description: Seconds to wait., schema: {type: integer}}
    Memoir-Indexed:
      description: Present if the write stands, but reads may not show it yet.
      schema: {type: string, enum: ["false"]}
