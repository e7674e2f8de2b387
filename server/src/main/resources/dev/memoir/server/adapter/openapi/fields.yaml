# The parts of the OpenAPI schemas that cannot be read from the Java records. Schemas.java adds them.

# Reply records that need a schema, although no controller method declares them as its return type.
replies:
  - dev.memoir.api.compaction.CompactCollection.Ticket
  - dev.memoir.api.compaction.PreviewCompaction.Preview
  - dev.memoir.server.vectorstore.WholeStoreController.Item

# The fields that a body must have, and those that a null clears.
requests:
  NewMemory: {required: [content]}
  NewBatch: {required: [memories]}
  MemoryIds: {required: [memoryIds]}
  MemoryChanges: {clearable: [collectionId, tags, metadata, userId, conversationId, speaker, expiresAt, role, key]}
  NewMessages: {required: [messages]}
  Question: {required: [query]}
  NewAgent: {required: [name]}
  AgentChanges: {clearable: [description, instructions, metadata]}
  NewCollection: {required: [name]}
  CollectionChanges: {clearable: [description, metadata, compactionConfig, tieringConfig]}
  EntryNewValue: {required: [value]}
  BulkWrite: {required: [memory]}
  NewStore: {required: [storeName]}
  NewRecord: {required: [id, content, embedding]}
  RecordVectorSearch: {required: [embedding]}
  StoreText: {required: [content]}
  SessionSignIn: {required: [apiKey]}
  AccessNewTenant: {required: [name]}
  NewWebhook: {required: [url]}
  WebhookChanges: {clearable: [name, types]}
  AccessNewKey: {required: [scope]}

