use kube::CustomResource;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Camel, ExceptionType, scalar};
use crate::PolicyStatus;

/// The contents of a Camel `routeConfiguration`.
#[derive(CustomResource, Clone, Debug, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[kube(
    group = "sarban.dev",
    version = "v1alpha1",
    kind = "RouteConfiguration",
    namespaced,
    shortname = "srconfig",
    category = "sarban",
    status = "PolicyStatus",
    doc = "A RouteConfiguration holds error handling that Routes of the same namespace share. They pick it with `routeConfigurationId`.",
    printcolumn(
        name = "Ready",
        type_ = "string",
        json_path = r#".status.conditions[?(@.type=="Ready")].status"#
    ),
    printcolumn(
        name = "Reason",
        type_ = "string",
        json_path = r#".status.conditions[?(@.type=="Ready")].reason"#
    ),
    printcolumn(name = "Routes", type_ = "integer", json_path = ".status.routeCount"),
    printcolumn(name = "Age", type_ = "date", json_path = ".metadata.creationTimestamp"),
    printcolumn = r#"{"name": "Message", "type": "string", "priority": 1, "jsonPath": ".status.conditions[?(@.type==\"Ready\")].message"}"#
)]
#[serde(rename_all = "camelCase")]
#[schemars(extend("x-kubernetes-validations" = [
    {
        "rule": "!(has(self.id) && has(self.default) && self.default)",
        "message": "a default configuration has no id: remove id or default",
    },
    {
        "rule": "!(has(self.errorHandler) && has(self.errorHandlerRef))",
        "message": "give errorHandler or errorHandlerRef, not both",
    },
]))]
pub struct RouteConfigurationSpec {
    /// The id that `routeConfigurationId` matches. The default is the resource's name.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(length(min = 1))]
    pub id: Option<String>,
    /// Makes this a default configuration, which has no id and applies to routes without a
    /// `routeConfigurationId`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub default: Option<bool>,
    /// A Simple predicate on properties. The configuration applies only where it is true.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(schema_with = "scalar")]
    pub precondition: Option<Value>,
    /// The error handler of the routes that have none: `deadLetterChannel`, `defaultErrorHandler` or
    /// `noErrorHandler`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub error_handler: Option<Camel>,
    /// The name of an ErrorHandler, in place of `errorHandler`.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[schemars(length(min = 1))]
    pub error_handler_ref: Option<String>,
    /// Camel `onException` clauses: what to do about exceptions of the listed types.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub on_exception: Vec<Camel>,
    /// Camel `onCompletion` blocks: steps that run when a route has finished with a message.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub on_completion: Vec<Camel>,
    /// Camel `intercept` blocks: steps that run before each step.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub intercept: Vec<Camel>,
    /// Camel `interceptFrom` blocks: steps that run when a message enters a route.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub intercept_from: Vec<Camel>,
    /// Camel `interceptSendToEndpoint` blocks: steps that run before a message goes to an endpoint.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub intercept_send_to_endpoint: Vec<Camel>,
    /// Beans that the clauses refer to, each a `name` with `javascript`, `javascriptFile` or `steps`.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub beans: Vec<Camel>,
    /// Exception types of your own.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub exceptions: Vec<ExceptionType>,
}
