apiVersion: apps/v1
kind: Deployment
metadata:
  name: tintype
  labels:
    app.kubernetes.io/name: tintype
spec:
  # No replicas: the autoscaler owns that number.
  selector:
    matchLabels:
      app.kubernetes.io/name: tintype
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  minReadySeconds: 5
  template:
    metadata:
      labels:
        app.kubernetes.io/name: tintype
    spec:
      # A Service named tintype would otherwise set TINTYPE_PORT to a tcp:// address.
      enableServiceLinks: false
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: 45
      securityContext:
        runAsNonRoot: true
        runAsUser: 10001
        runAsGroup: 10001
        fsGroup: 10001
        seccompProfile:
          type: RuntimeDefault
      topologySpreadConstraints:
        - topologyKey: topology.kubernetes.io/zone
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: tintype
        - topologyKey: kubernetes.io/hostname
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              app.kubernetes.io/name: tintype
      containers:
        - name: tintype
          image: tintype:0.3.0
          ports:
            - name: http
              containerPort: 8080
            - name: management
              containerPort: 8081
          envFrom:
            - configMapRef:
                name: tintype
            # The AWS_ variables, for S3.
            - secretRef:
                name: tintype-s3
                optional: true
            # Other secret settings under their own names, such as IMGPROXY_KEY.
            - secretRef:
                name: tintype-env
                optional: true
          env:
            - name: TINTYPE_DATABASE_URL
              valueFrom:
                secretKeyRef:
                  name: tintype
                  key: database-url
            - name: TINTYPE_API_KEYS
              valueFrom:
                secretKeyRef:
                  name: tintype
                  key: api-keys
            - name: TINTYPE_SIGNING_KEYS
              valueFrom:
                secretKeyRef:
                  name: tintype
                  key: signing-keys
                  optional: true
          # The limits also size the workers, the heap and the memory for pixel work.
          resources:
            requests:
              cpu: "1"
              memory: 2Gi
              # The volumes, and 256Mi for logs. GKE Autopilot allows a pod 10Gi, sidecars included.
              ephemeral-storage: 9Gi
            limits:
              cpu: "2"
              memory: 2Gi
              ephemeral-storage: 9Gi
          # Migrations run before the ports open, and may take ten minutes.
          startupProbe:
            httpGet:
              path: /healthz
              port: management
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 330
          # Asks nothing of the dependencies: their outage would take every pod out of the Service.
          readinessProbe:
            httpGet:
              path: /readyz?check=serving
              port: management
            periodSeconds: 5
            timeoutSeconds: 4
            failureThreshold: 3
          # Asks nothing of the database, whose outage a restart would not mend.
          livenessProbe:
            httpGet:
              path: /healthz
              port: management
            periodSeconds: 10
            timeoutSeconds: 5
            failureThreshold: 3
          securityContext:
            allowPrivilegeEscalation: false
            readOnlyRootFilesystem: true
            capabilities:
              drop: [ALL]
          volumeMounts:
            - name: data
              mountPath: /data
            - name: spool
              mountPath: /spool
            - name: tmp
              mountPath: /tmp
      volumes:
        - name: data
          emptyDir:
            sizeLimit: 3584Mi
        - name: spool
          emptyDir:
            sizeLimit: 5Gi
        # Java unpacks fonts and native libraries here.
        - name: tmp
          emptyDir:
            sizeLimit: 256Mi
