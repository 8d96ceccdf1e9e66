-- Argo CD's health of a Route, RouteConfiguration or ErrorHandler. It follows kstatus.
-- Argo CD sets `obj`, and by default opens no string library.
if obj.metadata.deletionTimestamp ~= nil then
  return { status = "Progressing", message = "Being deleted" }
end

local status = obj.status or {}
local conditions = {}
for _, condition in ipairs(status.conditions or {}) do
  conditions[condition.type] = condition
end

local ready, stalled = conditions.Ready, conditions.Stalled
if ready == nil or status.observedGeneration ~= obj.metadata.generation then
  return { status = "Progressing", message = "Waiting for the operator to see this version" }
end

local function if_true(condition)
  return condition ~= nil and condition.status == "True" and condition or nil
end

-- Failing messages and an outage leave a Route healthy, since they must not fail a sync. They show in the message.
local health, shown = "Progressing", ready
if if_true(stalled) then
  health = "Degraded"
elseif if_true(ready) and ready.reason == "Suspended" then
  health = "Suspended"
elseif if_true(ready) then
  shown = if_true(conditions.Paused) or if_true(conditions.CircuitOpen) or if_true(conditions.MessagesFailing) or ready
  health = shown.reason == "Requested" and "Suspended" or "Healthy"
end
return { status = health, message = shown.reason .. ": " .. (shown.message or "") }
