# One folder for each user. Each has a host name of its own: under one host, their pages would share an origin.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: desktops
resources:
  - namespace.yaml
  - user-1
  - user-2
images:
  - name: waypane
    newName: registry.example.com/waypane
    newTag: 0.1.0
