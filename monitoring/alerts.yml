# The controllers that share a database are one Prometheus job, with "waypost" in its name.
groups:
  - name: waypost-controllers
    rules:
      - alert: WaypostDown
        expr: up{job=~".*waypost.*"} == 0
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} does not answer."
      # Service discovery drops a target that is gone, and then `up` is not 0 but absent.
      - alert: WaypostVanished
        expr: >-
          (count by (job) (last_over_time(up{job=~".*waypost.*"}[1d])) unless count by (job) (up))
          or absent(last_over_time(up{job=~".*waypost.*"}[1d]))
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: No controller is left to scrape. Routers keep their paths, but nothing is repaired.
      - alert: WaypostNoActiveController
        expr: sum by (job) (waypost_active) == 0 or sum by (job) (up{job=~".*waypost.*"}) == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: No controller is active. Routers keep their paths, but nothing is repaired.
      - alert: WaypostTwoActiveControllers
        expr: sum by (job) (waypost_active) > 1
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: Two controllers are active. Stop the one whose database is down.
      - alert: WaypostStandbyLost
        expr: max by (job) (waypost_controllers) < max by (job) (max_over_time(waypost_controllers[1d]))
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: Fewer controllers share the database than in the last day.
      - alert: WaypostRoleFlapping
        expr: sum by (job) (increase(waypost_promotions_total[15m])) > 3
        labels: {severity: warning}
        annotations:
          summary: The active role keeps moving. Look for a slow database or a starved process.
      - alert: WaypostDatabaseDown
        expr: waypost_database_up == 0
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot write to its database, so writes get 503."
      - alert: WaypostDatabaseFull
        expr: waypost_database_full == 1
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has found the disk of its database full."
      - alert: WaypostDatabaseDiverged
        expr: waypost_database_diverged == 1
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} finds its database empty, older or another's, and refuses writes. Run `waypost database show`."
      - alert: WaypostDataDirNearlyFull
        expr: waypost_data_dir_free_bytes < 300e6
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has less than 300 MB free for its data dir."
      - alert: WaypostSecretKeyMissing
        expr: waypost_secrets_undecrypted == 1
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot decrypt a stored secret. Restart it with the key."
      - alert: WaypostBackgroundWritesFailing
        expr: >-
          (increase(waypost_background_write_failures_total[15m]) > 0 or waypost_loop_writes_failing > 0)
          and min_over_time(waypost_database_up[15m]) == 1
        for: 1m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} cannot save something, although its database is up. The log says what."
      - alert: WaypostDatabaseBehind
        expr: min_over_time(waypost_database_pending_rows[5m]) > 1000 and waypost_active == 1
        labels: {severity: warning}
        annotations:
          summary: Topology and LSPs are not being saved. The database may be full or slow.
      - alert: WaypostHeapNearlyFull
        expr: jvm_gc_live_data_size_bytes{job=~".*waypost.*"} / jvm_gc_max_data_size_bytes > 0.85
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} needs a larger heap."
      - alert: WaypostLoopStopped
        expr: waypost_loop_up == 0
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has a control loop that has stalled or ended. Restart it."
      - alert: WaypostLoopBehind
        expr: min_over_time(waypost_loop_backlog[2m]) > 1000
        labels: {severity: warning}
        annotations:
          summary: The control loop does not keep up with what routers report.
      - alert: WaypostLoopFault
        expr: increase(waypost_loop_faults_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: The control loop hit a bug. The log has the cause.

  - name: waypost-network
    rules:
      - alert: WaypostTopologyStale
        expr: waypost_topology_stale == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has no live topology, and will not see a link fail."
      - alert: WaypostSessionsDown
        expr: waypost_sessions{state="down"} > 0
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} {{ $labels.protocol }} sessions are down."
      - alert: WaypostSessionsFlapping
        expr: increase(waypost_session_drops_total[15m]) > 20
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.protocol }} sessions keep dropping."
      - alert: WaypostTunnelsNotUp
        expr: waypost_tunnels{state=~"no-path|failed"} > 0 and ignoring (state) waypost_active == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} tunnels are {{ $labels.state }}."
      - alert: WaypostLspsFlagged
        expr: waypost_lsps_flagged > 0 and waypost_active == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} LSPs have a fault that cannot be fixed."
      - alert: WaypostTrafficSourceFailing
        expr: waypost_traffic_sources_failing > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value }} traffic sources give no rates, so congestion relief and auto-bandwidth leave what they measure alone. Run `waypost traffic-sources`."
      - alert: WaypostTopologyFileUnusable
        expr: waypost_topology_file_unusable == 1
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot use its topology file, and so learns of no failure. GET /topology/problems names the cause."
      - alert: WaypostTopologyHold
        expr: waypost_topology_hold == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has lost much of its topology, and holds teardowns and preemptions. Read GET /status; if the loss is real, run `waypost hold accept`."
      - alert: WaypostNotActiveMode
        expr: max by (job, mode) (waypost_mode{mode!="active"}) == 1
        for: 1d
        labels: {severity: info}
        annotations:
          summary: "The controller has been in the mode {{ $labels.mode }} for a day."
