//! The JSON that the operator writes and a runner reads. They may be of different releases.

use sarban_engine::{Code, Problem};
use serde::{Deserialize, Serialize};
use serde_json::Value as Json;
use sha2::{Digest, Sha256};

use super::{Bundle, Kind, Resource, Suggestions};

/// The format version. Increase it whenever an older runner would misread a new bundle.
const FORMAT: u64 = 1;

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Stored {
    format: u64,
    /// Only informative. A runner computes the revision itself.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    revision: Option<String>,
    route: StoredResource,
    route_configurations: Vec<StoredResource>,
    error_handlers: Vec<StoredResource>,
}

#[derive(Serialize, Deserialize)]
struct StoredResource {
    name: String,
    spec: Json,
}

impl StoredResource {
    fn of(resource: &Resource) -> Self {
        let mut spec = resource.spec.to_json();
        spec.sort_all_objects();
        Self { name: resource.name().into(), spec }
    }

    fn into_resource(self, kind: Kind) -> Resource {
        Resource::new(kind, &self.name, &self.spec)
    }
}

impl Bundle {
    /// Eight hexadecimal digits that change when, and only when, the stored content does.
    pub fn revision(&self) -> String {
        Self::revision_of(self.stored(None).as_bytes())
    }

    pub(crate) fn revision_of(content: &[u8]) -> String {
        Sha256::digest(content).iter().take(4).map(|byte| format!("{byte:02x}")).collect()
    }

    pub fn to_json(&self) -> String {
        self.stored(Some(self.revision()))
    }

    pub fn from_json(bytes: &[u8]) -> Result<Self, Problem> {
        let malformed = |error| Problem::new(Code::Syntax, format!("this is not a bundle: {error}"));
        let json: Json = serde_json::from_slice(bytes).map_err(malformed)?;
        if let Some(format) = json["format"].as_u64().filter(|format| *format != FORMAT) {
            let message = format!("the bundle is of format {format}, and this runner reads format {FORMAT}");
            return Err(
                Problem::new(Code::Unsupported, message).help("use the image of the operator's release")
            );
        }
        let stored = Stored::deserialize(json).map_err(malformed)?;
        let resources =
            |parts: Vec<StoredResource>, kind| parts.into_iter().map(move |part| part.into_resource(kind));
        Ok(Self {
            suggestions: Suggestions::default(),
            default_channels: Vec::new(),
            route: stored.route.into_resource(Kind::Route),
            uses: resources(stored.route_configurations, Kind::RouteConfiguration)
                .chain(resources(stored.error_handlers, Kind::ErrorHandler))
                .collect(),
        })
    }

    fn stored(&self, revision: Option<String>) -> String {
        let parts = |kind| self.uses.iter().filter(|it| it.kind() == kind).map(StoredResource::of).collect();
        let stored = Stored {
            format: FORMAT,
            revision,
            route: StoredResource::of(&self.route),
            route_configurations: parts(Kind::RouteConfiguration),
            error_handlers: parts(Kind::ErrorHandler),
        };
        serde_json::json!(stored).to_string()
    }
}
