apiVersion: apps/v1
kind: Deployment
{{ include "tintype.metadata" (dict "root" .) }}
spec:
  {{- if not .Values.autoscaling.enabled }}
  replicas: {{ int .Values.replicas }}
  {{- end }}
  selector:
    matchLabels:
      {{- include "tintype.selector" . | nindent 6 }}
  strategy:
    rollingUpdate:
      maxUnavailable: 0
      maxSurge: 1
  minReadySeconds: 5
  template:
    metadata:
      labels:
        {{- merge (include "tintype.selector" . | fromYaml) (.Values.podLabels | default dict) | toYaml | nindent 8 }}
      annotations:
        {{- merge (dict "checksum/settings" (include "tintype.settings" . | sha256sum)) (.Values.podAnnotations | default dict) | toYaml | nindent 8 }}
    spec:
      # A Service named tintype would otherwise set TINTYPE_PORT to a tcp:// address.
      enableServiceLinks: false
      serviceAccountName: {{ include "tintype.serviceAccount" . | quote }}
      automountServiceAccountToken: false
      terminationGracePeriodSeconds: {{ int .Values.terminationGracePeriodSeconds }}
      {{- with .Values.podSecurityContext }}
      securityContext:
        {{- toYaml . | nindent 8 }}
      {{- end }}
      {{- range $field, $value := pick .Values "imagePullSecrets" "priorityClassName" "nodeSelector" "tolerations" "affinity" }}
      {{- if $value }}
      {{- dict $field $value | toYaml | nindent 6 }}
      {{- end }}
      {{- end }}
      topologySpreadConstraints:
        {{- range list "topology.kubernetes.io/zone" "kubernetes.io/hostname" }}
        - topologyKey: {{ . }}
          maxSkew: 1
          whenUnsatisfiable: ScheduleAnyway
          labelSelector:
            matchLabels:
              {{- include "tintype.selector" $ | nindent 14 }}
        {{- end }}
      containers:
        - name: tintype
          image: {{ include "tintype.image" . | quote }}
          imagePullPolicy: {{ .Values.image.pullPolicy }}
          ports:
            - name: http
              containerPort: 8080
            - name: management
              containerPort: 8081
          envFrom:
            - configMapRef:
                name: {{ include "tintype.name" . | quote }}
            {{- range list "-s3" "-env" }}
            - secretRef:
                name: {{ print $.Values.existingSecret . | quote }}
                optional: true
            {{- end }}
            {{- with .Values.extraEnvFrom }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          env:
            {{- range $name, $from := .Values.secretSettings }}
            {{- if $from }}
            - name: {{ $name | quote }}
              valueFrom:
                secretKeyRef:
                  name: {{ $from.name | default $.Values.existingSecret | quote }}
                  key: {{ $from.key | quote }}
                  {{- if $from.optional }}
                  optional: true
                  {{- end }}
            {{- end }}
            {{- end }}
            {{- with .Values.extraEnv }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
          resources:
            {{- include "tintype.resources" . | nindent 12 }}
          # Migrations run before the ports open, and may take ten minutes.
          startupProbe:
            httpGet:
              path: /healthz
              port: management
            periodSeconds: 2
            timeoutSeconds: 2
            failureThreshold: 330
          # Neither asks anything of the database, whose outage would take every pod away.
          readinessProbe:
            httpGet:
              path: /readyz?check=serving
              port: management
            periodSeconds: 5
            timeoutSeconds: 4
            failureThreshold: 3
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
            {{- range $name, $_ := .Values.disk }}
            - name: {{ $name }}
              mountPath: /{{ $name }}
            {{- end }}
            {{- with .Values.extraVolumeMounts }}
            {{- toYaml . | nindent 12 }}
            {{- end }}
      volumes:
        {{- range $name, $size := .Values.disk }}
        - name: {{ $name }}
          emptyDir:
            sizeLimit: {{ $size }}
        {{- end }}
        {{- with .Values.extraVolumes }}
        {{- toYaml . | nindent 8 }}
        {{- end }}
