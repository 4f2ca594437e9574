paths:
  /api/v1/studies:
    post:
      tags: [Evaluate]
      operationId: startStudy
      summary: Compare algorithms on a simulated network
      description: >-
        Starts a Monte Carlo study, in which every algorithm sees the same detections and lost links.
        One seed gives one result. A study that would take too much time or memory is refused at once.
      requestBody:
        required: true
        content:
          application/json:
            schema: {$ref: "#/components/schemas/StudyRequest"}
            examples:
              paper:
                summary: The paper's ship, S2
                value: {id: example, scenario: s2, algorithms: [ceot, ci, cm, ceot-rm, deot], rate: 5, iterations: 6, runs: 50, seed: 1}
              own:
                summary: Your own network, with lost links
                value:
                  scenario:
                    config:
                      algorithm: cm
                      shape: rectangle
                      nodes:
                        - {id: west, noise: 0.05, position: [0, 20], fieldOfView: {range: 150}}
                        - {id: mast, role: communication, position: [100, 30]}
                        - {id: east, noise: 0.05, position: [200, 20], fieldOfView: {range: 150}}
                      linkRange: 120
                    semiAxes: [6, 1.3]
                    path:
                      interval: 0.5
                      legs: [{scans: 30, speed: 10}, {scans: 15, speed: 8, turn: 0.1}]
                  algorithms: [ceot, ci, cm]
                  rate: 10
                  linkLoss: 0.2
                  runs: 20
      responses:
        "202":
          description: The study has started, or is in line.
          headers:
            Location:
              description: Where to follow it.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Study"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/studies/{id}:
    parameters:
      - name: id
        in: path
        required: true
        description: The study's id.
        schema: {$ref: "#/components/schemas/Id"}
        example: example
    get:
      tags: [Evaluate]
      operationId: getStudy
      summary: See a study's progress and results
      responses:
        "200":
          description: The study as it stands.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Study"}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
    delete:
      tags: [Evaluate]
      operationId: deleteStudy
      summary: Cancel a study, or remove its results
      responses:
        "204": {description: It is gone.}
        "404": {$ref: "#/components/responses/NotFound"}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    StudyRequest:
      type: object
      additionalProperties: false
      required: [scenario]
      properties:
        id:
          description: A name for the study, which no other may have. By default a random one.
          $ref: "#/components/schemas/Id"
        scenario:
          oneOf:
            - {type: string, enum: [s1, s2, s3], description: One of the paper's scenarios.}
            - $ref: "#/components/schemas/Scenario"
        algorithms:
          description: Each at most once. By default `ceot`, `ci` and `cm`, or the algorithm of your own configuration.
          type: [array, "null"]
          minItems: 1
          items: {type: string, enum: [ceot, ci, cm, fit, relay, ceot-rm, deot]}
        rate:
          description: The mean number of detections from a sensor that sees the object. `s1` always has 100.
          type: number
          exclusiveMinimum: 0
          default: 5
        iterations: {type: integer, minimum: 1, description: "Rounds of exchange: by default 6, or as your configuration says."}
        linkLoss: {type: number, minimum: 0, maximum: 1, default: 0, description: The chance that a link is down for a scan.}
        sensorErrors:
          description: >-
            Standard deviations of the errors of the sensors' poses and clocks. Each sensor draws its own for a run,
            and the filters are not told.
          type: object
          additionalProperties: false
          properties:
            position: {type: number, minimum: 0, maximum: 1000000, default: 0, description: "In metres, along each axis."}
            heading: {type: number, minimum: 0, maximum: 1, default: 0, description: In radians.}
            clock: {type: number, minimum: 0, maximum: 3600, default: 0, description: In seconds.}
        runs: {type: integer, minimum: 1, default: 50}
        seed: {type: integer, format: int64, default: 1}
    Scenario:
      description: Your own network, and one object that passes through it.
      type: object
      additionalProperties: false
      required: [config, semiAxes, path]
      properties:
        config: {$ref: "#/components/schemas/Config"}
        semiAxes:
          description: Half the object's length, along its heading, and half its width.
          $ref: "#/components/schemas/Pair"
        path:
          type: object
          additionalProperties: false
          required: [legs]
          properties:
            start: {$ref: "#/components/schemas/Point"}
            heading: {type: number, default: 0}
            interval: {type: number, exclusiveMinimum: 0, default: 1, description: Seconds between scans.}
            legs:
              type: array
              minItems: 1
              items:
                type: object
                additionalProperties: false
                required: [scans, speed]
                properties:
                  scans: {type: integer, minimum: 1}
                  speed: {type: number, minimum: 0}
                  turn: {type: number, default: 0, description: Radians to the left at each scan.}
        firstEstimate:
          description: >-
            Where the configuration has a prior: whether each run draws its mean about the truth,
            with the prior's covariance, or takes it as given.
          type: string
          enum: [drawn, given]
          default: drawn
    Study:
      type: object
      required: [id, status, progress, results]
      properties:
        id: {type: string}
        status: {type: string, enum: [running, done, failed]}
        progress: {type: number, minimum: 0, maximum: 1}
        detail: {type: string, description: Why it failed.}
        results:
          description: By algorithm. Empty until the study is done.
          type: object
          additionalProperties: {$ref: "#/components/schemas/StudyResult"}
    StudyResult:
      description: Means over runs, scans and nodes.
      type: object
      required: [error, acee, nees, numbersSent, secondsPerScan, standardError, largestError, breakdowns, neesBand, series]
      properties:
        error:
          description: "Metres: the Gaussian Wasserstein distance for an ellipse, and corner OSPA for a rectangle."
          $ref: "#/components/schemas/Figure"
        acee:
          description: The mean distance between two nodes' estimates.
          type: object
          properties:
            kinematics: {$ref: "#/components/schemas/Figure"}
            extent: {$ref: "#/components/schemas/Figure"}
        nees:
          description: The squared error in units of the filter's own covariance. Ideally, the dimension of each part.
          type: object
          properties:
            kinematics: {$ref: "#/components/schemas/Figure"}
            position: {$ref: "#/components/schemas/Figure"}
            extent: {$ref: "#/components/schemas/Figure"}
        numbersSent: {type: number, description: What one node broadcasts in one scan.}
        secondsPerScan: {type: number, description: What all nodes together take to predict and correct.}
        standardError:
          description: Of `error`, from its spread between runs.
          $ref: "#/components/schemas/Figure"
        largestError:
          description: At any node, in any scan of any run.
          $ref: "#/components/schemas/Figure"
        breakdowns: {type: integer, description: How often an estimate overflowed and the track began again.}
        neesBand:
          description: Where an honest filter's NEES at one scan lies 95% of the time.
          type: object
          properties:
            kinematics: {$ref: "#/components/schemas/Pair"}
            position: {$ref: "#/components/schemas/Pair"}
            extent: {$ref: "#/components/schemas/Pair"}
        series:
          type: object
          required: [byScan, byNode]
          properties:
            byScan:
              type: object
              properties:
                time: {type: array, items: {type: number}}
                error: {$ref: "#/components/schemas/Figures"}
                acee: {$ref: "#/components/schemas/AceeSeries"}
                nees: {$ref: "#/components/schemas/NeesSeries"}
                numbersSent: {$ref: "#/components/schemas/Figures"}
                secondsPerScan: {$ref: "#/components/schemas/Figures"}
            byNode:
              description: In the configuration's order. The lists are empty for a centralized algorithm.
              type: object
              properties:
                node: {type: array, items: {$ref: "#/components/schemas/Id"}}
                error: {$ref: "#/components/schemas/Figures"}
                acee: {$ref: "#/components/schemas/AceeSeries"}
                nees: {$ref: "#/components/schemas/NeesSeries"}
    AceeSeries:
      type: object
      properties:
        kinematics: {$ref: "#/components/schemas/Figures"}
        extent: {$ref: "#/components/schemas/Figures"}
    NeesSeries:
      type: object
      properties:
        kinematics: {$ref: "#/components/schemas/Figures"}
        position: {$ref: "#/components/schemas/Figures"}
        extent: {$ref: "#/components/schemas/Figures"}
    Figure:
      description: Null where there is no value, as before a track has started.
      type: [number, "null"]
    Figures:
      type: array
      items: {$ref: "#/components/schemas/Figure"}
