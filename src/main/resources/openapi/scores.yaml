paths:
  /api/v1/trackers/{id}/scores:
    post:
      tags: [Evaluate]
      operationId: scoreTracker
      summary: Compare the history with the truth
      description: >-
        The CSV has a row for each object and time, under a header with `time`, `object`, `x`, `y`, `orientation`,
        `length` and `width`. Sizes are whole, not halves. `class` and `points` (how many detections the object gave)
        are optional. It is read like a recording, and a column of another name can be named with a parameter such as
        `objectColumn`. Nothing is changed.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: matchDistance
          in: query
          description: >-
            How near a track's centre must be to an object's, in metres. Otherwise 2 for a `car`, `van`, `truck` or
            `bus`, and for anything else half its length, but at least 2.
          schema: {type: number, exclusiveMinimum: 0}
        - name: matchShare
          in: query
          description: The match distance is at least this share of the object's length.
          schema: {type: number, exclusiveMinimum: 0}
        - name: moving
          in: query
          description: >-
            Scores an object only if it travels over 2 m, and from the first time that it goes 1 m in a second. A track
            on it before then is neither right nor false.
          schema: {type: boolean, default: false}
        - name: cutoff
          in: query
          description: The cut-off of GOSPA, in metres. Otherwise the median match distance.
          schema: {type: number, exclusiveMinimum: 0}
        - name: classes
          in: query
          description: The classes to score, separated by commas. A track on another object is neither right nor false.
          schema: {type: string}
        - name: truth
          in: query
          description: Add the truth as it was read, in metres, seconds and radians, so that it can be drawn.
          schema: {type: boolean, default: false}
        - {name: timeUnit, in: query, description: As for a recording., schema: {type: string, enum: [s, ms, us, ns, min, h]}}
        - {name: lengthUnit, in: query, description: As for a recording., schema: {type: string, enum: [m, mm, cm, km, ft, nmi]}}
        - {name: angleUnit, in: query, description: As for a recording., schema: {type: string, enum: [rad, deg]}}
        - {name: timeZone, in: query, description: As for a recording., schema: {type: string}}
        - {name: decimal, in: query, description: As for a recording., schema: {type: string, enum: [point, comma]}}
      requestBody:
        required: true
        content:
          text/csv:
            schema: {type: string}
            example: |
              time,object,x,y,orientation,length,width,class
              0,a,0,0,0,4.5,1.8,car
              1,a,1,0,0,4.5,1.8,car
              2,a,2,0,0,4.5,1.8,car
              3,a,3,0,0,4.5,1.8,car
      responses:
        "200":
          description: The scores, over the times of the truth that have an update.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Scores"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
components:
  schemas:
    Scores:
      type: object
      required: [gospa, gwd, coverage, idf1, falseTracksPerScan, falseTracks, idSwitches, tracks, scans, unscoredTimes, objects]
      properties:
        gospa:
          type: object
          description: GOSPA of centres with p = 1 and α = 2, in metres, as a mean over scans. The parts add up to the total.
          required: [total, localisation, missed, "false", cutoff]
          # Not among the properties, since generators would make a Java field of that name.
          patternProperties:
            "^false$": {type: number, description: The part for false tracks. It is always there.}
          properties:
            total: {type: number}
            localisation: {type: number}
            missed: {type: number}
            cutoff: {type: number}
        gwd:
          type: [number, "null"]
          description: The Gaussian Wasserstein distance of matches in metres, averaged over each object's scans and then over objects.
        coverage:
          type: [number, "null"]
          description: From 0 to 1, the share of counted scans in which an object had a match. An object counts from its third scan with points.
        idf1:
          type: [number, "null"]
          description: >-
            From 0 to 1: twice the counted scans in which an object was matched with its own track, over the sum of
            counted scans, those of them with a match, and tracks' scans with no match. Each object has one track for
            good, chosen so that the score is highest.
        falseTracksPerScan: {type: number, description: "How many tracks had no match, as a mean over scans."}
        falseTracks: {type: integer, description: How many tracks had no match in most of the scans in which they had points.}
        idSwitches: {type: integer, description: How often an object was matched with another track than the time before.}
        tracks: {type: integer, description: How many tracks were published in the scans that were scored.}
        scans: {type: integer, description: How many scans were scored.}
        unscoredTimes: {type: integer, description: How many times of the truth had no update.}
        truth:
          description: With `truth=true`, the objects at each time of the truth, the earliest first.
          type: array
          items:
            type: object
            required: [time, objects]
            properties:
              time: {type: number}
              objects:
                type: array
                items:
                  type: object
                  required: [object, position, semiAxes, orientation]
                  properties:
                    object: {type: string}
                    position: {$ref: "#/components/schemas/Pair"}
                    semiAxes: {$ref: "#/components/schemas/Pair"}
                    orientation: {type: number}
        objects:
          type: array
          items:
            type: object
            required: [object, scans, matched, longestHeld, idSwitches, gwd]
            properties:
              object: {type: string}
              scans: {type: integer, description: In how many scans it counted.}
              matched: {type: integer, description: In how many of those it had a match.}
              longestHeld: {type: integer, description: In how many of those its commonest track was the match.}
              idSwitches: {type: integer}
              gwd: {type: [number, "null"]}
