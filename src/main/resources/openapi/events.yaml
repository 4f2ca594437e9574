components:
  schemas:
    PlaceName:
      description: The id of a zone or a line. It is any text on one line, so escape it where you show it.
      type: string
      minLength: 1
      maxLength: 64
    Zone:
      type: object
      additionalProperties: false
      required: [id, polygon]
      properties:
        id: {$ref: "#/components/schemas/PlaceName"}
        polygon:
          description: Its corners in the world frame, in order either way round. Its sides may not cross.
          type: array
          minItems: 3
          items: {$ref: "#/components/schemas/Point"}
    CountingLine:
      type: object
      additionalProperties: false
      required: [id, from, to]
      properties:
        id: {$ref: "#/components/schemas/PlaceName"}
        from: {$ref: "#/components/schemas/Point"}
        to: {$ref: "#/components/schemas/Point"}
    Event:
      type: object
      required: [sequence, type, time, track, speed]
      properties:
        sequence: {type: integer, format: int64, description: That of the update which gave it.}
        type: {type: string, enum: [enter, exit, cross]}
        time: {type: number, description: "When the track's centre passed the edge, which is before the update's time."}
        track: {type: string}
        kind: {type: string, description: "The track's likeliest, if the tracker has `kinds`."}
        zone: {$ref: "#/components/schemas/PlaceName"}
        line: {$ref: "#/components/schemas/PlaceName"}
        direction:
          description: For `cross`, the side that it crossed to, looking from the line's `from` to its `to`.
          type: string
          enum: [left, right]
        speed: {type: number}
        dwell: {type: number, description: "For `exit`, the seconds since it entered."}
        cameFrom:
          description: For `enter`, the zones that it has entered since it last entered this one, the earliest first and 16 at most.
          type: array
          items: {$ref: "#/components/schemas/PlaceName"}
