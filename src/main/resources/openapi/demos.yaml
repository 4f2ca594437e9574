paths:
  /api/v1/demos/{name}:
    post:
      tags: [Demo]
      operationId: startDemo
      summary: Start a demo
      description: >-
        Creates the tracker `demo-{name}` and posts a simulated scan to it every 0.6 s: 100 scans for `ship`, and 500
        for `harbour`. `junction` plays five minutes in real time, at ten scans a second. Deleting the tracker stops it
        sooner. Starting it again replaces the earlier run's tracker, with its history.
      parameters:
        - name: name
          in: path
          required: true
          description: One ship on a network of 20 nodes, a harbour with many ships and clutter, or a junction seen by raw lidars.
          schema: {type: string, enum: [ship, harbour, junction]}
          example: ship
      responses:
        "201":
          description: The tracker exists, and its scans have begun.
          headers:
            Location:
              description: The tracker's path.
              schema: {type: string}
          content:
            application/json:
              schema:
                type: object
                required: [tracker]
                properties:
                  tracker: {$ref: "#/components/schemas/Id"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        default: {$ref: "#/components/responses/Problem"}
