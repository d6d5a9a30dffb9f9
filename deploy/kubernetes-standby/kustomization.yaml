# The farm of ../kubernetes with a standby, on a PostgreSQL that you provide; see docs/deploy.md.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../kubernetes
patches:
  - path: coordinators.yaml
