openapi: 3.1.0
info:
  title: Ambit
  description: |
    Tracks the position, velocity, size and orientation of objects that several radars or lidars see as many points.

    **The examples work as they stand, from top to bottom.** They create the tracker `example`, feed it, read it and delete it.

    Units are metres, seconds and radians. The frame is flat and right-handed, and angles run counter-clockwise from +x.
    Any request body may be gzipped. Errors are RFC 9457 problems, and a refused request changes nothing.
    Replies may gain fields in later releases.

    Updates also come as they happen on the WebSocket `/api/v1/trackers/{id}/stream`, which `asyncapi.yaml` describes.
  license:
    name: Apache-2.0
    identifier: Apache-2.0
  version: "1"
servers:
- url: /
security:
- bearer: []
- apiKey: []
- {}
tags:
- name: Create
  description: "Set up a tracker, or change it."
- name: Feed
  description: Send it detections.
- name: Read
  description: See its tracks and how it is doing.
- name: Evaluate
  description: Measure accuracy against the truth.
- name: Demo
  description: Simulated scenes for the live page.
- name: Clear
  description: "Start again, or remove it."
paths:
  /api/v1/trackers:
    get:
      tags:
      - Read
      summary: List trackers
      operationId: listTrackers
      parameters:
      - name: after
        in: query
        description: "Start after this id, such as the previous page's `next`."
        schema:
          type: string
      - name: limit
        in: query
        description: "The most trackers in the page. No page has more than 10,000."
        schema:
          type: integer
          format: int64
          default: 1000
          minimum: 1
      responses:
        "200":
          description: "A page of trackers, in the order of their ids."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrackerPage"
        "400":
          $ref: "#/components/responses/BadRequest"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/reset:
    post:
      tags:
      - Clear
      summary: End a tracker's tracks and forget its clock
      description: "The cure for a wrong first time, and the way to replay a recording.\
        \ History and the sequence stay."
      operationId: resetTracker
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      responses:
        "204":
          description: The next scan may have any time.
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}:
    get:
      tags:
      - Read
      summary: Read a tracker's configuration and status
      operationId: getTracker
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      responses:
        "200":
          description: "The tracker. Its `config` has the defaults filled in, and\
            \ can be edited and sent back."
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Tracker"
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
    put:
      tags:
      - Create
      summary: Create or change a tracker
      description: "Sending the same configuration again is harmless. A change needs\
        \ `If-Match`, and applies from the next scan on. `algorithm`, `objects`, `shape`,\
        \ `origin` and `motion.model` cannot be changed."
      operationId: putTracker
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: If-Match
        in: header
        description: "To change a tracker, its `ETag`, or `*` for whichever it has."
        schema:
          type: string
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Config"
            example:
              algorithm: cm
              shape: rectangle
              nodes:
              - id: north
                noise: 0.01
                position:
                - 0
                - 50
              - id: mast
                role: communication
                position:
                - 40
                - 0
              - id: south
                noise: 0.01
                position:
                - 0
                - -50
              links:
              - - north
                - mast
              - - mast
                - south
              origin:
              - 4.05
              - 51.98
              timing:
                lateWindow: 10
        required: true
      responses:
        "200":
          description: "It was changed, or had this configuration already."
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Tracker"
        "201":
          description: It was created.
          headers:
            ETag:
              $ref: "#/components/headers/ETag"
            Location:
              description: The tracker's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Tracker"
        "400":
          $ref: "#/components/responses/BadRequest"
        "409":
          $ref: "#/components/responses/Conflict"
        "412":
          description: The tracker does not have the `ETag` that `If-Match` gives.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      tags:
      - Clear
      summary: Delete a tracker
      description: "Removes its history too, and closes its streams."
      operationId: deleteTracker
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      responses:
        "204":
          description: It is gone.
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/scans:
    post:
      tags:
      - Feed
      summary: Post a whole scan
      description: "A scan with no detections is a prediction. The same scan again\
        \ is answered as the first time and counts once. Other content from a node\
        \ for the same time is a 409, as is a time past `timing.lateWindow` or `timing.maxGap`."
      operationId: postScan
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - $ref: "#/components/parameters/Nodes"
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/Scan"
            example:
              time: 0
              batches:
              - node: north
                detections:
                - - -1.8
                  - 0.7
                - - 0.2
                  - 0.5
                - - 1.7
                  - 0.8
              - node: south
                detections:
                - - -1.6
                  - -0.8
                - - -0.1
                  - -0.4
                - - 1.9
                  - -0.6
        required: true
      responses:
        "200":
          description: "The scan is stored, and this is its update."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Update"
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/batches:
    post:
      tags:
      - Feed
      summary: Post one node's part of a scan
      description: "Batches of one time form a scan. It closes when every sensor has\
        \ reported that time or a later one, or `timing.maxWait` after its first batch.\
        \ Repeats and lateness are judged as for whole scans. As `application/vnd.ambit.points`,\
        \ the body is the points alone, as little-endian float32 rows in the order\
        \ of `fields`, and the query has the rest of the batch."
      operationId: postBatch
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: node
        in: query
        description: Needed for binary points.
        schema:
          type: string
      - name: time
        in: query
        description: "Needed for binary points: seconds, or an ISO-8601 instant."
        schema:
          type: string
      - name: position
        in: query
        description: "For binary points: `x,y` or `x,y,z`."
        schema:
          type: string
      - name: heading
        in: query
        description: For binary points.
        schema:
          type: number
      - name: pitch
        in: query
        description: For binary points.
        schema:
          type: number
      - name: roll
        in: query
        description: For binary points.
        schema:
          type: number
      - name: velocity
        in: query
        description: "For binary points: `x,y` or `x,y,z`."
        schema:
          type: string
      - name: noise
        in: query
        description: "For binary points: a variance, or two."
        schema:
          type: string
      - name: fields
        in: query
        description: "For binary points, such as `x,y,z,skip`."
        schema:
          type: string
      - name: width
        in: query
        description: "For binary points: the numbers in a row, which are then checked\
          \ against the fields."
        schema:
          type: integer
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/TimedBatch"
            example:
              time: 1
              node: north
              detections:
              - - -0.9
                - 0.6
              - - 1.1
                - 0.2
              - - 2.8
                - 0.7
          application/vnd.ambit.points:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "202":
          description: The batch is stored. Its update follows when its scan closes.
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/latest:
    get:
      tags:
      - Read
      summary: Read the latest update
      description: A tracker with an `origin` can also answer with its tracks' outlines
        as GeoJSON.
      operationId: getLatest
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - $ref: "#/components/parameters/Nodes"
      responses:
        "200":
          description: The latest update.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Update"
            application/geo+json:
              schema:
                $ref: "#/components/schemas/Outlines"
        "204":
          description: There has been no update yet.
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/updates:
    get:
      tags:
      - Read
      summary: Read the history
      description: "JSON comes in pages. NDJSON, CSV and MCAP run to the latest update\
        \ unless `limit` is given."
      operationId: getUpdates
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: after
        in: query
        description: "Start after this sequence. Without it, start at the oldest update\
          \ that is kept."
        schema:
          type: integer
          format: int64
          minimum: 0
      - name: limit
        in: query
        description: "The most updates to give. A page of JSON has 1,000 by default,\
          \ at most 10,000, and fewer if they are large."
        schema:
          type: integer
          format: int64
          minimum: 1
      - name: detections
        in: query
        description: "Add the thinned detections, as far back as they are kept. CSV\
          \ has none, and MCAP always has them."
        schema:
          type: boolean
          default: false
      responses:
        "200":
          description: Updates in the order of their sequences.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/UpdatePage"
            application/x-ndjson:
              schema:
                $ref: "#/components/schemas/Update"
            text/csv:
              schema:
                type: string
            application/vnd.ambit.updates+json:
              schema:
                type: array
                items:
                  $ref: "#/components/schemas/Update"
            application/x-mcap:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        "410":
          description: The updates right after that sequence are no longer kept.
          content:
            application/problem+json:
              schema:
                $ref: "#/components/schemas/Problem"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/background:
    get:
      tags:
      - Read
      summary: See what the sensors have learnt as background
      operationId: getBackground
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      responses:
        "200":
          description: "For each sensor that has learnt one, its background as thinned\
            \ points in the world's plane."
          content:
            application/json:
              schema:
                type: object
                properties:
                  backgrounds:
                    type: array
                    items:
                      $ref: "#/components/schemas/Sample"
                required:
                - backgrounds
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/demos/{name}:
    post:
      tags:
      - Demo
      summary: Start a demo
      description: "Creates the tracker `demo-{name}` and posts a simulated scan to\
        \ it every 0.6 s: 100 scans for `ship`, and 500 for `harbour`. `junction`\
        \ plays five minutes in real time, at ten scans a second. Deleting the tracker\
        \ stops it sooner. Starting it again replaces the earlier run's tracker, with\
        \ its history."
      operationId: startDemo
      parameters:
      - name: name
        in: path
        description: "One ship on a network of 20 nodes, a harbour with many ships\
          \ and clutter, or a junction seen by raw lidars."
        required: true
        schema:
          type: string
          enum:
          - ship
          - harbour
          - junction
        example: ship
      responses:
        "201":
          description: "The tracker exists, and its scans have begun."
          headers:
            Location:
              description: The tracker's path.
              schema:
                type: string
          content:
            application/json:
              schema:
                type: object
                properties:
                  tracker:
                    $ref: "#/components/schemas/Id"
                required:
                - tracker
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/events:
    get:
      tags:
      - Read
      summary: Read what happened at the zones and lines
      description: "Events are kept for `ambit.history.event-max-age`, however soon\
        \ their updates expire. JSON comes in pages. CSV runs to the latest event\
        \ unless `limit` is given."
      operationId: getEvents
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: after
        in: query
        description: "Start after the update with this sequence, such as that of the\
          \ last event received."
        schema:
          type: integer
          format: int64
          default: 0
          minimum: 0
      - name: limit
        in: query
        description: "The events in a page, at most 10,000. It runs on to the end\
          \ of the last one's update."
        schema:
          type: integer
          format: int64
          default: 1000
          minimum: 1
      responses:
        "200":
          description: Events in the order of their updates.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/EventPage"
            text/csv:
              schema:
                type: string
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/counts:
    get:
      tags:
      - Read
      summary: "Count crossings, entries and movements"
      description: "A row with nothing to tell is left out. Where a reset turned the\
        \ clock back, as it does to play a recording again, the later run takes the\
        \ place of the earlier from the time at which it began."
      operationId: getCounts
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: from
        in: query
        description: "The start, which is included. Without it, the first event, rounded\
          \ down to a multiple of `every`."
        schema:
          $ref: "#/components/schemas/Time"
      - name: to
        in: query
        description: "The end, which is not included. Without it, counts run to the\
          \ tracker's time."
        schema:
          $ref: "#/components/schemas/Time"
      - name: every
        in: query
        description: "The seconds in an interval. Without it, there is one interval."
        schema:
          type: number
          minimum: 0.001
      responses:
        "200":
          description: "The counts, by interval. CSV has the movements too, in the\
            \ columns `from_zone` and `to_zone`."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Counts"
            text/csv:
              schema:
                type: string
        "413":
          $ref: "#/components/responses/TooLarge"
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/recordings:
    post:
      tags:
      - Feed
      summary: Upload a file of scans
      description: "CSV has a row for each detection, under a header with `time`,\
        \ `x`, `y`, and `node` unless there is one sensor. NDJSON has a scan on each\
        \ line. The file may also be MCAP, a ROS 1 bag, a ROS 2 `.db3`, one PCD, PLY\
        \ or KITTI frame, or a zip of frames or of a bag's folder. Its content decides,\
        \ and it may be gzipped. The whole file is checked before any of it is applied,\
        \ and sending it again is harmless."
      operationId: postRecording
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
        description: "Any media type but a form's will do, such as `application/x-ndjson`."
        content:
          text/csv:
            schema:
              type: string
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
            schema:
              type: string
              format: binary
          '*/*':
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: "Every scan is stored, and these are their updates, in the\
            \ order of time."
          headers:
            Ambit-Scans:
              description: How many scans the file has.
              schema:
                type: integer
                format: int64
            Ambit-Scans-Added:
              description: How many of them the tracker did not have before.
              schema:
                type: integer
                format: int64
            Ambit-Warning:
              description: What the sender should know. It may be repeated.
              schema:
                type: string
          content:
            application/vnd.ambit.updates+json:
              schema:
                type: array
                description: "One list, for generated clients, which cannot read NDJSON.\
                  \ Without `Accept`, the reply is NDJSON."
                items:
                  $ref: "#/components/schemas/Update"
            application/x-ndjson:
              schema:
                $ref: "#/components/schemas/Update"
            text/csv:
              schema:
                type: string
            application/x-mcap:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/inspections:
    post:
      tags:
      - Feed
      summary: See what a file holds
      description: "Takes any file that `/recordings` takes, keeps nothing of it,\
        \ and suggests a configuration."
      operationId: postInspection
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
        content:
          text/csv:
            schema:
              type: string
            example: |
              time,x,y
              0,0.2,0.7
              0,3.7,0.6
          application/octet-stream:
            schema:
              type: string
              format: binary
        required: true
      responses:
        "200":
          description: What it holds.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Inspection"
        "400":
          $ref: "#/components/responses/BadRequest"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/trackers/{id}/scores:
    post:
      tags:
      - Evaluate
      summary: Compare the history with the truth
      description: "The CSV has a row for each object and time, under a header with\
        \ `time`, `object`, `x`, `y`, `orientation`, `length` and `width`. Sizes are\
        \ whole, not halves. `class` and `points` (how many detections the object\
        \ gave) are optional. It is read like a recording, and a column of another\
        \ name can be named with a parameter such as `objectColumn`. Nothing is changed."
      operationId: scoreTracker
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: matchDistance
        in: query
        description: "How near a track's centre must be to an object's, in metres.\
          \ Otherwise 2 for a `car`, `van`, `truck` or `bus`, and for anything else\
          \ half its length, but at least 2."
        schema:
          type: number
          exclusiveMinimum: 0
      - name: matchShare
        in: query
        description: The match distance is at least this share of the object's length.
        schema:
          type: number
          exclusiveMinimum: 0
      - name: moving
        in: query
        description: "Scores an object only if it travels over 2 m, and from the first\
          \ time that it goes 1 m in a second. A track on it before then is neither\
          \ right nor false."
        schema:
          type: boolean
          default: false
      - name: cutoff
        in: query
        description: "The cut-off of GOSPA, in metres. Otherwise the median match\
          \ distance."
        schema:
          type: number
          exclusiveMinimum: 0
      - name: classes
        in: query
        description: "The classes to score, separated by commas. A track on another\
          \ object is neither right nor false."
        schema:
          type: string
      - name: truth
        in: query
        description: "Add the truth as it was read, in metres, seconds and radians,\
          \ so that it can be drawn."
        schema:
          type: boolean
          default: false
      - name: timeUnit
        in: query
        description: As for a recording.
        schema:
          type: string
          enum:
          - s
          - ms
          - us
          - ns
          - min
          - h
      - name: lengthUnit
        in: query
        description: As for a recording.
        schema:
          type: string
          enum:
          - m
          - mm
          - cm
          - km
          - ft
          - nmi
      - name: angleUnit
        in: query
        description: As for a recording.
        schema:
          type: string
          enum:
          - rad
          - deg
      - name: timeZone
        in: query
        description: As for a recording.
        schema:
          type: string
      - name: decimal
        in: query
        description: As for a recording.
        schema:
          type: string
          enum:
          - point
          - comma
      requestBody:
        content:
          text/csv:
            schema:
              type: string
            example: |
              time,object,x,y,orientation,length,width,class
              0,a,0,0,0,4.5,1.8,car
              1,a,1,0,0,4.5,1.8,car
              2,a,2,0,0,4.5,1.8,car
              3,a,3,0,0,4.5,1.8,car
        required: true
      responses:
        "200":
          description: "The scores, over the times of the truth that have an update."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Scores"
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/studies:
    post:
      tags:
      - Evaluate
      summary: Compare algorithms on a simulated network
      description: "Starts a Monte Carlo study, in which every algorithm sees the\
        \ same detections and lost links. One seed gives one result. A study that\
        \ would take too much time or memory is refused at once."
      operationId: startStudy
      requestBody:
        content:
          application/json:
            schema:
              $ref: "#/components/schemas/StudyRequest"
            examples:
              paper:
                summary: "The paper's ship, S2"
                value:
                  id: example
                  scenario: s2
                  algorithms:
                  - ceot
                  - ci
                  - cm
                  - ceot-rm
                  - deot
                  rate: 5
                  iterations: 6
                  runs: 50
                  seed: 1
              own:
                summary: "Your own network, with lost links"
                value:
                  scenario:
                    config:
                      algorithm: cm
                      shape: rectangle
                      nodes:
                      - id: west
                        noise: 0.05
                        position:
                        - 0
                        - 20
                        fieldOfView:
                          range: 150
                      - id: mast
                        role: communication
                        position:
                        - 100
                        - 30
                      - id: east
                        noise: 0.05
                        position:
                        - 200
                        - 20
                        fieldOfView:
                          range: 150
                      linkRange: 120
                    semiAxes:
                    - 6
                    - 1.3
                    path:
                      interval: 0.5
                      legs:
                      - scans: 30
                        speed: 10
                      - scans: 15
                        speed: 8
                        turn: 0.1
                  algorithms:
                  - ceot
                  - ci
                  - cm
                  rate: 10
                  linkLoss: 0.2
                  runs: 20
        required: true
      responses:
        "202":
          description: "The study has started, or is in line."
          headers:
            Location:
              description: Where to follow it.
              schema:
                type: string
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Study"
        "400":
          $ref: "#/components/responses/BadRequest"
        "409":
          $ref: "#/components/responses/Conflict"
        "413":
          $ref: "#/components/responses/TooLarge"
        default:
          $ref: "#/components/responses/Problem"
  /api/v1/studies/{id}:
    get:
      tags:
      - Evaluate
      summary: See a study's progress and results
      operationId: getStudy
      responses:
        "200":
          description: The study as it stands.
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Study"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
    delete:
      tags:
      - Evaluate
      summary: "Cancel a study, or remove its results"
      operationId: deleteStudy
      responses:
        "204":
          description: It is gone.
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
    parameters:
    - name: id
      in: path
      description: The study's id.
      required: true
      schema:
        $ref: "#/components/schemas/Id"
      example: example
  /api/v1/trackers/{id}/trajectories:
    get:
      tags:
      - Read
      summary: "Read each object's whole path, smoothed"
      description: "Paths are made from the history that is still kept, and come in\
        \ the order in which they start. JSON comes in pages of at most 20,000 states.\
        \ CSV and GeoJSON run to the end unless `limit` is given. GeoJSON needs an\
        \ `origin`."
      operationId: getTrajectories
      parameters:
      - $ref: "#/components/parameters/TrackerId"
      - name: from
        in: query
        description: The earliest time of a state.
        schema:
          $ref: "#/components/schemas/Time"
      - name: to
        in: query
        description: The latest time of a state. What came later is not used for smoothing
          either.
        schema:
          $ref: "#/components/schemas/Time"
      - name: after
        in: query
        description: "The `next` of the page before, which must have had the same\
          \ `from` and `to`. Or a sequence, to leave out the updates up to it."
        schema:
          type: string
      - name: limit
        in: query
        description: The most trajectories in a page.
        schema:
          type: integer
          format: int64
          default: 1000
          minimum: 1
      responses:
        "200":
          description: "The trajectories. CSV has a row for each state, and GeoJSON\
            \ a line string with its `times` for each path."
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/TrajectoryPage"
            text/csv:
              schema:
                type: string
            application/geo+json:
              schema:
                type: object
        "400":
          $ref: "#/components/responses/BadRequest"
        "404":
          $ref: "#/components/responses/NotFound"
        default:
          $ref: "#/components/responses/Problem"
