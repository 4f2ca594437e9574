paths:
  /api/v1/trackers/{id}/recordings:
    post:
      tags: [Feed]
      operationId: postRecording
      summary: Upload a file of scans
      description: >-
        CSV has a row for each detection, under a header with `time`, `x`, `y`, and `node` unless there is one sensor.
        NDJSON has a scan on each line. The file may also be MCAP, a ROS 1 bag, a ROS 2 `.db3`, one PCD, PLY or KITTI
        frame, or a zip of frames or of a bag's folder. Its content decides, and it may be gzipped. The whole file is
        checked before any of it is applied, and sending it again is harmless.
      parameters:
        - $ref: "#/components/parameters/TrackerId"
        - $ref: "#/components/parameters/RecordingNode"
        - $ref: "#/components/parameters/RecordingTimeUnit"
        - $ref: "#/components/parameters/RecordingLengthUnit"
        - $ref: "#/components/parameters/RecordingAngleUnit"
        - $ref: "#/components/parameters/RecordingTimeZone"
        - $ref: "#/components/parameters/RecordingDecimal"
        - $ref: "#/components/parameters/RecordingTimeColumn"
        - $ref: "#/components/parameters/RecordingNodeColumn"
        - $ref: "#/components/parameters/RecordingXColumn"
        - $ref: "#/components/parameters/RecordingYColumn"
        - $ref: "#/components/parameters/RecordingRangeColumn"
        - $ref: "#/components/parameters/RecordingBearingColumn"
        - $ref: "#/components/parameters/RecordingLongitudeColumn"
        - $ref: "#/components/parameters/RecordingLatitudeColumn"
        - $ref: "#/components/parameters/RecordingSensorXColumn"
        - $ref: "#/components/parameters/RecordingSensorYColumn"
        - $ref: "#/components/parameters/RecordingSensorHeadingColumn"
        - $ref: "#/components/parameters/RecordingZColumn"
        - $ref: "#/components/parameters/RecordingElevationColumn"
        - $ref: "#/components/parameters/RecordingDopplerColumn"
        - $ref: "#/components/parameters/RecordingSensorZColumn"
        - $ref: "#/components/parameters/RecordingSensorPitchColumn"
        - $ref: "#/components/parameters/RecordingSensorRollColumn"
        - $ref: "#/components/parameters/RecordingFrameColumn"
        - $ref: "#/components/parameters/RecordingTime"
        - $ref: "#/components/parameters/RecordingRate"
        - $ref: "#/components/parameters/RecordingSweep"
        - $ref: "#/components/parameters/RecordingSkipBadRows"
        - $ref: "#/components/parameters/RecordingTopic"
        - $ref: "#/components/parameters/RecordingWorldFrame"
        - $ref: "#/components/parameters/RecordingSensorFrame"
      requestBody:
        required: true
        description: Any media type but a form's will do, such as `application/x-ndjson`.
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
          application/octet-stream:
            schema: {type: string, format: binary}
          "*/*":
            schema: {type: string, format: binary}
      responses:
        "200":
          description: Every scan is stored, and these are their updates, in the order of time.
          headers:
            Ambit-Scans: {description: How many scans the file has., schema: {type: integer, format: int64}}
            Ambit-Scans-Added: {description: How many of them the tracker did not have before., schema: {type: integer, format: int64}}
            Ambit-Warning: {description: What the sender should know. It may be repeated., schema: {type: string}}
          content:
            application/vnd.ambit.updates+json:
              schema:
                description: One list, for generated clients, which cannot read NDJSON. Without `Accept`, the reply is NDJSON.
                type: array
                items: {$ref: "#/components/schemas/Update"}
            application/x-ndjson:
              schema: {$ref: "#/components/schemas/Update"}
            text/csv:
              schema: {type: string}
            application/x-mcap:
              schema: {type: string, format: binary}
        "400": {$ref: "#/components/responses/BadRequest"}
        "404": {$ref: "#/components/responses/NotFound"}
        "409": {$ref: "#/components/responses/Conflict"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/inspections:
    post:
      tags: [Feed]
      operationId: postInspection
      summary: See what a file holds
      description: Takes any file that `/recordings` takes, keeps nothing of it, and suggests a configuration.
      parameters:
        - $ref: "#/components/parameters/RecordingNode"
        - $ref: "#/components/parameters/RecordingTimeUnit"
        - $ref: "#/components/parameters/RecordingLengthUnit"
        - $ref: "#/components/parameters/RecordingAngleUnit"
        - $ref: "#/components/parameters/RecordingTimeZone"
        - $ref: "#/components/parameters/RecordingDecimal"
        - $ref: "#/components/parameters/RecordingTimeColumn"
        - $ref: "#/components/parameters/RecordingNodeColumn"
        - $ref: "#/components/parameters/RecordingXColumn"
        - $ref: "#/components/parameters/RecordingYColumn"
        - $ref: "#/components/parameters/RecordingRangeColumn"
        - $ref: "#/components/parameters/RecordingBearingColumn"
        - $ref: "#/components/parameters/RecordingLongitudeColumn"
        - $ref: "#/components/parameters/RecordingLatitudeColumn"
        - $ref: "#/components/parameters/RecordingSensorXColumn"
        - $ref: "#/components/parameters/RecordingSensorYColumn"
        - $ref: "#/components/parameters/RecordingSensorHeadingColumn"
        - $ref: "#/components/parameters/RecordingZColumn"
        - $ref: "#/components/parameters/RecordingElevationColumn"
        - $ref: "#/components/parameters/RecordingDopplerColumn"
        - $ref: "#/components/parameters/RecordingSensorZColumn"
        - $ref: "#/components/parameters/RecordingSensorPitchColumn"
        - $ref: "#/components/parameters/RecordingSensorRollColumn"
        - $ref: "#/components/parameters/RecordingFrameColumn"
        - $ref: "#/components/parameters/RecordingTime"
        - $ref: "#/components/parameters/RecordingRate"
        - $ref: "#/components/parameters/RecordingSweep"
        - $ref: "#/components/parameters/RecordingSkipBadRows"
        - $ref: "#/components/parameters/RecordingTopic"
        - $ref: "#/components/parameters/RecordingWorldFrame"
        - $ref: "#/components/parameters/RecordingSensorFrame"
      requestBody:
        required: true
        content:
          text/csv:
            schema: {type: string}
            example: |
              time,x,y
              0,0.2,0.7
              0,3.7,0.6
          application/octet-stream:
            schema: {type: string, format: binary}
      responses:
        "200":
          description: What it holds.
          content:
            application/json:
              schema: {$ref: "#/components/schemas/Inspection"}
        "400": {$ref: "#/components/responses/BadRequest"}
        "413": {$ref: "#/components/responses/TooLarge"}
        default: {$ref: "#/components/responses/Problem"}
components:
  parameters:
    RecordingNode:
      name: node
      in: query
      description: The node of every row, in place of a `node` column; or of the only topic or folder.
      schema: {type: string}
    RecordingTimeUnit:
      name: timeUnit
      in: query
      description: The unit of times, where the file does not give it. Seconds otherwise.
      schema: {type: string, enum: [s, ms, us, ns, min, h]}
    RecordingLengthUnit:
      name: lengthUnit
      in: query
      description: The unit of coordinates and ranges, where the file does not give it. Metres otherwise.
      schema: {type: string, enum: [m, mm, cm, km, ft, nmi]}
    RecordingAngleUnit:
      name: angleUnit
      in: query
      description: The unit of bearings and headings, where the file does not give it. Radians otherwise.
      schema: {type: string, enum: [rad, deg]}
    RecordingTimeZone:
      name: timeZone
      in: query
      description: The zone of dates that have no offset, such as `Europe/Oslo`. UTC otherwise.
      schema: {type: string}
    RecordingDecimal:
      name: decimal
      in: query
      description: The decimal mark, for a file whose numbers do not show it.
      schema: {type: string, enum: [point, comma]}
    RecordingTimeColumn: {name: timeColumn, in: query, description: The file's name for `time`., schema: {type: string}}
    RecordingNodeColumn: {name: nodeColumn, in: query, description: The file's name for `node`., schema: {type: string}}
    RecordingXColumn: {name: xColumn, in: query, description: The file's name for `x`., schema: {type: string}}
    RecordingYColumn: {name: yColumn, in: query, description: The file's name for `y`., schema: {type: string}}
    RecordingRangeColumn: {name: rangeColumn, in: query, description: The file's name for `range`., schema: {type: string}}
    RecordingBearingColumn: {name: bearingColumn, in: query, description: The file's name for `bearing`., schema: {type: string}}
    RecordingLongitudeColumn: {name: longitudeColumn, in: query, description: The file's name for `longitude`., schema: {type: string}}
    RecordingLatitudeColumn: {name: latitudeColumn, in: query, description: The file's name for `latitude`., schema: {type: string}}
    RecordingSensorXColumn: {name: sensorXColumn, in: query, description: The file's name for `sensor_x`., schema: {type: string}}
    RecordingSensorYColumn: {name: sensorYColumn, in: query, description: The file's name for `sensor_y`., schema: {type: string}}
    RecordingSensorHeadingColumn: {name: sensorHeadingColumn, in: query, description: The file's name for `sensor_heading`., schema: {type: string}}
    RecordingZColumn: {name: zColumn, in: query, description: The file's name for `z`., schema: {type: string}}
    RecordingElevationColumn: {name: elevationColumn, in: query, description: The file's name for `elevation`., schema: {type: string}}
    RecordingDopplerColumn: {name: dopplerColumn, in: query, description: The file's name for `doppler`., schema: {type: string}}
    RecordingSensorZColumn: {name: sensorZColumn, in: query, description: The file's name for `sensor_z`., schema: {type: string}}
    RecordingSensorPitchColumn: {name: sensorPitchColumn, in: query, description: The file's name for `sensor_pitch`., schema: {type: string}}
    RecordingSensorRollColumn: {name: sensorRollColumn, in: query, description: The file's name for `sensor_roll`., schema: {type: string}}
    RecordingFrameColumn: {name: frameColumn, in: query, description: The file's name for `frame`., schema: {type: string}}
    RecordingTime:
      name: time
      in: query
      description: The time of a file that is one frame, or of frame 0 at a `rate`.
      schema: {type: string}
    RecordingRate:
      name: rate
      in: query
      description: Frames a second, for a file that only counts them.
      schema: {type: number, exclusiveMinimum: 0}
    RecordingSweep:
      name: sweep
      in: query
      description: Rows that are stamped one by one are grouped into scans of this many seconds. 0 confirms that each time is a scan.
      schema: {type: number, minimum: 0}
    RecordingSkipBadRows:
      name: skipBadRows
      in: query
      description: Goes on past rows of a table that cannot be read, and warns of how many there were.
      schema: {type: boolean}
    RecordingTopic:
      name: topic
      in: query
      description: Which topic or folder is which node, as in `/scan:front`. It may be repeated.
      schema: {type: array, items: {type: string}}
    RecordingWorldFrame:
      name: worldFrame
      in: query
      description: The `tf` frame that is the world. The root of the sensor's tree otherwise.
      schema: {type: string}
    RecordingSensorFrame:
      name: sensorFrame
      in: query
      description: The `tf` frame of the points, in place of the one that their messages name.
      schema: {type: string}
  schemas:
    Inspection:
      type: object
      required: [sources, others, warnings]
      properties:
        sources:
          description: One for each topic, folder or node that has points.
          type: array
          items:
            type: object
            required: [name, node, scans, points, fields, columns, poses]
            properties:
              name: {type: string}
              node: {type: string, description: Its id in `config`.}
              scans: {type: integer, format: int64}
              points: {type: integer, format: int64, description: "The finite, valid ones."}
              fields: {type: array, items: {type: string}, description: What a tracker is given of each point.}
              columns: {type: array, items: {type: string}, description: The file's own names for all that it has of a point.}
              from: {type: number, description: "The time of its first scan, if the file gives it."}
              to: {type: number}
              poses: {type: boolean, description: Whether the file gives the sensor's poses.}
        others:
          description: The topics that have no points, or were not asked for.
          type: array
          items:
            type: object
            required: [name, type, messages]
            properties:
              name: {type: string}
              type: {type: string}
              messages: {type: integer, format: int64}
        warnings: {type: array, items: {type: string}}
        config:
          description: A configuration to start from. It is left out if there is nothing to track, and `warnings` says why.
          $ref: "#/components/schemas/Config"
