paths:
  /api/v1/trackers/{id}/trajectories:
    get:
      tags: [Read]
      operationId: getTrajectories
      summary: Read each object's whole path, smoothed
      description: >-
        Paths are made from the history that is still kept, and come in the order in which they start. JSON comes in
        pages of at most 20,000 states. CSV and GeoJSON run to the end unless `limit` is given. GeoJSON needs an `origin`.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: from
          in: query
          description: The earliest time of a state.
          schema: {$ref: "#/components/schemas/Time"}
        - name: to
          in: query
          description: The latest time of a state. What came later is not used for smoothing either.
          schema: {$ref: "#/components/schemas/Time"}
        - name: after
          in: query
          description: The `next` of the page before, which must have had the same `from` and `to`. Or a sequence, to leave out the updates up to it.
          schema: {type: string}
        - name: limit
          in: query
          description: The most trajectories in a page.
          schema: {type: integer, format: int64, minimum: 1, default: 1000}
      responses:
        "200":
          description: The trajectories. CSV has a row for each state, and GeoJSON a line string with its `times` for each path.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/TrajectoryPage"}
            text/csv:
              schema: {type: string}
            application/geo+json:
              schema: {type: object}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    TrajectoryPage:
      type: object
      required: [trajectories, next]
      properties:
        trajectories:
          type: array
          items: {$ref: "#/components/schemas/Trajectory"}
        next:
          description: The `after` of the next page, or null on the last.
          type: [string, "null"]
    Trajectory:
      type: object
      required: [id, length, width, continues, states]
      properties:
        id: {type: string, description: The track's.}
        kind: {type: string, description: "The likeliest at its end, where the tracker has `kinds`."}
        length: {type: number, description: "In metres: twice the longer semi-axis."}
        width: {type: number}
        continues: {type: boolean, description: "Whether the path is too long for a page, and goes on in the next."}
        states:
          type: array
          items: {$ref: "#/components/schemas/TrajectoryState"}
    TrajectoryState:
      type: object
      required: [time, position, velocity, orientation]
      properties:
        time: {type: number}
        position: {$ref: "#/components/schemas/Point"}
        velocity: {$ref: "#/components/schemas/Point"}
        orientation: {type: number, description: "Of the length, in radians, with its front the way that the object mostly goes."}
        longitude: {type: number, description: With an `origin`.}
        latitude: {type: number}
