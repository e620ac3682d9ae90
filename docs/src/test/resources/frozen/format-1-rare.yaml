checkpoint: 1
interactions:
  - http: Purge http://127.0.0.1:1/cache
    request:
      method: Purge
    response:
      status: 204
  - sql: select name from users where id = ?
    call: bind
    params:
      "2": 7
      (setter): setInt
    error:
      type: java.sql.SQLException
      message: no such parameter
      state: "07009"
