checkpoint: 1
recorded: 2026-12-20T01:26:22Z
interactions:
  - http: POST http://localhost:41181/v1/alerts
    request:
      headers:
        authorization: Bearer REDACTED_authorization
        content-type: application/json
      json: |
        {
          "city": "Oslo",
          "below": 0
        }
    response:
      status: 201
      headers:
        content-type: application/json
        date: Sun, 20 Dec 2026 01:26:22 GMT
      json: |
        {
          "id": 17
        }
