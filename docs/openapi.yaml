# Generated from the routes by
#   UPDATE_OPENAPI=true ./mvnw -q -Dquick -pl controller-app -am test -Dtest=OpenApiTest
openapi: 3.1.0
info:
  title: Waypost
  description: A stateful PCE and SDN controller. The routes under /lab exist only in the demo.
  license: {name: Apache-2.0}
  version: v1
servers:
  - {url: /}
security:
  - token: []
paths:
  /api/v1/admin-groups:
    get:
      tags: [admin-groups]
      summary: List each admin group
      description: 'Least role: viewer.'
      operationId: adminGroupList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AdminGroupViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/admin-groups/{name}:
    get:
      tags: [admin-groups]
      summary: Show the admin group
      description: 'Least role: viewer.'
      operationId: adminGroupGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: subsea
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AdminGroupView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [admin-groups]
      summary: Create or replace the admin group
      description: 'Least role: operator.'
      operationId: adminGroupPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: subsea
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AdminGroupName'}
            example: {bit: 20}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AdminGroupView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AdminGroupView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AdminGroupView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [admin-groups]
      summary: Delete the admin group
      description: 'Least role: operator.'
      operationId: adminGroupDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: subsea
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/assignments:
    get:
      tags: [assignments]
      summary: The groups and profiles that operators have put on routers' own LSPs
      description: 'Least role: viewer.'
      operationId: assignmentList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/AssignmentPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/associations:
    get:
      tags: [associations]
      summary: 'Every set of LSPs that keeps apart: named groups, protected pairs and routers'' associations'
      description: 'Least role: viewer.'
      operationId: associationList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/bandwidth-policy:
    get:
      tags: [bandwidth-policy]
      summary: Show the bandwidth policy
      description: 'Least role: viewer.'
      operationId: bandwidthPolicyGet
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BandwidthPolicy'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
    put:
      tags: [bandwidth-policy]
      summary: Create or replace the bandwidth policy
      description: 'Least role: operator.'
      operationId: bandwidthPolicyPut
      parameters:
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/BandwidthPolicyBody'}
            example: {subscriptionPercent: 90, tieBreak: least-fill}
        required: true
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BandwidthPolicy'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/batch:
    post:
      tags: [batch]
      summary: Make many writes in order, and store all of them or none
      description: 'Least role: operator.'
      operationId: batchWrite
      parameters:
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Batch'}
            example:
              writes:
                - body: {diversity: node}
                  method: PUT
                  path: /groups/pair
                - body: {destination: Milan, group: pair, source: London}
                  method: PUT
                  path: /tunnels/left
                - body: {destination: Milan, group: pair, source: London}
                  ifNoneMatch: '*'
                  method: PUT
                  path: /tunnels/right
        required: true
      responses:
        '200':
          description: All is stored.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BatchResults'}
        '202':
          description: All is stored, and the wait ran out.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/BatchResults'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/bookings:
    get:
      tags: [bookings]
      summary: What is reserved on each link, by hold priority
      description: 'Least role: viewer.'
      operationId: bandwidthBookings
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkReservationsPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/congestion-relief:
    get:
      tags: [congestion-relief]
      summary: Show the congestion relief
      description: 'Least role: viewer.'
      operationId: congestionReliefGet
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReliefPolicy'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
    put:
      tags: [congestion-relief]
      summary: Create or replace the congestion relief
      description: 'Least role: operator.'
      operationId: congestionReliefPut
      parameters:
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ReliefPolicyBody'}
            example: {mode: propose, threshold: 0.85}
        required: true
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReliefPolicy'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/controllers:
    get:
      tags: [controllers]
      summary: The controllers that share this database
      description: 'Least role: viewer.'
      operationId: clusterList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ControllerViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/database:
    get:
      tags: [database]
      summary: How the database differs from this controller's memory
      description: 'Least role: admin.'
      operationId: databaseGet
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DatabaseView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
      x-role: admin
  /api/v1/database/accept:
    post:
      tags: [database]
      summary: Take a database that has diverged as it is, and delete what it lacks
      description: 'Least role: admin.'
      operationId: databaseAccept
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DatabaseView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/database/write-back:
    post:
      tags: [database]
      summary: Overwrite a database that has diverged with this controller's memory
      description: 'Least role: admin.'
      operationId: databaseWriteBack
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/DatabaseView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/events:
    get:
      tags: [events]
      summary: The history, newest first
      description: 'Least role: viewer.'
      operationId: eventList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: type
          in: query
          description: Such as path-changed; several with commas.
          schema: {type: string}
        - name: kind
          in: query
          description: The subject's kind, such as lsp or link.
          schema: {type: string}
        - name: name
          in: query
          description: The subject's name.
          schema: {type: string}
        - name: pcc
          in: query
          description: The address of an LSP's router.
          schema: {type: string}
        - name: tunnel
          in: query
          description: A tunnel and its LSPs.
          schema: {type: string}
        - name: author
          in: query
          description: Who wrote.
          schema: {type: string}
        - name: action
          in: query
          description: What a write did.
          schema: {type: string}
        - name: tags
          in: query
          description: 'A tunnel''s tag: key, or key=value.'
          schema: {type: string}
        - name: link
          in: query
          description: The subject, or on a path before or after.
          schema: {type: string}
        - name: node
          in: query
          description: The subject, or on a path before or after.
          schema: {type: string}
        - name: search
          in: query
          description: Part of the type, subject, cause, answer or author, in any letter case.
          schema: {type: string}
        - name: since
          in: query
          description: A time with its zone.
          schema: {type: string}
        - name: until
          in: query
          description: A time with its zone.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/EventPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/events/stream:
    get:
      tags: [events]
      summary: Follow the history as server-sent events, from now or after an ID
      description: 'Least role: viewer.'
      operationId: eventStream
      parameters:
        - name: after
          in: query
          description: The ID to begin after; 0 for all that is kept. The header Last-Event-ID overrides it.
          schema: {type: string}
        - name: type
          in: query
          description: Such as path-changed; several with commas.
          schema: {type: string}
        - name: kind
          in: query
          description: The subject's kind, such as lsp or link.
          schema: {type: string}
        - name: name
          in: query
          description: The subject's name.
          schema: {type: string}
        - name: pcc
          in: query
          description: The address of an LSP's router.
          schema: {type: string}
        - name: tunnel
          in: query
          description: A tunnel and its LSPs.
          schema: {type: string}
        - name: author
          in: query
          description: Who wrote.
          schema: {type: string}
        - name: action
          in: query
          description: What a write did.
          schema: {type: string}
        - name: tags
          in: query
          description: 'A tunnel''s tag: key, or key=value.'
          schema: {type: string}
        - name: link
          in: query
          description: The subject, or on a path before or after.
          schema: {type: string}
        - name: node
          in: query
          description: The subject, or on a path before or after.
          schema: {type: string}
        - name: search
          in: query
          description: Part of the type, subject, cause, answer or author, in any letter case.
          schema: {type: string}
        - name: since
          in: query
          description: A time with its zone.
          schema: {type: string}
        - name: until
          in: query
          description: A time with its zone.
          schema: {type: string}
      responses:
        '200':
          description: Each event is an `id` line and a `data` line with an Event.
          content:
            text/event-stream:
              schema: {type: string}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/groups:
    get:
      tags: [groups]
      summary: List each group
      description: 'Least role: viewer.'
      operationId: groupList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/groups/{name}:
    get:
      tags: [groups]
      summary: Show the group
      description: 'Least role: viewer.'
      operationId: groupGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: pair
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [groups]
      summary: Create or replace the group
      description: 'Least role: operator.'
      operationId: groupPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: pair
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Group'}
            example: {diversity: srlg-node, strict: true}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [groups]
      summary: Delete the group
      description: 'Least role: operator.'
      operationId: groupDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: pair
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/lab:
    get:
      tags: [lab]
      summary: What is failed in the demo's network
      description: 'Least role: viewer.'
      operationId: labFailed
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Outage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/lab/fail:
    post:
      tags: [lab]
      summary: Fail routers, links or SRLGs of the demo's network
      description: 'Least role: operator.'
      operationId: labFail
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Outage'}
            example:
              links: [London-Paris]
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Outage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/lab/restore:
    post:
      tags: [lab]
      summary: Restore parts of the demo's network, or all of it if none is named
      description: 'Least role: operator.'
      operationId: labRestore
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Outage'}
            example:
              links: [London-Paris]
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Outage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/link-overrides:
    get:
      tags: [link-overrides]
      summary: List each link override
      description: 'Least role: viewer.'
      operationId: linkOverrideList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkOverrideViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/link-overrides/{name}:
    get:
      tags: [link-overrides]
      summary: Show the link override
      description: 'Least role: viewer.'
      operationId: linkOverrideGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: London-Paris
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkOverrideView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [link-overrides]
      summary: Create or replace the link override
      description: 'Least role: operator.'
      operationId: linkOverridePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: London-Paris
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/LinkOverride'}
            example:
              delayUs: 2.4ms
              srlgs: [7]
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkOverrideView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkOverrideView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkOverrideView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [link-overrides]
      summary: Delete the link override
      description: 'Least role: operator.'
      operationId: linkOverrideDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: London-Paris
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/links:
    get:
      tags: [links]
      summary: List links, with their state and reservations
      description: 'Least role: viewer.'
      operationId: topologyLinks
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: node
          in: query
          description: Either end.
          schema: {type: string}
        - name: search
          in: query
          description: Part of an id, end or address.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LinkPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/links/{id}:
    get:
      tags: [links]
      summary: One link, by id or local address
      description: 'Least role: viewer.'
      operationId: topologyLink
      parameters:
        - name: id
          in: path
          required: true
          schema: {type: string}
          example: London-Paris
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Link'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
  /api/v1/lsps:
    get:
      tags: [lsps]
      summary: The LSPs that routers report; link and node filter by what they cross
      description: 'Least role: viewer.'
      operationId: lspList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: link
          in: query
          description: One that it crosses.
          schema: {type: string}
        - name: node
          in: query
          description: One that it visits.
          schema: {type: string}
        - name: flagged
          in: query
          description: Whether something is wrong with it.
          schema: {type: string}
        - name: search
          in: query
          description: Part of a name, in any letter case.
          schema: {type: string}
        - name: tags
          in: query
          description: A tag's key, or key=value.
          schema: {type: string}
        - name: notTags
          in: query
          description: Leaves out those with this tag.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LspBodyPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/lsps/{pcc}:
    delete:
      tags: [lsps]
      summary: Forget the stale LSPs of a router that is gone for good
      description: 'Least role: operator.'
      operationId: lspForget
      parameters:
        - name: pcc
          in: path
          required: true
          schema: {type: string}
      responses:
        '204': {description: No Content}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/lsps/{pcc}/{name}:
    get:
      tags: [lsps]
      summary: One LSP, by its router's address and its name
      description: 'Least role: viewer.'
      operationId: lspGet
      parameters:
        - name: pcc
          in: path
          required: true
          schema: {type: string}
        - name: name
          in: path
          required: true
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/LspBody'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
  /api/v1/lsps/{pcc}/{name}/assignment:
    put:
      tags: [lsps]
      summary: Put a router's own LSP in a disjoint group, or under a path profile
      description: 'Least role: operator.'
      operationId: assignmentAssign
      parameters:
        - name: pcc
          in: path
          required: true
          schema: {type: string}
          example: 192.0.2.3
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: to-paris
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/AssignmentBody'}
            example: {group: pair}
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Assignment'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [lsps]
      summary: Take an LSP out of the group and the profile that it was given
      description: 'Least role: operator.'
      operationId: assignmentUnassign
      parameters:
        - name: pcc
          in: path
          required: true
          schema: {type: string}
          example: 192.0.2.3
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: to-paris
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '204': {description: No Content}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/lsps/{pcc}/{name}/pin:
    put:
      tags: [lsps]
      summary: Keep an LSP on its path for as long as that works
      description: 'Least role: operator.'
      operationId: lspPin
      parameters:
        - name: pcc
          in: path
          required: true
          schema: {type: string}
        - name: name
          in: path
          required: true
          schema: {type: string}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '204': {description: No Content}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [lsps]
      summary: Let a pinned LSP be moved again
      description: 'Least role: operator.'
      operationId: lspUnpin
      parameters:
        - name: pcc
          in: path
          required: true
          schema: {type: string}
        - name: name
          in: path
          required: true
          schema: {type: string}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '204': {description: No Content}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/maintenances:
    get:
      tags: [maintenances]
      summary: List each maintenance
      description: 'Least role: viewer.'
      operationId: maintenanceList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MaintenanceViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/maintenances/{name}:
    get:
      tags: [maintenances]
      summary: Show the maintenance
      description: 'Least role: viewer.'
      operationId: maintenanceGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: upgrade
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MaintenanceView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [maintenances]
      summary: Create or replace the maintenance
      description: 'Least role: operator.'
      operationId: maintenancePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: upgrade
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Maintenance'}
            example:
              end: '2037-03-01T04:00:00Z'
              nodes: [Milan]
              start: '2037-03-01T02:00:00Z'
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MaintenanceView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MaintenanceView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MaintenanceView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [maintenances]
      summary: Delete the maintenance
      description: 'Least role: operator.'
      operationId: maintenanceDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: upgrade
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/mode:
    get:
      tags: [mode]
      summary: Show the mode
      description: 'Least role: viewer.'
      operationId: modeGet
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ModeChoice'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
    put:
      tags: [mode]
      summary: Create or replace the mode
      description: 'Least role: operator.'
      operationId: modePut
      parameters:
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/ModeChoice'}
            example: {mode: active}
        required: true
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ModeChoice'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/mode/withheld:
    get:
      tags: [mode]
      summary: What the controller would send in active mode, and why
      description: 'Least role: viewer.'
      operationId: modeWithheld
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WithheldPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/node-overrides:
    get:
      tags: [node-overrides]
      summary: List each node override
      description: 'Least role: viewer.'
      operationId: nodeOverrideList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NodeOverrideViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/node-overrides/{name}:
    get:
      tags: [node-overrides]
      summary: Show the node override
      description: 'Least role: viewer.'
      operationId: nodeOverrideGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: Paris
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NodeOverrideView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [node-overrides]
      summary: Create or replace the node override
      description: 'Least role: operator.'
      operationId: nodeOverridePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: Paris
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/NodeOverride'}
            example: {latitude: 48.86, longitude: 2.35}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NodeOverrideView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NodeOverrideView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NodeOverrideView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [node-overrides]
      summary: Delete the node override
      description: 'Least role: operator.'
      operationId: nodeOverrideDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: Paris
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/nodes:
    get:
      tags: [nodes]
      summary: List nodes
      description: 'Least role: viewer.'
      operationId: topologyNodes
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: search
          in: query
          description: Part of a name or router ID.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/NodePage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/nodes/{name}:
    get:
      tags: [nodes]
      summary: One node, by name or address
      description: 'Least role: viewer.'
      operationId: topologyNode
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: Paris
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Node'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
  /api/v1/optimizations:
    get:
      tags: [optimizations]
      summary: The latest plans, oldest first
      description: 'Least role: viewer.'
      operationId: optimizationList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/OptimizationSummaryPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
    post:
      tags: [optimizations]
      summary: Plan moves that lower the busiest link; nothing moves yet
      description: 'Least role: operator.'
      operationId: optimizationPlan
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Goal'}
            example: {maxMoves: 10, targetUtilization: 0.8}
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Optimization'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/optimizations/{id}:
    get:
      tags: [optimizations]
      summary: A plan with its moves, and links before and after
      description: 'Least role: viewer.'
      operationId: optimizationGet
      parameters:
        - name: id
          in: path
          required: true
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Optimization'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    delete:
      tags: [optimizations]
      summary: Forget a plan, or stop one that is being applied after its present move
      description: 'Least role: operator.'
      operationId: optimizationDiscard
      parameters:
        - name: id
          in: path
          required: true
          schema: {type: string}
      responses:
        '202': {description: It stops after its present move.}
        '204': {description: It is forgotten.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/optimizations/{id}/apply:
    post:
      tags: [optimizations]
      summary: Begin to apply a plan; 409 if the network has outdated it
      description: 'Least role: operator.'
      operationId: optimizationApply
      parameters:
        - name: id
          in: path
          required: true
          schema: {type: string}
      responses:
        '202':
          description: Accepted
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Optimization'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/paths/compute:
    post:
      tags: [paths]
      summary: The best path given the current reservations, or why there is none
      description: 'Least role: viewer.'
      operationId: pathCompute
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/PathRequest'}
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PathResult'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/paths/compute-group:
    post:
      tags: [paths]
      summary: The best set of paths that keep apart, or why there is none
      description: 'Least role: viewer.'
      operationId: pathComputeGroup
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/GroupRequest'}
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/GroupResult'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/paths/compute-tree:
    post:
      tags: [paths]
      summary: The best point-to-multipoint tree, and why any leaf is left out
      description: 'Least role: viewer.'
      operationId: pathComputeTree
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TreeRequest'}
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TreeResult'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/policies:
    get:
      tags: [policies]
      summary: List each policy
      description: 'Least role: viewer.'
      operationId: policyList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PolicyViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/policies/{name}:
    get:
      tags: [policies]
      summary: Show the policy
      description: 'Least role: viewer.'
      operationId: policyGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: video
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PolicyView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [policies]
      summary: Create or replace the policy
      description: 'Least role: operator.'
      operationId: policyPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: video
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Policy'}
            example:
              candidates:
                - {objective: delay, preference: 200}
                - {preference: 100}
              color: 7
              destination: Vienna
              source: Paris
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PolicyView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PolicyView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/PolicyView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [policies]
      summary: Delete the policy
      description: 'Least role: operator.'
      operationId: policyDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: video
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/profiles:
    get:
      tags: [profiles]
      summary: List each profile
      description: 'Least role: viewer.'
      operationId: profileList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProfileViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/profiles/{name}:
    get:
      tags: [profiles]
      summary: Show the profile
      description: 'Least role: viewer.'
      operationId: profileGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: '10'
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProfileView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [profiles]
      summary: Create or replace the profile
      description: 'Least role: operator.'
      operationId: profilePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: '10'
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Profile'}
            example:
              bounds: {delayUs: 30ms}
              description: Low delay
              objective: delay
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProfileView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProfileView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ProfileView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [profiles]
      summary: Delete the profile
      description: 'Least role: operator.'
      operationId: profileDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: '10'
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/reoptimizations:
    post:
      tags: [reoptimizations]
      summary: Have one LSP, or all that match a filter, look for a better path
      description: 'Least role: operator.'
      operationId: reoptimizationStart
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Reoptimization'}
            example: {minGainPercent: 10, tunnel: gold}
        required: true
      responses:
        '202':
          description: Accepted
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReoptimizationStarted'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/repairs:
    get:
      tags: [repairs]
      summary: Predicted TI-LFA repairs of every link, or of one link, node or lsp; covered=false lists the gaps
      description: |-
        nodeProtection, srlgAware, maxLabels and algorithm say how the routers are set. lsp=* means every LSP.

        Least role: viewer.
      operationId: repairList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: link
          in: query
          description: Only the repairs of this link.
          schema: {type: string}
        - name: node
          in: query
          description: Only those around this node.
          schema: {type: string}
        - name: lsp
          in: query
          description: Only those of this LSP; * for every LSP.
          schema: {type: string}
        - name: nodeProtection
          in: query
          description: Whether the routers protect against a node's failure.
          schema: {type: string}
        - name: srlgAware
          in: query
          description: Whether they avoid the SRLGs of the failed link.
          schema: {type: string}
        - name: maxLabels
          in: query
          description: How many labels a repair may push.
          schema: {type: string}
        - name: algorithm
          in: query
          description: 0, or a Flex-Algo number.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RepairRowPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/reported-trees:
    get:
      tags: [reported-trees]
      summary: List the point-to-multipoint LSPs that routers report
      description: 'Least role: viewer.'
      operationId: reportedTreeList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/ReportedTreesReportedTreeViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/routers:
    get:
      tags: [routers]
      summary: List each router
      description: 'Least role: viewer.'
      operationId: routerList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RouterViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/routers/{name}:
    get:
      tags: [routers]
      summary: Show the router
      description: 'Least role: viewer.'
      operationId: routerGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: 192.0.2.200
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RouterView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [routers]
      summary: Create or replace the router
      description: 'Least role: operator.'
      operationId: routerPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: 192.0.2.200
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/RouterBody'}
            example: {msd: 8, syncPauseMs: 2000}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RouterView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RouterView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RouterView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [routers]
      summary: Delete the router
      description: 'Least role: operator.'
      operationId: routerDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: 192.0.2.200
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/sessions:
    get:
      tags: [sessions]
      summary: The PCEP and BGP peers, with their state, capabilities, counters and errors
      description: 'Least role: viewer.'
      operationId: sessionList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SessionViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/sessions/pcep/{peer}/reset:
    post:
      tags: [sessions]
      summary: Close a PCEP session, so that the router connects and reports again
      description: 'Least role: operator.'
      operationId: sessionReset
      parameters:
        - name: peer
          in: path
          required: true
          schema: {type: string}
      responses:
        '202': {description: Accepted}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/sessions/refused:
    get:
      tags: [sessions]
      summary: The peers whose connections were turned away, and why
      description: 'Least role: viewer.'
      operationId: sessionRefused
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/RefusedPeerPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/sessions/{protocol}/{peer}:
    get:
      tags: [sessions]
      summary: One peer's session
      description: 'Least role: viewer.'
      operationId: sessionGet
      parameters:
        - name: protocol
          in: path
          required: true
          schema: {type: string}
        - name: peer
          in: path
          required: true
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SessionView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
  /api/v1/sessions/{protocol}/{peer}/messages:
    get:
      tags: [sessions]
      summary: A session's latest messages, decoded, oldest first
      description: 'Least role: viewer.'
      operationId: sessionMessages
      parameters:
        - name: protocol
          in: path
          required: true
          schema: {type: string}
        - name: peer
          in: path
          required: true
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/MessageViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
  /api/v1/sessions/{protocol}/{peer}/pcap:
    get:
      tags: [sessions]
      summary: A session's latest messages as a capture for Wireshark
      description: 'Least role: viewer.'
      operationId: sessionPcap
      parameters:
        - name: protocol
          in: path
          required: true
          schema: {type: string}
        - name: peer
          in: path
          required: true
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/vnd.tcpdump.pcap:
              schema: {type: string, format: binary}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
  /api/v1/simulations:
    post:
      tags: [simulations]
      summary: What failures, changed links and added tunnels would do; it changes nothing
      description: 'Least role: viewer.'
      operationId: simulationSimulate
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Simulation'}
            example:
              fail:
                nodes: [Paris]
              tunnels:
                - {bandwidthBps: 10G, destination: Milan, name: new, source: London}
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Forecast'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/simulations/sweep:
    post:
      tags: [simulations]
      summary: Every single link, node and SRLG failure, ranked by harm
      description: 'Least role: viewer.'
      operationId: simulationSweep
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SweepRequest'}
            example:
              kinds: [srlg]
              limit: 10
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Sweep'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: viewer
  /api/v1/srlg-penalties:
    get:
      tags: [srlg-penalties]
      summary: List each srlg penalty
      description: 'Least role: viewer.'
      operationId: srlgPenaltyList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgPenaltyViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/srlg-penalties/{name}:
    get:
      tags: [srlg-penalties]
      summary: Show the srlg penalty
      description: 'Least role: viewer.'
      operationId: srlgPenaltyGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: '7'
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgPenaltyView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [srlg-penalties]
      summary: Create or replace the srlg penalty
      description: 'Least role: operator.'
      operationId: srlgPenaltyPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: '7'
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SrlgPenalty'}
            example: {description: The Channel Tunnel, weight: 100}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgPenaltyView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgPenaltyView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgPenaltyView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [srlg-penalties]
      summary: Delete the srlg penalty
      description: 'Least role: operator.'
      operationId: srlgPenaltyDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: '7'
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/srlg-tables:
    get:
      tags: [srlg-tables]
      summary: List each srlg table
      description: 'Least role: viewer.'
      operationId: srlgTableList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgTableViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/srlg-tables/{name}:
    get:
      tags: [srlg-tables]
      summary: Show the srlg table
      description: 'Least role: viewer.'
      operationId: srlgTableGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: ducts
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgTableView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [srlg-tables]
      summary: Create or replace the srlg table
      description: 'Least role: operator.'
      operationId: srlgTablePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: ducts
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SrlgTable'}
            example:
              enabled: false
              routers:
                - interfaces:
                    - address: 198.51.100.0
                      srlgs: [7]
                  routerId: 192.0.2.1
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgTableView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgTableView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/SrlgTableView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [srlg-tables]
      summary: Delete the srlg table
      description: 'Least role: operator.'
      operationId: srlgTableDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: ducts
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/status:
    get:
      tags: [status]
      summary: This controller's role, and counts of nodes, links, LSPs and tunnels
      description: 'Least role: viewer.'
      operationId: statusGet
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Status'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/switchover:
    post:
      tags: [switchover]
      summary: Hand the active role to a standby
      description: 'Least role: admin.'
      operationId: clusterSwitchOver
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/SwitchoverRequest'}
            example: {to: pce2}
      responses:
        '202':
          description: Accepted
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Switchover'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/templates:
    get:
      tags: [templates]
      summary: List each template
      description: 'Least role: viewer.'
      operationId: templateList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TemplateViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/templates/{name}:
    get:
      tags: [templates]
      summary: Show the template
      description: 'Least role: viewer.'
      operationId: templateGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: edge
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TemplateView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [templates]
      summary: Create or replace the template
      description: 'Least role: operator.'
      operationId: templatePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: edge
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Template'}
            example:
              hubs: [Paris]
              nodes: [Lisbon, Helsinki]
              shape: hub-and-spoke
              tunnel: {bandwidthBps: 1G}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TemplateView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TemplateView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TemplateView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [templates]
      summary: Delete the template
      description: 'Least role: operator.'
      operationId: templateDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: edge
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/tokens:
    get:
      tags: [tokens]
      summary: The named tokens
      description: 'Least role: admin.'
      operationId: tokenList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TokenViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
      x-role: admin
    post:
      tags: [tokens]
      summary: Make a named token; its secret is shown only this once
      description: 'Least role: admin.'
      operationId: tokenCreate
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TokenRequest'}
            example: {name: noc, role: operator}
        required: true
      responses:
        '201':
          description: Created
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TokenView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/tokens/{name}:
    get:
      tags: [tokens]
      summary: One named token
      description: 'Least role: admin.'
      operationId: tokenGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TokenView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: admin
    delete:
      tags: [tokens]
      summary: Revoke a token
      description: 'Least role: admin.'
      operationId: tokenRevoke
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '204': {description: No Content}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/topology:
    get:
      tags: [topology]
      summary: The whole topology, in the form of a topology file
      description: 'Least role: viewer.'
      operationId: topologyTopology
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Topology'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/topology/accept:
    post:
      tags: [topology]
      summary: Accept what the topology has lost, which ends the hold on teardowns and preemptions
      description: 'Least role: operator.'
      operationId: holdAccept
      parameters:
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Hold'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/topology/neighbourhood:
    get:
      tags: [topology]
      summary: Up to limit nodes around each node and link given, and the links among them
      description: 'Least role: viewer.'
      operationId: topologyNeighbourhood
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: node
          in: query
          description: A centre; it may be repeated.
          schema: {type: string}
        - name: link
          in: query
          description: A link whose ends are centres.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Neighbourhood'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/topology/problems:
    get:
      tags: [topology]
      summary: List what is wrong or missing in the topology
      description: 'Least role: viewer.'
      operationId: topologyProblems
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TopologyProblemPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/traffic:
    post:
      tags: [traffic]
      summary: Take in rates or byte counters of LSPs and links
      description: 'Least role: operator.'
      operationId: trafficTake
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Readings'}
            example:
              links:
                - {id: London-Paris, octets: '918273645500'}
              lsps:
                - {name: gold, rateBps: 7500000000}
        required: true
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TrafficTaken'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '409': {$ref: '#/components/responses/Error409'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/traffic-sources:
    get:
      tags: [traffic-sources]
      summary: List each traffic source
      description: 'Least role: admin.'
      operationId: trafficSourceList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TrafficSourceViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
      x-role: admin
  /api/v1/traffic-sources/{name}:
    get:
      tags: [traffic-sources]
      summary: Show the traffic source
      description: 'Least role: admin.'
      operationId: trafficSourceGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TrafficSourceView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: admin
    put:
      tags: [traffic-sources]
      summary: Create or replace the traffic source
      description: 'Least role: admin.'
      operationId: trafficSourcePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/TrafficSource'}
            example:
              interfaces:
                London: {et-0/0/1: London-Paris}
              links:
                labels: {interface: ifName, router: instance}
                query: 8 * rate(ifHCOutOctets[5m]) and ifHCOutOctets
              paused: true
              url: http://127.0.0.1:9090
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TrafficSourceView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TrafficSourceView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TrafficSourceView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
    delete:
      tags: [traffic-sources]
      summary: Delete the traffic source
      description: 'Least role: admin.'
      operationId: trafficSourceDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/trees:
    get:
      tags: [trees]
      summary: List each tree
      description: 'Least role: viewer.'
      operationId: treeList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TreeViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/trees/{name}:
    get:
      tags: [trees]
      summary: Show the tree
      description: 'Least role: viewer.'
      operationId: treeGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: video
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TreeView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [trees]
      summary: Create or replace the tree
      description: 'Least role: operator.'
      operationId: treePut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: video
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Tree'}
            example:
              bandwidthBps: 1G
              leaves: [Milan, Helsinki, Lisbon]
              root: London
              shape: least-cost
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TreeView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TreeView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TreeView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [trees]
      summary: Delete the tree
      description: 'Least role: operator.'
      operationId: treeDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: video
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/tunnels:
    get:
      tags: [tunnels]
      summary: List each tunnel
      description: 'Least role: viewer.'
      operationId: tunnelList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
        - name: state
          in: query
          description: Such as up or no-path.
          schema: {type: string}
        - name: template
          in: query
          description: The template that made it; empty for none.
          schema: {type: string}
        - name: search
          in: query
          description: Part of a name, in any letter case.
          schema: {type: string}
        - name: tags
          in: query
          description: A tag's key, or key=value.
          schema: {type: string}
        - name: notTags
          in: query
          description: Leaves out those with this tag.
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
  /api/v1/tunnels/{name}:
    get:
      tags: [tunnels]
      summary: Show the tunnel
      description: 'Least role: viewer.'
      operationId: tunnelGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: gold
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: viewer
    put:
      tags: [tunnels]
      summary: Create or replace the tunnel
      description: 'Least role: operator.'
      operationId: tunnelPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: gold
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Tunnel'}
            example:
              autoBandwidth: {maxBps: 40G}
              bandwidthBps: 10G
              destination: Helsinki
              objective: delay
              protection: srlg
              source: Lisbon
              tags: {team: video}
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
    delete:
      tags: [tunnels]
      summary: Delete the tunnel
      description: 'Least role: operator.'
      operationId: tunnelDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: gold
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/tunnels/{name}/resize:
    post:
      tags: [tunnels]
      summary: Have auto-bandwidth adjust a tunnel now, by its samples or to a given size
      description: 'Least role: operator.'
      operationId: resizeResize
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: gold
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Resize'}
            example: {bandwidthBps: 12G}
      responses:
        '200':
          description: The resize is stored, or none is called for.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelView'}
        '202':
          description: The wait ran out.
          content:
            application/json:
              schema: {$ref: '#/components/schemas/TunnelView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: operator
  /api/v1/webhooks:
    get:
      tags: [webhooks]
      summary: List each webhook
      description: 'Least role: admin.'
      operationId: webhookList
      parameters:
        - {$ref: '#/components/parameters/cursor'}
        - {$ref: '#/components/parameters/limit'}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhookViewPage'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
      x-role: admin
  /api/v1/webhooks/{name}:
    get:
      tags: [webhooks]
      summary: Show the webhook
      description: 'Least role: admin.'
      operationId: webhookGet
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
      responses:
        '200':
          description: OK
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhookView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
      x-role: admin
    put:
      tags: [webhooks]
      summary: Create or replace the webhook
      description: 'Least role: admin.'
      operationId: webhookPut
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      requestBody:
        content:
          application/json:
            schema: {$ref: '#/components/schemas/Webhook'}
            example:
              filter:
                type: [no-path, link-down]
              secret: replace-this-with-32-random-bytes
              url: https://noc.example.net/waypost
        required: true
      responses:
        '200':
          description: Replaced, or as it was.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhookView'}
        '201':
          description: Created.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhookView'}
        '202':
          description: Stored, and the wait ran out.
          headers:
            ETag:
              description: The stored version, for If-Match.
              schema: {type: string}
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhookView'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '413': {$ref: '#/components/responses/Error413'}
        '422': {$ref: '#/components/responses/Error422'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
    delete:
      tags: [webhooks]
      summary: Delete the webhook
      description: 'Least role: admin.'
      operationId: webhookDelete
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
          example: noc
        - {$ref: '#/components/parameters/If-Match'}
        - {$ref: '#/components/parameters/If-None-Match'}
        - {$ref: '#/components/parameters/dryRun'}
        - {$ref: '#/components/parameters/wait'}
      responses:
        '202': {description: It stays until the routers have confirmed.}
        '204': {description: Deleted.}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '412': {$ref: '#/components/responses/Error412'}
        '429': {$ref: '#/components/responses/Error429'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/webhooks/{name}/ping:
    post:
      tags: [webhooks]
      summary: Send a webhook a signed delivery without events, and tell how it went
      description: 'Least role: admin.'
      operationId: webhookPing
      parameters:
        - name: name
          in: path
          required: true
          schema: {type: string}
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/WebhooksAnswer'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
        '403': {$ref: '#/components/responses/Error403'}
        '404': {$ref: '#/components/responses/Error404'}
        '409': {$ref: '#/components/responses/Error409'}
        '503': {$ref: '#/components/responses/Error503'}
      x-role: admin
  /api/v1/whoami:
    get:
      tags: [whoami]
      summary: The name and role that the token carries
      description: 'Least role: viewer.'
      operationId: statusWhoami
      responses:
        '200':
          description: OK
          content:
            application/json:
              schema: {$ref: '#/components/schemas/Caller'}
        '400': {$ref: '#/components/responses/Error400'}
        '401': {$ref: '#/components/responses/Error401'}
      x-role: viewer
components:
  schemas:
    AdminGroupName:
      type: object
      properties:
        bit: {type: integer, format: int32}
        description: {type: string}
      required: [bit]
    AdminGroupView:
      type: object
      properties:
        bit: {type: integer, format: int32}
        description: {type: string}
        name: {type: string}
      required: [bit, name]
    AdminGroupViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/AdminGroupView'}
        next:
          type: [string, 'null']
    Affinity:
      type: object
      description: Admin groups, by bit number or by name.
      properties:
        excludeAny:
          type: array
          items:
            type: [integer, string]
        includeAll:
          type: array
          items:
            type: [integer, string]
        includeAny:
          type: array
          items:
            type: [integer, string]
    Assignment:
      type: object
      properties:
        group: {type: string}
        lsp: {type: string}
        pcc: {type: string}
        profile: {type: integer, format: int64}
      required: [lsp, pcc]
    AssignmentBody:
      type: object
      properties:
        group: {type: string}
        lsp: {type: string}
        pcc: {type: string}
        profile: {type: integer, format: int64}
    AssignmentPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/Assignment'}
        next:
          type: [string, 'null']
    Bandwidth:
      type: [integer, string]
      description: Bits per second. A request may also give text such as `10G`.
      examples: [10000000000]
    BandwidthPolicy:
      type: object
      properties:
        dsTe: {$ref: '#/components/schemas/BandwidthPolicyDsTe'}
        links:
          type: object
          additionalProperties: {$ref: '#/components/schemas/BandwidthPolicyLinkPolicy'}
        subscriptionPercent: {type: number, format: double}
        tieBreak:
          type: string
          enum: [none, least-fill, most-fill]
      required: [subscriptionPercent, tieBreak]
    BandwidthPolicyBody:
      type: object
      properties:
        dsTe: {$ref: '#/components/schemas/BandwidthPolicyDsTe'}
        links:
          type: object
          additionalProperties: {$ref: '#/components/schemas/BandwidthPolicyLinkPolicy'}
        subscriptionPercent: {type: number, format: double}
        tieBreak:
          type: string
          enum: [none, least-fill, most-fill]
    BandwidthPolicyDsTe:
      type: object
      properties:
        classes:
          type: array
          items: {$ref: '#/components/schemas/BandwidthPolicyTeClass'}
        constraintsPercent:
          type: array
          items: {type: number, format: double}
        model:
          type: string
          enum: [mam, rdm]
      required: [model]
    BandwidthPolicyLinkPolicy:
      type: object
      properties:
        constraintsBps:
          type: array
          items: {type: integer, format: int64}
        subscriptionPercent: {type: number, format: double}
    BandwidthPolicyTeClass:
      type: object
      properties:
        classType: {type: integer, format: int32}
        priority: {type: integer, format: int32}
      required: [classType, priority]
    Batch:
      type: object
      properties:
        writes:
          type: array
          items:
            type: object
            properties:
              body: {type: object, description: That of the PUT.}
              ifMatch: {type: string}
              ifNoneMatch: {type: string}
              method:
                type: string
                enum: [PUT, DELETE]
              path: {type: string, description: 'Below /api/v1, with the name percent-encoded.'}
            required: [method, path]
          maxItems: 10000
      required: [writes]
    BatchResult:
      type: object
      properties:
        after: {}
        before: {}
        changed: {type: boolean}
        etag: {type: string}
        path: {type: string}
        status: {type: integer, format: int32}
      required: [path, status]
    BatchResults:
      type: object
      examples:
        - results:
            - after: {diversity: node, name: pair, strict: true}
              changed: true
              etag: '"17"'
              path: /groups/pair
              status: 201
      properties:
        results:
          type: array
          items: {$ref: '#/components/schemas/BatchResult'}
    Bounds:
      type: object
      description: Inclusive limits, which hold for every branch.
      properties:
        delayUs: {$ref: '#/components/schemas/Microseconds'}
        hops: {type: integer, description: Counts links., minimum: 0}
        igp: {type: integer, minimum: 0}
        jitterUs: {$ref: '#/components/schemas/Microseconds'}
        lossPercent: {type: number, default: 100.0}
        minDelayUs: {$ref: '#/components/schemas/Microseconds'}
        sids: {type: integer, description: Counts every segment. The head-end's MSD caps it., minimum: 0}
        te: {type: integer, minimum: 0}
    Caller:
      type: object
      properties:
        name: {type: string}
        role:
          type: string
          enum: [viewer, operator, admin]
      required: [name, role]
    CandidateView:
      type: object
      properties:
        preference: {type: integer, format: int64}
        segmentLists:
          type: array
          items: {$ref: '#/components/schemas/SegmentListView'}
        state:
          type: string
          enum: [up, advertised, pending, no-path, failed, deleting]
      required: [preference, state]
    ControllerView:
      type: object
      properties:
        name: {type: string}
        role:
          type: string
          enum: [active, standby]
        self: {type: boolean}
        url: {type: string}
      required: [name, role, url]
    ControllerViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/ControllerView'}
        next:
          type: [string, 'null']
    DatabaseView:
      type: object
      properties:
        differenceCount: {type: integer, format: int32}
        differences:
          type: array
          items: {$ref: '#/components/schemas/DivergenceDifference'}
        diverged: {type: boolean}
        installation: {type: string}
        revision: {type: integer, format: int64}
        trouble: {type: string}
      required: [differenceCount, installation, revision]
    DivergenceDifference:
      type: object
      properties:
        inDatabase:
          type: string
          enum: [missing, different, extra]
        kind: {type: string}
        name: {type: string}
      required: [inDatabase, kind, name]
    Event:
      type: object
      examples:
        - after:
            links: [London-Paris]
            metrics: {delayUs: 2200, hops: 1, igp: 15, te: 15}
            nodes: [London, Paris]
            segments:
              - {label: 16006, node: Paris, type: node}
          cause: tunnel gold asks for it
          id: 1803866400000042
          subject: {kind: lsp, name: gold, pcc: 192.0.2.3, tunnel: gold}
          time: '2027-03-01T02:00:00Z'
          type: path-changed
      properties:
        action:
          type: string
          enum: [created, changed, deleted, purged, written]
        after: {$ref: '#/components/schemas/Path'}
        answer: {type: string, description: What the router said.}
        author: {type: string}
        before: {$ref: '#/components/schemas/Path'}
        cause: {type: string}
        document: {type: object, description: The document after it.}
        id: {type: integer, format: int64, description: 'It rises, with jumps, and stays below 2^53.'}
        previous: {type: object, description: 'The document before a write, if its kind holds no secret.'}
        subject:
          type: object
          properties:
            kind: {type: string}
            name: {type: string}
            pcc: {type: string}
            tunnel: {type: string}
          required: [kind, name]
        tags:
          type: object
          additionalProperties: {type: string}
        time: {type: string, format: date-time}
        type: {type: string, description: 'Such as path-changed, link-down or write. Later releases add types.'}
      required: [cause, id, subject, time, type]
    EventPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/Event'}
        next:
          type: [string, 'null']
    Exclusions:
      type: object
      properties:
        links:
          type: array
          items: {type: string}
        nodes:
          type: array
          items: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
    Forecast:
      type: object
      properties:
        changedLinks:
          type: array
          items: {$ref: '#/components/schemas/ForecastFill'}
        fullestLinks:
          type: array
          items: {$ref: '#/components/schemas/ForecastFill'}
        groups:
          type: array
          items: {$ref: '#/components/schemas/ForecastProblem'}
        hold: {type: string}
        lost:
          type: array
          items: {$ref: '#/components/schemas/ForecastEffect'}
        lostBps: {type: integer, format: int64}
        lostCount: {type: integer, format: int32}
        moved:
          type: array
          items: {$ref: '#/components/schemas/ForecastEffect'}
        movedBps: {type: integer, format: int64}
        movedCount: {type: integer, format: int32}
        placed:
          type: array
          items: {$ref: '#/components/schemas/ForecastEffect'}
        unplaced:
          type: array
          items: {$ref: '#/components/schemas/ForecastProblem'}
      required: [lostBps, lostCount, movedBps, movedCount]
    ForecastEffect:
      type: object
      properties:
        after: {$ref: '#/components/schemas/Path'}
        bandwidthBps: {type: integer, format: int64}
        before: {$ref: '#/components/schemas/Path'}
        name: {type: string}
        pcc: {type: string}
        reason: {type: string}
        tunnel: {type: string}
      required: [bandwidthBps, name, pcc, reason]
    ForecastFill:
      type: object
      properties:
        link: {type: string}
        reservableBps: {type: integer, format: int64}
        reservedBps: {type: integer, format: int64}
        utilization: {type: number, format: double}
      required: [link, reservableBps, reservedBps, utilization]
    ForecastProblem:
      type: object
      properties:
        name: {type: string}
        reason: {type: string}
      required: [name, reason]
    Goal:
      type: object
      properties:
        maxMoves: {type: integer, format: int32}
        targetUtilization: {type: number, format: double}
        timeLimitMs: {type: integer, format: int64}
        traffic:
          type: string
          enum: [booked, measured]
    Group:
      type: object
      properties:
        diversity:
          type: string
          default: link
          enum: [link, node, srlg, srlg-node]
        maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
        minimize:
          type: string
          default: total
          enum: [total, first]
        strict: {type: boolean, default: true}
    GroupRequest:
      type: object
      examples:
        - diversity: {type: srlg-node}
          paths:
            - {destination: Milan, source: London}
            - {destination: Milan, source: London}
      properties:
        diversity:
          type: object
          properties:
            srlgPenalties:
              type: object
              additionalProperties: {type: integer}
              description: The weight of sharing each SRLG.
            strict: {type: boolean, default: true}
            type:
              type: string
              default: link
              enum: [link, node, srlg, srlg-node]
        maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
        minimize:
          type: string
          default: total
          enum: [total, first]
        paths:
          type: array
          items:
            type: object
            properties:
              affinity: {$ref: '#/components/schemas/Affinity'}
              algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
              anycast: {type: boolean, default: false}
              bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              bounds: {$ref: '#/components/schemas/Bounds'}
              destination: {type: string, description: A node's name or address.}
              ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
              encoding:
                type: string
                default: shortest
                enum: [shortest, adjacency]
              exclude: {$ref: '#/components/schemas/Exclusions'}
              family:
                type: string
                description: That of the SR-MPLS SIDs.
                enum: [ipv4, ipv6]
              objective:
                type: string
                default: igp
                enum: [igp, te, delay, hops, jitter, loss]
              reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
              reverse:
                type: object
                description: Asks also for the reverse path, co-routed.
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  sids: {type: integer, minimum: 0}
              shortestFirst: {type: boolean, description: It takes a best path of its own first.}
              sidProtection:
                type: string
                default: preferred
                enum: [preferred, mandatory, unprotected-preferred, none]
              source: {type: string, description: A node's name or address.}
              tieBreak:
                type: string
                default: none
                enum: [none, least-fill, most-fill]
              timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
              type:
                type: string
                default: sr-mpls
                enum: [sr-mpls, rsvp-te, srv6]
              via:
                type: array
                description: Hops to pass, in order. A bare name or address is a loose hop.
                items:
                  type: [string, object]
                  properties:
                    address: {type: string}
                    interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
                    link: {type: string}
                    node: {type: string}
                    strict: {type: boolean, default: false}
            required: [destination, source]
          maxItems: 4
          minItems: 2
        sharedBandwidth: {type: boolean, default: false, description: Only one member carries traffic at a time.}
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
      required: [paths]
    GroupResult:
      type: object
      examples:
        - optimal: true
          reason: {code: diversity, message: every route crosses Dublin-London}
          status: no-path
      properties:
        disjoint: {type: boolean}
        optimal: {type: boolean, description: False if the time limit cut the search short.}
        paths:
          type: array
          items: {$ref: '#/components/schemas/Path'}
        reason: {$ref: '#/components/schemas/Reason'}
        shared: {$ref: '#/components/schemas/Sharing'}
        status:
          type: string
          enum: [ok, no-path]
      required: [optimal, status]
    GroupView:
      type: object
      properties:
        diversity:
          type: string
          enum: [link, node, srlg, srlg-node]
        maxDelayDifferenceUs: {type: integer, format: int64}
        members:
          type: array
          items: {type: string}
        minimize:
          type: string
          enum: [total, first]
        name: {type: string}
        reason: {type: string}
        shared: {$ref: '#/components/schemas/Sharing'}
        state:
          type: string
          enum: [disjoint, shared, incomplete]
        strict: {type: boolean}
      required: [diversity, minimize, name]
    GroupViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/GroupView'}
        next:
          type: [string, 'null']
    Hold:
      type: object
      properties:
        reason: {type: string}
        since: {type: string, format: date-time}
      required: [reason, since]
    Link:
      type: object
      description: One direction of a circuit.
      examples:
        - {adjSid: 24000, capacityBps: 400000000000, delayUs: 2200, from: London, id: a, igpMetric: 15, reservedBps: 0, teMetric: 15, to: Paris, up: true}
      properties:
        adjSid:
          type: [integer, 'null']
          description: Null if not advertised.
        adjacencySids:
          type: array
          items:
            type: object
            properties:
              family:
                type: string
                enum: [ipv4, ipv6]
              label: {type: integer}
              lanNeighbor: {type: string}
              protected: {type: boolean}
              set: {type: boolean}
        adminGroups:
          type: array
          items: {type: integer, format: int64}
        applications:
          type: object
          additionalProperties:
            type: object
            properties:
              adminGroups:
                type: array
                items: {type: integer, format: int64}
              delayUs:
                type: [integer, 'null']
                description: Null if not advertised.
              jitterUs: {type: integer}
              lossPercent: {type: number}
              maxDelayUs: {type: integer}
              minDelayUs: {type: integer}
              srlgs:
                type: array
                items: {type: integer, format: int64}
              teMetric:
                type: [integer, 'null']
                description: Null if not advertised.
          description: Attributes of sr-policy, lfa, flex-algo or any.
        areas:
          type: array
          items:
            type: object
            properties:
              igpMetric: {type: integer}
              instance: {type: string}
              kind:
                type: string
                enum: [isis-level-1, isis-level-2, ospf]
              name: {type: string}
              topology: {type: integer}
        capacityBps:
          type: [integer, 'null']
          description: Null if not advertised.
        delayUs:
          type: [integer, 'null']
          description: Null if not advertised.
        endXSids:
          type: array
          items:
            type: object
            properties:
              algorithm: {type: integer}
              behavior: {type: integer}
              lanNeighbor: {type: string}
              protected: {type: boolean}
              sid: {type: string}
              structure:
                type: object
                properties:
                  argumentBits: {type: integer}
                  blockBits: {type: integer}
                  functionBits: {type: integer}
                  nodeBits: {type: integer}
        from: {type: string}
        id: {type: string}
        igpMetric: {type: integer}
        jitterUs: {type: integer}
        localAddress: {type: string}
        localAddressV6: {type: string}
        localId: {type: integer}
        lossPercent: {type: number}
        maxBandwidthBps: {type: integer}
        maxDelayUs: {type: integer}
        measuredBps: {type: integer, description: The traffic last measured on it.}
        minDelayUs: {type: integer}
        msd: {type: integer}
        peerSids:
          type: array
          items:
            type: object
            properties:
              kind:
                type: string
                enum: [node, adjacency, set]
              label: {type: integer}
        remoteAddress: {type: string}
        remoteAddressV6: {type: string}
        remoteId: {type: integer}
        reservedBps: {type: integer, description: What is reserved on it.}
        rsvpEnabled: {type: boolean, default: true}
        srlgs:
          type: array
          items: {type: integer, format: int64}
        teMetric:
          type: [integer, 'null']
          description: Null if not advertised.
        to: {type: string}
        unreservedBps:
          type: array
          items: {type: integer, format: int64}
        up: {type: boolean}
      required: [from, id, to, up]
    LinkOverride:
      type: object
      properties:
        adminGroups:
          type: array
          items:
            type: [integer, string]
        capacityBps: {$ref: '#/components/schemas/Bandwidth'}
        delayUs: {$ref: '#/components/schemas/Microseconds'}
        jitterUs: {$ref: '#/components/schemas/Microseconds'}
        lossPercent: {type: number}
        srlgs:
          type: array
          items: {type: integer, format: int64}
        teMetric: {type: integer}
    LinkOverrideView:
      type: object
      properties:
        adminGroups:
          type: array
          items: {type: integer, format: int32}
        capacityBps: {type: integer, format: int64}
        delayUs: {type: integer, format: int32}
        jitterUs: {type: integer, format: int32}
        lossPercent: {type: number, format: double}
        name: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
        teMetric: {type: integer, format: int64}
      required: [name]
    LinkOverrideViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/LinkOverrideView'}
        next:
          type: [string, 'null']
    LinkPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/Link'}
        next:
          type: [string, 'null']
    LinkReservations:
      type: object
      properties:
        byHoldPriority:
          type: array
          items: {type: integer, format: int64}
        foreignBps: {type: integer, format: int64}
        from: {type: string}
        link: {type: string}
        reservableBps: {type: integer, format: int64}
        reservedBps: {type: integer, format: int64}
        to: {type: string}
      required: [foreignBps, from, link, reservableBps, reservedBps, to]
    LinkReservationsPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/LinkReservations'}
        next:
          type: [string, 'null']
    LspBody:
      type: object
      properties:
        bandwidthBps: {type: integer, format: int64}
        bindingSid: {type: integer, format: int32}
        classType: {type: integer, format: int32}
        color: {type: integer, format: int64}
        delegated: {type: boolean}
        delivery:
          type: string
          enum: [pcep, bgp]
        destination: {type: string}
        error: {type: string}
        flag: {type: string}
        groups:
          type: array
          items: {type: string}
        holdPriority: {type: integer, format: int32}
        labels:
          type: array
          items: {type: integer, format: int32}
        measuredBps: {type: integer, format: int64}
        name: {type: string}
        origin:
          type: string
          enum: [reported, computed, delegated, initiated]
        path: {$ref: '#/components/schemas/Path'}
        pcc: {type: string}
        pinned: {type: boolean}
        plspId: {type: integer, format: int32}
        preference: {type: integer, format: int64}
        request: {$ref: '#/components/schemas/PathRequest'}
        setupPriority: {type: integer, format: int32}
        source: {type: string}
        stale: {type: boolean}
        state:
          type: string
          enum: [down, up, active, going-down, going-up, advertised]
        tunnel: {type: string}
        type:
          type: string
          enum: [sr-mpls, rsvp-te, srv6]
        weight: {type: integer, format: int64}
      required: [bandwidthBps, classType, delivery, holdPriority, name, origin, pcc, plspId, setupPriority, state, type, weight]
    LspBodyPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/LspBody'}
        next:
          type: [string, 'null']
    Maintenance:
      type: object
      properties:
        description: {type: string}
        end: {type: string, format: date-time}
        links:
          type: array
          items: {type: string}
        nodes:
          type: array
          items: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
        start: {type: string, format: date-time}
    MaintenanceStatusStuckLsp:
      type: object
      properties:
        name: {type: string}
        pcc: {type: string}
        reason: {type: string}
      required: [name, pcc, reason]
    MaintenanceView:
      type: object
      properties:
        description: {type: string}
        end: {type: string, format: date-time}
        flag: {type: string}
        links:
          type: array
          items: {type: string}
        moving: {type: integer, format: int32}
        name: {type: string}
        nodes:
          type: array
          items: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
        start: {type: string, format: date-time}
        state:
          type: string
          enum: [scheduled, draining, blocked, drained, ended]
        stuck: {type: integer, format: int32}
        stuckLsps:
          type: array
          items: {$ref: '#/components/schemas/MaintenanceStatusStuckLsp'}
      required: [moving, name, state, stuck]
    MaintenanceViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/MaintenanceView'}
        next:
          type: [string, 'null']
    MessageView:
      type: object
      properties:
        direction:
          type: string
          enum: [in, out]
        hex: {type: string}
        message:
          type: object
          additionalProperties: {}
        time: {type: string, format: date-time}
      required: [direction, hex, time]
    MessageViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/MessageView'}
        next:
          type: [string, 'null']
    Microseconds:
      type: [integer, string]
      description: Microseconds. A request may also give text such as `5ms`.
      examples: [5000]
    ModeChoice:
      type: object
      properties:
        mode:
          type: string
          enum: [observe, repair-only, active]
      required: [mode]
    Neighbourhood:
      type: object
      properties:
        links:
          type: array
          items:
            type: object
            properties:
              adjSid:
                type: [integer, 'null']
                description: Null if not advertised.
              adjacencySids:
                type: array
                items:
                  type: object
                  properties:
                    family:
                      type: string
                      enum: [ipv4, ipv6]
                    label: {type: integer}
                    lanNeighbor: {type: string}
                    protected: {type: boolean}
                    set: {type: boolean}
              adminGroups:
                type: array
                items: {type: integer, format: int64}
              applications:
                type: object
                additionalProperties:
                  type: object
                  properties:
                    adminGroups:
                      type: array
                      items: {type: integer, format: int64}
                    delayUs:
                      type: [integer, 'null']
                      description: Null if not advertised.
                    jitterUs: {type: integer}
                    lossPercent: {type: number}
                    maxDelayUs: {type: integer}
                    minDelayUs: {type: integer}
                    srlgs:
                      type: array
                      items: {type: integer, format: int64}
                    teMetric:
                      type: [integer, 'null']
                      description: Null if not advertised.
                description: Attributes of sr-policy, lfa, flex-algo or any.
              areas:
                type: array
                items:
                  type: object
                  properties:
                    igpMetric: {type: integer}
                    instance: {type: string}
                    kind:
                      type: string
                      enum: [isis-level-1, isis-level-2, ospf]
                    name: {type: string}
                    topology: {type: integer}
              capacityBps:
                type: [integer, 'null']
                description: Null if not advertised.
              delayUs:
                type: [integer, 'null']
                description: Null if not advertised.
              endXSids:
                type: array
                items:
                  type: object
                  properties:
                    algorithm: {type: integer}
                    behavior: {type: integer}
                    lanNeighbor: {type: string}
                    protected: {type: boolean}
                    sid: {type: string}
                    structure:
                      type: object
                      properties:
                        argumentBits: {type: integer}
                        blockBits: {type: integer}
                        functionBits: {type: integer}
                        nodeBits: {type: integer}
              from: {type: string}
              id: {type: string}
              igpMetric: {type: integer}
              jitterUs: {type: integer}
              localAddress: {type: string}
              localAddressV6: {type: string}
              localId: {type: integer}
              lossPercent: {type: number}
              maxBandwidthBps: {type: integer}
              maxDelayUs: {type: integer}
              measuredBps: {type: integer, description: The traffic last measured on it.}
              minDelayUs: {type: integer}
              msd: {type: integer}
              peerSids:
                type: array
                items:
                  type: object
                  properties:
                    kind:
                      type: string
                      enum: [node, adjacency, set]
                    label: {type: integer}
              remoteAddress: {type: string}
              remoteAddressV6: {type: string}
              remoteId: {type: integer}
              reservedBps: {type: integer, description: What is reserved on it.}
              reverse: {type: string}
              rsvpEnabled: {type: boolean, default: true}
              srlgs:
                type: array
                items: {type: integer, format: int64}
              teMetric:
                type: [integer, 'null']
                description: Null if not advertised.
              to: {type: string}
              unreservedBps:
                type: array
                items: {type: integer, format: int64}
              up: {type: boolean}
        nodes:
          type: array
          items:
            type: object
            properties:
              addresses:
                type: array
                items: {type: string}
              algorithms:
                type: array
                items: {type: integer, format: int64}
              asn: {type: integer}
              erld: {type: integer}
              flexAlgos:
                type: array
                items:
                  type: object
                  properties:
                    affinity: {$ref: '#/components/schemas/Affinity'}
                    algorithm: {type: integer}
                    areas:
                      type: array
                      items:
                        type: object
                        properties:
                          instance: {type: string}
                          kind: {type: string}
                          name: {type: string}
                          topology: {type: integer}
                    calculationType: {type: integer}
                    excludeSrlgs:
                      type: array
                      items: {type: integer, format: int64}
                    metric:
                      type: [string, integer]
                      description: igp, delay, te, or an unknown type's number.
                    originatorId: {type: integer}
                    prefixMetric: {type: boolean}
                    priority: {type: integer}
              hiddenNeighbours: {type: integer}
              instanceSrgbs:
                type: object
                additionalProperties:
                  type: array
                  items:
                    type: object
                    properties:
                      size: {type: integer}
                      start: {type: integer}
                description: Those of IGP instances that have their own.
              kind:
                type: string
                default: router
                enum: [router, pseudonode, external-peer]
              latitude: {type: number}
              longitude: {type: number}
              msd:
                type: [integer, 'null']
                description: Null if not advertised.
              name: {type: string}
              overloaded: {type: boolean}
              overloadedIn:
                type: array
                items:
                  type: object
                  properties:
                    instance: {type: string}
                    kind: {type: string}
                    name: {type: string}
                    topology: {type: integer}
              prefixSids:
                type: array
                items:
                  type: object
                  properties:
                    algorithm: {type: integer}
                    areas:
                      type: array
                      items:
                        type: object
                        properties:
                          instance: {type: string}
                          kind: {type: string}
                          name: {type: string}
                          topology: {type: integer}
                    index: {type: integer}
                    kind:
                      type: string
                      enum: [node, anycast, mapped]
                    metric: {type: integer}
                    prefix: {type: string}
              routerId: {type: string}
              routerIdV6: {type: string}
              sidIndex:
                type: [integer, 'null']
                description: Null if not advertised.
              srgb:
                type: array
                items:
                  type: object
                  properties:
                    size: {type: integer}
                    start: {type: integer}
              srlb:
                type: array
                items:
                  type: object
                  properties:
                    size: {type: integer}
                    start: {type: integer}
              srv6Locators:
                type: array
                items:
                  type: object
                  properties:
                    algorithm: {type: integer}
                    areas:
                      type: array
                      items:
                        type: object
                        properties:
                          instance: {type: string}
                          kind: {type: string}
                          name: {type: string}
                          topology: {type: integer}
                    metric: {type: integer}
                    prefix: {type: string}
              srv6Msd:
                type: object
                properties:
                  maxEncaps: {type: integer}
                  maxEndDecap: {type: integer}
                  maxEndPop: {type: integer}
                  maxSegmentsLeft: {type: integer}
              srv6Sids:
                type: array
                items:
                  type: object
                  properties:
                    algorithm: {type: integer}
                    behavior: {type: integer}
                    lanNeighbor: {type: string}
                    protected: {type: boolean}
                    sid: {type: string}
                    structure:
                      type: object
                      properties:
                        argumentBits: {type: integer}
                        blockBits: {type: integer}
                        functionBits: {type: integer}
                        nodeBits: {type: integer}
        totalNodes: {type: integer}
    Node:
      type: object
      examples:
        - msd: 10
          name: Paris
          routerId: 192.0.2.6
          sidIndex: 6
          srgb:
            - {size: 8000, start: 16000}
      properties:
        addresses:
          type: array
          items: {type: string}
        algorithms:
          type: array
          items: {type: integer, format: int64}
        asn: {type: integer}
        erld: {type: integer}
        flexAlgos:
          type: array
          items:
            type: object
            properties:
              affinity: {$ref: '#/components/schemas/Affinity'}
              algorithm: {type: integer}
              areas:
                type: array
                items:
                  type: object
                  properties:
                    instance: {type: string}
                    kind: {type: string}
                    name: {type: string}
                    topology: {type: integer}
              calculationType: {type: integer}
              excludeSrlgs:
                type: array
                items: {type: integer, format: int64}
              metric:
                type: [string, integer]
                description: igp, delay, te, or an unknown type's number.
              originatorId: {type: integer}
              prefixMetric: {type: boolean}
              priority: {type: integer}
        instanceSrgbs:
          type: object
          additionalProperties:
            type: array
            items:
              type: object
              properties:
                size: {type: integer}
                start: {type: integer}
          description: Those of IGP instances that have their own.
        kind:
          type: string
          default: router
          enum: [router, pseudonode, external-peer]
        latitude: {type: number}
        longitude: {type: number}
        msd:
          type: [integer, 'null']
          description: Null if not advertised.
        name: {type: string}
        overloaded: {type: boolean}
        overloadedIn:
          type: array
          items:
            type: object
            properties:
              instance: {type: string}
              kind: {type: string}
              name: {type: string}
              topology: {type: integer}
        prefixSids:
          type: array
          items:
            type: object
            properties:
              algorithm: {type: integer}
              areas:
                type: array
                items:
                  type: object
                  properties:
                    instance: {type: string}
                    kind: {type: string}
                    name: {type: string}
                    topology: {type: integer}
              index: {type: integer}
              kind:
                type: string
                enum: [node, anycast, mapped]
              metric: {type: integer}
              prefix: {type: string}
        routerId: {type: string}
        routerIdV6: {type: string}
        sidIndex:
          type: [integer, 'null']
          description: Null if not advertised.
        srgb:
          type: array
          items:
            type: object
            properties:
              size: {type: integer}
              start: {type: integer}
        srlb:
          type: array
          items:
            type: object
            properties:
              size: {type: integer}
              start: {type: integer}
        srv6Locators:
          type: array
          items:
            type: object
            properties:
              algorithm: {type: integer}
              areas:
                type: array
                items:
                  type: object
                  properties:
                    instance: {type: string}
                    kind: {type: string}
                    name: {type: string}
                    topology: {type: integer}
              metric: {type: integer}
              prefix: {type: string}
        srv6Msd:
          type: object
          properties:
            maxEncaps: {type: integer}
            maxEndDecap: {type: integer}
            maxEndPop: {type: integer}
            maxSegmentsLeft: {type: integer}
        srv6Sids:
          type: array
          items:
            type: object
            properties:
              algorithm: {type: integer}
              behavior: {type: integer}
              lanNeighbor: {type: string}
              protected: {type: boolean}
              sid: {type: string}
              structure:
                type: object
                properties:
                  argumentBits: {type: integer}
                  blockBits: {type: integer}
                  functionBits: {type: integer}
                  nodeBits: {type: integer}
      required: [name]
    NodeOverride:
      type: object
      properties:
        latitude: {type: number, format: double}
        longitude: {type: number, format: double}
        msd: {type: integer, format: int32}
    NodeOverrideView:
      type: object
      properties:
        latitude: {type: number, format: double}
        longitude: {type: number, format: double}
        msd: {type: integer, format: int32}
        name: {type: string}
      required: [name]
    NodeOverrideViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/NodeOverrideView'}
        next:
          type: [string, 'null']
    NodePage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/Node'}
        next:
          type: [string, 'null']
    Optimization:
      type: object
      properties:
        created: {type: string, format: date-time}
        createdBy: {type: string}
        id: {type: string}
        kept:
          type: object
          additionalProperties: {type: integer, format: int32}
        links:
          type: array
          items: {$ref: '#/components/schemas/OptimizationLinkChange'}
        lowerBound: {type: number, format: double}
        maxUtilization: {type: number, format: double}
        maxUtilizationBefore: {type: number, format: double}
        moveCount: {type: integer, format: int32}
        moves:
          type: array
          items: {$ref: '#/components/schemas/OptimizationMove'}
        movesDone: {type: integer, format: int32}
        reason: {type: string}
        state:
          type: string
          enum: [proposed, applying, applied, stopped, outdated]
        traffic:
          type: string
          enum: [booked, measured]
      required: [created, createdBy, id, lowerBound, maxUtilization, maxUtilizationBefore, moveCount, movesDone, state, traffic]
    OptimizationLinkChange:
      type: object
      properties:
        after: {type: number, format: double}
        before: {type: number, format: double}
        capacityBps: {type: integer, format: int64}
        from: {type: string}
        id: {type: string}
        to: {type: string}
      required: [after, before, capacityBps, from, id, to]
    OptimizationMove:
      type: object
      properties:
        after: {$ref: '#/components/schemas/Path'}
        before: {$ref: '#/components/schemas/Path'}
        name: {type: string}
        pcc: {type: string}
        trafficBps: {type: integer, format: int64}
        tunnel: {type: string}
      required: [after, before, name, pcc, trafficBps]
    OptimizationSummary:
      type: object
      properties:
        created: {type: string, format: date-time}
        createdBy: {type: string}
        id: {type: string}
        lowerBound: {type: number, format: double}
        maxUtilization: {type: number, format: double}
        maxUtilizationBefore: {type: number, format: double}
        moveCount: {type: integer, format: int32}
        movesDone: {type: integer, format: int32}
        reason: {type: string}
        state:
          type: string
          enum: [proposed, applying, applied, stopped, outdated]
        traffic:
          type: string
          enum: [booked, measured]
      required: [created, createdBy, id, lowerBound, maxUtilization, maxUtilizationBefore, moveCount, movesDone, state, traffic]
    OptimizationSummaryPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/OptimizationSummary'}
        next:
          type: [string, 'null']
    Outage:
      type: object
      properties:
        links:
          type: array
          items: {type: string}
        nodes:
          type: array
          items: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
    Path:
      type: object
      properties:
        links:
          type: array
          items: {type: string}
        metrics: {$ref: '#/components/schemas/PathMetrics'}
        nodes:
          type: array
          items: {type: string}
        reverse: {$ref: '#/components/schemas/Path'}
        segments:
          type: array
          items: {$ref: '#/components/schemas/Segment'}
        shares:
          type: array
          description: With ECMP branches, the part of the traffic on each link.
          items: {type: number}
        srv6Sids:
          type: array
          description: As sent, after compression.
          items: {type: string}
      required: [links, metrics, nodes, segments]
    PathMetrics:
      type: object
      description: With ECMP, each is that of the worst branch.
      properties:
        delayUs: {type: integer}
        hops: {type: integer}
        igp: {type: integer}
        jitterUs: {type: integer}
        lossPercent: {type: number}
        te: {type: integer}
      required: [delayUs, hops, igp, te]
    PathRequest:
      type: object
      examples:
        - bandwidthBps: 10000000000
          bounds: {sids: 4}
          destination: Helsinki
          objective: delay
          source: Lisbon
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
        anycast: {type: boolean, default: false}
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        bounds: {$ref: '#/components/schemas/Bounds'}
        destination: {type: string, description: A node's name or address.}
        ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
        encoding:
          type: string
          default: shortest
          enum: [shortest, adjacency]
        exclude: {$ref: '#/components/schemas/Exclusions'}
        family:
          type: string
          description: That of the SR-MPLS SIDs.
          enum: [ipv4, ipv6]
        objective:
          type: string
          default: igp
          enum: [igp, te, delay, hops, jitter, loss]
        reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
        reverse:
          type: object
          description: Asks also for the reverse path, co-routed.
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            sids: {type: integer, minimum: 0}
        sidProtection:
          type: string
          default: preferred
          enum: [preferred, mandatory, unprotected-preferred, none]
        source: {type: string, description: A node's name or address.}
        tieBreak:
          type: string
          default: none
          enum: [none, least-fill, most-fill]
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, rsvp-te, srv6]
        via:
          type: array
          description: Hops to pass, in order. A bare name or address is a loose hop.
          items:
            type: [string, object]
            properties:
              address: {type: string}
              interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
              link: {type: string}
              node: {type: string}
              strict: {type: boolean, default: false}
      required: [destination, source]
    PathResult:
      type: object
      examples:
        - optimal: true
          path:
            links: [London-Paris]
            metrics: {delayUs: 2200, hops: 1, igp: 15, te: 15}
            nodes: [London, Paris]
            segments:
              - {label: 16006, node: Paris, type: node}
          status: ok
      properties:
        optimal: {type: boolean, description: False if the time limit cut the search short.}
        path: {$ref: '#/components/schemas/Path'}
        reason: {$ref: '#/components/schemas/Reason'}
        status:
          type: string
          enum: [ok, no-path]
      required: [optimal, status]
    PeerLogNote:
      type: object
      properties:
        message: {type: string}
        time: {type: string, format: date-time}
      required: [message, time]
    PeerLogTimers:
      type: object
      properties:
        dead: {type: integer, format: int32}
        keepalive: {type: integer, format: int32}
        peerDead: {type: integer, format: int32}
        peerKeepalive: {type: integer, format: int32}
      required: [dead, keepalive, peerDead, peerKeepalive]
    Policy:
      type: object
      description: An SR Policy. What a GET adds may be sent back, and is ignored.
      properties:
        bindingSid:
          type: [integer, string]
          description: A label, or auto.
          maximum: 1048575
          minimum: 16
        candidates:
          type: array
          items:
            type: object
            description: The fields of a tunnel with one LSP, but for those of the policy.
            properties:
              affinity: {$ref: '#/components/schemas/Affinity'}
              algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
              anycast: {type: boolean, default: false}
              autoBandwidth:
                type: [boolean, object]
                description: Has the bandwidth follow the measured traffic.
                properties:
                  adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
                  carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
                  down:
                    type: object
                    description: A decrease must exceed both.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                  maxBps: {$ref: '#/components/schemas/Bandwidth'}
                  minBps: {$ref: '#/components/schemas/Bandwidth'}
                  monitor: {type: boolean, default: false, description: It only measures.}
                  overflow:
                    type: object
                    description: This many samples over both thresholds resize at once. It needs maxBps.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                  sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
                  up:
                    type: object
                    description: An increase must exceed both.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
              bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              bidirectional: {type: boolean}
              bindingSid:
                type: [integer, string]
                description: A label, or auto.
                maximum: 1048575
                minimum: 16
              bounds: {$ref: '#/components/schemas/Bounds'}
              classType: {type: integer, default: 0, maximum: 7, minimum: 0}
              color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
              delivery:
                type: string
                default: pcep
                enum: [pcep, bgp]
              description: {type: string}
              destination: {type: string, description: A node's name or address.}
              ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
              encoding:
                type: string
                default: shortest
                enum: [shortest, adjacency]
              endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
              exclude: {$ref: '#/components/schemas/Exclusions'}
              family:
                type: string
                description: That of the SR-MPLS SIDs.
                enum: [ipv4, ipv6]
              group: {type: string, description: The name of a group whose members are disjoint.}
              holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
              labels:
                type: array
                description: An explicit SR-MPLS list.
                items: {type: integer, maximum: 1048575, minimum: 16}
              objective:
                type: string
                default: igp
                enum: [igp, te, delay, hops, jitter, loss]
              pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
              preference: {type: integer, maximum: 4294967295, minimum: 0}
              profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
              protection:
                type: [boolean, string, object]
                description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  diversity:
                    type: string
                    default: link
                    enum: [link, node, srlg, srlg-node]
                  maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
                  minimize:
                    type: string
                    default: total
                    enum: [total, first]
                  strict: {type: boolean, default: true}
              reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
              reverse:
                type: object
                description: Asks also for the reverse path, co-routed.
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  sids: {type: integer, minimum: 0}
              segmentLists:
                type: array
                items:
                  type: object
                  properties:
                    affinity: {$ref: '#/components/schemas/Affinity'}
                    algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
                    anycast: {type: boolean, default: false}
                    autoBandwidth:
                      type: [boolean, object]
                      description: Has the bandwidth follow the measured traffic.
                      properties:
                        adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
                        carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
                        down:
                          type: object
                          description: A decrease must exceed both.
                          properties:
                            bps: {$ref: '#/components/schemas/Bandwidth'}
                            percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                        maxBps: {$ref: '#/components/schemas/Bandwidth'}
                        minBps: {$ref: '#/components/schemas/Bandwidth'}
                        monitor: {type: boolean, default: false, description: It only measures.}
                        overflow:
                          type: object
                          description: This many samples over both thresholds resize at once. It needs maxBps.
                          properties:
                            bps: {$ref: '#/components/schemas/Bandwidth'}
                            count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                            percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                        sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
                        up:
                          type: object
                          description: An increase must exceed both.
                          properties:
                            bps: {$ref: '#/components/schemas/Bandwidth'}
                            percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                    bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                    bidirectional: {type: boolean}
                    bindingSid:
                      type: [integer, string]
                      description: A label, or auto.
                      maximum: 1048575
                      minimum: 16
                    bounds: {$ref: '#/components/schemas/Bounds'}
                    classType: {type: integer, default: 0, maximum: 7, minimum: 0}
                    color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
                    delivery:
                      type: string
                      default: pcep
                      enum: [pcep, bgp]
                    description: {type: string}
                    destination: {type: string, description: A node's name or address.}
                    ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
                    encoding:
                      type: string
                      default: shortest
                      enum: [shortest, adjacency]
                    endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
                    exclude: {$ref: '#/components/schemas/Exclusions'}
                    family:
                      type: string
                      description: That of the SR-MPLS SIDs.
                      enum: [ipv4, ipv6]
                    group: {type: string, description: The name of a group whose members are disjoint.}
                    holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
                    labels:
                      type: array
                      description: An explicit SR-MPLS list.
                      items: {type: integer, maximum: 1048575, minimum: 16}
                    objective:
                      type: string
                      default: igp
                      enum: [igp, te, delay, hops, jitter, loss]
                    pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
                    preference: {type: integer, maximum: 4294967295, minimum: 0}
                    profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
                    protection:
                      type: [boolean, string, object]
                      description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
                      properties:
                        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                        diversity:
                          type: string
                          default: link
                          enum: [link, node, srlg, srlg-node]
                        maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
                        minimize:
                          type: string
                          default: total
                          enum: [total, first]
                        strict: {type: boolean, default: true}
                    reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
                    reverse:
                      type: object
                      description: Asks also for the reverse path, co-routed.
                      properties:
                        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                        sids: {type: integer, minimum: 0}
                    setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
                    sidProtection:
                      type: string
                      default: preferred
                      enum: [preferred, mandatory, unprotected-preferred, none]
                    sids:
                      type: array
                      description: An explicit SRv6 list.
                      items: {type: string}
                    source: {type: string, description: A node's name or address.}
                    split:
                      type: [boolean, object]
                      description: Lets a tunnel that fits on no path take several.
                      properties:
                        maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
                        minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                    stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
                    tags:
                      type: object
                      additionalProperties: {type: string}
                    tieBreak:
                      type: string
                      default: none
                      enum: [none, least-fill, most-fill]
                    timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
                    type:
                      type: string
                      default: sr-mpls
                      enum: [sr-mpls, rsvp-te, srv6]
                    via:
                      type: array
                      description: Hops to pass, in order. A bare name or address is a loose hop.
                      items:
                        type: [string, object]
                        properties:
                          address: {type: string}
                          interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
                          link: {type: string}
                          node: {type: string}
                          strict: {type: boolean, default: false}
                    weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
              setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
              sidProtection:
                type: string
                default: preferred
                enum: [preferred, mandatory, unprotected-preferred, none]
              sids:
                type: array
                description: An explicit SRv6 list.
                items: {type: string}
              source: {type: string, description: A node's name or address.}
              split:
                type: [boolean, object]
                description: Lets a tunnel that fits on no path take several.
                properties:
                  maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
                  minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
              tags:
                type: object
                additionalProperties: {type: string}
              tieBreak:
                type: string
                default: none
                enum: [none, least-fill, most-fill]
              timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
              type:
                type: string
                default: sr-mpls
                enum: [sr-mpls, rsvp-te, srv6]
              via:
                type: array
                description: Hops to pass, in order. A bare name or address is a loose hop.
                items:
                  type: [string, object]
                  properties:
                    address: {type: string}
                    interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
                    link: {type: string}
                    node: {type: string}
                    strict: {type: boolean, default: false}
              weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
        color: {type: integer, maximum: 4294967295, minimum: 1}
        delivery:
          type: string
          default: pcep
          enum: [pcep, bgp]
        description: {type: string}
        destination: {type: string, description: A node's name or address.}
        endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
        source: {type: string, description: A node's name or address.}
        tags:
          type: object
          additionalProperties: {type: string}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, srv6]
      required: [candidates, color, destination, source]
    PolicyView:
      type: object
      properties:
        activePreference: {type: integer, format: int64}
        bindingSid:
          type: [integer, string]
          description: A label, or auto.
          maximum: 1048575
          minimum: 16
        boundSid: {type: integer, format: int32}
        candidates:
          type: array
          items:
            type: object
            description: The fields of a tunnel with one LSP, but for those of the policy.
            properties:
              affinity: {$ref: '#/components/schemas/Affinity'}
              algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
              anycast: {type: boolean, default: false}
              autoBandwidth:
                type: [boolean, object]
                description: Has the bandwidth follow the measured traffic.
                properties:
                  adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
                  carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
                  down:
                    type: object
                    description: A decrease must exceed both.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                  maxBps: {$ref: '#/components/schemas/Bandwidth'}
                  minBps: {$ref: '#/components/schemas/Bandwidth'}
                  monitor: {type: boolean, default: false, description: It only measures.}
                  overflow:
                    type: object
                    description: This many samples over both thresholds resize at once. It needs maxBps.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                  sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
                  up:
                    type: object
                    description: An increase must exceed both.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
              bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              bidirectional: {type: boolean}
              bindingSid:
                type: [integer, string]
                description: A label, or auto.
                maximum: 1048575
                minimum: 16
              bounds: {$ref: '#/components/schemas/Bounds'}
              classType: {type: integer, default: 0, maximum: 7, minimum: 0}
              color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
              delivery:
                type: string
                default: pcep
                enum: [pcep, bgp]
              description: {type: string}
              destination: {type: string, description: A node's name or address.}
              ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
              encoding:
                type: string
                default: shortest
                enum: [shortest, adjacency]
              endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
              exclude: {$ref: '#/components/schemas/Exclusions'}
              family:
                type: string
                description: That of the SR-MPLS SIDs.
                enum: [ipv4, ipv6]
              group: {type: string, description: The name of a group whose members are disjoint.}
              holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
              labels:
                type: array
                description: An explicit SR-MPLS list.
                items: {type: integer, maximum: 1048575, minimum: 16}
              objective:
                type: string
                default: igp
                enum: [igp, te, delay, hops, jitter, loss]
              pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
              preference: {type: integer, maximum: 4294967295, minimum: 0}
              profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
              protection:
                type: [boolean, string, object]
                description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  diversity:
                    type: string
                    default: link
                    enum: [link, node, srlg, srlg-node]
                  maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
                  minimize:
                    type: string
                    default: total
                    enum: [total, first]
                  strict: {type: boolean, default: true}
              reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
              reverse:
                type: object
                description: Asks also for the reverse path, co-routed.
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  sids: {type: integer, minimum: 0}
              segmentLists:
                type: array
                items:
                  type: object
                  properties:
                    affinity: {$ref: '#/components/schemas/Affinity'}
                    algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
                    anycast: {type: boolean, default: false}
                    autoBandwidth:
                      type: [boolean, object]
                      description: Has the bandwidth follow the measured traffic.
                      properties:
                        adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
                        carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
                        down:
                          type: object
                          description: A decrease must exceed both.
                          properties:
                            bps: {$ref: '#/components/schemas/Bandwidth'}
                            percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                        maxBps: {$ref: '#/components/schemas/Bandwidth'}
                        minBps: {$ref: '#/components/schemas/Bandwidth'}
                        monitor: {type: boolean, default: false, description: It only measures.}
                        overflow:
                          type: object
                          description: This many samples over both thresholds resize at once. It needs maxBps.
                          properties:
                            bps: {$ref: '#/components/schemas/Bandwidth'}
                            count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                            percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                        sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
                        up:
                          type: object
                          description: An increase must exceed both.
                          properties:
                            bps: {$ref: '#/components/schemas/Bandwidth'}
                            percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                    bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                    bidirectional: {type: boolean}
                    bindingSid:
                      type: [integer, string]
                      description: A label, or auto.
                      maximum: 1048575
                      minimum: 16
                    bounds: {$ref: '#/components/schemas/Bounds'}
                    classType: {type: integer, default: 0, maximum: 7, minimum: 0}
                    color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
                    delivery:
                      type: string
                      default: pcep
                      enum: [pcep, bgp]
                    description: {type: string}
                    destination: {type: string, description: A node's name or address.}
                    ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
                    encoding:
                      type: string
                      default: shortest
                      enum: [shortest, adjacency]
                    endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
                    exclude: {$ref: '#/components/schemas/Exclusions'}
                    family:
                      type: string
                      description: That of the SR-MPLS SIDs.
                      enum: [ipv4, ipv6]
                    group: {type: string, description: The name of a group whose members are disjoint.}
                    holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
                    labels:
                      type: array
                      description: An explicit SR-MPLS list.
                      items: {type: integer, maximum: 1048575, minimum: 16}
                    objective:
                      type: string
                      default: igp
                      enum: [igp, te, delay, hops, jitter, loss]
                    pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
                    preference: {type: integer, maximum: 4294967295, minimum: 0}
                    profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
                    protection:
                      type: [boolean, string, object]
                      description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
                      properties:
                        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                        diversity:
                          type: string
                          default: link
                          enum: [link, node, srlg, srlg-node]
                        maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
                        minimize:
                          type: string
                          default: total
                          enum: [total, first]
                        strict: {type: boolean, default: true}
                    reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
                    reverse:
                      type: object
                      description: Asks also for the reverse path, co-routed.
                      properties:
                        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                        sids: {type: integer, minimum: 0}
                    setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
                    sidProtection:
                      type: string
                      default: preferred
                      enum: [preferred, mandatory, unprotected-preferred, none]
                    sids:
                      type: array
                      description: An explicit SRv6 list.
                      items: {type: string}
                    source: {type: string, description: A node's name or address.}
                    split:
                      type: [boolean, object]
                      description: Lets a tunnel that fits on no path take several.
                      properties:
                        maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
                        minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                    stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
                    tags:
                      type: object
                      additionalProperties: {type: string}
                    tieBreak:
                      type: string
                      default: none
                      enum: [none, least-fill, most-fill]
                    timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
                    type:
                      type: string
                      default: sr-mpls
                      enum: [sr-mpls, rsvp-te, srv6]
                    via:
                      type: array
                      description: Hops to pass, in order. A bare name or address is a loose hop.
                      items:
                        type: [string, object]
                        properties:
                          address: {type: string}
                          interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
                          link: {type: string}
                          node: {type: string}
                          strict: {type: boolean, default: false}
                    weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
              setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
              sidProtection:
                type: string
                default: preferred
                enum: [preferred, mandatory, unprotected-preferred, none]
              sids:
                type: array
                description: An explicit SRv6 list.
                items: {type: string}
              source: {type: string, description: A node's name or address.}
              split:
                type: [boolean, object]
                description: Lets a tunnel that fits on no path take several.
                properties:
                  maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
                  minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
              tags:
                type: object
                additionalProperties: {type: string}
              tieBreak:
                type: string
                default: none
                enum: [none, least-fill, most-fill]
              timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
              type:
                type: string
                default: sr-mpls
                enum: [sr-mpls, rsvp-te, srv6]
              via:
                type: array
                description: Hops to pass, in order. A bare name or address is a loose hop.
                items:
                  type: [string, object]
                  properties:
                    address: {type: string}
                    interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
                    link: {type: string}
                    node: {type: string}
                    strict: {type: boolean, default: false}
              weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
        color: {type: integer, maximum: 4294967295, minimum: 1}
        delivery:
          type: string
          default: pcep
          enum: [pcep, bgp]
        description: {type: string}
        destination: {type: string, description: A node's name or address.}
        endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
        name: {type: string}
        paths:
          type: array
          items: {$ref: '#/components/schemas/CandidateView'}
        source: {type: string, description: A node's name or address.}
        state:
          type: string
          enum: [up, advertised, pending, no-path, failed, deleting]
        tags:
          type: object
          additionalProperties: {type: string}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, srv6]
      required: [name, state]
    PolicyViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/PolicyView'}
        next:
          type: [string, 'null']
    Problem:
      type: object
      examples:
        - {detail: there is no tunnel named gold, instance: /api/v1/tunnels/gold, status: 404, title: Not Found, type: 'about:blank'}
      properties:
        detail: {type: string}
        instance: {type: string}
        status: {type: integer, format: int32}
        title: {type: string}
        type: {type: string}
      required: [detail, status, title, type]
    Profile:
      type: object
      description: What LSPs that name it get beyond their own constraints.
      properties:
        algorithm: {type: integer, maximum: 255, minimum: 128}
        bounds: {$ref: '#/components/schemas/Bounds'}
        description: {type: string}
        diversity:
          type: string
          enum: [link, node, srlg, srlg-node]
        ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
        encoding:
          type: string
          enum: [shortest, adjacency]
        exclude: {$ref: '#/components/schemas/Exclusions'}
        objective:
          type: string
          enum: [igp, te, delay, hops, jitter, loss]
        strict: {type: boolean, default: true}
        symmetry:
          type: string
          enum: [preferred, required]
        tearDown: {type: boolean, default: false, description: No path rather than one that breaks a constraint.}
        tieBreak:
          type: string
          enum: [none, least-fill, most-fill]
    ProfileView:
      type: object
      properties:
        algorithm: {type: integer, format: int32}
        bounds: {$ref: '#/components/schemas/Bounds'}
        description: {type: string}
        diversity:
          type: string
          enum: [link, node, srlg, srlg-node]
        ecmp: {type: boolean}
        encoding:
          type: string
          enum: [shortest, adjacency]
        exclude: {$ref: '#/components/schemas/Exclusions'}
        name: {type: string}
        objective:
          type: string
          enum: [igp, te, delay, hops, jitter, loss]
        strict: {type: boolean}
        symmetry:
          type: string
          enum: [preferred, required]
        tearDown: {type: boolean}
        tieBreak:
          type: string
          enum: [none, least-fill, most-fill]
      required: [bounds, exclude, name]
    ProfileViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/ProfileView'}
        next:
          type: [string, 'null']
    Readings:
      type: object
      properties:
        links:
          type: array
          items:
            type: object
            properties:
              id: {type: string, description: Or its local address.}
              octets:
                type: [integer, string]
                description: In place of a rate, a counter of 64 bits.
              rateBps:
                type: [number, string]
                description: The mean since the reading before.
              time: {type: string, format: date-time}
            required: [id]
        lsps:
          type: array
          items:
            type: object
            properties:
              name: {type: string}
              octets:
                type: [integer, string]
                description: In place of a rate, a counter of 64 bits.
              pcc: {type: string, description: Not needed for a tunnel's LSP.}
              rateBps:
                type: [number, string]
                description: The mean since the reading before.
              time: {type: string, format: date-time}
            required: [name]
        time: {type: string, format: date-time, description: Of readings without their own; now unless given.}
    Reason:
      type: object
      properties:
        code: {type: string, description: 'The constraint in the way, such as `bandwidth` or `sid-limit`.'}
        message: {type: string, description: 'Where it is in the way, and what would do.'}
      required: [code, message]
    RefusedPeer:
      type: object
      properties:
        admitWith: {type: string}
        count: {type: integer, format: int64}
        last: {type: string, format: date-time}
        peer: {type: string}
        protocol:
          type: string
          enum: [bgp, pcep]
        reason: {type: string}
      required: [count, last, peer, protocol, reason]
    RefusedPeerPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/RefusedPeer'}
        next:
          type: [string, 'null']
    ReliefPolicy:
      type: object
      properties:
        holdDownSeconds: {type: integer, format: int32}
        maxMoves: {type: integer, format: int32}
        mode:
          type: string
          enum: ['off', propose, apply]
        threshold: {type: number, format: double}
        traffic:
          type: string
          enum: [booked, measured]
      required: [holdDownSeconds, maxMoves, mode, threshold, traffic]
    ReliefPolicyBody:
      type: object
      properties:
        holdDownSeconds: {type: integer, format: int32}
        maxMoves: {type: integer, format: int32}
        mode:
          type: string
          enum: ['off', propose, apply]
        threshold: {type: number, format: double}
        traffic:
          type: string
          enum: [booked, measured]
      required: [mode]
    Reoptimization:
      type: object
      properties:
        link: {type: string}
        minGainPercent: {type: number, format: double}
        name: {type: string}
        node: {type: string}
        pcc: {type: string}
        resignal: {type: boolean}
        source: {type: string}
        tags:
          type: object
          additionalProperties: {type: string}
        tunnel: {type: string}
    ReoptimizationStarted:
      type: object
      properties:
        matched: {type: integer, format: int32}
        movable: {type: integer, format: int32}
      required: [matched, movable]
    RepairRow:
      type: object
      properties:
        covered: {type: boolean}
        destination: {type: string}
        igp: {type: integer, format: int64}
        labels:
          type: array
          items: {type: integer, format: int32}
        link: {type: string}
        links:
          type: array
          items: {type: string}
        lsp: {type: string}
        method: {type: string}
        nextHop: {type: string}
        pcc: {type: string}
        protectsNode: {type: boolean}
        reason: {type: string}
        router: {type: string}
        sharedSrlgs:
          type: array
          items: {type: integer, format: int64}
      required: [link, method, router]
    RepairRowPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/RepairRow'}
        next:
          type: [string, 'null']
    ReportedTreesReportedTreeView:
      type: object
      properties:
        bandwidthBps: {type: integer, format: int64}
        delegated: {type: boolean}
        initiated: {type: boolean}
        leavesDown:
          type: array
          items: {type: string}
        leavesUp:
          type: array
          items: {type: string}
        links:
          type: array
          items: {type: string}
        name: {type: string}
        pcc: {type: string}
        root: {type: string}
        stale: {type: boolean}
      required: [bandwidthBps, name, pcc, root]
    ReportedTreesReportedTreeViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/ReportedTreesReportedTreeView'}
        next:
          type: [string, 'null']
    Resize:
      type: object
      properties:
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        force: {type: boolean, description: Ignores the thresholds.}
    RouterBody:
      type: object
      properties:
        bindingTlv:
          type: string
          enum: [standard, legacy]
        dialect:
          type: string
          enum: [standard, legacy-cisco, legacy-juniper]
        frrSafeguards: {type: boolean}
        hopsCountRouters: {type: boolean}
        maxLsps: {type: integer, format: int32}
        md5: {type: boolean}
        md5Key: {type: string}
        msd: {type: integer, format: int32}
        name: {type: string}
        node: {type: string}
        syncPauseMs: {type: integer, format: int32}
        tls: {type: boolean}
        tlsFingerprints:
          type: array
          items: {type: string}
        vendorColor: {type: boolean}
    RouterView:
      type: object
      properties:
        bindingTlv:
          type: string
          enum: [standard, legacy]
        dialect:
          type: string
          enum: [standard, legacy-cisco, legacy-juniper]
        frrSafeguards: {type: boolean}
        hopsCountRouters: {type: boolean}
        maxLsps: {type: integer, format: int32}
        md5: {type: boolean}
        msd: {type: integer, format: int32}
        name: {type: string}
        node: {type: string}
        syncPauseMs: {type: integer, format: int32}
        tls: {type: boolean}
        tlsFingerprints:
          type: array
          items: {type: string}
        vendorColor: {type: boolean}
      required: [name]
    RouterViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/RouterView'}
        next:
          type: [string, 'null']
    Segment:
      type: object
      properties:
        algorithm: {type: integer}
        label: {type: integer}
        lanNeighbor: {type: string}
        link: {type: string}
        links:
          type: array
          items: {type: string}
        node: {type: string}
        prefix: {type: string}
        segments:
          type: array
          description: What a binding SID stands for.
          items: {type: object}
        sid: {type: string, description: 'For SRv6, in place of a label.'}
        type:
          type: string
          enum: [node, adjacency, adjacency-set, anycast, peer, binding]
      required: [type]
    SegmentListView:
      type: object
      properties:
        path: {$ref: '#/components/schemas/Path'}
        reason: {$ref: '#/components/schemas/TunnelStatusCause'}
        share: {type: number, format: double}
        state:
          type: string
          enum: [up, advertised, pending, no-path, failed, deleting]
        tunnel: {type: string}
        weight: {type: integer, format: int64}
      required: [share, state, tunnel, weight]
    SessionView:
      type: object
      properties:
        capabilities:
          type: array
          items: {type: string}
        details:
          type: object
          additionalProperties: {}
        dialect:
          type: string
          enum: [standard, legacy-cisco, legacy-juniper]
        errorCount: {type: integer, format: int64}
        errors:
          type: array
          items: {$ref: '#/components/schemas/PeerLogNote'}
        established: {type: integer, format: int32}
        lastClose: {$ref: '#/components/schemas/PeerLogNote'}
        peer: {type: string}
        protocol:
          type: string
          enum: [bgp, pcep]
        received:
          type: object
          additionalProperties: {type: integer, format: int64}
        sent:
          type: object
          additionalProperties: {type: integer, format: int64}
        since: {type: string, format: date-time}
        state:
          type: string
          enum: [syncing, up, down]
        timers: {$ref: '#/components/schemas/PeerLogTimers'}
      required: [errorCount, established, peer, protocol, since, state]
    SessionViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/SessionView'}
        next:
          type: [string, 'null']
    Sharing:
      type: object
      properties:
        links:
          type: array
          items: {type: string}
        nodes:
          type: array
          items: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
    Simulation:
      type: object
      properties:
        change:
          type: array
          items:
            type: object
            properties:
              capacityBps: {$ref: '#/components/schemas/Bandwidth'}
              delayUs: {$ref: '#/components/schemas/Microseconds'}
              igpMetric: {type: integer}
              link: {type: string}
              oneWay: {type: boolean, description: The other direction stays as it is.}
              teMetric: {type: integer}
            required: [link]
        fail: {$ref: '#/components/schemas/Exclusions'}
        timeLimitMs: {type: integer, default: 30000, maximum: 300000}
        tunnels:
          type: array
          items:
            type: object
            properties:
              affinity: {$ref: '#/components/schemas/Affinity'}
              algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
              anycast: {type: boolean, default: false}
              autoBandwidth:
                type: [boolean, object]
                description: Has the bandwidth follow the measured traffic.
                properties:
                  adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
                  carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
                  down:
                    type: object
                    description: A decrease must exceed both.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                  maxBps: {$ref: '#/components/schemas/Bandwidth'}
                  minBps: {$ref: '#/components/schemas/Bandwidth'}
                  monitor: {type: boolean, default: false, description: It only measures.}
                  overflow:
                    type: object
                    description: This many samples over both thresholds resize at once. It needs maxBps.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
                  sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
                  up:
                    type: object
                    description: An increase must exceed both.
                    properties:
                      bps: {$ref: '#/components/schemas/Bandwidth'}
                      percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
              bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              bidirectional: {type: boolean}
              bindingSid:
                type: [integer, string]
                description: A label, or auto.
                maximum: 1048575
                minimum: 16
              bounds: {$ref: '#/components/schemas/Bounds'}
              classType: {type: integer, default: 0, maximum: 7, minimum: 0}
              color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
              delivery:
                type: string
                default: pcep
                enum: [pcep, bgp]
              description: {type: string}
              destination: {type: string, description: A node's name or address.}
              ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
              encoding:
                type: string
                default: shortest
                enum: [shortest, adjacency]
              endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
              exclude: {$ref: '#/components/schemas/Exclusions'}
              family:
                type: string
                description: That of the SR-MPLS SIDs.
                enum: [ipv4, ipv6]
              group: {type: string, description: The name of a group whose members are disjoint.}
              holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
              labels:
                type: array
                description: An explicit SR-MPLS list.
                items: {type: integer, maximum: 1048575, minimum: 16}
              name: {type: string}
              objective:
                type: string
                default: igp
                enum: [igp, te, delay, hops, jitter, loss]
              pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
              preference: {type: integer, maximum: 4294967295, minimum: 0}
              profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
              protection:
                type: [boolean, string, object]
                description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  diversity:
                    type: string
                    default: link
                    enum: [link, node, srlg, srlg-node]
                  maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
                  minimize:
                    type: string
                    default: total
                    enum: [total, first]
                  strict: {type: boolean, default: true}
              reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
              reverse:
                type: object
                description: Asks also for the reverse path, co-routed.
                properties:
                  bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
                  sids: {type: integer, minimum: 0}
              setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
              sidProtection:
                type: string
                default: preferred
                enum: [preferred, mandatory, unprotected-preferred, none]
              sids:
                type: array
                description: An explicit SRv6 list.
                items: {type: string}
              source: {type: string, description: A node's name or address.}
              split:
                type: [boolean, object]
                description: Lets a tunnel that fits on no path take several.
                properties:
                  maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
                  minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
              stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
              tags:
                type: object
                additionalProperties: {type: string}
              tieBreak:
                type: string
                default: none
                enum: [none, least-fill, most-fill]
              timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
              type:
                type: string
                default: sr-mpls
                enum: [sr-mpls, rsvp-te, srv6]
              via:
                type: array
                description: Hops to pass, in order. A bare name or address is a loose hop.
                items:
                  type: [string, object]
                  properties:
                    address: {type: string}
                    interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
                    link: {type: string}
                    node: {type: string}
                    strict: {type: boolean, default: false}
              weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
            required: [destination, name, source]
    SourceStatus:
      type: object
      properties:
        error: {type: string}
        failures: {type: integer, format: int32}
        lastPoll: {type: string, format: date-time}
        lastSuccess: {type: string, format: date-time}
        links: {$ref: '#/components/schemas/SourceStatusQueryStatus'}
        lsps: {$ref: '#/components/schemas/SourceStatusQueryStatus'}
        nextPoll: {type: string, format: date-time}
        state:
          type: string
          enum: [waiting, up, empty, failing]
        warnings:
          type: array
          items: {type: string}
      required: [failures, state]
    SourceStatusQueryStatus:
      type: object
      properties:
        ignored:
          type: array
          items: {$ref: '#/components/schemas/SourceStatusUnusedSeries'}
        ignoredCount: {type: integer, format: int32}
        measured: {type: integer, format: int32}
        missing:
          type: array
          items: {type: string}
        missingCount: {type: integer, format: int32}
        unmatched:
          type: array
          items: {$ref: '#/components/schemas/SourceStatusUnusedSeries'}
        unmatchedCount: {type: integer, format: int32}
      required: [ignoredCount, measured, missingCount, unmatchedCount]
    SourceStatusUnusedSeries:
      type: object
      properties:
        reason: {type: string}
        series: {type: string}
      required: [reason, series]
    SrlgPenalty:
      type: object
      properties:
        description: {type: string}
        weight: {type: integer, format: int64}
      required: [weight]
    SrlgPenaltyView:
      type: object
      properties:
        description: {type: string}
        name: {type: string}
        weight: {type: integer, format: int64}
      required: [name, weight]
    SrlgPenaltyViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/SrlgPenaltyView'}
        next:
          type: [string, 'null']
    SrlgTable:
      type: object
      properties:
        enabled: {type: boolean}
        routers:
          type: array
          items: {$ref: '#/components/schemas/SrlgTableRouter'}
    SrlgTableInterface:
      type: object
      properties:
        address: {type: string}
        srlgs:
          type: array
          items: {type: integer, format: int64}
      required: [address]
    SrlgTableRouter:
      type: object
      properties:
        enabled: {type: boolean}
        interfaces:
          type: array
          items: {$ref: '#/components/schemas/SrlgTableInterface'}
        routerId: {type: string}
      required: [routerId]
    SrlgTableView:
      type: object
      properties:
        enabled: {type: boolean}
        name: {type: string}
        routers:
          type: array
          items: {$ref: '#/components/schemas/SrlgTableRouter'}
      required: [name]
    SrlgTableViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/SrlgTableView'}
        next:
          type: [string, 'null']
    Status:
      type: object
      examples:
        - {database: up, links: 96, lsps: 40, name: pce1, nodes: 30, role: active, started: '2027-03-01T02:00:00Z', tunnels: 4, version: '1.0'}
      properties:
        bgpSessions: {type: integer}
        database:
          type: string
          enum: [up, down]
        databaseTrouble: {type: string, description: 'Why writes are refused, and how to go on.'}
        hold:
          type: object
          description: While teardowns and preemptions are held.
          properties:
            reason: {type: string}
            since: {type: string, format: date-time}
        links: {type: integer, description: Those that are up.}
        lsps: {type: integer}
        mode:
          type: string
          enum: [observe, repair-only, active]
        name: {type: string}
        nodes: {type: integer}
        pcepSessions: {type: integer}
        role:
          type: string
          enum: [active, standby]
        started: {type: string, format: date-time}
        topologyStale: {type: boolean}
        tunnels: {type: integer}
        version: {type: string}
      required: [database, links, lsps, name, nodes, role, started, tunnels, version]
    Sweep:
      type: object
      properties:
        complete: {type: boolean}
        failures:
          type: array
          items: {$ref: '#/components/schemas/SweepHarm'}
        total: {type: integer, format: int32}
        tried: {type: integer, format: int32}
      required: [total, tried]
    SweepHarm:
      type: object
      properties:
        endsLost: {type: integer, format: int32}
        kind:
          type: string
          enum: [link, node, srlg]
        lost: {type: integer, format: int32}
        lostBps: {type: integer, format: int64}
        lostLsps:
          type: array
          items: {type: string}
        maxUtilization: {type: number, format: double}
        moved: {type: integer, format: int32}
        movedBps: {type: integer, format: int64}
        name: {type: string}
      required: [endsLost, kind, lost, lostBps, maxUtilization, moved, movedBps, name]
    SweepRequest:
      type: object
      properties:
        kinds:
          type: array
          items:
            type: string
            enum: [link, node, srlg]
        limit: {type: integer, default: 100, description: How many failures to list., maximum: 10000}
        timeLimitMs: {type: integer, default: 30000, maximum: 300000}
    Switchover:
      type: object
      properties:
        to: {type: string}
        url: {type: string}
      required: [to, url]
    SwitchoverRequest:
      type: object
      properties:
        force: {type: boolean}
        to: {type: string}
    Template:
      type: object
      properties:
        description: {type: string}
        graceSeconds: {type: integer, default: 60, description: How long a tunnel outlasts a router that has gone.}
        hubs:
          type: [string, array, object]
          description: Names, in which * stands for any text, and prefixes of router IDs. A list is what to include.
          items: {type: string}
          properties:
            exclude:
              type: array
              items: {type: string}
            include:
              type: array
              items: {type: string}
        nodes:
          type: [string, array, object]
          description: Names, in which * stands for any text, and prefixes of router IDs. A list is what to include.
          items: {type: string}
          properties:
            exclude:
              type: array
              items: {type: string}
            include:
              type: array
              items: {type: string}
        shape:
          type: string
          enum: [full-mesh, hub-and-spoke, one-hop]
        tags:
          type: object
          additionalProperties: {type: string}
        tunnel: {$ref: '#/components/schemas/TemplateTunnel'}
      required: [shape]
    TemplateSelection:
      type: object
      properties:
        exclude:
          type: array
          items: {type: string}
        include:
          type: array
          items: {type: string}
    TemplateStatus:
      type: object
      properties:
        problems:
          type: array
          items: {type: string}
        states:
          type: object
          additionalProperties: {type: integer, format: int64}
        tunnels: {type: integer, format: int32}
        wanted: {type: integer, format: int64}
      required: [tunnels, wanted]
    TemplateTunnel:
      type: object
      description: The fields of a tunnel that many can share.
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
        anycast: {type: boolean, default: false}
        autoBandwidth:
          type: [boolean, object]
          description: Has the bandwidth follow the measured traffic.
          properties:
            adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
            carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
            down:
              type: object
              description: A decrease must exceed both.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
            maxBps: {$ref: '#/components/schemas/Bandwidth'}
            minBps: {$ref: '#/components/schemas/Bandwidth'}
            monitor: {type: boolean, default: false, description: It only measures.}
            overflow:
              type: object
              description: This many samples over both thresholds resize at once. It needs maxBps.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
            sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
            up:
              type: object
              description: An increase must exceed both.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        bidirectional: {type: boolean}
        bounds: {$ref: '#/components/schemas/Bounds'}
        classType: {type: integer, default: 0, maximum: 7, minimum: 0}
        color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
        delivery:
          type: string
          default: pcep
          enum: [pcep, bgp]
        description: {type: string}
        ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
        encoding:
          type: string
          default: shortest
          enum: [shortest, adjacency]
        endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
        exclude: {$ref: '#/components/schemas/Exclusions'}
        family:
          type: string
          description: That of the SR-MPLS SIDs.
          enum: [ipv4, ipv6]
        holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
        labels:
          type: array
          description: An explicit SR-MPLS list.
          items: {type: integer, maximum: 1048575, minimum: 16}
        objective:
          type: string
          default: igp
          enum: [igp, te, delay, hops, jitter, loss]
        pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
        preference: {type: integer, maximum: 4294967295, minimum: 0}
        profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
        protection:
          type: [boolean, string, object]
          description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            diversity:
              type: string
              default: link
              enum: [link, node, srlg, srlg-node]
            maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
            minimize:
              type: string
              default: total
              enum: [total, first]
            strict: {type: boolean, default: true}
        reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
        reverse:
          type: object
          description: Asks also for the reverse path, co-routed.
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            sids: {type: integer, minimum: 0}
        setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
        sidProtection:
          type: string
          default: preferred
          enum: [preferred, mandatory, unprotected-preferred, none]
        sids:
          type: array
          description: An explicit SRv6 list.
          items: {type: string}
        split:
          type: [boolean, object]
          description: Lets a tunnel that fits on no path take several.
          properties:
            maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
            minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
        tags:
          type: object
          additionalProperties: {type: string}
        tieBreak:
          type: string
          default: none
          enum: [none, least-fill, most-fill]
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, rsvp-te, srv6]
        via:
          type: array
          description: Hops to pass, in order. A bare name or address is a loose hop.
          items:
            type: [string, object]
            properties:
              address: {type: string}
              interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
              link: {type: string}
              node: {type: string}
              strict: {type: boolean, default: false}
        weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
    TemplateView:
      type: object
      properties:
        description: {type: string}
        graceSeconds: {type: integer, format: int32}
        hubs: {$ref: '#/components/schemas/TemplateSelection'}
        name: {type: string}
        nodes: {$ref: '#/components/schemas/TemplateSelection'}
        shape:
          type: string
          enum: [full-mesh, hub-and-spoke, one-hop]
        status: {$ref: '#/components/schemas/TemplateStatus'}
        tags:
          type: object
          additionalProperties: {type: string}
        tunnel: {$ref: '#/components/schemas/TemplateTunnel'}
      required: [graceSeconds, name, nodes, shape, status, tunnel]
    TemplateViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/TemplateView'}
        next:
          type: [string, 'null']
    TokenRequest:
      type: object
      properties:
        expires: {type: string, format: date-time}
        name: {type: string}
        role:
          type: string
          enum: [viewer, operator, admin]
      required: [name, role]
    TokenView:
      type: object
      properties:
        created: {type: string, format: date-time}
        createdBy: {type: string}
        expires: {type: string, format: date-time}
        name: {type: string}
        role:
          type: string
          enum: [viewer, operator, admin]
        token: {type: string}
      required: [created, createdBy, name, role]
    TokenViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/TokenView'}
        next:
          type: [string, 'null']
    Topology:
      type: object
      description: Also a topology file.
      properties:
        adminGroupNames:
          type: object
          additionalProperties: {type: integer}
        links:
          type: array
          items: {$ref: '#/components/schemas/Link'}
        nodes:
          type: array
          items: {$ref: '#/components/schemas/Node'}
        stale: {type: boolean, description: No BGP-LS peer vouches for it now.}
    TopologyProblem:
      type: object
      properties:
        kind:
          type: string
          enum: [unusable-file, duplicate-router-id, duplicate-name, duplicate-address, sid-clash, sid-outside-srgb, srgb-mismatch, label-clash, one-way-link, isolated-node, missing-igp-metric, missing-router-id, missing-srgb, missing-node-sid, missing-adjacency-sid, missing-bandwidth, missing-delay, unused-override]
        links:
          type: array
          items: {type: string}
        message: {type: string}
        nodes:
          type: array
          items: {type: string}
      required: [kind, message]
    TopologyProblemPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/TopologyProblem'}
        next:
          type: [string, 'null']
    TrafficSource:
      type: object
      properties:
        auth:
          type: string
          enum: [none, bearer, basic]
        caPem: {type: string, description: The certificates to trust in place of the JVM's.}
        description: {type: string}
        interfaces:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {type: string}
          description: By router and interface name, a link's id or local address.
        intervalSeconds: {type: integer, maximum: 300, minimum: 1}
        links:
          type: object
          properties:
            labels:
              type: object
              additionalProperties: {type: string}
              description: 'The label for each role: link, address, router, interface or ifIndex for links, and lsp or router for LSPs.'
            query: {type: string, description: An instant query in PromQL whose values are bit/s.}
          required: [query]
        lsps:
          type: object
          properties:
            labels:
              type: object
              additionalProperties: {type: string}
              description: 'The label for each role: link, address, router, interface or ifIndex for links, and lsp or router for LSPs.'
            query: {type: string, description: An instant query in PromQL whose values are bit/s.}
          required: [query]
        paused: {type: boolean}
        routers:
          type: object
          additionalProperties: {type: string}
          description: The node for a value of the router label.
        secret: {type: string, description: 'The token or password. Left out, the stored one stays, unless url or auth changes.', writeOnly: true}
        timeoutSeconds: {type: integer, maximum: 60, minimum: 1}
        url: {type: string, format: uri, description: What stands before /api/v1/query.}
        username: {type: string}
      required: [url]
    TrafficSourceQuery:
      type: object
      properties:
        labels:
          type: object
          additionalProperties: {type: string}
        query: {type: string}
      required: [query]
    TrafficSourceView:
      type: object
      properties:
        auth:
          type: string
          enum: [none, bearer, basic]
        caPem: {type: string}
        description: {type: string}
        interfaces:
          type: object
          additionalProperties:
            type: object
            additionalProperties: {type: string}
        intervalSeconds: {type: integer, format: int32}
        links: {$ref: '#/components/schemas/TrafficSourceQuery'}
        lsps: {$ref: '#/components/schemas/TrafficSourceQuery'}
        name: {type: string}
        paused: {type: boolean}
        routers:
          type: object
          additionalProperties: {type: string}
        status: {$ref: '#/components/schemas/SourceStatus'}
        timeoutSeconds: {type: integer, format: int32}
        url: {type: string}
        username: {type: string}
      required: [auth, intervalSeconds, name, timeoutSeconds, url]
    TrafficSourceViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/TrafficSourceView'}
        next:
          type: [string, 'null']
    TrafficTaken:
      type: object
      properties:
        ignored: {type: integer, format: int32}
        reasons:
          type: array
          items: {type: string}
        taken: {type: integer, format: int32}
      required: [ignored, taken]
    Tree:
      type: object
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        backups: {type: boolean, default: false, description: Each branch gets a link backup.}
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        bounds: {$ref: '#/components/schemas/Bounds'}
        description: {type: string}
        exclude: {$ref: '#/components/schemas/Exclusions'}
        holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
        label: {type: integer, description: The replication SID to use wherever it is free., maximum: 1048575, minimum: 16}
        leaves:
          type: array
          items: {type: string}
          minItems: 1
        objective:
          type: string
          default: igp
          enum: [igp, te, delay, hops, jitter, loss]
        root: {type: string, description: A node's name or address.}
        setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
        shape:
          type: string
          default: shortest-paths
          enum: [shortest-paths, least-cost]
        skipTransit: {type: boolean, default: false, description: Unicast SIDs cross the routers that neither branch nor deliver.}
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
        treeId: {type: integer, description: For Tree-SID. By default the root's lowest free one., maximum: 16286, minimum: 8193}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, rsvp-te]
      required: [leaves, root]
    TreeRequest:
      type: object
      examples:
        - bandwidthBps: 1000000000
          leaves: [Milan, Helsinki]
          root: London
          shape: least-cost
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        bounds: {$ref: '#/components/schemas/Bounds'}
        currentLinks:
          type: array
          description: Each leaf whose path over these still works keeps it.
          items: {type: string}
        exclude: {$ref: '#/components/schemas/Exclusions'}
        leaves:
          type: array
          items: {type: string}
          minItems: 1
        objective:
          type: string
          default: igp
          enum: [igp, te, delay, hops, jitter, loss]
        root: {type: string, description: A node's name or address.}
        shape:
          type: string
          default: shortest-paths
          enum: [shortest-paths, least-cost]
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, rsvp-te]
      required: [leaves, root]
    TreeResult:
      type: object
      examples:
        - optimal: true
          reason: {code: bandwidth, message: no link from London has 900G free}
          status: no-path
      properties:
        cost: {type: integer}
        links:
          type: array
          items: {type: string}
        optimal: {type: boolean, description: False if the time limit cut the search short.}
        paths:
          type: object
          additionalProperties: {$ref: '#/components/schemas/Path'}
          description: By leaf.
        reason: {$ref: '#/components/schemas/Reason'}
        status:
          type: string
          enum: [ok, partial, no-path]
        unreached:
          type: object
          additionalProperties: {$ref: '#/components/schemas/Reason'}
          description: By leaf.
      required: [optimal, status]
    TreeStatusCopy:
      type: object
      properties:
        backup:
          type: array
          items: {type: integer, format: int32}
        labels:
          type: array
          items: {type: integer, format: int32}
        links:
          type: array
          items: {type: string}
        to: {type: string}
      required: [to]
    TreeStatusNodeSegment:
      type: object
      properties:
        branches:
          type: array
          items: {$ref: '#/components/schemas/TreeStatusCopy'}
        label: {type: integer, format: int32}
        node: {type: string}
        role:
          type: string
          enum: [root, transit, bud, leaf]
      required: [node, role]
    TreeView:
      type: object
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        backups: {type: boolean}
        bandwidthBps: {type: integer, format: int64}
        bounds: {$ref: '#/components/schemas/Bounds'}
        cost: {type: integer, format: int64}
        description: {type: string}
        exclude: {$ref: '#/components/schemas/Exclusions'}
        holdPriority: {type: integer, format: int32}
        label: {type: integer, format: int32}
        leaves:
          type: array
          items: {type: string}
        links:
          type: array
          items: {type: string}
        name: {type: string}
        objective:
          type: string
          enum: [igp, te, delay, hops, jitter, loss]
        paths:
          type: object
          additionalProperties: {$ref: '#/components/schemas/Path'}
        reason: {type: string}
        reservedBps: {type: integer, format: int64}
        root: {type: string}
        segments:
          type: array
          items: {$ref: '#/components/schemas/TreeStatusNodeSegment'}
        setupPriority: {type: integer, format: int32}
        shape:
          type: string
          enum: [shortest-paths, least-cost]
        skipTransit: {type: boolean}
        state:
          type: string
          enum: [pending, computed, up, partial, no-path, failed]
        timeLimitMs: {type: integer, format: int64}
        treeId: {type: integer, format: int32}
        type:
          type: string
          enum: [sr-mpls, rsvp-te, srv6]
        unreached:
          type: object
          additionalProperties: {$ref: '#/components/schemas/Reason'}
      required: [bandwidthBps, holdPriority, name, objective, reservedBps, root, setupPriority, shape, state, type]
    TreeViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/TreeView'}
        next:
          type: [string, 'null']
    Tunnel:
      type: object
      description: A path request that is kept. What a GET adds may be sent back, and is ignored.
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
        anycast: {type: boolean, default: false}
        autoBandwidth:
          type: [boolean, object]
          description: Has the bandwidth follow the measured traffic.
          properties:
            adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
            carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
            down:
              type: object
              description: A decrease must exceed both.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
            maxBps: {$ref: '#/components/schemas/Bandwidth'}
            minBps: {$ref: '#/components/schemas/Bandwidth'}
            monitor: {type: boolean, default: false, description: It only measures.}
            overflow:
              type: object
              description: This many samples over both thresholds resize at once. It needs maxBps.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
            sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
            up:
              type: object
              description: An increase must exceed both.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        bidirectional: {type: boolean}
        bindingSid:
          type: [integer, string]
          description: A label, or auto.
          maximum: 1048575
          minimum: 16
        bounds: {$ref: '#/components/schemas/Bounds'}
        classType: {type: integer, default: 0, maximum: 7, minimum: 0}
        color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
        delivery:
          type: string
          default: pcep
          enum: [pcep, bgp]
        description: {type: string}
        destination: {type: string, description: A node's name or address.}
        ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
        encoding:
          type: string
          default: shortest
          enum: [shortest, adjacency]
        endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
        exclude: {$ref: '#/components/schemas/Exclusions'}
        family:
          type: string
          description: That of the SR-MPLS SIDs.
          enum: [ipv4, ipv6]
        group: {type: string, description: The name of a group whose members are disjoint.}
        holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
        labels:
          type: array
          description: An explicit SR-MPLS list.
          items: {type: integer, maximum: 1048575, minimum: 16}
        objective:
          type: string
          default: igp
          enum: [igp, te, delay, hops, jitter, loss]
        pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
        preference: {type: integer, maximum: 4294967295, minimum: 0}
        profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
        protection:
          type: [boolean, string, object]
          description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            diversity:
              type: string
              default: link
              enum: [link, node, srlg, srlg-node]
            maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
            minimize:
              type: string
              default: total
              enum: [total, first]
            strict: {type: boolean, default: true}
        reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
        reverse:
          type: object
          description: Asks also for the reverse path, co-routed.
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            sids: {type: integer, minimum: 0}
        setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
        sidProtection:
          type: string
          default: preferred
          enum: [preferred, mandatory, unprotected-preferred, none]
        sids:
          type: array
          description: An explicit SRv6 list.
          items: {type: string}
        source: {type: string, description: A node's name or address.}
        split:
          type: [boolean, object]
          description: Lets a tunnel that fits on no path take several.
          properties:
            maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
            minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
        tags:
          type: object
          additionalProperties: {type: string}
        tieBreak:
          type: string
          default: none
          enum: [none, least-fill, most-fill]
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, rsvp-te, srv6]
        via:
          type: array
          description: Hops to pass, in order. A bare name or address is a loose hop.
          items:
            type: [string, object]
            properties:
              address: {type: string}
              interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
              link: {type: string}
              node: {type: string}
              strict: {type: boolean, default: false}
        weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
      required: [destination, source]
    TunnelLspView:
      type: object
      properties:
        flag: {type: string}
        name: {type: string}
        path: {$ref: '#/components/schemas/Path'}
        pcc: {type: string}
        reason: {$ref: '#/components/schemas/TunnelStatusCause'}
        role:
          type: string
          enum: [primary, standby, reverse, reverse-standby, part]
        state:
          type: string
          enum: [up, advertised, pending, no-path, failed, deleting]
      required: [name, role, state]
    TunnelPreview:
      type: object
      properties:
        lost:
          type: array
          items: {$ref: '#/components/schemas/ForecastEffect'}
        lsps:
          type: array
          items: {$ref: '#/components/schemas/TunnelLspView'}
        moved:
          type: array
          items: {$ref: '#/components/schemas/ForecastEffect'}
        path: {$ref: '#/components/schemas/Path'}
        reason: {$ref: '#/components/schemas/TunnelStatusCause'}
        state:
          type: string
          enum: [up, advertised, pending, no-path, failed, deleting]
      required: [state]
    TunnelSizing:
      type: object
      properties:
        bandwidthBps: {type: integer, format: int64}
        lastSampleBps: {type: integer, format: int64}
        nextAdjustment: {type: string, format: date-time}
        note: {type: string}
        overflows: {type: integer, format: int32}
        peakBps: {type: integer, format: int64}
        resizingToBps: {type: integer, format: int64}
      required: [bandwidthBps, nextAdjustment, overflows]
    TunnelStatusCause:
      type: object
      properties:
        code: {type: string}
        message: {type: string}
      required: [code, message]
    TunnelView:
      type: object
      examples:
        - bandwidthBps: 10000000000
          destination: Paris
          holdPriority: 7
          lsps:
            - name: gold
              path:
                links: [London-Paris]
                metrics: {delayUs: 2200, hops: 1, igp: 15, te: 15}
                nodes: [London, Paris]
                segments:
                  - {label: 16006, node: Paris, type: node}
              pcc: 192.0.2.3
              role: primary
              state: up
          name: gold
          path:
            links: [London-Paris]
            metrics: {delayUs: 2200, hops: 1, igp: 15, te: 15}
            nodes: [London, Paris]
            segments:
              - {label: 16006, node: Paris, type: node}
          setupPriority: 7
          source: London
          stale: false
          state: up
          updated: '2027-03-01T02:00:00Z'
          updatedBy: ana
      properties:
        affinity: {$ref: '#/components/schemas/Affinity'}
        algorithm: {type: integer, default: 0, description: '0, or a Flex-Algo number.', maximum: 255, minimum: 0}
        anycast: {type: boolean, default: false}
        autoBandwidth:
          type: [boolean, object]
          description: Has the bandwidth follow the measured traffic.
          properties:
            adjustSeconds: {type: integer, default: 86400, maximum: 31622400, minimum: 1}
            carryOver: {type: boolean, default: false, description: An LSP that goes down keeps its size.}
            down:
              type: object
              description: A decrease must exceed both.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
            maxBps: {$ref: '#/components/schemas/Bandwidth'}
            minBps: {$ref: '#/components/schemas/Bandwidth'}
            monitor: {type: boolean, default: false, description: It only measures.}
            overflow:
              type: object
              description: This many samples over both thresholds resize at once. It needs maxBps.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                count: {type: integer, default: 1, maximum: 100000, minimum: 1}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
            sampleSeconds: {type: integer, default: 300, maximum: 31622400, minimum: 1}
            up:
              type: object
              description: An increase must exceed both.
              properties:
                bps: {$ref: '#/components/schemas/Bandwidth'}
                percent: {type: integer, default: 5, maximum: 1000, minimum: 0}
        bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        bidirectional: {type: boolean}
        bindingSid:
          type: [integer, string]
          description: A label, or auto.
          maximum: 1048575
          minimum: 16
        bounds: {$ref: '#/components/schemas/Bounds'}
        classType: {type: integer, default: 0, maximum: 7, minimum: 0}
        color: {type: integer, description: 'That of its SR Policy, or of its RSVP-TE LSP (RFC 9863).', maximum: 4294967295, minimum: 1}
        delivery:
          type: string
          default: pcep
          enum: [pcep, bgp]
        description: {type: string}
        destination: {type: string, description: A node's name or address.}
        ecmp: {type: boolean, description: 'Whether traffic may spread. By default only without bandwidth, and outside groups.'}
        encoding:
          type: string
          default: shortest
          enum: [shortest, adjacency]
        endpoint: {type: string, description: 'The address in its SR Policy''s key, if not the destination''s: 0.0.0.0 or :: for a colour-only policy, or a border router''s for egress peering.'}
        exclude: {$ref: '#/components/schemas/Exclusions'}
        family:
          type: string
          description: That of the SR-MPLS SIDs.
          enum: [ipv4, ipv6]
        flag: {type: string}
        group: {type: string, description: The name of a group whose members are disjoint.}
        holdPriority: {type: integer, description: 'By default, and at worst, the setup priority.', maximum: 7, minimum: 0}
        labels:
          type: array
          description: An explicit SR-MPLS list.
          items: {type: integer, maximum: 1048575, minimum: 16}
        lsps:
          type: array
          items: {$ref: '#/components/schemas/TunnelLspView'}
        name: {type: string}
        objective:
          type: string
          default: igp
          enum: [igp, te, delay, hops, jitter, loss]
        owner: {type: string}
        path: {$ref: '#/components/schemas/Path'}
        pinned: {type: boolean, default: false, description: It leaves a working path only when preempted.}
        preference: {type: integer, maximum: 4294967295, minimum: 0}
        preview: {$ref: '#/components/schemas/TunnelPreview'}
        profile: {type: integer, description: The number of a profile., maximum: 4294967295, minimum: 0}
        protection:
          type: [boolean, string, object]
          description: 'A standby LSP: true, a diversity, or its diversity and bandwidth.'
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            diversity:
              type: string
              default: link
              enum: [link, node, srlg, srlg-node]
            maxDelayDifferenceUs: {$ref: '#/components/schemas/Microseconds'}
            minimize:
              type: string
              default: total
              enum: [total, first]
            strict: {type: boolean, default: true}
        reason: {$ref: '#/components/schemas/TunnelStatusCause'}
        reservedSids: {type: integer, default: 0, description: How much of the head-end's MSD to leave free., maximum: 255, minimum: 0}
        reverse:
          type: object
          description: Asks also for the reverse path, co-routed.
          properties:
            bandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
            sids: {type: integer, minimum: 0}
        setupPriority: {type: integer, default: 7, description: 0 is the best., maximum: 7, minimum: 0}
        sidProtection:
          type: string
          default: preferred
          enum: [preferred, mandatory, unprotected-preferred, none]
        sids:
          type: array
          description: An explicit SRv6 list.
          items: {type: string}
        sizing: {$ref: '#/components/schemas/TunnelSizing'}
        source: {type: string, description: A node's name or address.}
        split:
          type: [boolean, object]
          description: Lets a tunnel that fits on no path take several.
          properties:
            maxPaths: {type: integer, default: 4, maximum: 8, minimum: 2}
            minBandwidthBps: {$ref: '#/components/schemas/Bandwidth'}
        stale: {type: boolean}
        state:
          type: string
          enum: [up, advertised, pending, no-path, failed, deleting]
        stitch: {type: boolean, default: false, description: A list that exceeds the head-end's MSD continues in a transit tunnel.}
        tags:
          type: object
          additionalProperties: {type: string}
        template: {type: string}
        tieBreak:
          type: string
          default: none
          enum: [none, least-fill, most-fill]
        timeLimitMs: {type: integer, default: 1000, maximum: 600000, minimum: 1}
        type:
          type: string
          default: sr-mpls
          enum: [sr-mpls, rsvp-te, srv6]
        updated: {type: string, format: date-time}
        updatedBy: {type: string}
        via:
          type: array
          description: Hops to pass, in order. A bare name or address is a loose hop.
          items:
            type: [string, object]
            properties:
              address: {type: string}
              interfaceId: {type: integer, description: 'With a router ID as `address`, an unnumbered interface.'}
              link: {type: string}
              node: {type: string}
              strict: {type: boolean, default: false}
        weight: {type: integer, default: 1, maximum: 4294967295, minimum: 1}
      required: [name, state, updated, updatedBy]
    TunnelViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/TunnelView'}
        next:
          type: [string, 'null']
    Webhook:
      type: object
      properties:
        description: {type: string}
        filter:
          type: object
          additionalProperties:
            type: [string, array]
            items: {type: string}
          description: The filters of /events.
        paused: {type: boolean, description: Events wait in the history.}
        secret: {type: string, description: 'At least 16 bytes, as text or as whsec_ and Base64. Left out, the stored one stays.', writeOnly: true}
        url: {type: string, format: uri}
      required: [url]
    WebhookView:
      type: object
      properties:
        description: {type: string}
        filter:
          type: object
          additionalProperties:
            type: array
            items: {type: string}
        name: {type: string}
        paused: {type: boolean}
        progress: {$ref: '#/components/schemas/WebhooksProgress'}
        url: {type: string}
      required: [name, url]
    WebhookViewPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/WebhookView'}
        next:
          type: [string, 'null']
    WebhooksAnswer:
      type: object
      properties:
        error: {type: string}
        status: {type: integer, format: int32}
    WebhooksProgress:
      type: object
      properties:
        delivered: {type: integer, format: int64}
        error: {type: string}
        failures: {type: integer, format: int32}
        nextAttempt: {type: string, format: date-time}
        reached: {type: integer, format: int64}
        rejected: {type: integer, format: int64}
      required: [delivered, failures, reached, rejected]
    Withheld:
      type: object
      properties:
        action:
          type: string
          enum: [create, update, tear-down, remove]
        after: {$ref: '#/components/schemas/Path'}
        bandwidthBps: {type: integer, format: int64}
        before: {$ref: '#/components/schemas/Path'}
        name: {type: string}
        pcc: {type: string}
        reason: {type: string}
        tunnel: {type: string}
      required: [action, bandwidthBps, name, pcc, reason]
    WithheldPage:
      type: object
      properties:
        items:
          type: array
          items: {$ref: '#/components/schemas/Withheld'}
        next:
          type: [string, 'null']
  responses:
    Error400:
      description: 'Malformed: bad JSON, an unknown field or parameter, or a wrong type.'
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error401:
      description: No token, or one that is unknown, revoked or expired.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error403:
      description: The token's role does not reach.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error404:
      description: There is no such thing.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error409:
      description: At odds with the present state.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error412:
      description: If-Match or If-None-Match does not hold.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error413:
      description: The body is over a limit.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error422:
      description: An unknown node or an impossible value.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error429:
      description: The computing budget is spent, or too many requests wait.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
    Error503:
      description: This controller is a standby, or has no database.
      content:
        application/problem+json:
          schema: {$ref: '#/components/schemas/Problem'}
  parameters:
    If-Match:
      name: If-Match
      in: header
      description: Write only if this ETag is still the latest; 412 otherwise.
      schema: {type: string}
    If-None-Match:
      name: If-None-Match
      in: header
      description: With *, write only if it does not exist; 412 otherwise.
      schema: {type: string}
    cursor:
      name: cursor
      in: query
      description: The `next` of the page before.
      schema: {type: string}
    dryRun:
      name: dryRun
      in: query
      description: Answer as usual, and store nothing. A tunnel gets a `preview`.
      schema: {type: boolean}
    limit:
      name: limit
      in: query
      description: 'Items in a page. Any field of an item is also a filter: ?name=gold.'
      schema: {type: integer, format: int32, default: 1000, maximum: 10000, minimum: 1}
    wait:
      name: wait
      in: query
      description: Answer once the network has followed, or with 202 after this time, such as 30s; 5m at most.
      schema: {type: string}
  securitySchemes:
    token: {type: http, scheme: bearer}
