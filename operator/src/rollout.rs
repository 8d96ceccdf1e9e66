//! The parts of a Deployment that the operator reads. The full type takes kilobytes even with an empty
//! template.

use k8s_openapi::api::apps::v1::{Deployment, DeploymentSpec, DeploymentStatus};
use kube::Resource;
use kube::api::ObjectMeta;
use serde::Deserialize;

use crate::names::TEMPLATE;

#[derive(Clone, Debug, Deserialize, Resource)]
#[resource(inherit = Deployment)]
pub struct Rollout {
    pub metadata: ObjectMeta,
    #[serde(default)]
    pub spec: DesiredSpec,
    pub status: Option<DeploymentStatus>,
}

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(from = "DeploymentSpec")]
pub struct DesiredSpec {
    pub replicas: Option<i32>,
    /// The hash of the pod template.
    pub template: Option<String>,
}

impl From<DeploymentSpec> for DesiredSpec {
    fn from(spec: DeploymentSpec) -> Self {
        let template = spec.template.metadata.and_then(|metadata| metadata.annotations?.remove(TEMPLATE));
        Self { replicas: spec.replicas, template }
    }
}
