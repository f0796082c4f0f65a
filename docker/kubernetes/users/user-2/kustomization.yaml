apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - ../../base
namePrefix: user-2-
labels:
  - pairs:
      app.kubernetes.io/instance: user-2
    includeSelectors: true
secretGenerator:
  - name: desktop
    behavior: merge
    envs:
      - token.env
patches:
  - target:
      kind: Ingress
    patch: |
      - op: replace
        path: /spec/rules/0/host
        value: user-2.desktops.example.com
