groups:
  - name: repfarm
    rules:
      - alert: RepfarmDown
        expr: up{job="repfarm"} == 0
        for: 5m
        annotations:
          summary: The coordinator does not answer, or refuses the viewer token.
      - alert: RepfarmStoreBlocked
        expr: repfarm_store_blocked > 0
        for: 1m
        annotations:
          summary: The store cannot be written, so all work waits. Check the disk.
      - alert: RepfarmNoWorkers
        expr: repfarm_studies_running > 0 and repfarm_worker_threads == 0
        for: 15m
        annotations:
          summary: Studies are waiting and no worker takes tasks.
      - alert: RepfarmNotReproducible
        expr: increase(repfarm_task_mismatches_total[1h]) > 0
        annotations:
          summary: Two workers gave different observations for the same task.
      - alert: RepfarmNoLeader
        expr: absent(repfarm_leader{job="repfarm"} == 1)
        for: 2m
        annotations:
          summary: No coordinator leads, so nothing runs or starts. Check them and their database.
      - alert: RepfarmStudyFailed
        expr: increase(repfarm_studies_failed_total[1h]) > 0
        annotations:
          summary: A study has failed. 'repfarm status' shows which.
      - alert: RepfarmStudyStalled
        # Raise this if one replication can take longer.
        expr: repfarm_studies_stalled_seconds > 3600
        annotations:
          summary: A running study has had no new replication for an hour.
      - alert: RepfarmWorkerBenched
        # A benched worker is tried again from time to time, which must not end the alert.
        expr: max_over_time(repfarm_workers_benched[5m]) > 0
        for: 10m
        annotations:
          summary: A worker fails where others succeed. The dashboard's Farm page names it and the cause.
