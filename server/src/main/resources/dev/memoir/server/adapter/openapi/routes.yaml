# Every route, grouped by its OpenAPI tag. Parameters, bodies and replies are read from the controller. This file adds:
#   id, summary, description
#   example   an example of the request body, if the route takes one
#   requires  the required query parameters, each with an example
#   status    the success status, if the controller sets it at run time and not with @ResponseStatus
#   headers   the request headers, by their names in openapi.yaml
#   answers   the response headers, by their names in openapi.yaml
#   openapi   raw OpenAPI that is merged into the operation, for what the code cannot express

Memories:
  POST /v1/memory/memories:
    id: storeMemory
    summary: Store a memory
    status: 201
    headers: &post [Idempotency-Key, Prefer]
    answers: &created [ETag, Location]
    example: {content: User prefers dark mode and a compact layout, userId: u1, tags: [ui], metadata: {plan: pro}}
  POST /v1/memory/memories/recall:
    id: recallMemories
    summary: Recall by meaning and keywords
    description: Covers hot and warm memories unless `tiers` says otherwise. A hit counts as an access. A read key may recall.
    example: {query: "How should the interface look?", limit: 5}
  GET /v1/memory/memories/search:
    id: searchMemories
    summary: Find the memories that have all of some words
    requires: {q: dark mode}
  POST /v1/memory/memories/batch:
    id: storeMemories
    summary: Store up to 100 memories, all or none
    description: The batch's `agentId`, `collectionId`, `userId` and `conversationId` are defaults for its items.
    headers: *post
    example:
      conversationId: launch-call
      memories:
        - {content: We moved the launch to March, speaker: Dana, type: episodic}
        - {content: Then the press release waits too, speaker: Sam, type: episodic}
  GET /v1/memory/memories:
    id: listMemories
    summary: List memories, newest first
    description: Leaves out archived memories unless `tiers` asks for them.
  GET /v1/memory/memories/{id}:
    id: getMemory
    summary: Get a memory, in any tier
    answers: &tagged [ETag]
  PATCH /v1/memory/memories/{id}:
    id: updateMemory
    summary: Change a memory
    description: &patch Replaces the fields that it names. `null` clears an optional one.
    headers: &guarded [If-Match, Prefer]
    answers: *tagged
    example: {content: User prefers light mode, pinned: true}
  DELETE /v1/memory/memories/{id}:
    id: deleteMemory
    summary: Delete a memory
    description: It can be restored for 30 days by default, and is then erased.
    headers: *guarded
  POST /v1/memory/memories/{id}/restore:
    id: restoreMemory
    summary: Bring a deleted memory back
    headers: *post
    answers: *tagged
  POST /v1/memory/memories/delete-many:
    id: deleteMemories
    summary: Delete up to 1,000 memories
    description: Unknown ids are passed over.
    headers: *post
    example: {memoryIds: [mem_8f14e45fceea167a5a36dedd]}

Conversations:
  POST /v1/memory/messages:
    id: addMessages
    summary: Store up to 1,000 messages, and draw facts from them
    description: >-
      Takes messages as the OpenAI, Anthropic and LangChain libraries write them. A history that is sent again is stored once.
      The messages can be recalled when the reply comes. Their facts follow, by the job in `extraction`.
    headers: *post
    example:
      userId: u1
      conversationId: c1
      messages:
        - {role: user, content: "I am allergic to peanuts. Could you suggest a snack?"}
        - {role: assistant, content: Try an apple with cheese.}
  POST /v1/memory/context:
    id: getContext
    summary: Get the text for the next prompt
    description: >-
      Give `userId`, `agentId` or both. The text has up to three parts: what is known about the user, what bears on `query`, and the
      last turns of `conversationId`, which is not a filter here. It covers cold memories too. A read key may ask.
    example: {userId: u1, query: "What should I cook tonight?", maxTokens: 500}
  GET /v1/memory/conversations:
    id: listConversations
    summary: List conversations, the one with the latest message first
  GET /v1/memory/conversations/{id}/messages:
    id: listMessages
    summary: List a conversation's messages, oldest first
    description: &ambiguous If several agents or users have a conversation with this id, give `agentId` and `userId`.
  DELETE /v1/memory/conversations/{id}:
    id: deleteConversation
    summary: Delete a conversation's messages, and the facts that only they state
    description: *ambiguous

