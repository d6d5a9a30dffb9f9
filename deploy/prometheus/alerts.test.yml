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
    promql_expr_test:
      - {expr: count(ALERTS), eval_time: 19m, exp_samples: []}
      - expr: count(ALERTS{alertstate="firing"})
        eval_time: 38m
        exp_samples: [{labels: "{}", value: 4}]
