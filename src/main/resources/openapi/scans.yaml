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
      description: What one node saw. `position`, `heading` and `noise` replace the node's for this batch.
      type: object
      additionalProperties: false
      required: [node, detections]
      properties:
        node: {$ref: "#/components/schemas/Id"}
        detections: {$ref: "#/components/schemas/Detections"}
        position: {$ref: "#/components/schemas/Point"}
        heading: {type: number}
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
        position: {$ref: "#/components/schemas/Point"}
        heading: {type: number}
        noise: {$ref: "#/components/schemas/Covariance"}
    Detections:
      description: Points in the node's `frame`. Empty if it saw nothing.
      type: array
      items: {$ref: "#/components/schemas/Point"}
