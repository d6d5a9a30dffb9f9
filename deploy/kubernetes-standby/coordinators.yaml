apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: repfarm
spec:
  replicas: 2
  serviceName: repfarm
  # A standby is never ready, so neither a start nor an upgrade may wait for that.
  podManagementPolicy: Parallel
  updateStrategy: {type: OnDelete}
  selector:
    matchLabels: &labels
      app.kubernetes.io/name: repfarm
      app.kubernetes.io/component: coordinator
  template:
    spec:
      affinity:
        podAntiAffinity:
          requiredDuringSchedulingIgnoredDuringExecution:
            - topologyKey: kubernetes.io/hostname
              labelSelector: {matchLabels: *labels}
      containers:
        - name: coordinator
          # Give the address by which users reach the service.
          args: [serve, --bind=0.0.0.0, --threads=0, "--public-url=http://repfarm:8080"]
          env:
            - name: REPFARM_STORE
              valueFrom:
                secretKeyRef: {name: repfarm-store, key: url}
          # So the service leads to the leader alone, for workers too.
          readinessProbe:
            httpGet: {path: /ready, port: http}
            periodSeconds: 2
            timeoutSeconds: 5
