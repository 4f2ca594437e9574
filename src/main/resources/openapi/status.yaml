components:
  schemas:
    TrackerPage:
      type: object
      required: [trackers, next]
      properties:
        trackers:
          type: array
          items:
            type: object
            required: [id]
            properties:
              id: {$ref: "#/components/schemas/Id"}
        next:
          description: The `after` of the next page, or null on the last.
          type: [string, "null"]
    Tracker:
      type: object
      required: [id, config, status, warnings]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        config: {$ref: "#/components/schemas/Config"}
        status: {$ref: "#/components/schemas/TrackerStatus"}
        warnings:
          description: What looks wrong but is allowed, such as a network in several pieces.
          type: array
          items: {type: string}
    TrackerStatus:
      type: object
      required: [sequence, tracks, tentativeTracks, droppedTracks, openScans, nodes]
      properties:
        sequence: {type: integer, format: int64, description: "The latest update's, or 0."}
        time: {type: number, description: "The newest scan's, if there has been one since the last reset."}
        tracks: {type: integer, description: How many tracks are published.}
        tentativeTracks: {type: integer, description: How many are not published yet.}
        droppedTracks: {type: integer, description: How many the newest scan dropped to stay within `maxTracks`.}
        openScans: {type: integer, description: How many scans wait for sensors.}
        nodes:
          type: array
          items: {$ref: "#/components/schemas/NodeStatus"}
    NodeStatus:
      type: object
      required: [id, batches, rate, refusals]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        batches: {type: integer, format: int64, description: How many of its batches were accepted.}
        lastTime: {type: number, description: The latest time that it has reported.}
        silentFor: {type: number, description: Seconds of wall clock since its last accepted batch.}
        rate: {type: number, description: "Recent batches in a second of scan time, or 0 until it has sent two."}
        points:
          description: What became of the points of its last raw batch. The rest were no returns, or came from the sensor's own carrier.
          type: object
          required: [received, ground, background, foreground]
          properties:
            received: {type: integer}
            ground: {type: integer}
            background: {type: integer}
            foreground: {type: integer}
        alignment:
          description: >-
            The pose and clock that the sensor should have, once it has shared objects or structure with another.
            For a sensor that moves, `position` and `heading` are what must be added to those of its batches.
          type: object
          required: [position, heading, timeOffset, covariance, applied]
          properties:
            position: {type: array, items: {type: number}, minItems: 2, maxItems: 2}
            heading: {type: number}
            timeOffset: {type: number}
            covariance:
              description: Of x, y, heading and time offset. It is zero for the sensor against which the others are measured.
              type: array
              items: {type: array, items: {type: number}, minItems: 4, maxItems: 4}
              minItems: 4
              maxItems: 4
            applied: {type: boolean, description: Whether the tracker is correcting the sensor.}
        refusals:
          description: How many of its batches were refused, by the problem's `reason`.
          type: object
          additionalProperties: {type: integer, format: int64}
          examples: [{late: 2}]
