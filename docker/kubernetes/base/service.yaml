apiVersion: v1
kind: Service
metadata:
  name: desktop
spec:
  selector:
    app.kubernetes.io/name: waypane
  ports:
    - name: http
      port: 80
      targetPort: http
