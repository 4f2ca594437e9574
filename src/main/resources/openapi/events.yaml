paths:
  /api/v1/trackers/{id}/events:
    get:
      tags: [Read]
      operationId: getEvents
      summary: Read what happened at the zones and lines
      description: >-
        Events are kept for `ambit.history.event-max-age`, however soon their updates expire. JSON comes in pages. CSV
        runs to the latest event unless `limit` is given.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: after
          in: query
          description: Start after the update with this sequence, such as that of the last event received.
          schema: {type: integer, format: int64, minimum: 0, default: 0}
        - name: limit
          in: query
          description: The events in a page, at most 10,000. It runs on to the end of the last one's update.
          schema: {type: integer, format: int64, minimum: 1, default: 1000}
      responses:
        "200":
          description: Events in the order of their updates.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/EventPage"}
            text/csv:
              schema: {type: string}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/trackers/{id}/counts:
    get:
      tags: [Read]
      operationId: getCounts
      summary: Count crossings, entries and movements
      description: >-
        A row with nothing to tell is left out. Where a reset turned the clock back, as it does to play a recording again,
        the later run takes the place of the earlier from the time at which it began.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: from
          in: query
          description: The start, which is included. Without it, the first event, rounded down to a multiple of `every`.
          schema: {$ref: "#/components/schemas/Time"}
        - name: to
          in: query
          description: The end, which is not included. Without it, counts run to the tracker's time.
          schema: {$ref: "#/components/schemas/Time"}
        - name: every
          in: query
          description: The seconds in an interval. Without it, there is one interval.
          schema: {type: number, minimum: 0.001}
      responses:
        "200":
          description: The counts, by interval. CSV has the movements too, in the columns `from_zone` and `to_zone`.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Counts"}
            text/csv:
              schema: {type: string}
        "413": {$ref: "#/components/responses/TooLarge"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    PlaceName:
      description: The id of a zone or a line. It is any text on one line, so escape it where you show it.
      type: string
      minLength: 1
      maxLength: 64
    Zone:
      type: object
      additionalProperties: false
      required: [id, polygon]
      properties:
        id: {$ref: "#/components/schemas/PlaceName"}
        polygon:
          description: Its corners in the world frame, in order either way round. Its sides may not cross.
          type: array
          minItems: 3
          items: {$ref: "#/components/schemas/Point"}
    CountingLine:
      type: object
      additionalProperties: false
      required: [id, from, to]
      properties:
        id: {$ref: "#/components/schemas/PlaceName"}
        from: {$ref: "#/components/schemas/Point"}
        to: {$ref: "#/components/schemas/Point"}
    Event:
      type: object
      required: [sequence, type, time, track, speed]
      properties:
        sequence: {type: integer, format: int64, description: That of the update which gave it.}
        type: {type: string, enum: [enter, exit, cross]}
        time: {type: number, description: "When the track's centre passed the edge, which is before the update's time."}
        track: {type: string}
        kind: {type: string, description: "The track's likeliest, if the tracker has `kinds`."}
        zone: {$ref: "#/components/schemas/PlaceName"}
        line: {$ref: "#/components/schemas/PlaceName"}
        direction:
          description: For `cross`, the side that it crossed to, looking from the line's `from` to its `to`.
          type: string
          enum: [left, right]
        speed: {type: number}
        dwell: {type: number, description: "For `exit`, the seconds since it entered."}
        cameFrom:
          description: For `enter`, the zones that it has entered since it last entered this one, the earliest first and 16 at most.
          type: array
          items: {$ref: "#/components/schemas/PlaceName"}
    EventPage:
      type: object
      required: [events, next]
      properties:
        events:
          type: array
          items: {$ref: "#/components/schemas/Event"}
        next:
          description: The `after` of the next page, or null if this one reaches the latest event.
          type: [integer, "null"]
          format: int64
    Counts:
      type: object
      required: [counts, movements, inside]
      properties:
        counts:
          description: For each interval and kind, a row for each direction of a line and one for each zone.
          type: array
          items:
            type: object
            required: [from, to, count]
            properties:
              from: {type: number}
              to: {type: number}
              zone: {$ref: "#/components/schemas/PlaceName"}
              line: {$ref: "#/components/schemas/PlaceName"}
              direction: {type: string, enum: [left, right]}
              kind: {type: string, description: A stay in a zone has the kind with which it began.}
              count: {type: integer, description: "Crossings of the line, or entries to the zone."}
              exits: {type: integer}
              occupancy: {type: number, description: The mean number of objects in the zone.}
              dwell: {type: number, description: The mean seconds in the zone of those that left it.}
              speed: {type: number, description: "The mean of those counted, as they crossed or entered."}
        movements:
          description: Entries to `toZone` by those who came from `fromZone`, directly or through other zones.
          type: array
          items:
            type: object
            required: [from, to, fromZone, toZone, count]
            properties:
              from: {type: number}
              to: {type: number}
              fromZone: {$ref: "#/components/schemas/PlaceName"}
              toZone: {$ref: "#/components/schemas/PlaceName"}
              kind: {type: string}
              count: {type: integer}
              speed: {type: number}
        inside:
          description: Who is in each zone at the end.
          type: array
          items:
            type: object
            required: [zone, track, since]
            properties:
              zone: {$ref: "#/components/schemas/PlaceName"}
              track: {type: string}
              kind: {type: string}
              since: {type: number}
