# promtool test rules alerts.test.yml
rule_files: [alerts.yml]
tests:
  - name: A healthy farm raises nothing, and each fault from minute 20 on raises its alert
    interval: 1m
    input_series:
      - {series: 'up{job="repfarm"}', values: 1x19 0x20}
      - {series: repfarm_store_blocked, values: 0x19 1x20}
      - {series: repfarm_studies_running, values: 1x40}
      - {series: repfarm_worker_threads, values: 4x19 0x20}
      - {series: repfarm_task_mismatches_total, values: 0x19 1x20}
      - {series: 'repfarm_leader{job="repfarm", instance="a"}', values: 1x9 0x30}
      - {series: 'repfarm_leader{job="repfarm", instance="b"}', values: 0x9 1x9 0x20}
      - {series: repfarm_studies_failed_total, values: 0x19 1x20}
      - {series: repfarm_studies_stalled_seconds, values: 600x19 3601x20}
      - {series: repfarm_workers_benched, values: 0x19 1x5 0 1x13}
    promql_expr_test:
      - {expr: count(ALERTS), eval_time: 19m, exp_samples: []}
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 38m
        exp_samples: [{labels: "{}", value: 8}]
