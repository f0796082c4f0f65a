# One desktop. An overlay gives it a name, a host and a token: see ../users.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - home.yaml
  - desktop.yaml
  - service.yaml
  - ingress.yaml
  - network-policy.yaml
labels:
  - pairs:
      app.kubernetes.io/name: waypane
    includeSelectors: true
configMapGenerator:
  - name: desktop
    files:
      - config.json
secretGenerator:
  # Empty until an overlay sets `token`: no pod starts with a token that is in a repository.
  - name: desktop
