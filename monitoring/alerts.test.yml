# promtool test rules monitoring/alerts.test.yml
# Each case has a healthy controller for 20 minutes, and then a fault.
rule_files: [alerts.yml]
evaluation_interval: 1m

tests:
  - name: the only controller does not answer
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x20 0x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostDown"}', value: 1}
          - {labels: '{alertname="WaypostNoActiveController"}', value: 1}
  - name: every controller leaves service discovery
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x20 stale}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostVanished"}', value: 1}
  - name: one of two installations leaves service discovery
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x20 stale}
      - {series: 'up{job="waypost-east", instance="b"}', values: 1x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostVanished"}', value: 1}
  - name: one of a pair leaves service discovery
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'up{job="waypost", instance="b"}', values: 1x20 stale}
      - {series: 'waypost_controllers{job="waypost", instance="a"}', values: 2x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostStandbyLost"}', value: 1}
  - name: all are standbys
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_active{job="waypost", instance="a"}', values: 1x20 0x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostNoActiveController"}', value: 1}
  - name: two are active
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_active{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_active{job="waypost", instance="b"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostTwoActiveControllers"}', value: 1}
  - name: the role keeps moving
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_promotions_total{job="waypost", instance="a"}', values: 1x20 2+1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostRoleFlapping"}', value: 1}
  - name: an outage of the database is one alert
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_database_up{job="waypost", instance="a"}', values: 1x20 0x40}
      - {series: 'waypost_background_write_failures_total{job="waypost", instance="a"}', values: 0x20 1+1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostDatabaseDown"}', value: 1}
  - name: a write fails while the database is up
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_database_up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_background_write_failures_total{job="waypost", instance="a"}', values: 0x20 1+1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostBackgroundWritesFailing"}', value: 1}
  - name: a write of the loop fails
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_database_up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_loop_writes_failing{job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostBackgroundWritesFailing"}', value: 1}
  - name: the disk fills up
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_database_full{job="waypost", instance="a"}', values: 0x20 1x40}
      - {series: 'waypost_data_dir_free_bytes{job="waypost", instance="a"}', values: 9000000000x20 0x40}
      - {series: 'waypost_active{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_database_pending_rows{job="waypost", instance="a"}', values: 0x20 5000x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostDatabaseFull"}', value: 1}
          - {labels: '{alertname="WaypostDataDirNearlyFull"}', value: 1}
          - {labels: '{alertname="WaypostDatabaseBehind"}', value: 1}
  - name: the database comes back older
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_database_diverged{job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostDatabaseDiverged"}', value: 1}
  - name: a key is missing
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_secrets_undecrypted{job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostSecretKeyMissing"}', value: 1}
  - name: the heap fills up
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'jvm_gc_live_data_size_bytes{job="waypost", instance="a"}', values: 50x20 90x40}
      - {series: 'jvm_gc_max_data_size_bytes{job="waypost", instance="a"}', values: 100x60}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostHeapNearlyFull"}', value: 1}
  - name: the loop fails and stops
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_loop_up{job="waypost", instance="a"}', values: 1x20 0x40}
      - {series: 'waypost_loop_backlog{job="waypost", instance="a"}', values: 0x20 5000x40}
      - {series: 'waypost_loop_faults_total{job="waypost", instance="a"}', values: 0x20 1+1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostLoopStopped"}', value: 1}
          - {labels: '{alertname="WaypostLoopBehind"}', value: 1}
          - {labels: '{alertname="WaypostLoopFault"}', value: 1}
  - name: the feed is lost
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_topology_stale{job="waypost", instance="a"}', values: 0x20 1x40}
      - {series: 'waypost_sessions{state="down", protocol="bgp", job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostTopologyStale"}', value: 1}
          - {labels: '{alertname="WaypostSessionsDown"}', value: 1}
  - name: sessions keep dropping
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_session_drops_total{protocol="pcep", job="waypost", instance="a"}', values: 0x20 10+10x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 45m
        exp_samples:
          - {labels: '{alertname="WaypostSessionsFlapping"}', value: 1}
  - name: paths are missing
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_active{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_tunnels{state="no-path", job="waypost", instance="a"}', values: 0x20 1x40}
      - {series: 'waypost_lsps_flagged{job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostTunnelsNotUp"}', value: 1}
          - {labels: '{alertname="WaypostLspsFlagged"}', value: 1}
  - name: teardowns are held
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_topology_hold{job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostTopologyHold"}', value: 1}
  - name: the topology file stays unusable, after one dump that failed
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_active{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_topology_file_unusable{job="waypost", instance="a"}', values: 0x9 1x1 0x8 1x39}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 11m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostTopologyFileUnusable"}', value: 1}
  - name: a traffic source gives no rates
    interval: 1m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_active{job="waypost", instance="a"}', values: 1x60}
      - {series: 'waypost_traffic_sources_failing{job="waypost", instance="a"}', values: 0x20 1x40}
    promql_expr_test:
      - {expr: ALERTS, eval_time: 19m, exp_samples: []}
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 40m
        exp_samples:
          - {labels: '{alertname="WaypostTrafficSourceFailing"}', value: 1}
  - name: a mode other than active is kept for a day
    interval: 5m
    input_series:
      - {series: 'up{job="waypost", instance="a"}', values: 1x300}
      - {series: 'waypost_mode{mode="observe", job="waypost", instance="a"}', values: 1x300}
      - {series: 'waypost_mode{mode="repair-only", job="waypost", instance="a"}', values: 0x300}
      - {series: 'waypost_mode{mode="active", job="waypost-east", instance="b"}', values: 1x300}
    promql_expr_test:
      - {expr: 'ALERTS{alertstate="firing"}', eval_time: 23h, exp_samples: []}
      - expr: count by (alertname, mode, severity) (ALERTS{alertstate="firing"})
        eval_time: 24h10m
        exp_samples:
          - {labels: '{alertname="WaypostNotActiveMode", mode="observe", severity="info"}', value: 1}
