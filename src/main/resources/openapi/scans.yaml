components:
  schemas:
    Scan:
      type: object
      additionalProperties: false
      required: [time]
      properties:
        time: {$ref: "#/components/schemas/Time"}
        batches:
          description: At most one for each node.
          type: array
          items: {$ref: "#/components/schemas/Batch"}
    Batch:
      description: What one node saw. A pose, `fields` and `noise` replace the node's for this batch.
      type: object
      additionalProperties: false
      required: [node, detections]
      properties:
        node: {$ref: "#/components/schemas/Id"}
        detections: {$ref: "#/components/schemas/Detections"}
        position: {$ref: "#/components/schemas/OptionalPoint"}
        heading: {type: number}
        pitch: {type: number}
        roll: {type: number}
        velocity:
          description: The sensor's, in the world frame. Without it, its motion comes from its poses.
          $ref: "#/components/schemas/OptionalPoint"
        fields: {$ref: "#/components/schemas/Fields"}
        noise: {$ref: "#/components/schemas/Covariance"}
    TimedBatch:
      description: A batch with its own time.
      type: object
      additionalProperties: false
      required: [time, node, detections]
      properties:
        time: {$ref: "#/components/schemas/Time"}
        node: {$ref: "#/components/schemas/Id"}
        detections: {$ref: "#/components/schemas/Detections"}
        position: {$ref: "#/components/schemas/OptionalPoint"}
        heading: {type: number}
        pitch: {type: number}
        roll: {type: number}
        velocity:
          description: The sensor's, in the world frame. Without it, its motion comes from its poses.
          $ref: "#/components/schemas/OptionalPoint"
        fields: {$ref: "#/components/schemas/Fields"}
        noise: {$ref: "#/components/schemas/Covariance"}
    Detections:
      description: >-
        Points in the node's `frame`, each with a number for each of the `fields`. Empty if it saw nothing. From a node
        with a `type` or `fields`, a point with `NaN` or `null` for a coordinate is a ray with no return.
      type: array
      items:
        type: array
        minItems: 2
        maxItems: 32
        items: {type: number}
