# Within a tag, Swagger UI shows paths in this order, and each example must work after those above it.
paths:
  /api/v1/trackers:
    get:
      tags: [Read]
      operationId: listTrackers
      summary: List trackers
      parameters:
        - name: after
          in: query
          description: Start after this id, such as the previous page's `next`.
          schema: {type: string}
        - name: limit
          in: query
          description: The most trackers in the page. No page has more than 10,000.
          schema: {type: integer, format: int64, minimum: 1, default: 1000}
      responses:
        "200":
          description: A page of trackers, in the order of their ids.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TrackerPage"}
        "400": {$ref: "#/components/responses/BadRequest"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}/reset:
    post:
      tags: [Clear]
      operationId: resetTracker
      summary: End a tracker's tracks and forget its clock
      description: The cure for a wrong first time, and the way to replay a recording. History and the sequence stay.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
      responses:
        "204": {description: The next scan may have any time.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}:
    put:
      tags: [Create]
      operationId: putTracker
      summary: Create or change a tracker
      description: >-
        Sending the same configuration again is harmless. A change needs `If-Match`, and applies from the next scan on.
        `algorithm`, `objects`, `shape`, `origin` and `motion.model` cannot be changed.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: If-Match
          in: header
          description: To change a tracker, its `ETag`, or `*` for whichever it has.
          schema: {type: string}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Config"}
            example:
              algorithm: cm
              shape: rectangle
              nodes:
                - {id: north, noise: 0.01, position: [0, 50]}
                - {id: mast, role: communication, position: [40, 0]}
                - {id: south, noise: 0.01, position: [0, -50]}
              links: [[north, mast], [mast, south]]
              origin: [4.05, 51.98]
              timing: {lateWindow: 10}
      responses:
        "200":
          description: It was changed, or had this configuration already.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Tracker"}
        "201":
          description: It was created.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
            Location:
              description: The tracker's path.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Tracker"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "409": {$ref: "#/components/responses/Conflict"}
        "412":
          description: The tracker does not have the `ETag` that `If-Match` gives.
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
    get:
      tags: [Read]
      operationId: getTracker
      summary: Read a tracker's configuration and status
      parameters:
        - $ref: "#/components/parameters/TrackerId"
      responses:
        "200":
          description: The tracker. Its `config` has the defaults filled in, and can be edited and sent back.
          headers:
            ETag: {$ref: "#/components/headers/ETag"}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Tracker"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Clear]
      operationId: deleteTracker
      summary: Delete a tracker
      description: Removes its history too, and closes its streams.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
      responses:
        "204": {description: It is gone.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}/scans:
    post:
      tags: [Feed]
      operationId: postScan
      summary: Post a whole scan
      description: >-
        A scan with no detections is a prediction. The same scan again is answered as the first time and counts once.
        Other content from a node for the same time is a 409, as is a time past `timing.lateWindow` or `timing.maxGap`.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - $ref: "#/components/parameters/Nodes"
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/Scan"}
            example:
              time: 0
              batches:
                - {node: north, detections: [[-1.8, 0.7], [0.2, 0.5], [1.7, 0.8]]}
                - {node: south, detections: [[-1.6, -0.8], [-0.1, -0.4], [1.9, -0.6]]}
      responses:
        "200":
          description: The scan is stored, and this is its update.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Update"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}/batches:
    post:
      tags: [Feed]
      operationId: postBatch
      summary: Post one node's part of a scan
      description: >-
        Batches of one time form a scan. It closes when every sensor has reported that time or a later one, or
        `timing.maxWait` after its first batch. Repeats and lateness are judged as for whole scans.
        As `application/vnd.ambit.points`, the body is the points alone, as little-endian float32 rows in the order of
        `fields`, and the query has the rest of the batch.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - {name: node, in: query, description: Needed for binary points., schema: {type: string}}
        - {name: time, in: query, description: "Needed for binary points: seconds, or an ISO-8601 instant.", schema: {type: string}}
        - {name: position, in: query, description: "For binary points: `x,y` or `x,y,z`.", schema: {type: string}}
        - {name: heading, in: query, description: For binary points., schema: {type: number}}
        - {name: pitch, in: query, description: For binary points., schema: {type: number}}
        - {name: roll, in: query, description: For binary points., schema: {type: number}}
        - {name: velocity, in: query, description: "For binary points: `x,y` or `x,y,z`.", schema: {type: string}}
        - {name: noise, in: query, description: "For binary points: a variance, or two.", schema: {type: string}}
        - {name: fields, in: query, description: "For binary points, such as `x,y,z,skip`.", schema: {type: string}}
        - {name: width, in: query, description: "For binary points: the numbers in a row, which are then checked against the fields.", schema: {type: integer}}
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/TimedBatch"}
            example: {time: 1, node: north, detections: [[-0.9, 0.6], [1.1, 0.2], [2.8, 0.7]]}
          application/vnd.ambit.points:
            schema: {type: string, format: binary}
      responses:
        "202": {description: The batch is stored. Its update follows when its scan closes.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}/latest:
    get:
      tags: [Read]
      operationId: getLatest
      summary: Read the latest update
      description: A tracker with an `origin` can also answer with its tracks' outlines as GeoJSON.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - $ref: "#/components/parameters/Nodes"
      responses:
        "200":
          description: The latest update.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Update"}
            application/geo+json:
              schema: {$ref: "#/components/schemas/Outlines"}
        "204": {description: There has been no update yet.}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}/updates:
    get:
      tags: [Read]
      operationId: getUpdates
      summary: Read the history
      description: JSON comes in pages. NDJSON, CSV and MCAP run to the latest update unless `limit` is given.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: after
          in: query
          description: Start after this sequence. Without it, start at the oldest update that is kept.
          schema: {type: integer, format: int64, minimum: 0}
        - name: limit
          in: query
          description: The most updates to give. A page of JSON has 1,000 by default, at most 10,000, and fewer if they are large.
          schema: {type: integer, format: int64, minimum: 1}
        - name: detections
          in: query
          description: Add the thinned detections, as far back as they are kept. CSV has none, and MCAP always has them.
          schema: {type: boolean, default: false}
      responses:
        "200":
          description: Updates in the order of their sequences.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/UpdatePage"}
            application/x-ndjson:
              schema: {$ref: "#/components/schemas/Update"}
            text/csv:
              schema: {type: string}
            application/vnd.ambit.updates+json:
              schema: {type: array, items: {$ref: "#/components/schemas/Update"}}
            application/x-mcap:
              schema: {type: string, format: binary}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "410":
          description: The updates right after that sequence are no longer kept.
          content:
            application/problem+json:
              schema: {$ref: "#/components/schemas/Problem"}
        default: {$ref: "#/components/responses/Problem"}
components:
  headers:
    ETag:
      description: Names this version of the configuration, for `If-Match`.
      schema: {type: string}
  parameters:
    Nodes:
      name: nodes
      in: query
      description: Add each node's own estimate to the tracks of a distributed tracker.
      schema: {type: boolean, default: false}
