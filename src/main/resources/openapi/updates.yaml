components:
  schemas:
    Update:
      description: What a tracker says after a scan.
      type: object
      required: [tracker, sequence, time, tracks, ended]
      properties:
        tracker: {$ref: "#/components/schemas/Id"}
        sequence: {type: integer, format: int64, minimum: 1, description: Counts from 1 without gaps.}
        time: {type: number}
        revised:
          description: Present and true if it takes in a late batch. Its time is then the newest scan's.
          type: boolean
        tracks:
          description: Empty until a track has started.
          type: array
          items: {$ref: "#/components/schemas/Track"}
        ended:
          description: The ids that were in the previous update and are not in this one.
          type: array
          items: {type: string}
        events:
          description: What tracks did at the zones and lines. Each event is in exactly one update.
          type: array
          items: {$ref: "#/components/schemas/Event"}
        detections:
          description: With `detections=true`, those just taken in, in the world frame and thinned to about 2,000.
          type: array
          items: {$ref: "#/components/schemas/Sample"}
      examples:
        - tracker: example
          sequence: 2
          time: 1
          tracks:
            - id: "1"
              status: confirmed
              age: 1
              points: 3
              kinematics:
                position: [1.0, 0.5]
                velocity: [0.9, 0.4]
                covariance: [[0.8, 0, 0.8, 0], [0, 0.2, 0, 0.2], [0.8, 0, 1.9, 0], [0, 0.2, 0, 0.9]]
              extent:
                orientation: 0.03
                semiAxes: [2.4, 1.1]
                covariance: [[0.1, 0, 0], [0, 0.5, 0], [0, 0, 0.2]]
          ended: []
          events: []
    Track:
      type: object
      required: [id, status, age, points, kinematics, extent]
      properties:
        id: {type: string, description: Never used again by this tracker.}
        status:
          description: "`coasting` if a sensor that should have seen it has missed it. With one object, if it took no detections in this scan."
          type: string
          enum: [confirmed, coasting]
        age: {type: number, description: Seconds since its first scan.}
        points: {type: integer, description: How many detections it took in this scan.}
        existence: {type: number, minimum: 0, maximum: 1, description: The probability that it is a real object.}
        kind: {type: string, description: "The likeliest of the tracker's `kinds`."}
        kinds:
          description: The probability of each kind.
          type: object
          additionalProperties: {type: number}
        height:
          description: How far it reaches down and up in the world's z, where sensors give z. The variance is that of `top`.
          type: object
          required: [bottom, top, variance]
          properties:
            bottom: {type: number}
            top: {type: number}
            variance: {type: number}
        longitude: {type: number, description: "In degrees, if the tracker has an `origin`."}
        latitude: {type: number, description: "In degrees, if the tracker has an `origin`."}
        kinematics: {$ref: "#/components/schemas/Kinematics"}
        extent: {$ref: "#/components/schemas/Extent"}
        disagreement:
          description: In a distributed tracker, the mean distance between the estimates of two nodes (ACEE).
          type: object
          required: [kinematics, extent]
          properties:
            kinematics: {type: number}
            extent: {type: number}
        nodes:
          description: With `nodes=true`, each node's own estimate, in the configuration's order. History does not keep them.
          type: array
          items:
            type: object
            required: [node, kinematics, extent]
            properties:
              node: {$ref: "#/components/schemas/Id"}
              kinematics: {$ref: "#/components/schemas/Kinematics"}
              extent: {$ref: "#/components/schemas/Extent"}
    Kinematics:
      description: The states that the motion model has. The covariance is of x, y, vx, vy, then ax, ay or the turn rate.
      type: object
      required: [position, covariance]
      properties:
        position: {$ref: "#/components/schemas/Pair"}
        velocity: {$ref: "#/components/schemas/Pair"}
        acceleration: {$ref: "#/components/schemas/Pair"}
        turnRate: {type: number}
        covariance: {$ref: "#/components/schemas/Matrix"}
    Extent:
      description: The covariance is of orientation, first semi-axis, second semi-axis.
      type: object
      required: [orientation, semiAxes, covariance]
      properties:
        orientation: {type: number, description: "That of the first semi-axis, in (−π, π]."}
        semiAxes: {$ref: "#/components/schemas/Pair"}
        covariance: {$ref: "#/components/schemas/Matrix"}
    UpdatePage:
      type: object
      required: [updates, next, oldest]
      properties:
        updates:
          type: array
          items: {$ref: "#/components/schemas/Update"}
        next:
          description: The `after` of the next page, or null if this one reaches the latest update.
          type: [integer, "null"]
          format: int64
        oldest: {type: integer, format: int64, description: The first sequence that is still kept.}
    Outlines:
      description: A GeoJSON feature collection with a polygon for each track.
      type: object
      required: [type, tracker, sequence, time, features]
      properties:
        type: {type: string, enum: [FeatureCollection]}
        tracker: {$ref: "#/components/schemas/Id"}
        sequence: {type: integer, format: int64}
        time: {type: number}
        revised: {type: boolean}
        features:
          type: array
          items:
            type: object
            required: [type, id, geometry, properties]
            properties:
              type: {type: string, enum: [Feature]}
              id: {type: string}
              geometry:
                type: object
                required: [type, coordinates]
                properties:
                  type: {type: string, enum: [Polygon]}
                  coordinates:
                    type: array
                    items:
                      type: array
                      items: {$ref: "#/components/schemas/Pair"}
              properties: {$ref: "#/components/schemas/Track"}
