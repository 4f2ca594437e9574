paths:
  /api/v1/trackers/{id}/background:
    get:
      tags: [Read]
      operationId: getBackground
      summary: See what the sensors have learnt as background
      parameters:
        - $ref: "#/components/parameters/TrackerId"
      responses:
        "200":
          description: For each sensor that has learnt one, its background as thinned points in the world's plane.
          content:
            application/json:
              schema:
                type: object
                required: [backgrounds]
                properties:
                  backgrounds:
                    type: array
                    items: {$ref: "#/components/schemas/Sample"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    Sample:
      description: Some of one sensor's points, in the world frame.
      type: object
      required: [node, points]
      properties:
        node: {$ref: "#/components/schemas/Id"}
        position: {$ref: "#/components/schemas/Pair", description: "Where the sensor was, if that is known."}
        heading: {type: number}
        points:
          type: array
          items: {$ref: "#/components/schemas/Pair"}
