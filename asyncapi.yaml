asyncapi: 3.0.0
info:
  title: Ambit stream
  version: "1"
  license:
    name: Apache-2.0
  description: A tracker's updates as they happen. The HTTP routes are in `openapi.yaml`.
defaultContentType: application/json
servers:
  local:
    host: localhost:8080
    protocol: ws
channels:
  stream:
    address: /api/v1/trackers/{id}/stream
    description: |
      Sends the latest update, or all after a sequence, and then each new one: each once and in order, as one text message.
      An update carries its `events` at zones and lines, so a client that reconnects with `after` gets each of those once too.
      The server pings a quiet stream, ignores what the client sends, and accepts the subprotocol `ambit`.
      A request that is refused gets an RFC 9457 problem in place of the upgrade.

      | Close code | Meaning | What to do |
      |---|---|---|
      | 1000 | the tracker was deleted | stop |
      | 1013 | the client read too slowly, or there are too many subscribers | reconnect with `after` |
      | 4401 | the subscriber's token expired | reconnect with a new one, and `after` |
      | 4409 | the database lost updates that were sent, and their sequences will be used again | drop what they said, and reconnect without `after` |
      | 4410 | the updates that should come next are no longer kept | reconnect without `after` |
      | any other | the server is stopping or cannot go on | reconnect with `after` |
    parameters:
      id:
        description: The tracker's id.
        examples: [example]
    messages:
      update:
        $ref: "#/components/messages/Update"
    bindings:
      ws:
        method: GET
        query:
          type: object
          properties:
            after:
              description: Start after this sequence, such as the last one received. 0 gives the whole history.
              type: integer
              minimum: 0
            nodes:
              description: Add each node's own estimate to live updates. History does not keep them.
              type: boolean
              default: false
            detections:
              description: Add the detections that a live update took in, with each sensor's pose. Those of past updates come from `GET /updates?detections=true`.
              type: boolean
              default: false
operations:
  sendUpdates:
    action: send
    summary: Ambit sends each update of a tracker to its subscribers.
    channel:
      $ref: "#/channels/stream"
    messages:
      - $ref: "#/channels/stream/messages/update"
components:
  messages:
    Update:
      summary: What a tracker says after a scan.
      payload:
        $ref: "./openapi.yaml#/components/schemas/Update"
