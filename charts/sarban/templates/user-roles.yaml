{{- if .Values.rbac.aggregate }}
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "sarban.name" . }}-view
  labels: {{- include "sarban.labels" . | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-view: "true"
rules:
  - apiGroups: [sarban.dev]
    resources: [routes, routes/scale, routeconfigurations, errorhandlers]
    verbs: [get, list, watch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "sarban.name" . }}-edit
  labels: {{- include "sarban.labels" . | nindent 4 }}
    rbac.authorization.k8s.io/aggregate-to-edit: "true"
rules:
  - apiGroups: [sarban.dev]
    resources: [routes, routes/scale, routeconfigurations, errorhandlers]
    verbs: [create, update, patch, delete, deletecollection]
{{- end }}
