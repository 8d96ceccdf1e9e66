apiVersion: v1
kind: ServiceAccount
metadata:
  name: {{ include "sarban.name" . }}
  namespace: {{ .Release.Namespace }}
  labels: {{- include "sarban.labels" . | nindent 4 }}
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRole
metadata:
  name: {{ include "sarban.name" . }}
  labels: {{- include "sarban.labels" . | nindent 4 }}
rules:
  - apiGroups: [sarban.dev]
    resources: [routes, routeconfigurations, errorhandlers]
    verbs: [list, watch]
  - apiGroups: [sarban.dev]
    resources: [routes/status, routeconfigurations/status, errorhandlers/status]
    verbs: [patch]
  - apiGroups: [apps]
    resources: [deployments]
    verbs: [get, list, watch, create, patch]
  - apiGroups: [""]
    resources: [configmaps]
    verbs: [get, list, watch, create, patch]
  - apiGroups: [""]
    resources: [services]
    verbs: [get, list, watch, create, patch, delete]
  # An annotation on a pod makes the kubelet refresh its bundle at once.
  - apiGroups: [""]
    resources: [pods]
    verbs: [list, watch, patch]
  # Only an Event says why a volume cannot be mounted.
  - apiGroups: [""]
    resources: [events]
    verbs: [list]
  - apiGroups: [events.k8s.io]
    resources: [events]
    verbs: [create, patch]
---
apiVersion: rbac.authorization.k8s.io/v1
kind: ClusterRoleBinding
metadata:
  name: {{ include "sarban.name" . }}
  labels: {{- include "sarban.labels" . | nindent 4 }}
roleRef: {apiGroup: rbac.authorization.k8s.io, kind: ClusterRole, name: {{ include "sarban.name" . }}}
subjects:
  - {kind: ServiceAccount, name: {{ include "sarban.name" . }}, namespace: {{ .Release.Namespace }}}
