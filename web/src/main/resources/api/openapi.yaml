openapi: 3.1.0
info:
  title: repfarm
  version: "1"
  description: >-
    The coordinator's HTTP API. x-role names the least role that an operation needs. A POST that is
    signed in by cookie must have the content type application/json, even with no body. What cannot
    be computed is null.
  license: {name: Apache-2.0, identifier: Apache-2.0}
servers:
  - url: ../..
security:
  - bearer: []
paths:
  /health:
    get:
      operationId: health
      summary: Whether the coordinator is up
      description: >-
        The status is blocked while the store cannot be written, and failing once a background loop has stopped.
      x-role: anyone
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
        "503": {description: Restart it, content: {application/json: {schema: {$ref: "#/components/schemas/Health"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /ready:
    get:
      operationId: ready
      summary: Whether this coordinator leads
      description: >-
        A standby answers 503, with the leader's address in the header Repfarm-Leader.
      x-role: anyone
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Ready"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /metrics:
    get:
      operationId: metrics
      summary: Meters in the text format of Prometheus
      x-role: viewer
      responses:
        "200": {description: OK, content: {text/plain: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /session:
    get:
      operationId: session
      summary: Who is signed in
      x-role: anyone
      security: []
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
        default: {$ref: "#/components/responses/Refused"}
    post:
      operationId: signIn
      summary: Trade a token or a one-time code for a cookie
      x-role: anyone
      security: []
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/SignIn"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Session"}}}}
        default: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: signOut
      summary: Sign out
      x-role: anyone
      security: []
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/sign-in-links:
    post:
      operationId: makeSignInLink
      summary: Make a one-time link that signs a browser in
      x-role: viewer
      parameters:
        - {name: role, in: query, schema: {enum: [admin, viewer]}, description: By default the caller's}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SignInLink"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/tokens/{token}/rotate:
    post:
      operationId: rotateToken
      summary: Replace a token and end the sessions made with it
      x-role: admin
      parameters:
        - {name: token, in: path, required: true, schema: {enum: [api, viewer, join]}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Rotated"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/openapi.yaml:
    get:
      operationId: openApi
      summary: This document
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/yaml: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/events:
    get:
      operationId: events
      summary: Server-sent events
      description: >-
        Events tell the present state, so none is replayed. "sync" opens every stream and follows any gap:
        fetch again what you show. "study" holds a StudySummary, "deleted" holds {"id"}, "schedules" holds
        {} and says that they changed, and "farm" holds a Farm about once a second.
      x-role: viewer
      parameters:
        - {name: study, in: query, schema: {type: string}, description: Only this study's changes}
      responses:
        "200": {description: OK, content: {text/event-stream: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/models:
    get:
      operationId: models
      summary: The built-in models
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Models"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/examples:
    get:
      operationId: examples
      summary: The example studies
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Examples"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/validate:
    post:
      operationId: validate
      summary: Check a draft and describe its model
      description: >-
        A faulty draft is answered with 200 and an error. To describe uploaded model files, send a draft
        that holds only the model key.
      x-role: admin
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Draft"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Validation"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/estimate:
    post:
      operationId: estimateCost
      summary: Time a few replications of a draft and estimate its cost
      x-role: admin
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Draft"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Cost"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/starts:
    post:
      operationId: previewStarts
      summary: When these options would start a study
      x-role: viewer
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Options"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Starts"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies:
    get:
      operationId: studies
      summary: Studies with the newest first
      x-role: viewer
      parameters:
        - {name: search, in: query, schema: {type: string}, description: Part of a name or model; or an id}
        - {name: state, in: query, schema: {type: string}, description: States joined by commas}
        - {name: offset, in: query, schema: {type: integer}}
        - {name: limit, in: query, schema: {type: integer}, description: From 1 to 1000; by default 50}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudyPage"}}}}
        default: {$ref: "#/components/responses/Refused"}
    post:
      operationId: submit
      summary: Submit a study; with a cron expression a schedule
      x-role: admin
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Draft"}}}}
      responses:
        "201": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Submitted"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}:
    get:
      operationId: study
      summary: One study at a glance
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudySummary"}}}}
        default: {$ref: "#/components/responses/Refused"}
    delete:
      operationId: deleteStudy
      summary: Delete a study that is not running
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/source:
    get:
      operationId: source
      summary: The study file and the names of its files
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Source"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/file:
    get:
      operationId: file
      summary: One of the files that came with the study
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: path, in: query, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/octet-stream: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/result:
    get:
      operationId: result
      summary: The result; provisional while the study runs
      description: >-
        Has an ETag, and is compressed on request. The brief view keeps every design and difference but only
        their means and intervals, and leaves joint_tests and the Welch curves empty; use it beyond a few
        hundred designs. The shown view is the dashboard's: it has each estimate's interval in figures and
        in words, and leaves the differences and joint tests to the presentation.
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: view, in: query, schema: {enum: [whole, brief, shown]}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Result"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/presentation:
    get:
      operationId: presentation
      summary: The result as people read it, with one output in focus
      description: >-
        The parameters goal.OUTPUT (min or max) and band.OUTPUT (a number) say which way that output is
        better, and what difference is too small to matter. The words may change in any release.
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: output, in: query, schema: {type: string}}
        - {name: against, in: query, description: The design to compare with; empty for every pair, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Presentation"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/design:
    get:
      operationId: design
      summary: All that the result holds on one design
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: name, in: query, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/DesignDetail"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/history:
    get:
      operationId: history
      summary: How the intervals narrowed
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/History"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/replications:
    get:
      operationId: replications
      summary: Replications with the failures first
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: design, in: query, schema: {type: string}}
        - {name: offset, in: query, schema: {type: integer}}
        - {name: limit, in: query, schema: {type: integer}, description: From 1 to 1000; by default 50}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/ReplicationPage"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/histogram:
    get:
      operationId: histogram
      summary: How single observations of one output spread
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: design, in: query, required: true, schema: {type: string}}
        - {name: output, in: query, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Histogram"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/export.csv:
    get:
      operationId: exportCsv
      summary: A table as a download
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - name: table
          in: query
          description: estimates, differences or observations, with a column for each parameter. Without it, the observations alone
          schema: {type: string}
      responses:
        "200": {description: OK, content: {text/csv: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/export.xlsx:
    get:
      operationId: exportXlsx
      summary: Tables as a workbook
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - name: table
          in: query
          description: As for CSV; several, with commas between, make a sheet each
          schema: {type: string}
      responses:
        "200": {description: OK, content: {application/vnd.openxmlformats-officedocument.spreadsheetml.sheet: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/export.json:
    get:
      operationId: exportJson
      summary: The result, or tables, as a download
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - name: table
          in: query
          description: As for a workbook, in place of the result
          schema: {type: string}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/ResultOrTables"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/report.html:
    get:
      operationId: exportReport
      summary: The self-contained report as a download
      x-role: viewer
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {text/html: {}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/pause:
    post:
      operationId: pause
      summary: Pause a study
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudySummary"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/resume:
    post:
      operationId: resume
      summary: Resume a paused study or start a scheduled one now
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudySummary"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/cancel:
    post:
      operationId: cancel
      summary: End a study with what it has
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudySummary"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/extend:
    post:
      operationId: extend
      summary: Continue a study without redoing work
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Extension"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudySummary"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/studies/{id}/labels:
    post:
      operationId: label
      summary: Set labels and targets on a study that has ended, without running it again
      description: They are laid over those that it has. An empty one takes away all that was said of its name.
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/Labels"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/StudySummary"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/difference:
    get:
      operationId: difference
      summary: Compare two designs; they may be of different studies
      description: >-
        One difference for each output that both have. It is paired only where the two ran on the same
        random numbers.
      x-role: viewer
      parameters:
        - {name: a_study, in: query, required: true, schema: {type: string}}
        - {name: a_design, in: query, required: true, schema: {type: string}}
        - {name: b_study, in: query, required: true, schema: {type: string}}
        - {name: b_design, in: query, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Contrast"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/side-by-side:
    get:
      operationId: sideBySide
      summary: Designs of any studies against the first of them, as people read it
      description: It takes goal.OUTPUT and band.OUTPUT, as the presentation does.
      x-role: viewer
      parameters:
        - {name: d, in: query, required: true, description: "STUDY:DESIGN, up to 12 times", schema: {type: array, items: {type: string}}}
        - {name: output, in: query, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/SideBySide"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/schedules:
    get:
      operationId: schedules
      summary: Recurring studies
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Schedules"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/schedules/{id}/pause:
    post:
      operationId: pauseSchedule
      summary: Start nothing more until it is resumed
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Schedule"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/schedules/{id}/resume:
    post:
      operationId: resumeSchedule
      summary: Go on from its next start
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Schedule"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/schedules/{id}/edit:
    post:
      operationId: editSchedule
      summary: Change when and how it starts
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      requestBody: {required: true, content: {application/json: {schema: {$ref: "#/components/schemas/ScheduleEdit"}}}}
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Schedule"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/schedules/{id}:
    delete:
      operationId: removeSchedule
      summary: Remove a schedule and keep its studies
      x-role: admin
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
      responses:
        "204": {description: Done}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/workers:
    get:
      operationId: workers
      summary: The workers and the figures of the farm
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Farm"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/coordinators:
    get:
      operationId: coordinators
      summary: The coordinators that share the store
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Coordinators"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/join:
    get:
      operationId: join
      summary: How to add a machine
      x-role: viewer
      responses:
        "200": {description: OK, content: {application/json: {schema: {$ref: "#/components/schemas/Join"}}}}
        default: {$ref: "#/components/responses/Refused"}
  /api/v1/backup:
    get:
      operationId: backup
      summary: A consistent copy of the store
      x-role: admin
      responses:
        "200": {description: OK, content: {application/vnd.sqlite3: {}}}
        default: {$ref: "#/components/responses/Refused"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: The content of api.token or viewer.token}
  responses:
    Refused:
      description: >-
        400 bad input, 401 no valid token, 403 not allowed, 404 not found, 409 not in this state,
        413 too large, 503 busy or the store is unavailable
      content: {application/json: {schema: {$ref: "#/components/schemas/Error"}}}
  schemas:
    ResultOrTables:
      anyOf: [{$ref: "#/components/schemas/Result"}, {$ref: "#/components/schemas/Tables"}]
    Tables:
      type: object
      description: Each table, under its name
      additionalProperties:
        type: object
        required: [columns, data]
        properties:
          columns: {type: array, items: {type: string}}
          data: {type: array, items: {type: array, items: {}}}
    Problem:
      type: object
      description: What went wrong. The place is given for a fault in a file.
      required: [message, problem, file, line, key]
      properties:
        message: {type: string, description: The place with the cause and the cure}
        problem: {type: string, description: The cause and the cure alone}
        file: {type: [string, "null"]}
        line: {type: [integer, "null"], description: Counted from 1}
        key: {type: [string, "null"], description: The dotted path of keys}
    Error:
      type: object
      required: [error]
      properties:
        error: {$ref: "#/components/schemas/Problem"}
    Health:
      type: object
      required: [status]
      properties:
        status: {enum: [ok, blocked, failing]}
    Ready:
      type: object
      required: [status]
      properties:
        status: {enum: [ready]}
    Coordinators:
      type: object
      required: [leader, known]
      properties:
        leader: {type: [string, "null"], description: The address of its dashboard; null on SQLite}
        known: {type: array, items: {type: string}, description: Those that have lately used the store}
    SignIn:
      type: object
      description: One of the two.
      properties:
        token: {type: string}
        code: {type: string, description: From a one-time link}
    Session:
      type: object
      required: [role, version]
      properties:
        role: {enum: [admin, viewer, null], description: Null when signed out}
        version: {type: [string, "null"], description: Of repfarm; null when signed out}
    SignInLink:
      type: object
      required: [link, seconds]
      properties:
        link: {type: string, description: Relative to the dashboard; works once}
        seconds: {type: integer, description: Until it lapses}
    Rotated:
      type: object
      required: [file]
      properties:
        file: {type: string, description: Where the new token is on the coordinator's machine}
    DraftFile:
      type: object
      description: Either content or the sha256 of a file of a stored study or an example.
      required: [path]
      properties:
        path: {type: string, description: Relative to the study file}
        content: {type: [string, "null"], description: In base64}
        sha256: {type: [string, "null"]}
        executable: {type: boolean}
    Options:
      type: object
      description: When and how urgently a study runs.
      properties:
        at: {type: [string, "null"], description: "18:00 or 2027-01-31T18:00 or a delay such as 90m"}
        cron: {type: [string, "null"], description: Five fields}
        zone: {type: [string, "null"]}
        missed: {enum: [run-once, skip, null]}
        overlap: {enum: [skip, queue, allow, null]}
        new_seed: {type: boolean}
        deadline: {type: [string, "null"], description: In the forms of at}
        priority: {type: integer, description: From -10 to 10}
    Draft:
      type: object
      description: A study file with the files that it names.
      required: [text]
      properties:
        text: {type: string, description: YAML or JSON}
        file_name: {type: [string, "null"], description: By default study.yaml}
        files: {type: [array, "null"], items: {$ref: "#/components/schemas/DraftFile"}}
        seed: {type: [integer, "null"], description: In place of the file's}
        folder: {type: [string, "null"], description: Where workers may find a relative interpreter}
        declared: {type: [object, "null"], description: What the model declared where repfarm submit read it}
        options: {oneOf: [{$ref: "#/components/schemas/Options"}, {type: "null"}]}
    StoredFile:
      type: object
      required: [path, sha256, executable]
      properties:
        path: {type: string}
        sha256: {type: string}
        executable: {type: boolean}
    Source:
      type: object
      description: What a study was made from. It can be posted back as a Draft.
      required: [file_name, text, files, study]
      properties:
        file_name: {type: string}
        text: {type: string}
        files: {type: array, items: {$ref: "#/components/schemas/StoredFile"}}
        study: {type: [object, "null"], description: As parsed with every default filled in; the first 1000 designs}
    Example:
      type: object
      required: [id, name, about, file_name, text, files]
      properties:
        id: {type: string, description: Its path among the examples}
        name: {type: string}
        about: {type: string, description: Its opening comment}
        file_name: {type: string}
        text: {type: string}
        files: {type: array, items: {$ref: "#/components/schemas/StoredFile"}}
    Examples:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Example"}}
    Parameter:
      type: object
      required: [name, type, default, required, value, min, max, choices, help]
      properties:
        name: {type: string}
        type: {enum: [number, integer, text, flag, numbers, any]}
        required: {type: boolean}
        default: {}
        value: {}
        min: {type: [number, "null"]}
        max: {type: [number, "null"]}
        choices: {type: array, items: {type: string}}
        help: {type: string}
    Description:
      type: object
      description: What a model declares.
      required: [help, declared, open, parameters, outputs, controls, endless, regenerates]
      properties:
        help: {type: string}
        declared: {type: boolean, description: "False for a program, whose outputs are known only once it has run"}
        open: {type: boolean, description: Whether it takes parameters besides those listed}
        parameters: {type: array, items: {$ref: "#/components/schemas/Parameter"}}
        outputs: {type: array, items: {type: string}}
        controls: {type: array, items: {type: string}}
        endless: {type: boolean}
        regenerates: {type: boolean}
    Model:
      type: object
      required: [name, description]
      properties:
        name: {type: string}
        description: {$ref: "#/components/schemas/Description"}
    Models:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Model"}}
    Validation:
      type: object
      description: All but error is null when the draft is faulty.
      required: [error, name, designs, description]
      properties:
        error: {oneOf: [{$ref: "#/components/schemas/Problem"}, {type: "null"}]}
        name: {type: [string, "null"]}
        designs: {type: [integer, "null"]}
        description: {oneOf: [{$ref: "#/components/schemas/Description"}, {type: "null"}], description: Of the model under the first design}
    Cost:
      type: object
      description: The figures are null when the draft is faulty or its model fails.
      required: [error, replications, exact, seconds_per_replication, threads, seconds, range, outputs, failure]
      properties:
        error: {oneOf: [{$ref: "#/components/schemas/Problem"}, {type: "null"}]}
        replications: {type: [integer, "null"], description: Over all designs}
        exact: {type: [boolean, "null"], description: False where the procedure decides the size as it goes}
        seconds_per_replication: {type: [number, "null"]}
        threads: {type: [integer, "null"], description: Those now on the farm}
        seconds: {type: [number, "null"], description: On those threads; null with none}
        range: {oneOf: [{$ref: "#/components/schemas/CostRange"}, {type: "null"}]}
        outputs: {type: array, items: {type: string}, description: Those that the trial gave}
        failure: {oneOf: [{$ref: "#/components/schemas/Failure"}, {type: "null"}]}
    CostRange:
      type: object
      description: Of the whole study, on the farm's threads or else on one. The most is null where too little could be run to tell.
      required: [fewest_replications, most_replications, fewest_seconds, most_seconds]
      properties:
        fewest_replications: {type: integer}
        most_replications: {type: [integer, "null"]}
        fewest_seconds: {type: number}
        most_seconds: {type: [number, "null"]}
    Starts:
      type: object
      required: [error, starts]
      properties:
        error: {oneOf: [{$ref: "#/components/schemas/Problem"}, {type: "null"}]}
        starts: {type: array, items: {type: string}, description: The next few in ISO 8601}
    Submitted:
      type: object
      required: [id, schedule]
      properties:
        id: {type: string}
        schedule: {type: boolean, description: Whether the id is a schedule's}
    State: {enum: [scheduled, running, paused, done, stopped, cancelled, failed]}
    StudySummary:
      type: object
      description: Times are ISO 8601 in UTC.
      required: [id, name, model, designs, seed, state, stage, note, replications, expected_replications, contenders, replications_per_second, seconds_left, leader, verdict, priority, submitted, start_at, deadline, started, finished, seconds, schedule, external, version]
      properties:
        id: {type: string}
        name: {type: string}
        model: {type: string}
        designs: {type: integer}
        seed: {type: integer}
        state: {$ref: "#/components/schemas/State"}
        stage: {type: string}
        note: {type: [string, "null"], description: Why it is paused or waiting}
        replications: {type: integer}
        expected_replications: {type: integer}
        contenders: {type: integer}
        replications_per_second: {type: number}
        seconds_left: {type: [number, "null"]}
        leader: {type: [string, "null"]}
        verdict: {type: [string, "null"]}
        priority: {type: integer}
        submitted: {type: string}
        start_at: {type: [string, "null"]}
        deadline: {type: [string, "null"]}
        started: {type: [string, "null"]}
        finished: {type: [string, "null"]}
        seconds: {type: number}
        schedule: {type: [string, "null"]}
        external: {type: boolean, description: Whether another process runs it}
        version: {type: integer, description: Grows with every change}
    StudyPage:
      type: object
      required: [items, offset, total]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/StudySummary"}}
        offset: {type: integer}
        total: {type: integer}
    Extension:
      type: object
      description: Null keeps what the study has. With nothing set a study that was cut short carries on.
      properties:
        replications: {type: [integer, "null"]}
        budget: {type: [integer, "null"], description: The new total of a search}
        relative: {type: [number, "null"]}
        absolute: {type: [number, "null"]}
        limit_replications: {type: [integer, "null"]}
        limit_length: {type: [number, "null"]}
        limit_millis: {type: [integer, "null"]}
        deadline: {type: [string, "null"]}
        zone: {type: [string, "null"]}
    Band:
      type: object
      required: [design, replications, mean, low, high, text, range]
      properties:
        design: {type: string}
        replications: {type: integer}
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        text: {type: string, description: "The mean in words; not in the whole or brief result"}
        range: {type: string, description: The same for the interval}
    Snapshot:
      type: object
      required: [seconds, replications, output, designs]
      properties:
        seconds: {type: number}
        replications: {type: integer}
        output: {type: string}
        designs: {type: array, items: {$ref: "#/components/schemas/Band"}}
    History:
      type: object
      required: [items]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Snapshot"}}
    Replication:
      type: object
      required: [series, design, replication, outputs, failure, log, replay]
      properties:
        series: {type: string}
        design: {type: string}
        replication: {type: integer}
        outputs: {type: object, additionalProperties: {type: [number, "null"]}}
        failure: {type: [string, "null"]}
        log: {type: [string, "null"]}
        replay: {type: string}
    ReplicationPage:
      type: object
      required: [items, offset, total]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Replication"}}
        offset: {type: integer}
        total: {type: integer}
    Histogram:
      type: object
      description: "Bin i runs from edges[i] to edges[i + 1]."
      required: [unit, edges, counts, missing, counted, total]
      properties:
        unit: {enum: [replications, batches, cycles], description: What is counted}
        edges: {type: array, items: {type: number}}
        counts: {type: array, items: {type: integer}}
        missing: {type: integer}
        counted: {type: integer, description: The first replications that were read}
        total: {type: integer, description: All the replications used}
    Contrast:
      type: object
      description: Design a less design b.
      required: [paired, reason, confidence, differences, warnings]
      properties:
        paired: {type: boolean}
        reason: {type: string, description: Why it is paired or is not}
        confidence: {type: number}
        differences: {type: array, items: {$ref: "#/components/schemas/Difference"}}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
    ScheduleRun:
      type: object
      required: [due, study, state, seed, note]
      properties:
        due: {type: string}
        study: {type: [string, "null"]}
        state: {oneOf: [{$ref: "#/components/schemas/State"}, {type: "null"}]}
        seed: {type: [integer, "null"]}
        note: {type: [string, "null"]}
    ScheduleEdit:
      type: object
      description: In the forms of Options. Null keeps what the schedule has.
      properties:
        cron: {type: [string, "null"]}
        zone: {type: [string, "null"]}
        missed: {enum: [run-once, skip, null]}
        overlap: {enum: [skip, queue, allow, null]}
        new_seed: {type: [boolean, "null"]}
        deadline: {type: [string, "null"], description: The word none removes it}
        priority: {type: [integer, "null"]}
    Schedule:
      type: object
      required: [id, name, model, cron, zone, missed, overlap, new_seed, deadline, priority, paused, starts_in_next_day, next_starts, runs]
      properties:
        id: {type: string}
        name: {type: string}
        model: {type: string}
        cron: {type: string}
        zone: {type: string}
        missed: {enum: [run-once, skip]}
        overlap: {enum: [skip, queue, allow]}
        new_seed: {type: boolean}
        deadline: {type: [string, "null"]}
        priority: {type: integer}
        paused: {type: boolean}
        starts_in_next_day: {type: integer, description: In the next 24 hours}
        next_starts: {type: array, items: {type: string}}
        runs: {type: array, items: {$ref: "#/components/schemas/ScheduleRun"}, description: Newest first}
    Schedules:
      type: object
      required: [items, zone]
      properties:
        items: {type: array, items: {$ref: "#/components/schemas/Schedule"}}
        zone: {type: string, description: The coordinator's}
    Worker:
      type: object
      required: [name, state, threads, tasks, busy_share, replications_per_second, replications, retries, mismatches, joined, seconds_since_heard, benched]
      properties:
        name: {type: string}
        state: {enum: [active, benched, resting, lost]}
        threads: {type: integer}
        tasks: {type: integer}
        busy_share: {type: number}
        replications_per_second: {type: number}
        replications: {type: integer}
        retries: {type: integer}
        mismatches: {type: integer}
        joined: {type: string}
        seconds_since_heard: {type: number}
        benched:
          type: array
          description: The studies whose replications fail on this worker and not on others. It still runs the rest.
          items:
            type: object
            required: [study, cause]
            properties:
              study: {type: string}
              cause: {type: string}
    Farm:
      type: object
      description: Totals are since the coordinator started.
      required: [workers, threads, busy_share, replications_per_second, running_studies, backlog, replications, tasks, retries, duplicates, mismatches, discarded, problem]
      properties:
        workers: {type: array, items: {$ref: "#/components/schemas/Worker"}}
        threads: {type: integer}
        busy_share: {type: number}
        replications_per_second: {type: number}
        running_studies: {type: integer}
        backlog: {type: integer}
        replications: {type: integer}
        tasks: {type: integer}
        retries: {type: integer}
        duplicates: {type: integer}
        mismatches: {type: integer}
        discarded: {type: integer}
        problem: {type: [string, "null"], description: Why all work is held up}
    Join:
      type: object
      required: [command, address, loopback, token]
      properties:
        command: {type: string, description: Holds no token}
        address: {type: string}
        loopback: {type: boolean, description: Whether only this machine can join}
        token: {type: [string, "null"], description: For REPFARM_JOIN_TOKEN; null for a viewer}
    Interval:
      type: object
      required: [mean, low, high, std_error]
      properties:
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        text: {type: string, description: "The mean in words; not in the whole or brief result"}
        range: {type: string, description: The same for the interval}
        std_error: {type: [number, "null"]}
    Saving:
      type: object
      required: [technique, factor, crude_replications]
      properties:
        technique: {type: string}
        factor: {type: [number, "null"]}
        crude_replications: {type: [number, "null"]}
        correlation: {type: [number, "null"]}
    Spread:
      type: object
      required: [sd, min, max]
      properties:
        sd: {type: [number, "null"]}
        min: {type: [number, "null"]}
        max: {type: [number, "null"]}
        low: {type: [number, "null"], description: With high holds nine in ten replications}
        high: {type: [number, "null"]}
    Quantile:
      type: object
      required: [level, value, low, high, method]
      properties:
        level: {type: number}
        value: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        method: {type: string}
    Probability:
      type: object
      required: [above, below, value, low, high, method]
      properties:
        above: {type: [number, "null"]}
        below: {type: [number, "null"]}
        value: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        method: {type: string}
    BatchCheck:
      type: object
      required: [test, batches, statistic, critical, passed]
      properties:
        test: {type: string}
        batches: {type: integer}
        statistic: {type: [number, "null"]}
        critical: {type: [number, "null"]}
        passed: {type: boolean}
    Batching:
      type: object
      required: [count, size, tests, walsh]
      properties:
        count: {type: integer}
        size: {type: [number, "null"]}
        tests: {type: array, items: {$ref: "#/components/schemas/BatchCheck"}}
        walsh: {type: array, items: {type: [number, "null"]}}
    Estimate:
      type: object
      description: A brief result holds only the required fields.
      required: [mean, low, high]
      properties:
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        text: {type: string, description: "The mean in words; not in the whole or brief result"}
        range: {type: string, description: The same for the interval}
        std_error: {type: [number, "null"]}
        df: {type: [number, "null"]}
        method: {type: string}
        controls: {type: array, items: {type: string}}
        variance_reduction: {type: [number, "null"]}
        crude: {$ref: "#/components/schemas/Interval"}
        savings: {type: array, items: {$ref: "#/components/schemas/Saving"}}
        missing: {type: integer}
        spread: {oneOf: [{$ref: "#/components/schemas/Spread"}, {type: "null"}]}
        quantiles: {type: array, items: {$ref: "#/components/schemas/Quantile"}}
        probabilities: {type: array, items: {$ref: "#/components/schemas/Probability"}}
        batching: {oneOf: [{$ref: "#/components/schemas/Batching"}, {type: "null"}]}
    JointRegion:
      type: object
      required: [method, intervals, combinations, outputs, centre, covariance, bound]
      properties:
        method: {type: string}
        intervals: {type: object, additionalProperties: {$ref: "#/components/schemas/Interval"}}
        combinations: {type: object, additionalProperties: {$ref: "#/components/schemas/Interval"}}
        outputs: {type: array, items: {type: string}}
        centre: {type: array, items: {type: [number, "null"]}}
        covariance: {type: array, items: {type: array, items: {type: [number, "null"]}}}
        bound: {type: [number, "null"]}
    Design:
      type: object
      description: A brief result leaves out joint.
      required: [name, parameters, replications, simulated_time, outputs]
      properties:
        name: {type: string}
        parameters: {type: object}
        replications: {type: integer}
        sample: {type: [integer, "null"], description: The replications less those of pilots}
        simulated_time: {type: [number, "null"]}
        outputs: {type: object, additionalProperties: {$ref: "#/components/schemas/Estimate"}}
        curves: {type: object, additionalProperties: {type: array, items: {$ref: "#/components/schemas/CurvePoint"}}}
        steps: {type: object, additionalProperties: {type: object, additionalProperties: {type: number}}}
        joint: {oneOf: [{$ref: "#/components/schemas/JointRegion"}, {type: "null"}]}
    CurvePoint:
      type: object
      required: [at, mean, low, high, replications]
      properties:
        at: {type: number}
        mean: {type: number}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        replications: {type: integer, description: Those that gave a value at this time}
    CurveChart:
      type: object
      required: [name, title, about, designs]
      properties:
        name: {type: string}
        title: {type: string}
        about: {type: string}
        designs: {type: array, items: {type: string}, description: Those to draw}
    Difference:
      type: object
      description: a less b. A brief result holds only the required fields.
      required: [output, a, b, mean, low, high]
      properties:
        output: {type: string}
        a: {type: string}
        b: {type: string}
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        text: {type: string, description: "The mean in words; not in the whole or brief result"}
        range: {type: string, description: The same for the interval}
        std_error: {type: [number, "null"]}
        df: {type: [number, "null"]}
        method: {type: string}
        controls: {type: array, items: {type: string}}
        savings: {type: array, items: {$ref: "#/components/schemas/Saving"}}
    DesignDetail:
      type: object
      required: [design, differences, savings, removed]
      properties:
        savings: {type: object, additionalProperties: {$ref: "#/components/schemas/Table"}, description: By output}
        removed: {type: object, additionalProperties: {type: string}, description: "By output, the share of the variance"}
        design: {$ref: "#/components/schemas/Design"}
        differences: {type: array, items: {$ref: "#/components/schemas/Difference"}, description: The first 200 that it takes part in}
    TableColumn:
      type: object
      required: [title, figures]
      properties:
        title: {type: string}
        figures: {type: boolean}
    Table:
      type: object
      required: [title, columns, rows, notes]
      properties:
        title: {type: string}
        columns: {type: array, items: {$ref: "#/components/schemas/TableColumn"}}
        rows: {type: array, items: {type: array, items: {type: string}}}
        notes: {type: array, items: {type: string}}
    Fact:
      type: object
      required: [label, value, design, details]
      properties:
        label: {type: string}
        value: {type: string}
        design: {type: boolean}
        details: {type: array, items: {type: string}}
    Term:
      type: object
      required: [name, text, notable]
      properties:
        name: {type: string}
        text: {type: string}
        notable: {type: boolean}
    Focus:
      type: object
      required: [output, against, every_pair, goal, band]
      properties:
        output: {type: string}
        against: {type: [string, "null"]}
        every_pair: {type: boolean}
        goal: {enum: [min, max, null]}
        band: {type: [number, "null"]}
    Reading: {enum: [better, same, undecided, worse, lower, higher, unknown]}
    ForestRow:
      type: object
      required: [design, against, mean, low, high, text, range, reading, label, pairing]
      properties:
        design: {type: string}
        against: {type: string}
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        text: {type: string}
        range: {type: string}
        reading: {$ref: "#/components/schemas/Reading"}
        label: {type: string}
        pairing: {type: string}
    ForestCount:
      type: object
      required: [reading, text, meaning]
      properties:
        reading: {$ref: "#/components/schemas/Reading"}
        text: {type: string}
        meaning: {type: string}
    Forest:
      type: object
      required: [focus, title, about, axis, scale, reference, choosable, confidence, rows, counts, warning, notes]
      properties:
        focus: {$ref: "#/components/schemas/Focus"}
        title: {type: string}
        about: {type: string}
        axis: {type: string}
        scale: {type: number, description: By what the axis multiplies a figure}
        reference: {type: [string, "null"]}
        choosable: {type: boolean}
        confidence: {type: number}
        rows: {type: array, items: {$ref: "#/components/schemas/ForestRow"}}
        counts: {type: array, items: {$ref: "#/components/schemas/ForestCount"}}
        warning: {type: [string, "null"]}
        notes: {type: array, items: {type: string}}
    Entrant:
      type: object
      required: [design, fate]
      properties:
        design: {type: string}
        fate: {enum: [picked, dropped-out, not-picked, leading, in-contention, ruled-out, not-examined]}
    Presentation:
      type: object
      required: [outputs, focus, facts, progress, risk, limits, differences, effects, tails, joint_tests, entrants, methods, curves, steps, leaders, standings]
      properties:
        outputs: {type: array, items: {type: string}}
        focus: {$ref: "#/components/schemas/Focus"}
        facts: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        progress: {type: array, items: {$ref: "#/components/schemas/Fact"}}
        differences: {oneOf: [{$ref: "#/components/schemas/Forest"}, {type: "null"}]}
        tails: {$ref: "#/components/schemas/Table"}
        joint_tests: {$ref: "#/components/schemas/Table"}
        entrants: {type: array, items: {$ref: "#/components/schemas/Entrant"}}
        methods: {type: array, items: {$ref: "#/components/schemas/Term"}}
        curves: {type: array, items: {$ref: "#/components/schemas/CurveChart"}}
        steps: {type: array, items: {$ref: "#/components/schemas/StepChart"}}
        risk: {oneOf: [{$ref: "#/components/schemas/RiskChart"}, {type: "null"}]}
        limits: {type: array, items: {$ref: "#/components/schemas/LimitChart"}}
        effects: {$ref: "#/components/schemas/Table"}
        leaders: {type: array, items: {type: string}}
        standings: {type: object, additionalProperties: {type: string}}
    RiskRow:
      type: object
      required: [design, mean, low, high, from, to, text, range, misses, misses_range]
      properties:
        design: {type: string}
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        from: {type: [number, "null"]}
        to: {type: [number, "null"]}
        text: {type: string}
        range: {type: string}
        misses: {type: string}
        misses_range: {type: string}
    RiskChart:
      type: object
      required: [output, title, about, axis, scale, target, rows]
      properties:
        output: {type: string}
        title: {type: string}
        about: {type: string}
        axis: {type: string}
        scale: {type: number}
        target: {type: [number, "null"]}
        rows: {type: array, items: {$ref: "#/components/schemas/RiskRow"}}
    LimitPoint:
      type: object
      required: [design, x, y, low, high, status, picked, words]
      properties:
        design: {type: string}
        x: {type: number}
        y: {type: number}
        low: {type: number}
        high: {type: number}
        status: {$ref: "#/components/schemas/Status"}
        picked: {type: boolean}
        words: {type: array, items: {type: string}}
    LimitChart:
      type: object
      required: [title, about, across, across_scale, up, up_scale, limit, limit_text, points]
      properties:
        title: {type: string}
        about: {type: string}
        across: {type: string}
        across_scale: {type: number}
        up: {type: string}
        up_scale: {type: number}
        limit: {type: number}
        limit_text: {type: string}
        points: {type: array, items: {$ref: "#/components/schemas/LimitPoint"}}
    Corner:
      type: object
      required: [at, value]
      properties:
        at: {type: number}
        value: {type: number}
    StepLine:
      type: object
      required: [design, corners]
      properties:
        design: {type: string}
        corners: {type: array, items: {$ref: "#/components/schemas/Corner"}}
    StepChart:
      type: object
      required: [title, axis, lines]
      properties:
        title: {type: string}
        axis: {type: string}
        lines: {type: array, items: {$ref: "#/components/schemas/StepLine"}}
    SideBySide:
      type: object
      required: [outputs, differences, pairing, circumstances, warnings]
      properties:
        circumstances:
          type: array
          description: What differs between the designs and their studies, with a value for each design
          items: {type: object, required: [name, values], properties: {name: {type: string}, values: {type: array, items: {}}}}
        outputs: {type: array, items: {type: string}}
        differences: {oneOf: [{$ref: "#/components/schemas/Forest"}, {type: "null"}]}
        pairing: {type: array, items: {$ref: "#/components/schemas/Term"}}
        warnings: {type: array, items: {type: string}}
    Comparison:
      type: object
      required: [with, reference, paired, together]
      properties:
        with: {type: string}
        reference: {type: [string, "null"]}
        paired: {type: boolean}
        together: {type: boolean}
    JointTest:
      type: object
      required: [a, b, statistic, bound, p_value, differ]
      properties:
        a: {type: string}
        b: {type: string}
        statistic: {type: [number, "null"]}
        bound: {type: [number, "null"]}
        p_value: {type: [number, "null"]}
        differ: {type: boolean}
    Standing:
      type: object
      required: [design, mean, low, high, dropped_at]
      properties:
        design: {type: string}
        mean: {type: [number, "null"]}
        low: {type: [number, "null"]}
        high: {type: [number, "null"]}
        dropped_at: {type: [integer, "null"]}
    Selection:
      type: object
      required: [best, leader, procedure, output, goal, delta, probability, first_stage, required, guaranteed, contenders, standings]
      properties:
        best: {type: [string, "null"]}
        leader: {type: [string, "null"]}
        procedure: {type: string}
        output: {type: string}
        goal: {enum: [min, max]}
        delta: {type: number}
        probability: {type: number}
        first_stage: {type: integer}
        required: {type: [integer, "null"]}
        guaranteed: {type: boolean}
        contenders: {type: array, items: {type: string}}
        standings: {type: array, items: {$ref: "#/components/schemas/Standing"}}
        subject_to: {type: array, items: {$ref: "#/components/schemas/Limit"}}
        feasibility: {type: array, items: {$ref: "#/components/schemas/Feasibility"}}
        nearest: {type: [string, "null"], description: Where no design meets the constraints}
    Limit:
      type: object
      description: A constraint. With above or below it limits a chance.
      required: [output, above, below, at_least, at_most, tolerance]
      properties:
        output: {type: string}
        above: {type: [number, "null"]}
        below: {type: [number, "null"]}
        at_least: {type: [number, "null"]}
        at_most: {type: [number, "null"]}
        tolerance: {type: number}
    Status: {enum: [meets, fails, undecided]}
    Feasibility:
      type: object
      required: [design, status, examined, fails_on, constraints]
      properties:
        design: {type: string}
        status: {$ref: "#/components/schemas/Status"}
        examined: {type: boolean}
        fails_on: {type: array, items: {type: string}}
        constraints: {type: array, items: {$ref: "#/components/schemas/Status"}}
    Span:
      type: object
      required: [low, high]
      properties:
        low: {type: number}
        high: {type: number}
    Round:
      type: object
      description: Its figures rest on few replications, and flatter its best design.
      required: [round, designs, replications, meeting, tried, best, value, constrained]
      properties:
        round: {type: integer}
        designs: {type: integer}
        replications: {type: integer, description: Of each design}
        meeting: {type: integer}
        tried: {type: object, additionalProperties: {$ref: "#/components/schemas/Span"}}
        best: {type: string}
        value: {type: [number, "null"]}
        constrained: {type: array, items: {type: [number, "null"]}}
    Search:
      type: object
      required: [budget, spent, space, tried, listed, finished, rounds, finalists]
      properties:
        budget: {type: integer}
        spent: {type: integer}
        space: {type: number}
        tried: {type: integer}
        listed: {type: boolean, description: Whether every design was a finalist}
        finished: {type: boolean}
        rounds: {type: array, items: {$ref: "#/components/schemas/Round"}}
        finalists: {type: array, items: {type: string}}
    Label:
      type: object
      properties:
        label: {type: [string, "null"]}
        unit: {type: [string, "null"]}
        better: {enum: [higher, lower, null]}
        target: {type: [number, "null"]}
    Labels:
      type: object
      description: By output or parameter
      additionalProperties: {$ref: "#/components/schemas/Label"}
    SamplingTrial:
      type: object
      required: [scheme, group, replications, factor]
      properties:
        scheme: {type: string}
        group: {type: integer}
        replications: {type: integer}
        factor: {type: [number, "null"]}
    Sampling:
      type: object
      required: [scheme, group, common_random_numbers, trials]
      properties:
        scheme: {type: string}
        group: {type: integer}
        common_random_numbers: {type: boolean}
        trials: {type: array, items: {$ref: "#/components/schemas/SamplingTrial"}}
        unseen_chance:
          type: [number, "null"]
          description: An event with this chance in a replication, or less, may have been missed. Null in steady state.
    Precision:
      type: object
      required: [goal, relative, of, widest, reached]
      properties:
        goal: {type: number}
        relative: {type: boolean}
        of: {type: string}
        widest: {type: [number, "null"]}
        reached: {type: boolean}
    WelchCurve:
      type: object
      required: [design, output, step, values]
      properties:
        runs: {type: [integer, "null"], description: How many were averaged}
        noise: {type: [number, "null"], description: The standard error of a point}
        design: {type: string}
        output: {type: string}
        step: {type: number}
        values: {type: array, items: {type: [number, "null"]}}
    SteadyState:
      type: object
      required: [method, length, warmup, automatic_warmup, runs, welch, steps]
      properties:
        method: {type: string}
        length: {type: [number, "null"]}
        warmup: {type: [number, "null"]}
        automatic_warmup: {type: boolean}
        runs: {type: integer}
        welch: {type: array, items: {$ref: "#/components/schemas/WelchCurve"}}
        steps: {type: array, items: {type: string}}
    Warning:
      type: object
      required: [code, message]
      properties:
        code: {type: string}
        message: {type: string}
    Failure:
      type: object
      required: [cause, design, series, replication, log, replay, bad_input]
      properties:
        cause: {type: string}
        design: {type: [string, "null"]}
        series: {type: [string, "null"]}
        replication: {type: [integer, "null"]}
        log: {type: string}
        replay: {type: [string, "null"]}
        bad_input: {type: boolean}
    Run:
      type: object
      required: [id, version, started, finished, seconds, workers, discarded, environments, faults, releases]
      properties:
        id: {type: [string, "null"]}
        version: {type: string}
        started: {type: [string, "null"]}
        finished: {type: [string, "null"]}
        seconds: {type: number}
        workers: {type: array, items: {type: string}}
        discarded: {type: integer}
        environments: {type: array, items: {$ref: "#/components/schemas/Environment"}}
        faults:
          type: array
          description: Workers that could not run the model, or failed replications that succeeded when run again.
          items:
            type: object
            required: [worker, cause, failures, benched]
            properties:
              worker: {type: string}
              cause: {type: string}
              failures: {type: integer}
              benched: {type: boolean}
        releases: {type: array, items: {type: string}, description: The versions of repfarm that ran its replications.}
    Environment:
      type: object
      required: [runtime, packages, replications]
      properties:
        runtime: {type: string}
        packages: {type: object, additionalProperties: {type: string}}
        replications: {type: integer}
    Result:
      type: object
      description: What repfarm result --json prints.
      required: [format, state, provisional, name, model, seed, confidence, verdict, digest, replications, designs, differences, comparison, joint_tests, selection, sampling, precision, steady_state, warnings, failure, run]
      properties:
        format: {type: integer}
        state: {$ref: "#/components/schemas/State"}
        provisional: {type: boolean}
        name: {type: string}
        model: {type: string}
        seed: {type: integer}
        confidence: {type: number}
        description: {type: [string, "null"]}
        verdict: {type: string}
        labels: {$ref: "#/components/schemas/Labels"}
        digest: {type: [string, "null"]}
        replications: {type: integer}
        designs: {type: array, items: {$ref: "#/components/schemas/Design"}}
        differences: {type: array, items: {$ref: "#/components/schemas/Difference"}}
        comparison: {oneOf: [{$ref: "#/components/schemas/Comparison"}, {type: "null"}]}
        joint_tests: {type: array, items: {$ref: "#/components/schemas/JointTest"}}
        selection: {oneOf: [{$ref: "#/components/schemas/Selection"}, {type: "null"}]}
        search: {oneOf: [{$ref: "#/components/schemas/Search"}, {type: "null"}]}
        sampling: {oneOf: [{$ref: "#/components/schemas/Sampling"}, {type: "null"}]}
        precision: {oneOf: [{$ref: "#/components/schemas/Precision"}, {type: "null"}]}
        steady_state: {oneOf: [{$ref: "#/components/schemas/SteadyState"}, {type: "null"}]}
        warnings: {type: array, items: {$ref: "#/components/schemas/Warning"}}
        failure: {oneOf: [{$ref: "#/components/schemas/Failure"}, {type: "null"}]}
        run: {oneOf: [{$ref: "#/components/schemas/Run"}, {type: "null"}]}
