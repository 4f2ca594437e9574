# What all routes share. The files of this folder are merged into the document that the service serves.
openapi: 3.1.0
info:
  title: Ambit
  version: "1"
  license:
    name: Apache-2.0
    identifier: Apache-2.0
  description: |
    Tracks the position, velocity, size and orientation of objects that several radars or lidars see as many points.

    **The examples work as they stand, from top to bottom.** They create the tracker `example`, feed it, read it and delete it.

    Units are metres, seconds and radians. The frame is flat and right-handed, and angles run counter-clockwise from +x.
    Any request body may be gzipped. Errors are RFC 9457 problems, and a refused request changes nothing.
    Replies may gain fields in later releases.

    Updates also come as they happen on the WebSocket `/api/v1/trackers/{id}/stream`, which `asyncapi.yaml` describes.
servers:
  - url: /
tags:
  - name: Create
    description: Set up a tracker, or change it.
  - name: Feed
    description: Send it detections.
  - name: Read
    description: See its tracks and how it is doing.
  - name: Evaluate
    description: Measure accuracy against the truth.
  - name: Demo
    description: Simulated scenes for the live page.
  - name: Clear
    description: Start again, or remove it.
components:
  parameters:
    TrackerId:
      name: id
      in: path
      required: true
      description: The tracker's id.
      schema: {$ref: "#/components/schemas/Id"}
      example: example
  responses:
    BadRequest:
      description: The request is malformed, or a value is wrong.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    NotFound:
      description: There is nothing with that id.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Conflict:
      description: The request contradicts the tracker's state.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    TooLarge:
      description: The request is past a limit.
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
    Problem:
      description: >-
        Any other refusal. 401 and 403 concern credentials, and 406 and 415 media types.
        After 429 or 503, send the same request again.
      headers:
        Retry-After:
          description: With 429 and 503, the seconds to wait.
          schema: {type: integer}
      content:
        application/problem+json:
          schema: {$ref: "#/components/schemas/Problem"}
  schemas:
    Id:
      type: string
      pattern: ^[A-Za-z0-9._-]{1,64}$
      examples: [example]
    Pair:
      type: array
      items: {type: number}
      minItems: 2
      maxItems: 2
    Point:
      description: Two coordinates within ±1e9. A third is z for a node with a `type` or `fields`, and is otherwise ignored.
      type: array
      items: {type: number}
      minItems: 2
      maxItems: 3
    # Generated clients send an empty list for one that was never set, unless it may be null.
    OptionalPoint:
      description: A point, or `null` to leave it out.
      type: [array, "null"]
      items: {type: number}
      minItems: 2
      maxItems: 3
    Matrix:
      description: A symmetric matrix, row by row.
      type: array
      items:
        type: array
        items: {type: number}
    Covariance:
      description: One variance for the whole diagonal, the diagonal, or the full matrix. Replies carry the full matrix.
      anyOf:
        - type: number
        - type: array
          items: {type: number}
        - $ref: "#/components/schemas/Matrix"
    Time:
      description: Seconds on any clock, or an ISO-8601 instant, which is read as Unix seconds.
      oneOf:
        - type: number
        - type: string
          format: date-time
    Problem:
      type: object
      required: [type, title, status, detail, instance]
      properties:
        type: {type: string}
        title: {type: string, description: The name of the status.}
        status: {type: integer}
        detail: {type: string, description: The cause and the cure.}
        instance: {type: string, description: The path that was asked for.}
        reason:
          description: The kind of refusal, for a program to act on. A 500 has none.
          type: string
          enum: [malformed, invalid, unauthenticated, forbidden, not-found, conflict, late, ahead, stale, expired,
                 too-large, overloaded, unavailable]
        errors:
          type: array
          items:
            type: object
            required: [pointer, detail]
            properties:
              pointer: {type: string, description: The JSON Pointer of the faulty field.}
              detail: {type: string}
      examples:
        - type: about:blank
          title: Bad Request
          status: 400
          detail: "/nodes/0/position: must be a point such as [1.5, -2], not a list of 1"
          instance: /api/v1/trackers/example
          reason: invalid
          errors:
            - pointer: /nodes/0/position
              detail: must be a point such as [1.5, -2], not a list of 1
