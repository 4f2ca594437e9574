# The empty choice is for a service on which no credentials are configured.
security:
  - bearer: []
  - apiKey: []
  - {}
components:
  securitySchemes:
    bearer:
      type: http
      scheme: bearer
      description: An API key or a JWT. A service on which no credentials are configured needs neither.
    apiKey:
      type: apiKey
      in: header
      name: X-API-Key
      description: The same, for a client whose Authorization header is taken.