# Notes that are merged into a field's schema. A key is `field`, or `Schema.field`, which takes precedence. `Schema` is
# the schema name of the record that declares the field. A key `segment/{variable}` describes a path variable.
fields:
  memories/{id}: {description: The memory's id., example: mem_8f14e45fceea167a5a36dedd}
  agents/{id}: {description: "The agent's id, percent-encoded.", example: support}
  collections/{id}: {description: The collection's id., example: col_1679091c5a880faf6fb5e608}
  compaction-jobs/{id}: {description: The job's id., example: cjob_45c48cce2e2d7fbdea1afc51}
  erasures/{id}: {description: The erasure's id., example: erasure_d3d9446802a44259755d38e6}
  extractions/{id}: {description: The job's id., example: xjob_c20ad4d76fe97759aa27a0c9}
  conversations/{id}: {description: "The conversation's id, percent-encoded.", example: c1}
  users/{id}: {description: "The user's id, percent-encoded.", example: u1}
  keys/{id}: {description: "The key's id, not its secret.", example: key_6512bd43d9caa6e02c990b0a}
  webhooks/{id}: {description: The webhook's id., example: webhook_c20ad4d76fe97759aa27a0c9}
  memory/{key}: {description: "Any text of up to 512 characters, percent-encoded.", example: preferences}
  memory/{store}: {description: The store's name., example: notes}
  records/{recordId}: {description: The record's id., example: sea}

  # Fields that several schemas share
  name: {description: Up to 512 characters., examples: [Support]}
  description: {examples: [Answers customers]}
  metadata: {type: object, description: Any JSON object. It comes back as it was sent., examples: [{plan: pro}]}
  version: {description: Rises with each change. The `ETag` is this in quotes., examples: [1]}
  agentId: {description: An agent's id. A key that is bound to an agent means its own., examples: [support]}
  collectionId: {description: A collection's id., examples: [col_1679091c5a880faf6fb5e608]}
  total: {description: "How many there are, on all pages.", examples: [1]}
  Recalled.total: {description: How many hits this reply has., examples: [1]}
  hasMore: {description: Whether there is more than this reply holds., examples: [false]}
  limit: {description: The most items., minimum: 1, maximum: 1000, default: 20}
  offset: {description: How many items to pass over., minimum: 0, default: 0}
  asOf: {description: Answers as the store stood at this time.}
  peek: {description: "Leaves the read uncounted, so that it warms nothing."}

  # Memories
  Memory.id: {examples: [mem_8f14e45fceea167a5a36dedd]}
  content: {description: Text that is not blank., examples: [User prefers dark mode and a compact layout]}
  type: {description: The kind of memory., examples: [semantic]}
  NewMemory.type: {description: The kind of memory., default: semantic}
  tier: {description: Unused memories cool from hot to warm to cold. Archived ones were replaced or merged.}
  confidence: {description: "How sure its source was. A new memory's is 1.", minimum: 0, maximum: 1, examples: [1]}
  pinned: {description: "A pinned memory never cools, and is never compacted.", examples: [false]}
  tags: {description: Labels for filters and for search., examples: [[ui]]}
  userId: {description: Whom it is about. A key that is bound to a user means its own., examples: [u1]}
  conversationId: {description: Where it was said. It belongs to its agent and user., examples: [c1]}
  speaker: {description: Who said it., examples: [Dana]}
  occurredAt: {description: "When it happened. By default the time of storing. An offset gives it its own day, and replies are in UTC."}
  utcOffset: {description: The offset that `occurredAt` was given with. Null for UTC., examples: ["-08:00"]}
  editedAt: {description: "When a fact's text was last changed. Ranking and the context take it as stated then. Setting `occurredAt` clears it."}
  expiresAt: {description: When it leaves every read.}
  supersedes: {description: "The id of a memory that this one replaces, which is archived."}
  supersededBy: {description: The id of the memory that has taken this one's place.}
  sources: {description: "The messages that a fact was drawn from, oldest first, or the memories that a summary was made from.", examples: [[]]}
  origin: {description: "Whether it was stored as a memory, sent as a message, drawn from messages as a fact, or made by compaction."}
  role: {description: Whether a person or the assistant said it.}
  Memory.key: &slot
    description: Names a slot. Of one agent's memories of one user that have the same key, only the one that occurred last is live.
    examples: [home-city]
  NewMemory.key: *slot
  MemoryChanges.key: *slot
  provenance: {description: How a fact was drawn. Null for any other memory.}
  edited: {description: "Whether a caller has rewritten the fact, after which it no longer follows its sources."}
  jointSources: {description: Sets of sources that state the fact only together., examples: [[]]}
  conversationIds: {description: "The conversations that the fact was said in, the latest last.", examples: [[]]}
  replaced: {description: The facts that an LLM found this one to supersede., examples: [[]]}
  accessCount: {description: How often it was got or recalled.}

  # Filters and recall
  tiers: {description: Keeps the memories in any of these tiers.}
  FilterFields.tier: &tier {description: Another name for `tiers`.}
  Question.tier: *tier
  FilterFields.tags: {description: Keeps the memories that have all of these.}
  FilterFields.metadata:
    type: object
    description: >-
      Conditions on metadata, such as `{"plan": "pro", "seats": {"$gte": 10}}`. Each is a plain value, or an object of `$eq`, `$ne`,
      `$gt`, `$gte`, `$lt`, `$lte`, `$in`, `$nin` and `$exists`. `$and`, `$or` and `$not` combine them, and `a.b` reaches into objects.
  FilterFields.origin: {description: Keeps the memories with any of these origins.}
  FilterFields.key: {description: Keeps the memories with this key., examples: [home-city]}
  FilterFields.pinned: {description: "Keeps the memories that are pinned, or those that are not."}
  FilterFields.supersededBy: {description: "Keeps the memories that this one replaced. They are archived, so give `tiers` too."}
  from: {description: Keeps the memories whose `occurredAt` is at or after this.}
  to: {description: "Keeps the memories whose `occurredAt` is before this. One bare date as both `from` and `to` means that day in UTC."}
  q: {description: "Plain words, never query syntax."}
  Question.query: {description: A question or a phrase.}
  Question.limit: {description: "The most hits. By default 10, or 200 with `maxTokens`.", minimum: 1, maximum: 200}
  Question.threshold: {description: The least `similarity` that a hit may have., minimum: 0, maximum: 1}
  maxTokens: {description: "Keeps the best hits that fit, and adds `context`. A long memory gives its best passage.", minimum: 1}
  Question.explain: {description: Adds each signal's share of the score to each hit.}
  rerank: {description: "Reorders the top with a cross-encoder, which is downloaded at its first use."}
  RecallHit.similarity:
    description: Closeness in meaning from 0 to 1. About 0.7 and up answers the question, and under 0.3 is unrelated.
    examples: [0.78]
  score: {description: The fused value that orders the hits., examples: [2.4]}
  coldSkipped: {description: How many cold memories the filters covered that were not searched.}
  context: {description: "With `maxTokens`, the hits as text for a prompt."}
  passage: {description: "With `maxTokens`, the part of `content` that is in `context`, if not all of it is."}
  omitted: {description: "With `maxTokens`, how many more hits there was no room for."}

  # Conversations
  NewMessage.role:
    description: >-
      `user` or `human`; `assistant`, `ai` or `model`. Messages with the role `system`, `developer`, `tool` or `function` are skipped.
    examples: [user]
  NewMessage.content: &parts
    type: [string, array, "null"]
    items: {type: [string, object]}
    description: Text, or a list of parts whose text parts are joined. A message without text is skipped.
    examples: [I am allergic to peanuts.]
  NewMessage.parts: {type: array, items: {type: [string, object]}, description: Stands in for `content`.}
  NewMessage.type: {description: "Stands in for `role`."}
  NewMessage.id: {description: Your own id for the message. A message whose id the conversation has seen is skipped.}
  NewMessage.name: {description: Who said it. By default the `speaker` is the role., examples: [Dana]}
  NewMessages.conversationId: {description: By default a new one is made up. It belongs to its agent and user., examples: [c1]}
  extract: {description: False stores the messages and draws no facts., default: true}
  NewMessages.instructions: &extracting {description: "Given to an LLM that draws the facts, after the agent's own."}
  NewExtraction.instructions: *extracting
  AddedMessages.skipped: {description: "How many messages were not stored: repeats, those without text, and those of other roles."}
  AddedMessages.extraction: {description: The job that draws the facts. Null if there is nothing to do.}
  ContextRequest.query: {description: What the user has just said or asked.}
  ContextRequest.maxTokens: {description: The most tokens that the text may have., minimum: 1, maximum: 100000, default: 1000}
  ContextRequest.tier: *tier
  BuildContextPromptContext.context: {description: Text for a prompt. It is empty if nothing is known.}
  tokens: {description: An estimate for the text that needs no model's vocabulary.}
  extractor: {description: What drew the facts.}
  Extraction.created: {description: "The ids of the new facts. Each of the three lists holds at most 5,000.", examples: [[]]}
  reinforced: {description: The facts that gained a source., examples: [[]]}
  superseded: {description: The facts that an LLM found to be no longer true., examples: [[]]}
  refused: {description: How many proposed facts were not stored.}
  refusals: {description: "That count, by reason.", examples: [{secret: 1}]}
  warned: {description: "Keeps the jobs that have a `warning`, or those that have none."}
  UserIdPrefix.q: {description: Keeps the users whose id begins with this.}
  firstSeenAt: {description: The earliest `occurredAt` of the user's memories.}
  lastSeenAt: {description: The latest `occurredAt` of the user's memories.}

  # Agents and collections
  Agent.id: {examples: [support]}
  NewAgent.id: {description: "Any text but `all`. By default a generated one."}
  instructions: {description: Given to an LLM that draws facts for the agent or summarises the agent's memories., examples: [Keep order numbers exact]}
  Collection.id: {examples: [col_1679091c5a880faf6fb5e608]}
  memoryCount: {description: Leaves out archived memories.}
  totalMemories: {description: Counts archived memories too.}
  byTier: {examples: [{hot: 12, warm: 3, cold: 0, archived: 1}]}
  byType: {examples: [{episodic: 4, semantic: 12, procedural: 0, identity: 0}]}
  compactionEnabled: {description: Whether compaction starts by itself.}
  strategy: {description: "`deduplicate` merges memories that say the same. `summarize` then also joins closely related ones."}
  threshold: {description: How many new memories start a compaction., minimum: 1, examples: [100]}
  warmAfter: {description: "Idle time such as `7d`, or `never`. By default the server's.", examples: [7d]}
  coldAfter: {description: "Idle time such as `90d`, or `never`. By default the server's.", examples: [90d]}
  deleteMemories: {description: Deletes its memories too.}
  reassignTo: {description: Moves its memories to this collection.}
  dryRun: {description: "Answers what would be merged, and changes nothing."}
  progress: {description: From 0 to 1.}

  # Audit
  after: {description: Begins after this position in the log., pattern: '^(-1|[0-9]{1,15})$'}
  before: {description: Ends before this position in the log., pattern: '^(-1|[0-9]{1,15})$'}
  order: {description: Oldest or newest first., default: asc}
  LogRangeQuery.limit: {description: The most events., minimum: 1, maximum: 1000, default: 100}
  types: {description: "Keeps the events of these types, such as `memory.stored`."}
  AuditItem.type: {examples: [memory.updated]}
  AuditItem.id: {description: What callers know the thing by., examples: [mem_8f14e45fceea167a5a36dedd]}
  stream: {description: The thing's generated id., examples: [mem_8f14e45fceea167a5a36dedd]}
  actor: {description: "The id of the key, or the name of the saga.", examples: [key_root]}
  correlationId: {description: The `X-Request-Id` of the request that caused it., examples: [req_5d0c7e41b2a98f3c6e1d4a70]}
  erased: {description: Whether what a user wrote in it has been erased., examples: [false]}
  data: {type: object, description: The fields that it set or changed., examples: [{content: User prefers light mode}]}
  previous: {type: object, description: What those fields held before., examples: [{content: User prefers dark mode}]}
  next: {description: The position to go on from.}

  # Import
  dateOrder: {description: "How to read a date such as 01/02/2025: `dmy` if the day comes first, `mdy` if the month does. Without it, such a date is refused."}
  LedgerFault.file: {description: "In a zip, the file that the item is in.", examples: [conversations-000.json]}

  # Key-value
  key: {description: Any text of up to 512 characters., examples: [preferences]}
  value: {description: "Any JSON value, `null` included.", examples: [{theme: dark}]}
  entries: {examples: [{preferences: {theme: dark}}]}
  EntryPageQuery.limit: {description: "The most entries in a page, which also ends once it has 1 MB. Without `limit`, `after` and `offset`, the reply has all entries.", minimum: 1, maximum: 1000}
  EntryPageQuery.after: {description: "The `next` of the page before, or any time. The page has the entries that were last written after it."}
  EntryPageQuery.offset: {description: How many entries to pass over., minimum: 0}
  remaining: {description: How many entries follow this page. Only a page has it.}
  EntryAgentEntries.next: &nextEntries {description: "The `after` of the next page, if there is one."}
  BulkContents.next: *nextEntries
  BulkWrite.memory: {description: "With `key`, its value. Without, an object of keys and values. Each value is at most 100 KB."}
  BulkAgentQuery.agentId: {description: "An agent's id, or `all`, which is the default."}
  BulkContents.memory: {examples: [{context: Scheduling, step: 3}]}

  # Vector stores
  storeName: {description: 'None of `<>:"/\|?*`, and no space or dot at either end.', minLength: 1, maxLength: 255}
  StoreNameFilter.query: {description: "A part of the name, in any case."}
  StorePaging.limit: {description: The most items., minimum: 1, maximum: 1000, default: 10}
  embedding:
    {type: array, items: {type: number}, minItems: 1, maxItems: 4096, description: Finite and not all zero., examples: [[0.6, 0.8]]}
  embeddingPreview: {type: array, items: {type: number}, description: The first 8 numbers., examples: [[0.6, 0.8]]}
  embeddingSearch: {description: Searches by this text. It is compared with the server's own embedding of each `content`.}
  topK: {description: The most matches., minimum: 1, maximum: 1000, default: 5}
  similarity: {description: "The plain cosine, from -1 to 1.", examples: [0.6]}
  NewRecord.createdAt: &ignored {description: "Ignored, so that a record that was read can be sent again."}
  NewRecord.updatedAt: *ignored

  # Admin
  scope: {description: "`read` may get, list, search and recall. `write` may also change things, and `admin` manage keys."}
  AccessNewKey.userId: {description: Binds the key to this user.}
  AccessNewKey.expiresAt: &keyExpiry {description: When the key stops working.}
  Key.expiresAt: *keyExpiry
  EntryNewValue.userId: &entryUser {description: The user with whom the entry is exported and erased. By default that of the value that it replaces.}
  BulkWrite.userId: *entryUser
  apiKey: {description: A key's secret. A new one is shown once., examples: [mk_your_key]}
  logPosition: {description: "The position of the newest event, or -1."}
  lag: {description: How many positions it is behind the log.}
  pendingVectors: {description: How many of the tenant's memories wait for their vectors. Null while the index is down.}

  # Webhooks
  url: {description: "Where events are posted. A private address is refused unless the operator has allowed it.", examples: ["https://app.example/hooks/memoir"]}
  paused: {description: "Sends nothing for now, and keeps its place in the log."}
  Webhook.position: {description: The events after this position in the log are yet to be delivered.}
  Webhook.status: {description: It is `failing` while `failure` says why.}
  Webhook.failure: {description: "Why the next event could not be delivered, or null."}
  DeliveryFailure.position: {description: The position of the event that was not delivered.}
  nextAttemptAt: {description: "Null after a 410, until the webhook is retried or changed."}
  secret: {description: Verifies the requests as Standard Webhooks specifies. It is shown once., examples: [whsec_your_secret]}
  WebhookRetry.after: {description: "A position in the log to go on after, which skips events or sends them again."}
