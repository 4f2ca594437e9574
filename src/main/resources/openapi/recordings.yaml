paths:
  /api/v1/trackers/{id}/recordings:
    post:
      tags: [Feed]
      operationId: postRecording
      summary: Upload a file of scans
      description: >-
        CSV has a row for each detection, under a header with `time`, `x`, `y`, and `node` unless there is one sensor.
        `sensor_x`, `sensor_y` and `sensor_heading` are optional, and other columns are ignored. NDJSON has a scan on
        each line. Either may be gzipped and in any order. The whole file is checked before any of it is applied, and
        sending it again is harmless. The query parameters are for CSV.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - name: node
          in: query
          description: The node of every row, in place of a `node` column.
          schema: {type: string}
        - name: timeUnit
          in: query
          description: The unit of times, where the file does not give it. Seconds otherwise.
          schema: {type: string, enum: [s, ms, us, ns, min, h]}
        - name: lengthUnit
          in: query
          description: The unit of coordinates and ranges, where the file does not give it. Metres otherwise.
          schema: {type: string, enum: [m, mm, cm, km, ft, nmi]}
        - name: angleUnit
          in: query
          description: The unit of bearings and headings, where the file does not give it. Radians otherwise.
          schema: {type: string, enum: [rad, deg]}
        - name: timeZone
          in: query
          description: The zone of dates that have no offset, such as `Europe/Oslo`. UTC otherwise.
          schema: {type: string}
        - name: decimal
          in: query
          description: The decimal mark, for a file whose numbers do not show it.
          schema: {type: string, enum: [point, comma]}
        - {name: timeColumn, in: query, description: The file's name for `time`., schema: {type: string}}
        - {name: nodeColumn, in: query, description: The file's name for `node`., schema: {type: string}}
        - {name: xColumn, in: query, description: The file's name for `x`., schema: {type: string}}
        - {name: yColumn, in: query, description: The file's name for `y`., schema: {type: string}}
        - {name: rangeColumn, in: query, description: The file's name for `range`., schema: {type: string}}
        - {name: bearingColumn, in: query, description: The file's name for `bearing`., schema: {type: string}}
        - {name: longitudeColumn, in: query, description: The file's name for `longitude`., schema: {type: string}}
        - {name: latitudeColumn, in: query, description: The file's name for `latitude`., schema: {type: string}}
        - {name: sensorXColumn, in: query, description: The file's name for `sensor_x`., schema: {type: string}}
        - {name: sensorYColumn, in: query, description: The file's name for `sensor_y`., schema: {type: string}}
        - {name: sensorHeadingColumn, in: query, description: The file's name for `sensor_heading`., schema: {type: string}}
      requestBody:
        required: true
        content:
          text/csv:
            schema: {type: string}
            example: |
              time,node,x,y
              2,north,0.2,0.7
              2,north,3.7,0.6
              2,south,0.4,-0.7
              2,south,3.8,-0.5
              3,north,1.3,0.5
              3,north,4.6,0.8
              3,south,2.9,-0.6
          application/x-ndjson:
            schema: {type: string}
            example: |
              {"time": 4, "batches": [{"node": "north", "detections": [[2.2, 0.7], [5.7, 0.6]]}]}
              {"time": 5, "batches": [{"node": "south", "detections": [[3.3, -0.5], [6.8, -0.7]]}]}
      responses:
        "200":
          description: Every scan is stored, and these are their updates, in the order of time.
          content:
            application/x-ndjson:
              schema: {$ref: "#/components/schemas/Update"}
            text/csv:
              schema: {type: string}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