Extractions:
  POST /v1/memory/extractions:
    id: requestExtraction
    summary: Draw facts again from stored messages
    description: Give `agentId`, `userId` or `conversationId`. The new facts replace those that the same messages gave before.
    status: 202
    headers: *post
    answers: [Location]
    example: {userId: u1}
  GET /v1/memory/extractions: {id: listExtractions, summary: "List extraction jobs, newest first"}
  GET /v1/memory/extractions/{id}: {id: getExtraction, summary: Get an extraction job}

Users:
  GET /v1/memory/users: {id: listUsers, summary: "List users, the one seen last first"}
  GET /v1/memory/users/{id}: {id: getUser, summary: Get a user}

Agents:
  POST /v1/memory/agents:
    id: createAgent
    summary: Create an agent
    status: 201
    headers: *post
    answers: *created
    example: {id: support, name: Support, instructions: Keep order numbers exact}
  GET /v1/memory/agents: {id: listAgents, summary: "List agents, newest first"}
  GET /v1/memory/agents/{id}: {id: getAgent, summary: Get an agent, answers: *tagged}
  PATCH /v1/memory/agents/{id}:
    id: updateAgent
    summary: Change an agent
    description: *patch
    headers: *guarded
    answers: *tagged
    example: {description: Answers customers}
  DELETE /v1/memory/agents/{id}:
    id: deleteAgent
    summary: Delete an agent, with its memories and entries
    description: Keys that are bound to it stop working.
    headers: *guarded

