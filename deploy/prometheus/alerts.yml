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
