components:
  schemas:
    Config:
      description: A tracker's configuration.
      type: object
      additionalProperties: false
      required: [algorithm, nodes]
      properties:
        algorithm:
          description: "`ceot` and `fit` are centralized. In `ci`, `cm` and `relay`, each node has an estimate of its own."
          type: string
          enum: [ceot, ci, cm, fit, relay]
        shape: {type: string, enum: [ellipse, rectangle], description: "By default that of the `kinds`, or else `ellipse`."}
        multiplicativeNoise:
          description: The spread of detections over the unit shape. By default 1/4 for an ellipse and 1/3 for a rectangle.
          $ref: "#/components/schemas/Covariance"
        objects:
          description: With `one`, every detection belongs to the one object. With `many`, objects come and go among clutter.
          type: string
          enum: [one, many]
          default: one
        nodes:
          type: array
          minItems: 1
          items: {$ref: "#/components/schemas/Node"}
        links:
          description: Pairs of nodes that hear each other. With neither this nor `linkRange`, every pair does.
          type: [array, "null"]
          items:
            type: array
            items: {$ref: "#/components/schemas/Id"}
            minItems: 2
            maxItems: 2
        linkRange: {type: number, minimum: 0, description: "In place of `links`: link every pair within this distance."}
        consensus:
          type: object
          additionalProperties: false
          properties:
            iterations: {type: integer, minimum: 1, default: 6, description: Rounds of exchange between neighbours.}
            weight: {type: string, enum: [sensor-fraction, network-size], default: sensor-fraction, description: For `cm`.}
        motion: {$ref: "#/components/schemas/Motion"}
        prior: {$ref: "#/components/schemas/Prior"}
        start:
          description: Hints for tracks that start from detections. Sizes that are left out come from the first points.
          type: object
          additionalProperties: false
          properties:
            semiAxes: {type: [array, "null"], items: {type: number}, minItems: 2, maxItems: 2}
            semiAxesVariance: {$ref: "#/components/schemas/Covariance"}
            maxSpeed: {type: number, exclusiveMinimum: 0, default: 40}
        kinds:
          description: >-
            What the objects may be. It takes the place of the sizes in `start`, and gives the defaults of `shape` and
            `motion`. Either a preset, or a list in which each is a preset's kind by name or one of your own.
          oneOf:
            - {type: string, enum: [road, people, marine]}
            - type: array
              minItems: 1
              maxItems: 16
              items:
                oneOf:
                  - {type: string, enum: [pedestrian, cyclist, car, van, truck, bus, person, boat, vessel, ship]}
                  - {$ref: "#/components/schemas/Kind"}
        minSemiAxis: {type: number, exclusiveMinimum: 0, default: 0.01, description: "A floor, applied after each scan."}
        timing:
          type: object
          additionalProperties: false
          properties:
            maxWait:
              description: Seconds of wall clock for which a scan waits for its other sensors.
              type: number
              minimum: 0
              default: 0.2
            lateWindow:
              description: Seconds by which a batch may be behind the newest scan.
              type: number
              minimum: 0
              default: 2
            maxGap:
              description: Seconds by which a time may be ahead of the newest scan, beyond the wall-clock time since the last batch.
              type: number
              exclusiveMinimum: 0
              default: 3600
        origin:
          description: Longitude and latitude in degrees of the world frame's origin, with x east and y north.
          $ref: "#/components/schemas/OptionalPoint"
        area:
          description: For `many`, the corners of a polygon outside which detections are dropped.
          type: array
          items: {$ref: "#/components/schemas/Point"}
        masks:
          description: For `many`, polygons inside which detections are dropped.
          type: array
          items:
            type: array
            minItems: 3
            items: {$ref: "#/components/schemas/Point"}
        zones:
          description: Areas that give `enter` and `exit` events. They may overlap, and may have 4,096 corners in all.
          type: array
          maxItems: 256
          items: {$ref: "#/components/schemas/Zone"}
        lines:
          description: Segments that give `cross` events.
          type: array
          maxItems: 256
          items: {$ref: "#/components/schemas/CountingLine"}
        minSpeed:
          description: For `many`, a track is published only once it has moved at this speed.
          type: number
          minimum: 0
          default: 0
        maxTracks:
          description: For `many`, the most tracks. Past it, tentative ones are dropped first.
          type: integer
          minimum: 1
          default: 2000
        maxCoast:
          description: For `many`, a track that sensors should see, but do not, ends after this many seconds and at least five scans.
          type: number
          minimum: 0
          default: 1.5
      examples:
        - algorithm: cm
          nodes: [{id: north, noise: 0.01}, {id: south, noise: 0.01}]
    Kind:
      type: object
      additionalProperties: false
      required: [name, length, width]
      properties:
        name: {$ref: "#/components/schemas/Id"}
        length: {$ref: "#/components/schemas/Dimension"}
        width: {$ref: "#/components/schemas/Dimension"}
        height: {$ref: "#/components/schemas/Dimension"}
        maxSpeed: {type: number, exclusiveMinimum: 0, default: 40}
        acceleration:
          description: The intensity of its white acceleration in m²/s³. By default the square of a tenth of `maxSpeed`.
          type: number
          exclusiveMinimum: 0
        share: {type: number, exclusiveMinimum: 0, default: 1, description: "How common it is, relative to the other kinds."}
    Dimension:
      description: A whole size in metres. Either the least and the most of 19 objects in 20, or a typical one, which stands for a quarter less and more.
      oneOf:
        - {type: number, exclusiveMinimum: 0}
        - {$ref: "#/components/schemas/Pair"}
    Fields:
      description: >-
        What each number of a detection is. There must be `x` and `y`, or `range` and `bearing`. `time` is in seconds after
        the batch's. The default is `x`, `y`, `z` for a lidar, and otherwise the frame's two.
      type: [array, "null"]
      items: {type: string, enum: [x, "y", z, range, bearing, elevation, doppler, time, skip]}
    Node:
      type: object
      additionalProperties: false
      required: [id]
      properties:
        id: {$ref: "#/components/schemas/Id"}
        role: {type: string, enum: [sensor, communication], default: sensor}
        type:
          description: >-
            Says that the points are raw, and turns cleaning on: a `lidar` in 3-D, a `laser` that scans one plane, or a
            `radar`. It sets the defaults of `returns`, `noise` and `fields`, and `frame` then defaults to `sensor`.
          type: string
          enum: [lidar, laser, radar]
        fields: {$ref: "#/components/schemas/Fields"}
        frame:
          description: >-
            What a detection's two numbers are: x and y in the `world` or in the `sensor`'s own frame, range and bearing
            (`polar`), or longitude and latitude in degrees (`geodetic`, which needs the tracker's `origin`).
            The default is `sensor` for a node with a `type`, and otherwise `world`.
          type: string
          enum: [world, sensor, polar, geodetic]
        noise:
          description: The covariance of a detection in the node's frame, 0.1 by default.
          $ref: "#/components/schemas/Covariance"
        polarNoise:
          description: The variances of a polar detection. It takes the place of `noise`.
          type: object
          additionalProperties: false
          properties:
            range: {type: number, exclusiveMinimum: 0, default: 0.1}
            bearing: {type: number, exclusiveMinimum: 0, maximum: 1, default: 0.0001}
        position:
          description: In the world frame, whatever frame the detections use. The third number counts for a node with a `type` or `fields`.
          $ref: "#/components/schemas/OptionalPoint"
        heading: {type: number, default: 0}
        pitch: {type: number, description: "As in ROS, a point turns by `roll` about x, then by `pitch` about y, then by `heading` about z."}
        roll: {type: number}
        doppler:
          description: Speeds along the ray, positive away from the sensor.
          type: object
          additionalProperties: false
          properties:
            noise: {type: number, exclusiveMinimum: 0, default: 0.04, description: "Their variance, in m²/s²."}
            relativeTo: {type: string, enum: [sensor, ground], default: sensor}
            limit: {type: number, exclusiveMinimum: 0, description: Speeds wrap at plus and minus this.}
        ground:
          description: For a node with a `type`. `auto`, a lidar's default, finds the ground in each batch. A number is the z of a flat floor.
          oneOf:
            - {type: string, enum: [auto, none]}
            - {type: number}
        background:
          description: For a node with a `type`. With `learn`, the default, a sensor that stands drops what it always sees.
          type: string
          enum: [learn, none]
        timeOffset: {type: number, description: Seconds that are added to this sensor's stamps.}
        align: {type: boolean, description: Whether to correct this sensor's pose and clock against the sensors without it. Otherwise there is only a warning.}
        returns:
          description: >-
            Whether points come from anywhere on an object, or mostly from the sides that face the sensor. Used by `fit` and
            `relay`. The default is `outline` for a lidar or a laser, and otherwise `surface`.
          type: string
          enum: [surface, outline]
        fieldOfView:
          description: A sector centred on the heading. What is left out is unlimited.
          type: object
          additionalProperties: false
          properties:
            range: {type: number, exclusiveMinimum: 0}
            width: {type: number, exclusiveMinimum: 0, description: The whole angle.}
    Motion:
      type: object
      additionalProperties: false
      properties:
        model:
          type: string
          enum: [constant-velocity, stationary, constant-acceleration, coordinated-turn]
          default: constant-velocity
        processNoise:
          type: object
          additionalProperties: false
          properties:
            interval:
              description: "`kinematics` and `extent` are added once in this many seconds, in proportion to the time passed."
              type: number
              exclusiveMinimum: 0
              default: 1
            kinematics:
              description: In place of `acceleration` and `turnRate`.
              $ref: "#/components/schemas/Covariance"
            acceleration:
              description: The intensity of white acceleration in m²/s³, or of white jerk under `constant-acceleration`. By default that of the `kinds`, or else 2.
              type: number
              minimum: 0
            turnRate:
              description: The growth of the turn rate's variance in rad²/s³, under `coordinated-turn`. It is 0.01 by default.
              type: number
              minimum: 0
            extent:
              description: Of orientation and the two semi-axes, [0.05, 1e-4, 1e-4] by default.
              $ref: "#/components/schemas/Covariance"
    Prior:
      description: The estimate at the earliest scan's time, before its detections. Without it, the track starts from them.
      type: object
      additionalProperties: false
      required: [kinematics, extent]
      properties:
        kinematics:
          description: The states that the motion model has. Rates that are left out are 0.
          type: object
          additionalProperties: false
          required: [position, covariance]
          properties:
            position: {$ref: "#/components/schemas/Point"}
            velocity: {$ref: "#/components/schemas/OptionalPoint"}
            acceleration: {$ref: "#/components/schemas/OptionalPoint"}
            turnRate: {type: number}
            covariance: {$ref: "#/components/schemas/Covariance"}
        extent:
          type: object
          additionalProperties: false
          required: [orientation, semiAxes, covariance]
          properties:
            orientation: {type: number}
            semiAxes: {$ref: "#/components/schemas/Pair"}
            covariance: {$ref: "#/components/schemas/Covariance"}
