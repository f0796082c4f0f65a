apiVersion: apps/v1
kind: Deployment
metadata:
  name: desktop
spec:
  replicas: 1
  # Two desktops must never share one home.
  strategy:
    type: Recreate
  selector:
    matchLabels:
      app.kubernetes.io/name: waypane
  template:
    metadata:
      labels:
        app.kubernetes.io/name: waypane
    spec:
      automountServiceAccountToken: false
      enableServiceLinks: false
      terminationGracePeriodSeconds: 15
      securityContext:
        runAsNonRoot: true
        runAsUser: 1000
        runAsGroup: 1000
        fsGroup: 1000
        fsGroupChangePolicy: OnRootMismatch
        seccompProfile:
          type: RuntimeDefault
      initContainers:
        # The desktop saves its settings in the config file, so it gets a copy of its own, once.
        - name: first-config
          image: waypane
          command:
            - sh
            - -c
            - test -e .config/waypane/config.json || install -D -m 600 /etc/waypane/config.json .config/waypane/config.json
          securityContext: &restricted
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop:
                - ALL
          volumeMounts:
            - name: home
              mountPath: /home/waypane
            - name: config
              mountPath: /etc/waypane
      containers:
        - name: waypane
          image: waypane
          ports:
            - name: http
              containerPort: 8080
          env:
            - name: WAYPANE_TOKEN
              valueFrom:
                secretKeyRef:
                  name: desktop
                  key: token
          startupProbe:
            httpGet: &health
              path: /healthz
              port: http
            periodSeconds: 1
            failureThreshold: 60
          readinessProbe:
            httpGet: *health
          # A restart ends every application, so it comes only after a full minute of silence.
          livenessProbe:
            httpGet: *health
            timeoutSeconds: 5
            failureThreshold: 6
          resources:
            requests:
              cpu: 100m
              memory: 512Mi
            limits:
              cpu: '2'
              memory: 4Gi
          securityContext: *restricted
          volumeMounts:
            - name: home
              mountPath: /home/waypane
            - name: tmp
              mountPath: /tmp
            - name: shm
              mountPath: /dev/shm
      volumes:
        - name: home
          persistentVolumeClaim:
            claimName: home
        - name: config
          configMap:
            name: desktop
        - name: tmp
          emptyDir:
            sizeLimit: 2Gi
        - name: shm
          emptyDir:
            medium: Memory
            sizeLimit: 512Mi
