# The pods wait until the secret repfarm-join exists; see docs/deploy.md.
apiVersion: apps/v1
kind: Deployment
metadata:
  name: repfarm-worker
spec:
  replicas: 3
  selector:
    matchLabels: {app.kubernetes.io/name: repfarm, app.kubernetes.io/component: worker}
  template:
    metadata:
      labels: {app.kubernetes.io/name: repfarm, app.kubernetes.io/component: worker}
    spec:
      # Models run in these pods, and must not be handed the cluster's API.
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 120
      securityContext:
        runAsNonRoot: true
        runAsUser: 10002
        runAsGroup: 10002
        fsGroup: 10002
        seccompProfile: {type: RuntimeDefault}
      containers:
        - name: worker
          image: repfarm
          workingDir: /home/models
          args:
            - worker
            - --join=repfarm:5710
            - --token-file=/tokens/join/join.token
            - --threads=2
            - --drain-time=110s
          resources:
            requests: {cpu: "2", memory: 2Gi}
            limits: {memory: 2Gi}
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities: {drop: [ALL]}
          volumeMounts:
            - {name: token, mountPath: /tokens/join, readOnly: true}
            - {name: tmp, mountPath: /tmp}
            - {name: home, mountPath: /home/models}
      volumes:
        - name: token
          secret: {secretName: repfarm-join, defaultMode: 0440}
        - {name: tmp, emptyDir: {}}
        - {name: home, emptyDir: {}}
