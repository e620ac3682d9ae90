checkpoint: 1
recorded: 2026-12-20T01:26:22Z
interactions:
  - http: GET http://localhost:34525/v1/forecast?city=London
    request:
      headers:
        authorization: Bearer REDACTED_authorization
    response:
      status: 200
      headers:
        content-type: application/json
        date: Sun, 20 Dec 2026 01:26:22 GMT
      json: |
        {
          "city": "London",
          "summary": "Clear",
          "celsius": 14.5
        }