Collections:
  POST /v1/memory/collections:
    id: createCollection
    summary: Create a collection
    status: 201
    headers: *post
    answers: *created
    example: {name: Tickets, compactionEnabled: true, compactionConfig: {strategy: deduplicate, threshold: 200}}
  GET /v1/memory/collections: {id: listCollections, summary: "List collections, newest first"}
  GET /v1/memory/collections/{id}: {id: getCollection, summary: Get a collection, answers: *tagged}
  GET /v1/memory/collections/{id}/stats: {id: getCollectionStats, summary: Count a collection's memories by tier and type}
  PATCH /v1/memory/collections/{id}:
    id: updateCollection
    summary: Change a collection
    description: *patch
    headers: *guarded
    answers: *tagged
    example: {tieringConfig: {warmAfter: 3d, coldAfter: never}}
  DELETE /v1/memory/collections/{id}:
    id: deleteCollection
    summary: Delete a collection
    description: Its memories stay, unassigned, unless a parameter says otherwise.
    headers: *guarded
  POST /v1/memory/collections/{id}/compact:
    id: compactCollection
    summary: Start a compaction, or preview one
    description: While a job runs for the collection, this returns that job.
    status: 202
    headers: *post
    answers: [Location]
    openapi:
      responses:
        "200":
          description: With `dryRun`, what a job would merge
          content: {application/json: {schema: {$ref: "#/components/schemas/PreviewCompactionPreview"}}}
        "202":
          content: {application/json: {schema: {$ref: "#/components/schemas/CompactCollectionTicket"}}}
  GET /v1/memory/collections/{id}/compaction-jobs: {id: listCompactionJobs, summary: List a collection's compactions}
  GET /v1/memory/compaction-jobs/{id}: {id: getCompactionJob, summary: Get a compaction's progress}
  POST /v1/memory/compaction-jobs/{id}/undo:
    id: undoCompaction
    summary: Undo a compaction
    description: Restores the sources, and removes what the job made.
    headers: *post

Audit:
  GET /v1/memory/events:
    id: listEvents
    summary: Read or follow the tenant's events
    description: "With `Accept: text/event-stream` this is a live feed, which takes neither `before` nor `order`."
    headers: [Last-Event-ID]
    openapi:
      responses:
        "200":
          content:
            text/event-stream: {schema: {description: "Each event's `data` is an item, and its `id` the item's position."}}
  GET /v1/memory/memories/{id}/history: {id: getMemoryHistory, summary: "A memory's changes, also after it is deleted"}
  GET /v1/memory/agents/{id}/history: {id: getAgentHistory, summary: An agent's changes}
  GET /v1/memory/collections/{id}/history: {id: getCollectionHistory, summary: A collection's changes}

Erasure:
  POST /v1/memory/erasures:
    id: requestErasure
    summary: Erase memories, a user or an agent for good
    description: Give exactly one of the three fields. It covers deleted and archived memories and all versions, and cannot be undone.
    status: 202
    headers: *post
    answers: [Location]
    example: {userId: u2}
  GET /v1/memory/erasures/{id}: {id: getErasure, summary: Get an erasure's receipt}

Export and import:
  GET /v1/memory/export:
    id: exportData
    summary: Stream the tenant's present data, or one agent's or user's
    description: A user's export holds all that erasing them would remove. Deleted items in it are marked `deleted`.
    openapi:
      responses:
        "200":
          description: JSON Lines. An export without its last line, of the kind `end`, was cut short
          content: {application/x-ndjson: {}}
  POST /v1/memory/import:
    id: importData
    summary: Import an export, another product's data, or memories from JSON or CSV
    description: >-
      The format is told from the contents: an export from Memoir, mem0, ChatGPT, Claude or the reference MCP memory server, a zip
      of those that unpacks to at most 8 GB, or plain JSON Lines, JSON or CSV. Messages count as memories, and yield facts.
      Nothing is replaced: an item whose id is in use is skipped. A bad item is named and passed over, and the others are
      stored. The status is then that of `error`, and the body is still the whole report.
    headers: *post
    openapi:
      requestBody:
        required: true
        content:
          application/json:
            schema: {type: array, items: {type: object}}
            example: [{content: Invoices go out on the first, tags: [billing]}]
          application/x-ndjson:
            schema: {type: string, description: An object on each line.}
          text/csv:
            schema: {type: string}
            example: "content,tags\nInvoices go out on the first,billing\n"
          application/zip:
            schema: {type: string, format: binary}

Key-value:
  PUT /agents/{id}/memory/{key}:
    id: putEntry
    summary: Set a key
    description: Creates the agent if there is none.
    headers: [If-Match, If-None-Match, Prefer]
    answers: *tagged
    example: {value: {theme: dark, fontSize: 14}}
  GET /agents/{id}/memory/{key}: {id: getEntry, summary: Get a key's value, answers: *tagged}
  GET /agents/{id}/memory:
    id: listEntries
    summary: Get all of an agent's entries
    description: With `limit`, `after` or `offset`, the reply is one page.
  GET /agents/{id}/memory/{key}/history: {id: getEntryHistory, summary: An entry's changes}
  DELETE /agents/{id}/memory/{key}: {id: deleteEntry, summary: Delete a key, headers: *guarded}

Bulk key-value:
  POST /api/memory:
    id: writeEntries
    summary: Set one key, or up to 50, all or none
    headers: *post
    example: {agentId: support, memory: {context: Scheduling, step: 3}}
  GET /api/memory:
    id: readEntries
    summary: Get one agent's entries, or every agent's
    description: Where agents share a key, the newest write wins. With `limit`, `after` or `offset`, the reply is one page.

Vector stores:
  POST /api/memory/create:
    id: createStore
    summary: Create a store
    headers: &storePost [database-id-hash, Idempotency-Key, Prefer]
    example: {storeName: notes}
  GET /api/memory/query: {id: listStores, summary: List stores, headers: &store [database-id-hash]}
  POST /api/memory/{store}/records:
    id: putRecord
    summary: Add or replace a record
    description: The first record fixes the store's dimension.
    headers: *storePost
    example: {id: sea, content: Sea levels rise as the planet warms, embedding: [0.6, 0.8]}
  GET /api/memory/{store}/records: {id: listRecords, summary: "List records, or search them by text", headers: *store}
  POST /api/memory/{store}/search:
    id: searchRecords
    summary: Search the supplied vectors
    headers: *store
    example: {embedding: [1, 0], topK: 3}
  GET /api/memory/{store}:
    id: getStore
    summary: Stream all of a store's records, with whole embeddings
    headers: *store
    openapi:
      responses:
        "200":
          content: {application/json: {schema: {type: array, items: {$ref: "#/components/schemas/WholeStoreItem"}}}}
  POST /api/memory/embeddings:
    id: embedText
    summary: Embed a text with the server's model
    headers: *store
    example: {content: Sea levels rise as the planet warms}
  DELETE /api/memory/{store}/records/{recordId}:
    id: deleteRecord
    summary: Delete a record for good
    headers: &storeDelete [database-id-hash, Prefer]
  DELETE /api/memory/{store}: {id: deleteStore, summary: Delete a store for good, headers: *storeDelete}

Sessions:
  POST /v1/session:
    id: signIn
    summary: Sign in
    description: Sets the cookie `memoir_session`. A write by cookie needs a JSON content type and the server's own origin.
    example: {apiKey: mk_your_key}
    openapi: &open {security: []}
  GET /v1/session: {id: getSession, summary: Tell whose key or session this is}
  DELETE /v1/session: {id: signOut, summary: Sign out, openapi: *open}

Webhooks:
  POST /v1/admin/webhooks:
    id: createWebhook
    summary: Have the tenant's events posted to a URL
    description: &hooks Needs an admin key that is bound to no agent or user.
    status: 201
    headers: [Idempotency-Key]
    answers: [Location, ETag]
    example: {url: "https://app.example/hooks/memoir", types: [memory.stored, memory.deleted], paused: true}
  GET /v1/admin/webhooks: {id: listWebhooks, summary: "List the webhooks, without secrets", description: *hooks}
  GET /v1/admin/webhooks/{id}: {id: getWebhook, summary: "Get a webhook, and how its deliveries stand", description: *hooks, answers: [ETag]}
  PATCH /v1/admin/webhooks/{id}:
    id: updateWebhook
    summary: Change, pause or resume a webhook
    description: *hooks
    headers: [If-Match]
    answers: [ETag]
    example: {name: Orders}
  POST /v1/admin/webhooks/{id}/retry:
    id: retryWebhook
    summary: Try again now, or go on from another position
    description: *hooks
    headers: [Idempotency-Key]
    answers: [ETag]
  DELETE /v1/admin/webhooks/{id}: {id: deleteWebhook, summary: Delete a webhook, description: *hooks, headers: [If-Match]}

Admin:
  POST /v1/admin/tenants:
    id: createTenant
    summary: Create a tenant, with its first admin key
    description: &root Needs the root key.
    headers: [Idempotency-Key]
    example: {name: Acme}
  POST /v1/admin/keys:
    id: issueKey
    summary: Issue a key
    description: &admin Needs an admin key.
    status: 201
    headers: [Idempotency-Key]
    answers: [Location]
    example: {scope: read, name: Dashboard}
  GET /v1/admin/keys: {id: listKeys, summary: "List the tenant's keys, without secrets", description: *admin}
  DELETE /v1/admin/keys/{id}: {id: revokeKey, summary: Revoke a key, description: *admin}
  GET /v1/admin/status: {id: getStatus, summary: How far the read stores are, description: *admin}
  POST /v1/admin/verify: {id: verifyReadStores, summary: Compare the read stores with a replay of the log, description: *root}
  POST /v1/admin/rebuild: {id: rebuildReadStores, summary: Fill new read stores from the log, description: *root}
  GET /v1/admin/backup:
    id: backUp
    summary: Stream an archive of the log and the vault
    description: *root
    openapi:
      responses:
        "200":
          description: What `memoir restore` reads. Whoever has it can read every tenant's data
          content: {application/octet-stream: {}}
  GET /actuator/prometheus:
    id: getMetrics
    summary: Metrics for Prometheus
    description: Needs a key of the default tenant that is not bound to an agent.
    openapi:
      responses:
        "200":
          content: {text/plain: {schema: {type: string}}}
