{{- define "sarban.name" -}}
{{- if contains "sarban" .Release.Name }}{{ .Release.Name }}{{ else }}{{ .Release.Name }}-sarban{{ end -}}
{{- end }}

{{- define "sarban.image" -}}
{{ .Values.image.repository }}:{{ .Values.image.tag }}
{{- end }}

{{- define "sarban.selector" -}}
app.kubernetes.io/name: sarban
app.kubernetes.io/instance: {{ .Release.Name | quote }}
app.kubernetes.io/component: operator
{{- end }}

{{- define "sarban.labels" -}}
{{ include "sarban.selector" . }}
app.kubernetes.io/version: {{ .Chart.AppVersion | quote }}
app.kubernetes.io/managed-by: {{ .Release.Service }}
{{- end }}
