apiVersion: v1
kind: Namespace
metadata:
  name: desktops
  labels:
    pod-security.kubernetes.io/enforce: restricted
