checkpoint: 1
recorded: 2026-12-20T01:26:22Z
interactions:
  - http: GET http://localhost:36801/v1/forecast?city=Atlantis
    request:
      headers:
        authorization: Bearer REDACTED_authorization
    response:
      status: 404
      headers:
        content-type: application/json
        date: Sun, 20 Dec 2026 01:26:22 GMT
      json: |
        {
          "error": "no such city"
        }