components:
  schemas:
    Id:
      type: string
      examples:
      - example
      pattern: "^[A-Za-z0-9._-]{1,64}$"
    Pair:
      type: array
      items:
        type: number
      maxItems: 2
      minItems: 2
    Point:
      type: array
      description: "Two coordinates within ±1e9. A third is z for a node with a `type`\
        \ or `fields`, and is otherwise ignored."
      items:
        type: number
      maxItems: 3
      minItems: 2
    OptionalPoint:
      type:
      - array
      - "null"
      description: "A point, or `null` to leave it out."
      items:
        type: number
      maxItems: 3
      minItems: 2
    Matrix:
      type: array
      description: "A symmetric matrix, row by row."
      items:
        type: array
        items:
          type: number
    Covariance:
      anyOf:
      - type: number
      - type: array
        items:
          type: number
      - $ref: "#/components/schemas/Matrix"
      description: "One variance for the whole diagonal, the diagonal, or the full\
        \ matrix. Replies carry the full matrix."
    Time:
      description: "Seconds on any clock, or an ISO-8601 instant, which is read as\
        \ Unix seconds."
      oneOf:
      - type: number
      - type: string
        format: date-time
    Problem:
      type: object
      examples:
      - type: about:blank
        title: Bad Request
        status: 400
        detail: "/nodes/0/position: must be a point such as [1.5, -2], not a list\
          \ of 1"
        instance: /api/v1/trackers/example
        reason: invalid
        errors:
        - pointer: /nodes/0/position
          detail: "must be a point such as [1.5, -2], not a list of 1"
      properties:
        type:
          type: string
        title:
          type: string
          description: The name of the status.
        status:
          type: integer
        detail:
          type: string
          description: The cause and the cure.
        instance:
          type: string
          description: The path that was asked for.
        reason:
          type: string
          description: "The kind of refusal, for a program to act on. A 500 has none."
          enum:
          - malformed
          - invalid
          - unauthenticated
          - forbidden
          - not-found
          - conflict
          - late
          - ahead
          - stale
          - expired
          - too-large
          - overloaded
          - unavailable
        errors:
          type: array
          items:
            type: object
            properties:
              pointer:
                type: string
                description: The JSON Pointer of the faulty field.
              detail:
                type: string
            required:
            - detail
            - pointer
      required:
      - detail
      - instance
      - status
      - title
      - type
    Sample:
      type: object
      description: "Some of one sensor's points, in the world frame."
      properties:
        node:
          $ref: "#/components/schemas/Id"
        position:
          $ref: "#/components/schemas/Pair"
          description: "Where the sensor was, if that is known."
        heading:
          type: number
        points:
          type: array
          items:
            $ref: "#/components/schemas/Pair"
      required:
      - node
      - points
    Config:
      type: object
      additionalProperties: false
      description: A tracker's configuration.
      examples:
      - algorithm: cm
        nodes:
        - id: north
          noise: 0.01
        - id: south
          noise: 0.01
      properties:
        algorithm:
          type: string
          description: "`ceot` and `fit` are centralized. In `ci`, `cm` and `relay`,\
            \ each node has an estimate of its own."
          enum:
          - ceot
          - ci
          - cm
          - fit
          - relay
        shape:
          type: string
          description: "By default that of the `kinds`, or else `ellipse`."
          enum:
          - ellipse
          - rectangle
        multiplicativeNoise:
          $ref: "#/components/schemas/Covariance"
          description: The spread of detections over the unit shape. By default 1/4
            for an ellipse and 1/3 for a rectangle.
        objects:
          type: string
          default: one
          description: "With `one`, every detection belongs to the one object. With\
            \ `many`, objects come and go among clutter."
          enum:
          - one
          - many
        nodes:
          type: array
          items:
            $ref: "#/components/schemas/Node"
          minItems: 1
        links:
          type:
          - array
          - "null"
          description: "Pairs of nodes that hear each other. With neither this nor\
            \ `linkRange`, every pair does."
          items:
            type: array
            items:
              $ref: "#/components/schemas/Id"
            maxItems: 2
            minItems: 2
        linkRange:
          type: number
          description: "In place of `links`: link every pair within this distance."
          minimum: 0
        consensus:
          type: object
          additionalProperties: false
          properties:
            iterations:
              type: integer
              default: 6
              description: Rounds of exchange between neighbours.
              minimum: 1
            weight:
              type: string
              default: sensor-fraction
              description: For `cm`.
              enum:
              - sensor-fraction
              - network-size
        motion:
          $ref: "#/components/schemas/Motion"
        prior:
          $ref: "#/components/schemas/Prior"
        start:
          type: object
          additionalProperties: false
          description: Hints for tracks that start from detections. Sizes that are
            left out come from the first points.
          properties:
            semiAxes:
              type:
              - array
              - "null"
              items:
                type: number
              maxItems: 2
              minItems: 2
            semiAxesVariance:
              $ref: "#/components/schemas/Covariance"
            maxSpeed:
              type: number
              default: 40
              exclusiveMinimum: 0
        kinds:
          description: "What the objects may be. It takes the place of the sizes in\
            \ `start`, and gives the defaults of `shape` and `motion`. Either a preset,\
            \ or a list in which each is a preset's kind by name or one of your own."
          oneOf:
          - type: string
            enum:
            - road
            - people
            - marine
          - type: array
            items:
              oneOf:
              - type: string
                enum:
                - pedestrian
                - cyclist
                - car
                - van
                - truck
                - bus
                - person
                - boat
                - vessel
                - ship
              - $ref: "#/components/schemas/Kind"
            maxItems: 16
            minItems: 1
        minSemiAxis:
          type: number
          default: 0.01
          description: "A floor, applied after each scan."
          exclusiveMinimum: 0
        timing:
          type: object
          additionalProperties: false
          properties:
            maxWait:
              type: number
              default: 0.2
              description: Seconds of wall clock for which a scan waits for its other
                sensors.
              minimum: 0
            lateWindow:
              type: number
              default: 2
              description: Seconds by which a batch may be behind the newest scan.
              minimum: 0
            maxGap:
              type: number
              default: 3600
              description: "Seconds by which a time may be ahead of the newest scan,\
                \ beyond the wall-clock time since the last batch."
              exclusiveMinimum: 0
        origin:
          $ref: "#/components/schemas/OptionalPoint"
          description: "Longitude and latitude in degrees of the world frame's origin,\
            \ with x east and y north."
        area:
          type: array
          description: "For `many`, the corners of a polygon outside which detections\
            \ are dropped."
          items:
            $ref: "#/components/schemas/Point"
        masks:
          type: array
          description: "For `many`, polygons inside which detections are dropped."
          items:
            type: array
            items:
              $ref: "#/components/schemas/Point"
            minItems: 3
        zones:
          type: array
          description: "Areas that give `enter` and `exit` events. They may overlap,\
            \ and may have 4,096 corners in all."
          items:
            $ref: "#/components/schemas/Zone"
          maxItems: 256
        lines:
          type: array
          description: Segments that give `cross` events.
          items:
            $ref: "#/components/schemas/CountingLine"
          maxItems: 256
        minSpeed:
          type: number
          default: 0
          description: "For `many`, a track is published only once it has moved at\
            \ this speed."
          minimum: 0
        maxTracks:
          type: integer
          default: 2000
          description: "For `many`, the most tracks. Past it, tentative ones are dropped\
            \ first."
          minimum: 1
        maxCoast:
          type: number
          default: 1.5
          description: "For `many`, a track that sensors should see, but do not, ends\
            \ after this many seconds and at least five scans."
          minimum: 0
      required:
      - algorithm
      - nodes
    Kind:
      type: object
      additionalProperties: false
      properties:
        name:
          $ref: "#/components/schemas/Id"
        length:
          $ref: "#/components/schemas/Dimension"
        width:
          $ref: "#/components/schemas/Dimension"
        height:
          $ref: "#/components/schemas/Dimension"
        maxSpeed:
          type: number
          default: 40
          exclusiveMinimum: 0
        acceleration:
          type: number
          description: The intensity of its white acceleration in m²/s³. By default
            the square of a tenth of `maxSpeed`.
          exclusiveMinimum: 0
        share:
          type: number
          default: 1
          description: "How common it is, relative to the other kinds."
          exclusiveMinimum: 0
      required:
      - length
      - name
      - width
    Dimension:
      description: "A whole size in metres. Either the least and the most of 19 objects\
        \ in 20, or a typical one, which stands for a quarter less and more."
      oneOf:
      - type: number
        exclusiveMinimum: 0
      - $ref: "#/components/schemas/Pair"
    Fields:
      type:
      - array
      - "null"
      description: "What each number of a detection is. There must be `x` and `y`,\
        \ or `range` and `bearing`. `time` is in seconds after the batch's. The default\
        \ is `x`, `y`, `z` for a lidar, and otherwise the frame's two."
      items:
        type: string
        enum:
        - x
        - "y"
        - z
        - range
        - bearing
        - elevation
        - doppler
        - time
        - skip
    Node:
      type: object
      additionalProperties: false
      properties:
        id:
          $ref: "#/components/schemas/Id"
        role:
          type: string
          default: sensor
          enum:
          - sensor
          - communication
        type:
          type: string
          description: "Says that the points are raw, and turns cleaning on: a `lidar`\
            \ in 3-D, a `laser` that scans one plane, or a `radar`. It sets the defaults\
            \ of `returns`, `noise` and `fields`, and `frame` then defaults to `sensor`."
          enum:
          - lidar
          - laser
          - radar
        fields:
          $ref: "#/components/schemas/Fields"
        frame:
          type: string
          description: "What a detection's two numbers are: x and y in the `world`\
            \ or in the `sensor`'s own frame, range and bearing (`polar`), or longitude\
            \ and latitude in degrees (`geodetic`, which needs the tracker's `origin`).\
            \ The default is `sensor` for a node with a `type`, and otherwise `world`."
          enum:
          - world
          - sensor
          - polar
          - geodetic
        noise:
          $ref: "#/components/schemas/Covariance"
          description: "The covariance of a detection in the node's frame, 0.1 by\
            \ default."
        polarNoise:
          type: object
          additionalProperties: false
          description: The variances of a polar detection. It takes the place of `noise`.
          properties:
            range:
              type: number
              default: 0.1
              exclusiveMinimum: 0
            bearing:
              type: number
              default: 1.0E-4
              exclusiveMinimum: 0
              maximum: 1
        position:
          $ref: "#/components/schemas/OptionalPoint"
          description: "In the world frame, whatever frame the detections use. The\
            \ third number counts for a node with a `type` or `fields`."
        heading:
          type: number
          default: 0
        pitch:
          type: number
          description: "As in ROS, a point turns by `roll` about x, then by `pitch`\
            \ about y, then by `heading` about z."
        roll:
          type: number
        doppler:
          type: object
          additionalProperties: false
          description: "Speeds along the ray, positive away from the sensor."
          properties:
            noise:
              type: number
              default: 0.04
              description: "Their variance, in m²/s²."
              exclusiveMinimum: 0
            relativeTo:
              type: string
              default: sensor
              enum:
              - sensor
              - ground
            limit:
              type: number
              description: Speeds wrap at plus and minus this.
              exclusiveMinimum: 0
        ground:
          description: "For a node with a `type`. `auto`, a lidar's default, finds\
            \ the ground in each batch. A number is the z of a flat floor."
          oneOf:
          - type: string
            enum:
            - auto
            - none
          - type: number
        background:
          type: string
          description: "For a node with a `type`. With `learn`, the default, a sensor\
            \ that stands drops what it always sees."
          enum:
          - learn
          - none
        timeOffset:
          type: number
          description: Seconds that are added to this sensor's stamps.
        align:
          type: boolean
          description: Whether to correct this sensor's pose and clock against the
            sensors without it. Otherwise there is only a warning.
        returns:
          type: string
          description: "Whether points come from anywhere on an object, or mostly\
            \ from the sides that face the sensor. Used by `fit` and `relay`. The\
            \ default is `outline` for a lidar or a laser, and otherwise `surface`."
          enum:
          - surface
          - outline
        fieldOfView:
          type: object
          additionalProperties: false
          description: A sector centred on the heading. What is left out is unlimited.
          properties:
            range:
              type: number
              exclusiveMinimum: 0
            width:
              type: number
              description: The whole angle.
              exclusiveMinimum: 0
      required:
      - id
    Motion:
      type: object
      additionalProperties: false
      properties:
        model:
          type: string
          default: constant-velocity
          enum:
          - constant-velocity
          - stationary
          - constant-acceleration
          - coordinated-turn
        processNoise:
          type: object
          additionalProperties: false
          properties:
            interval:
              type: number
              default: 1
              description: "`kinematics` and `extent` are added once in this many\
                \ seconds, in proportion to the time passed."
              exclusiveMinimum: 0
            kinematics:
              $ref: "#/components/schemas/Covariance"
              description: In place of `acceleration` and `turnRate`.
            acceleration:
              type: number
              description: "The intensity of white acceleration in m²/s³, or of white\
                \ jerk under `constant-acceleration`. By default that of the `kinds`,\
                \ or else 2."
              minimum: 0
            turnRate:
              type: number
              description: "The growth of the turn rate's variance in rad²/s³, under\
                \ `coordinated-turn`. It is 0.01 by default."
              minimum: 0
            extent:
              $ref: "#/components/schemas/Covariance"
              description: "Of orientation and the two semi-axes, [0.05, 1e-4, 1e-4]\
                \ by default."
    Prior:
      type: object
      additionalProperties: false
      description: "The estimate at the earliest scan's time, before its detections.\
        \ Without it, the track starts from them."
      properties:
        kinematics:
          type: object
          additionalProperties: false
          description: The states that the motion model has. Rates that are left out
            are 0.
          properties:
            position:
              $ref: "#/components/schemas/Point"
            velocity:
              $ref: "#/components/schemas/OptionalPoint"
            acceleration:
              $ref: "#/components/schemas/OptionalPoint"
            turnRate:
              type: number
            covariance:
              $ref: "#/components/schemas/Covariance"
          required:
          - covariance
          - position
        extent:
          type: object
          additionalProperties: false
          properties:
            orientation:
              type: number
            semiAxes:
              $ref: "#/components/schemas/Pair"
            covariance:
              $ref: "#/components/schemas/Covariance"
          required:
          - covariance
          - orientation
          - semiAxes
      required:
      - extent
      - kinematics
    PlaceName:
      type: string
      description: "The id of a zone or a line. It is any text on one line, so escape\
        \ it where you show it."
      maxLength: 64
      minLength: 1
    Zone:
      type: object
      additionalProperties: false
      properties:
        id:
          $ref: "#/components/schemas/PlaceName"
        polygon:
          type: array
          description: "Its corners in the world frame, in order either way round.\
            \ Its sides may not cross."
          items:
            $ref: "#/components/schemas/Point"
          minItems: 3
      required:
      - id
      - polygon
    CountingLine:
      type: object
      additionalProperties: false
      properties:
        id:
          $ref: "#/components/schemas/PlaceName"
        from:
          $ref: "#/components/schemas/Point"
        to:
          $ref: "#/components/schemas/Point"
      required:
      - from
      - id
      - to
    Event:
      type: object
      properties:
        sequence:
          type: integer
          format: int64
          description: That of the update which gave it.
        type:
          type: string
          enum:
          - enter
          - exit
          - cross
        time:
          type: number
          description: "When the track's centre passed the edge, which is before the\
            \ update's time."
        track:
          type: string
        kind:
          type: string
          description: "The track's likeliest, if the tracker has `kinds`."
        zone:
          $ref: "#/components/schemas/PlaceName"
        line:
          $ref: "#/components/schemas/PlaceName"
        direction:
          type: string
          description: "For `cross`, the side that it crossed to, looking from the\
            \ line's `from` to its `to`."
          enum:
          - left
          - right
        speed:
          type: number
        dwell:
          type: number
          description: "For `exit`, the seconds since it entered."
        cameFrom:
          type: array
          description: "For `enter`, the zones that it has entered since it last entered\
            \ this one, the earliest first and 16 at most."
          items:
            $ref: "#/components/schemas/PlaceName"
      required:
      - sequence
      - speed
      - time
      - track
      - type
    EventPage:
      type: object
      properties:
        events:
          type: array
          items:
            $ref: "#/components/schemas/Event"
        next:
          type:
          - integer
          - "null"
          format: int64
          description: "The `after` of the next page, or null if this one reaches\
            \ the latest event."
      required:
      - events
      - next
    Counts:
      type: object
      properties:
        counts:
          type: array
          description: "For each interval and kind, a row for each direction of a\
            \ line and one for each zone."
          items:
            type: object
            properties:
              from:
                type: number
              to:
                type: number
              zone:
                $ref: "#/components/schemas/PlaceName"
              line:
                $ref: "#/components/schemas/PlaceName"
              direction:
                type: string
                enum:
                - left
                - right
              kind:
                type: string
                description: A stay in a zone has the kind with which it began.
              count:
                type: integer
                description: "Crossings of the line, or entries to the zone."
              exits:
                type: integer
              occupancy:
                type: number
                description: The mean number of objects in the zone.
              dwell:
                type: number
                description: The mean seconds in the zone of those that left it.
              speed:
                type: number
                description: "The mean of those counted, as they crossed or entered."
            required:
            - count
            - from
            - to
        movements:
          type: array
          description: "Entries to `toZone` by those who came from `fromZone`, directly\
            \ or through other zones."
          items:
            type: object
            properties:
              from:
                type: number
              to:
                type: number
              fromZone:
                $ref: "#/components/schemas/PlaceName"
              toZone:
                $ref: "#/components/schemas/PlaceName"
              kind:
                type: string
              count:
                type: integer
              speed:
                type: number
            required:
            - count
            - from
            - fromZone
            - to
            - toZone
        inside:
          type: array
          description: Who is in each zone at the end.
          items:
            type: object
            properties:
              zone:
                $ref: "#/components/schemas/PlaceName"
              track:
                type: string
              kind:
                type: string
              since:
                type: number
            required:
            - since
            - track
            - zone
      required:
      - counts
      - inside
      - movements
    Inspection:
      type: object
      properties:
        sources:
          type: array
          description: "One for each topic, folder or node that has points."
          items:
            type: object
            properties:
              name:
                type: string
              node:
                type: string
                description: Its id in `config`.
              scans:
                type: integer
                format: int64
              points:
                type: integer
                format: int64
                description: "The finite, valid ones."
              fields:
                type: array
                description: What a tracker is given of each point.
                items:
                  type: string
              columns:
                type: array
                description: The file's own names for all that it has of a point.
                items:
                  type: string
              from:
                type: number
                description: "The time of its first scan, if the file gives it."
              to:
                type: number
              poses:
                type: boolean
                description: Whether the file gives the sensor's poses.
            required:
            - columns
            - fields
            - name
            - node
            - points
            - poses
            - scans
        others:
          type: array
          description: "The topics that have no points, or were not asked for."
          items:
            type: object
            properties:
              name:
                type: string
              type:
                type: string
              messages:
                type: integer
                format: int64
            required:
            - messages
            - name
            - type
        warnings:
          type: array
          items:
            type: string
        config:
          $ref: "#/components/schemas/Config"
          description: "A configuration to start from. It is left out if there is\
            \ nothing to track, and `warnings` says why."
      required:
      - others
      - sources
      - warnings
    Scan:
      type: object
      additionalProperties: false
      properties:
        time:
          $ref: "#/components/schemas/Time"
        batches:
          type: array
          description: At most one for each node.
          items:
            $ref: "#/components/schemas/Batch"
      required:
      - time
    Batch:
      type: object
      additionalProperties: false
      description: "What one node saw. A pose, `fields` and `noise` replace the node's\
        \ for this batch."
      properties:
        node:
          $ref: "#/components/schemas/Id"
        detections:
          $ref: "#/components/schemas/Detections"
        position:
          $ref: "#/components/schemas/OptionalPoint"
        heading:
          type: number
        pitch:
          type: number
        roll:
          type: number
        velocity:
          $ref: "#/components/schemas/OptionalPoint"
          description: "The sensor's, in the world frame. Without it, its motion comes\
            \ from its poses."
        fields:
          $ref: "#/components/schemas/Fields"
        noise:
          $ref: "#/components/schemas/Covariance"
      required:
      - detections
      - node
    TimedBatch:
      type: object
      additionalProperties: false
      description: A batch with its own time.
      properties:
        time:
          $ref: "#/components/schemas/Time"
        node:
          $ref: "#/components/schemas/Id"
        detections:
          $ref: "#/components/schemas/Detections"
        position:
          $ref: "#/components/schemas/OptionalPoint"
        heading:
          type: number
        pitch:
          type: number
        roll:
          type: number
        velocity:
          $ref: "#/components/schemas/OptionalPoint"
          description: "The sensor's, in the world frame. Without it, its motion comes\
            \ from its poses."
        fields:
          $ref: "#/components/schemas/Fields"
        noise:
          $ref: "#/components/schemas/Covariance"
      required:
      - detections
      - node
      - time
    Detections:
      type: array
      description: "Points in the node's `frame`, each with a number for each of the\
        \ `fields`. Empty if it saw nothing. From a node with a `type` or `fields`,\
        \ a point with `NaN` or `null` for a coordinate is a ray with no return."
      items:
        type: array
        items:
          type: number
        maxItems: 32
        minItems: 2
    Scores:
      type: object
      properties:
        gospa:
          type: object
          description: "GOSPA of centres with p = 1 and α = 2, in metres, as a mean\
            \ over scans. The parts add up to the total."
          patternProperties:
            ^false$:
              type: number
              description: The part for false tracks. It is always there.
          properties:
            total:
              type: number
            localisation:
              type: number
            missed:
              type: number
            cutoff:
              type: number
          required:
          - cutoff
          - "false"
          - localisation
          - missed
          - total
        gwd:
          type:
          - number
          - "null"
          description: "The Gaussian Wasserstein distance of matches in metres, averaged\
            \ over each object's scans and then over objects."
        coverage:
          type:
          - number
          - "null"
          description: "From 0 to 1, the share of counted scans in which an object\
            \ had a match. An object counts from its third scan with points."
        idf1:
          type:
          - number
          - "null"
          description: "From 0 to 1: twice the counted scans in which an object was\
            \ matched with its own track, over the sum of counted scans, those of\
            \ them with a match, and tracks' scans with no match. Each object has\
            \ one track for good, chosen so that the score is highest."
        falseTracksPerScan:
          type: number
          description: "How many tracks had no match, as a mean over scans."
        falseTracks:
          type: integer
          description: How many tracks had no match in most of the scans in which
            they had points.
        idSwitches:
          type: integer
          description: How often an object was matched with another track than the
            time before.
        tracks:
          type: integer
          description: How many tracks were published in the scans that were scored.
        scans:
          type: integer
          description: How many scans were scored.
        unscoredTimes:
          type: integer
          description: How many times of the truth had no update.
        truth:
          type: array
          description: "With `truth=true`, the objects at each time of the truth,\
            \ the earliest first."
          items:
            type: object
            properties:
              time:
                type: number
              objects:
                type: array
                items:
                  type: object
                  properties:
                    object:
                      type: string
                    position:
                      $ref: "#/components/schemas/Pair"
                    semiAxes:
                      $ref: "#/components/schemas/Pair"
                    orientation:
                      type: number
                  required:
                  - object
                  - orientation
                  - position
                  - semiAxes
            required:
            - objects
            - time
        objects:
          type: array
          items:
            type: object
            properties:
              object:
                type: string
              scans:
                type: integer
                description: In how many scans it counted.
              matched:
                type: integer
                description: In how many of those it had a match.
              longestHeld:
                type: integer
                description: In how many of those its commonest track was the match.
              idSwitches:
                type: integer
              gwd:
                type:
                - number
                - "null"
            required:
            - gwd
            - idSwitches
            - longestHeld
            - matched
            - object
            - scans
      required:
      - coverage
      - falseTracks
      - falseTracksPerScan
      - gospa
      - gwd
      - idSwitches
      - idf1
      - objects
      - scans
      - tracks
      - unscoredTimes
    TrackerPage:
      type: object
      properties:
        trackers:
          type: array
          items:
            type: object
            properties:
              id:
                $ref: "#/components/schemas/Id"
            required:
            - id
        next:
          type:
          - string
          - "null"
          description: "The `after` of the next page, or null on the last."
      required:
      - next
      - trackers
    Tracker:
      type: object
      properties:
        id:
          $ref: "#/components/schemas/Id"
        config:
          $ref: "#/components/schemas/Config"
        status:
          $ref: "#/components/schemas/TrackerStatus"
        warnings:
          type: array
          description: "What looks wrong but is allowed, such as a network in several\
            \ pieces."
          items:
            type: string
      required:
      - config
      - id
      - status
      - warnings
    TrackerStatus:
      type: object
      properties:
        sequence:
          type: integer
          format: int64
          description: "The latest update's, or 0."
        time:
          type: number
          description: "The newest scan's, if there has been one since the last reset."
        tracks:
          type: integer
          description: How many tracks are published.
        tentativeTracks:
          type: integer
          description: How many are not published yet.
        droppedTracks:
          type: integer
          description: How many the newest scan dropped to stay within `maxTracks`.
        openScans:
          type: integer
          description: How many scans wait for sensors.
        nodes:
          type: array
          items:
            $ref: "#/components/schemas/NodeStatus"
      required:
      - droppedTracks
      - nodes
      - openScans
      - sequence
      - tentativeTracks
      - tracks
    NodeStatus:
      type: object
      properties:
        id:
          $ref: "#/components/schemas/Id"
        batches:
          type: integer
          format: int64
          description: How many of its batches were accepted.
        lastTime:
          type: number
          description: The latest time that it has reported.
        silentFor:
          type: number
          description: Seconds of wall clock since its last accepted batch.
        rate:
          type: number
          description: "Recent batches in a second of scan time, or 0 until it has\
            \ sent two."
        points:
          type: object
          description: "What became of the points of its last raw batch. The rest\
            \ were no returns, or came from the sensor's own carrier."
          properties:
            received:
              type: integer
            ground:
              type: integer
            background:
              type: integer
            foreground:
              type: integer
          required:
          - background
          - foreground
          - ground
          - received
        alignment:
          type: object
          description: "The pose and clock that the sensor should have, once it has\
            \ shared objects or structure with another. For a sensor that moves, `position`\
            \ and `heading` are what must be added to those of its batches."
          properties:
            position:
              type: array
              items:
                type: number
              maxItems: 2
              minItems: 2
            heading:
              type: number
            timeOffset:
              type: number
            covariance:
              type: array
              description: "Of x, y, heading and time offset. It is zero for the sensor\
                \ against which the others are measured."
              items:
                type: array
                items:
                  type: number
                maxItems: 4
                minItems: 4
              maxItems: 4
              minItems: 4
            applied:
              type: boolean
              description: Whether the tracker is correcting the sensor.
          required:
          - applied
          - covariance
          - heading
          - position
          - timeOffset
        refusals:
          type: object
          additionalProperties:
            type: integer
            format: int64
          description: "How many of its batches were refused, by the problem's `reason`."
          examples:
          - late: 2
      required:
      - batches
      - id
      - rate
      - refusals
    StudyRequest:
      type: object
      additionalProperties: false
      properties:
        id:
          $ref: "#/components/schemas/Id"
          description: "A name for the study, which no other may have. By default\
            \ a random one."
        scenario:
          oneOf:
          - type: string
            description: One of the paper's scenarios.
            enum:
            - s1
            - s2
            - s3
          - $ref: "#/components/schemas/Scenario"
        algorithms:
          type:
          - array
          - "null"
          description: "Each at most once. By default `ceot`, `ci` and `cm`, or the\
            \ algorithm of your own configuration."
          items:
            type: string
            enum:
            - ceot
            - ci
            - cm
            - fit
            - relay
            - ceot-rm
            - deot
          minItems: 1
        rate:
          type: number
          default: 5
          description: The mean number of detections from a sensor that sees the object.
            `s1` always has 100.
          exclusiveMinimum: 0
        iterations:
          type: integer
          description: "Rounds of exchange: by default 6, or as your configuration\
            \ says."
          minimum: 1
        linkLoss:
          type: number
          default: 0
          description: The chance that a link is down for a scan.
          maximum: 1
          minimum: 0
        sensorErrors:
          type: object
          additionalProperties: false
          description: "Standard deviations of the errors of the sensors' poses and\
            \ clocks. Each sensor draws its own for a run, and the filters are not\
            \ told."
          properties:
            position:
              type: number
              default: 0
              description: "In metres, along each axis."
              maximum: 1000000
              minimum: 0
            heading:
              type: number
              default: 0
              description: In radians.
              maximum: 1
              minimum: 0
            clock:
              type: number
              default: 0
              description: In seconds.
              maximum: 3600
              minimum: 0
        runs:
          type: integer
          default: 50
          minimum: 1
        seed:
          type: integer
          format: int64
          default: 1
      required:
      - scenario
    Scenario:
      type: object
      additionalProperties: false
      description: "Your own network, and one object that passes through it."
      properties:
        config:
          $ref: "#/components/schemas/Config"
        semiAxes:
          $ref: "#/components/schemas/Pair"
          description: "Half the object's length, along its heading, and half its\
            \ width."
        path:
          type: object
          additionalProperties: false
          properties:
            start:
              $ref: "#/components/schemas/Point"
            heading:
              type: number
              default: 0
            interval:
              type: number
              default: 1
              description: Seconds between scans.
              exclusiveMinimum: 0
            legs:
              type: array
              items:
                type: object
                additionalProperties: false
                properties:
                  scans:
                    type: integer
                    minimum: 1
                  speed:
                    type: number
                    minimum: 0
                  turn:
                    type: number
                    default: 0
                    description: Radians to the left at each scan.
                required:
                - scans
                - speed
              minItems: 1
          required:
          - legs
        firstEstimate:
          type: string
          default: drawn
          description: "Where the configuration has a prior: whether each run draws\
            \ its mean about the truth, with the prior's covariance, or takes it as\
            \ given."
          enum:
          - drawn
          - given
      required:
      - config
      - path
      - semiAxes
    Study:
      type: object
      properties:
        id:
          type: string
        status:
          type: string
          enum:
          - running
          - done
          - failed
        progress:
          type: number
          maximum: 1
          minimum: 0
        detail:
          type: string
          description: Why it failed.
        results:
          type: object
          additionalProperties:
            $ref: "#/components/schemas/StudyResult"
          description: By algorithm. Empty until the study is done.
      required:
      - id
      - progress
      - results
      - status
    StudyResult:
      type: object
      description: "Means over runs, scans and nodes."
      properties:
        error:
          $ref: "#/components/schemas/Figure"
          description: "Metres: the Gaussian Wasserstein distance for an ellipse,\
            \ and corner OSPA for a rectangle."
        acee:
          type: object
          description: The mean distance between two nodes' estimates.
          properties:
            kinematics:
              $ref: "#/components/schemas/Figure"
            extent:
              $ref: "#/components/schemas/Figure"
        nees:
          type: object
          description: "The squared error in units of the filter's own covariance.\
            \ Ideally, the dimension of each part."
          properties:
            kinematics:
              $ref: "#/components/schemas/Figure"
            position:
              $ref: "#/components/schemas/Figure"
            extent:
              $ref: "#/components/schemas/Figure"
        numbersSent:
          type: number
          description: What one node broadcasts in one scan.
        secondsPerScan:
          type: number
          description: What all nodes together take to predict and correct.
        standardError:
          $ref: "#/components/schemas/Figure"
          description: "Of `error`, from its spread between runs."
        largestError:
          $ref: "#/components/schemas/Figure"
          description: "At any node, in any scan of any run."
        breakdowns:
          type: integer
          description: How often an estimate overflowed and the track began again.
        neesBand:
          type: object
          description: Where an honest filter's NEES at one scan lies 95% of the time.
          properties:
            kinematics:
              $ref: "#/components/schemas/Pair"
            position:
              $ref: "#/components/schemas/Pair"
            extent:
              $ref: "#/components/schemas/Pair"
        series:
          type: object
          properties:
            byScan:
              type: object
              properties:
                time:
                  type: array
                  items:
                    type: number
                error:
                  $ref: "#/components/schemas/Figures"
                acee:
                  $ref: "#/components/schemas/AceeSeries"
                nees:
                  $ref: "#/components/schemas/NeesSeries"
                numbersSent:
                  $ref: "#/components/schemas/Figures"
                secondsPerScan:
                  $ref: "#/components/schemas/Figures"
            byNode:
              type: object
              description: In the configuration's order. The lists are empty for a
                centralized algorithm.
              properties:
                node:
                  type: array
                  items:
                    $ref: "#/components/schemas/Id"
                error:
                  $ref: "#/components/schemas/Figures"
                acee:
                  $ref: "#/components/schemas/AceeSeries"
                nees:
                  $ref: "#/components/schemas/NeesSeries"
          required:
          - byNode
          - byScan
      required:
      - acee
      - breakdowns
      - error
      - largestError
      - nees
      - neesBand
      - numbersSent
      - secondsPerScan
      - series
      - standardError
    AceeSeries:
      type: object
      properties:
        kinematics:
          $ref: "#/components/schemas/Figures"
        extent:
          $ref: "#/components/schemas/Figures"
    NeesSeries:
      type: object
      properties:
        kinematics:
          $ref: "#/components/schemas/Figures"
        position:
          $ref: "#/components/schemas/Figures"
        extent:
          $ref: "#/components/schemas/Figures"
    Figure:
      type:
      - number
      - "null"
      description: "Null where there is no value, as before a track has started."
    Figures:
      type: array
      items:
        $ref: "#/components/schemas/Figure"
    TrajectoryPage:
      type: object
      properties:
        trajectories:
          type: array
          items:
            $ref: "#/components/schemas/Trajectory"
        next:
          type:
          - string
          - "null"
          description: "The `after` of the next page, or null on the last."
      required:
      - next
      - trajectories
    Trajectory:
      type: object
      properties:
        id:
          type: string
          description: The track's.
        kind:
          type: string
          description: "The likeliest at its end, where the tracker has `kinds`."
        length:
          type: number
          description: "In metres: twice the longer semi-axis."
        width:
          type: number
        continues:
          type: boolean
          description: "Whether the path is too long for a page, and goes on in the\
            \ next."
        states:
          type: array
          items:
            $ref: "#/components/schemas/TrajectoryState"
      required:
      - continues
      - id
      - length
      - states
      - width
    TrajectoryState:
      type: object
      properties:
        time:
          type: number
        position:
          $ref: "#/components/schemas/Point"
        velocity:
          $ref: "#/components/schemas/Point"
        orientation:
          type: number
          description: "Of the length, in radians, with its front the way that the\
            \ object mostly goes."
        longitude:
          type: number
          description: With an `origin`.
        latitude:
          type: number
      required:
      - orientation
      - position
      - time
      - velocity
    Update:
      type: object
      description: What a tracker says after a scan.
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
            position:
            - 1.0
            - 0.5
            velocity:
            - 0.9
            - 0.4
            covariance:
            - - 0.8
              - 0
              - 0.8
              - 0
            - - 0
              - 0.2
              - 0
              - 0.2
            - - 0.8
              - 0
              - 1.9
              - 0
            - - 0
              - 0.2
              - 0
              - 0.9
          extent:
            orientation: 0.03
            semiAxes:
            - 2.4
            - 1.1
            covariance:
            - - 0.1
              - 0
              - 0
            - - 0
              - 0.5
              - 0
            - - 0
              - 0
              - 0.2
        ended: []
        events: []
      properties:
        tracker:
          $ref: "#/components/schemas/Id"
        sequence:
          type: integer
          format: int64
          description: Counts from 1 without gaps.
          minimum: 1
        time:
          type: number
        revised:
          type: boolean
          description: Present and true if it takes in a late batch. Its time is then
            the newest scan's.
        tracks:
          type: array
          description: Empty until a track has started.
          items:
            $ref: "#/components/schemas/Track"
        ended:
          type: array
          description: The ids that were in the previous update and are not in this
            one.
          items:
            type: string
        events:
          type: array
          description: What tracks did at the zones and lines. Each event is in exactly
            one update.
          items:
            $ref: "#/components/schemas/Event"
        detections:
          type: array
          description: "With `detections=true`, those just taken in, in the world\
            \ frame and thinned to about 2,000."
          items:
            $ref: "#/components/schemas/Sample"
      required:
      - ended
      - sequence
      - time
      - tracker
      - tracks
    Track:
      type: object
      properties:
        id:
          type: string
          description: Never used again by this tracker.
        status:
          type: string
          description: "`coasting` if a sensor that should have seen it has missed\
            \ it. With one object, if it took no detections in this scan."
          enum:
          - confirmed
          - coasting
        age:
          type: number
          description: Seconds since its first scan.
        points:
          type: integer
          description: How many detections it took in this scan.
        existence:
          type: number
          description: The probability that it is a real object.
          maximum: 1
          minimum: 0
        kind:
          type: string
          description: The likeliest of the tracker's `kinds`.
        kinds:
          type: object
          additionalProperties:
            type: number
          description: The probability of each kind.
        height:
          type: object
          description: "How far it reaches down and up in the world's z, where sensors\
            \ give z. The variance is that of `top`."
          properties:
            bottom:
              type: number
            top:
              type: number
            variance:
              type: number
          required:
          - bottom
          - top
          - variance
        longitude:
          type: number
          description: "In degrees, if the tracker has an `origin`."
        latitude:
          type: number
          description: "In degrees, if the tracker has an `origin`."
        kinematics:
          $ref: "#/components/schemas/Kinematics"
        extent:
          $ref: "#/components/schemas/Extent"
        disagreement:
          type: object
          description: "In a distributed tracker, the mean distance between the estimates\
            \ of two nodes (ACEE)."
          properties:
            kinematics:
              type: number
            extent:
              type: number
          required:
          - extent
          - kinematics
        nodes:
          type: array
          description: "With `nodes=true`, each node's own estimate, in the configuration's\
            \ order. History does not keep them."
          items:
            type: object
            properties:
              node:
                $ref: "#/components/schemas/Id"
              kinematics:
                $ref: "#/components/schemas/Kinematics"
              extent:
                $ref: "#/components/schemas/Extent"
            required:
            - extent
            - kinematics
            - node
      required:
      - age
      - extent
      - id
      - kinematics
      - points
      - status
    Kinematics:
      type: object
      description: "The states that the motion model has. The covariance is of x,\
        \ y, vx, vy, then ax, ay or the turn rate."
      properties:
        position:
          $ref: "#/components/schemas/Pair"
        velocity:
          $ref: "#/components/schemas/Pair"
        acceleration:
          $ref: "#/components/schemas/Pair"
        turnRate:
          type: number
        covariance:
          $ref: "#/components/schemas/Matrix"
      required:
      - covariance
      - position
    Extent:
      type: object
      description: "The covariance is of orientation, first semi-axis, second semi-axis."
      properties:
        orientation:
          type: number
          description: "That of the first semi-axis, in (−π, π]."
        semiAxes:
          $ref: "#/components/schemas/Pair"
        covariance:
          $ref: "#/components/schemas/Matrix"
      required:
      - covariance
      - orientation
      - semiAxes
    UpdatePage:
      type: object
      properties:
        updates:
          type: array
          items:
            $ref: "#/components/schemas/Update"
        next:
          type:
          - integer
          - "null"
          format: int64
          description: "The `after` of the next page, or null if this one reaches\
            \ the latest update."
        oldest:
          type: integer
          format: int64
          description: The first sequence that is still kept.
      required:
      - next
      - oldest
      - updates
    Outlines:
      type: object
      description: A GeoJSON feature collection with a polygon for each track.
      properties:
        type:
          type: string
          enum:
          - FeatureCollection
        tracker:
          $ref: "#/components/schemas/Id"
        sequence:
          type: integer
          format: int64
        time:
          type: number
        revised:
          type: boolean
        features:
          type: array
          items:
            type: object
            properties:
              type:
                type: string
                enum:
                - Feature
              id:
                type: string
              geometry:
                type: object
                properties:
                  type:
                    type: string
                    enum:
                    - Polygon
                  coordinates:
                    type: array
                    items:
                      type: array
                      items:
                        $ref: "#/components/schemas/Pair"
                required:
                - coordinates
                - type
              properties:
                $ref: "#/components/schemas/Track"
            required:
            - geometry
            - id
            - properties
            - type
      required:
      - features
      - sequence
      - time
      - tracker
      - type
  responses:
    BadRequest:
      description: "The request is malformed, or a value is wrong."
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    NotFound:
      description: There is nothing with that id.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Conflict:
      description: The request contradicts the tracker's state.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    TooLarge:
      description: The request is past a limit.
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    Problem:
      description: "Any other refusal. 401 and 403 concern credentials, and 406 and\
        \ 415 media types. After 429 or 503, send the same request again."
      headers:
        Retry-After:
          description: "With 429 and 503, the seconds to wait."
          schema:
            type: integer
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
  parameters:
    Nodes:
      name: nodes
      in: query
      description: Add each node's own estimate to the tracks of a distributed tracker.
      schema:
        type: boolean
        default: false
    TrackerId:
      name: id
      in: path
      description: The tracker's id.
      required: true
      schema:
        $ref: "#/components/schemas/Id"
      example: example
    RecordingNode:
      name: node
      in: query
      description: "The node of every row, in place of a `node` column; or of the\
        \ only topic or folder."
      schema:
        type: string
    RecordingTimeUnit:
      name: timeUnit
      in: query
      description: "The unit of times, where the file does not give it. Seconds otherwise."
      schema:
        type: string
        enum:
        - s
        - ms
        - us
        - ns
        - min
        - h
    RecordingLengthUnit:
      name: lengthUnit
      in: query
      description: "The unit of coordinates and ranges, where the file does not give\
        \ it. Metres otherwise."
      schema:
        type: string
        enum:
        - m
        - mm
        - cm
        - km
        - ft
        - nmi
    RecordingAngleUnit:
      name: angleUnit
      in: query
      description: "The unit of bearings and headings, where the file does not give\
        \ it. Radians otherwise."
      schema:
        type: string
        enum:
        - rad
        - deg
    RecordingTimeZone:
      name: timeZone
      in: query
      description: "The zone of dates that have no offset, such as `Europe/Oslo`.\
        \ UTC otherwise."
      schema:
        type: string
    RecordingDecimal:
      name: decimal
      in: query
      description: "The decimal mark, for a file whose numbers do not show it."
      schema:
        type: string
        enum:
        - point
        - comma
    RecordingTimeColumn:
      name: timeColumn
      in: query
      description: The file's name for `time`.
      schema:
        type: string
    RecordingNodeColumn:
      name: nodeColumn
      in: query
      description: The file's name for `node`.
      schema:
        type: string
    RecordingXColumn:
      name: xColumn
      in: query
      description: The file's name for `x`.
      schema:
        type: string
    RecordingYColumn:
      name: yColumn
      in: query
      description: The file's name for `y`.
      schema:
        type: string
    RecordingRangeColumn:
      name: rangeColumn
      in: query
      description: The file's name for `range`.
      schema:
        type: string
    RecordingBearingColumn:
      name: bearingColumn
      in: query
      description: The file's name for `bearing`.
      schema:
        type: string
    RecordingLongitudeColumn:
      name: longitudeColumn
      in: query
      description: The file's name for `longitude`.
      schema:
        type: string
    RecordingLatitudeColumn:
      name: latitudeColumn
      in: query
      description: The file's name for `latitude`.
      schema:
        type: string
    RecordingSensorXColumn:
      name: sensorXColumn
      in: query
      description: The file's name for `sensor_x`.
      schema:
        type: string
    RecordingSensorYColumn:
      name: sensorYColumn
      in: query
      description: The file's name for `sensor_y`.
      schema:
        type: string
    RecordingSensorHeadingColumn:
      name: sensorHeadingColumn
      in: query
      description: The file's name for `sensor_heading`.
      schema:
        type: string
    RecordingZColumn:
      name: zColumn
      in: query
      description: The file's name for `z`.
      schema:
        type: string
    RecordingElevationColumn:
      name: elevationColumn
      in: query
      description: The file's name for `elevation`.
      schema:
        type: string
    RecordingDopplerColumn:
      name: dopplerColumn
      in: query
      description: The file's name for `doppler`.
      schema:
        type: string
    RecordingSensorZColumn:
      name: sensorZColumn
      in: query
      description: The file's name for `sensor_z`.
      schema:
        type: string
    RecordingSensorPitchColumn:
      name: sensorPitchColumn
      in: query
      description: The file's name for `sensor_pitch`.
      schema:
        type: string
    RecordingSensorRollColumn:
      name: sensorRollColumn
      in: query
      description: The file's name for `sensor_roll`.
      schema:
        type: string
    RecordingFrameColumn:
      name: frameColumn
      in: query
      description: The file's name for `frame`.
      schema:
        type: string
    RecordingTime:
      name: time
      in: query
      description: "The time of a file that is one frame, or of frame 0 at a `rate`."
      schema:
        type: string
    RecordingRate:
      name: rate
      in: query
      description: "Frames a second, for a file that only counts them."
      schema:
        type: number
        exclusiveMinimum: 0
    RecordingSweep:
      name: sweep
      in: query
      description: Rows that are stamped one by one are grouped into scans of this
        many seconds. 0 confirms that each time is a scan.
      schema:
        type: number
        minimum: 0
    RecordingSkipBadRows:
      name: skipBadRows
      in: query
      description: "Goes on past rows of a table that cannot be read, and warns of\
        \ how many there were."
      schema:
        type: boolean
    RecordingTopic:
      name: topic
      in: query
      description: "Which topic or folder is which node, as in `/scan:front`. It may\
        \ be repeated."
      schema:
        type: array
        items:
          type: string
    RecordingWorldFrame:
      name: worldFrame
      in: query
      description: The `tf` frame that is the world. The root of the sensor's tree
        otherwise.
      schema:
        type: string
    RecordingSensorFrame:
      name: sensorFrame
      in: query
      description: "The `tf` frame of the points, in place of the one that their messages\
        \ name."
      schema:
        type: string
  headers:
    ETag:
      description: "Names this version of the configuration, for `If-Match`."
      schema:
        type: string
  securitySchemes:
    bearer:
      type: http
      description: An API key or a JWT. A service on which no credentials are configured
        needs neither.
      scheme: bearer
    apiKey:
      type: apiKey
      description: "The same, for a client whose Authorization header is taken."
      name: X-API-Key
      in: header
