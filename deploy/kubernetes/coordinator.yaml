apiVersion: v1
kind: Service
metadata:
  name: repfarm
spec:
  selector: {app.kubernetes.io/name: repfarm, app.kubernetes.io/component: coordinator}
  ports:
    - {name: http, port: 8080, targetPort: http}
    - {name: gate, port: 5710, targetPort: gate}
---
apiVersion: apps/v1
kind: StatefulSet
metadata:
  name: repfarm
spec:
  # A data folder has one coordinator.
  replicas: 1
  serviceName: repfarm
  selector:
    matchLabels: {app.kubernetes.io/name: repfarm, app.kubernetes.io/component: coordinator}
  template:
    metadata:
      labels: {app.kubernetes.io/name: repfarm, app.kubernetes.io/component: coordinator}
    spec:
      automountServiceAccountToken: false
      # The links would be variables named REPFARM_*, which is where repfarm's own settings are.
      enableServiceLinks: false
      securityContext:
        runAsNonRoot: true
        fsGroup: 10001
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: coordinator
          image: repfarm
          args: [serve, --bind, 0.0.0.0, --threads, "0"]
          env:
            - {name: JAVA_OPTS, value: "-XX:MaxRAMPercentage=60"}
          ports:
            - {name: http, containerPort: 8080}
            - {name: gate, containerPort: 5710}
          startupProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 2
            failureThreshold: 150
          livenessProbe:
            httpGet: {path: /health, port: http}
            periodSeconds: 20
            timeoutSeconds: 10
          resources:
            requests: {cpu: "1", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: data, mountPath: /data}
            - {name: tmp, mountPath: /tmp}
            - {name: home, mountPath: /home/repfarm}
      volumes:
        - {name: tmp, emptyDir: {}}
        - {name: home, emptyDir: {}}
  volumeClaimTemplates:
    # SQLite needs a block device's locks: do not use a storage class that is built on NFS.
    - metadata:
        name: data
      spec:
        accessModes: [ReadWriteOnce]
        resources:
          requests: {storage: 20Gi}
