apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - coordinator.yaml
  - workers.yaml
images:
  # Name the registry that you pushed the image to. A farm runs one version only.
  - name: repfarm
    newName: registry.example.org/repfarm
    newTag: 0.2.0
