apiVersion: networking.k8s.io/v1
kind: Ingress
metadata:
  name: desktop
  annotations:
    # Uploads of any size stream through. Other controllers have their own names for these.
    nginx.ingress.kubernetes.io/proxy-body-size: '0'
    nginx.ingress.kubernetes.io/proxy-request-buffering: 'off'
spec:
  tls:
    - secretName: desktops-tls
      hosts:
        - '*.desktops.example.com'
  rules:
    - host: desktop.desktops.example.com
      http:
        paths:
          - path: /
            pathType: Prefix
            backend:
              service:
                name: desktop
                port:
                  name: http
