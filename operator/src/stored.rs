//! A resource as the API server stores it, which may not match its Rust type.
//!
//! With typed parsing, one malformed object would fail the whole list and block every other. kube's
//! `DeserializeGuard` is not enough: it drops the status, which the operator needs in order to report the
//! error, and it still hits the JSON parser's nesting limit.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use k8s_openapi::NamespaceResourceScope;
use kube::Resource;
use kube::api::ObjectMeta;
use sarban_engine::syntax::MAX_DEPTH;
use serde::de::{DeserializeOwned, DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, de};
use serde_json::{Map, Value};

/// One of the three resource types.
pub trait Kind: Resource<DynamicType = ()> + Clone + fmt::Debug + Send + Sync + 'static {}

impl<K: Resource<DynamicType = ()> + Clone + fmt::Debug + Send + Sync + 'static> Kind for K {}

#[derive(Clone, Debug)]
pub struct Stored<K> {
    pub metadata: ObjectMeta,
    /// The fields of the spec that are neither lists nor maps, to be read without parsing the rest.
    pub scalars: Value,
    /// The spec and the status are kept as JSON text, which takes a fraction of the memory of a parsed tree.
    spec: Box<str>,
    status: Box<str>,
    observed_generation: Option<i64>,
    kind: PhantomData<K>,
}

impl<K> Stored<K> {
    /// Parses the spec on each call. It was truncated to a depth that the parser accepts.
    pub fn spec(&self) -> Value {
        serde_json::from_str(&self.spec).unwrap_or_default()
    }

    /// A status that cannot be parsed is treated as empty, and so gets overwritten.
    pub fn status<S: DeserializeOwned + Default>(&self) -> S {
        serde_json::from_str(&self.status).unwrap_or_default()
    }

    /// Whether the spec has changed since the status was written.
    pub fn is_edited(&self) -> bool {
        self.observed_generation != self.metadata.generation
    }
}

impl<'de, K> Deserialize<'de> for Stored<K> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        // A truncated spec is still deeper than `MAX_DEPTH`, so validation rejects it.
        let mut object = DepthLimited(MAX_DEPTH + 2).deserialize(input)?;
        let mut take = |key| object.get_mut(key).map(Value::take).unwrap_or_default();
        let metadata = ObjectMeta::deserialize(take("metadata")).map_err(de::Error::custom)?;
        let status = take("status");
        let observed_generation = status["observedGeneration"].as_i64();
        let spec = take("spec");
        let fields = spec.as_object().into_iter().flatten();
        let scalars = fields.filter(|(_, value)| !value.is_array() && !value.is_object());
        let scalars = Value::Object(scalars.map(|(key, value)| (key.clone(), value.clone())).collect());
        let (spec, status) = (spec.to_string().into(), status.to_string().into());
        Ok(Self { metadata, scalars, spec, status, observed_generation, kind: PhantomData })
    }
}

impl<K: Kind> Resource for Stored<K> {
    type DynamicType = ();
    type Scope = NamespaceResourceScope;

    fn kind(unit: &()) -> Cow<'_, str> {
        K::kind(unit)
    }

    fn group(unit: &()) -> Cow<'_, str> {
        K::group(unit)
    }

    fn version(unit: &()) -> Cow<'_, str> {
        K::version(unit)
    }

    fn plural(unit: &()) -> Cow<'_, str> {
        K::plural(unit)
    }

    fn meta(&self) -> &ObjectMeta {
        &self.metadata
    }

    fn meta_mut(&mut self) -> &mut ObjectMeta {
        &mut self.metadata
    }
}

/// Parses this many levels of JSON, and replaces anything deeper with null.
#[derive(Clone, Copy)]
struct DepthLimited(usize);

impl<'de> DeserializeSeed<'de> for DepthLimited {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Value, D::Error> {
        match self.0.checked_sub(1) {
            Some(levels) => input.deserialize_any(Self(levels)),
            // The parser skips a value without recursion.
            None => IgnoredAny::deserialize(input).map(|_| Value::Null),
        }
    }
}

macro_rules! scalars {
    ($($method:ident: $type:ty),*) => {
        $(fn $method<E>(self, value: $type) -> Result<Value, E> {
            Ok(value.into())
        })*
    };
}

impl<'de> Visitor<'de> for DepthLimited {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("JSON")
    }

    scalars!(visit_bool: bool, visit_i64: i64, visit_u64: u64, visit_f64: f64, visit_str: &str);

    fn visit_unit<E>(self) -> Result<Value, E> {
        Ok(Value::Null)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut input: A) -> Result<Value, A::Error> {
        std::iter::from_fn(|| input.next_element_seed(self).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut input: A) -> Result<Value, A::Error> {
        let mut fields = Map::new();
        while let Some(key) = input.next_key()? {
            fields.insert(key, input.next_value_seed(self)?);
        }
        Ok(fields.into())
    }
}

#[cfg(test)]
mod tests {
    use kube::core::ObjectList;
    use sarban_crds::{Route, RouteStatus};
    use serde_json::json;

    use super::*;

    #[test]
    fn a_malformed_object_does_not_fail_the_list() {
        let deep = format!("{}1{}", r#"{"a":"#.repeat(5000), "}".repeat(5000));
        let sound = json!({"replicas": 2, "from": {"steps": [1, -1, 0.5, true, null, "text"]}});
        let list = format!(
            r#"{{"apiVersion": "v1", "kind": "List", "metadata": {{}}, "items": [
                {{"metadata": {{"name": "deep", "managedFields": [{{"fieldsV1": {deep}}}]}}, "spec": {deep}}},
                {{"metadata": {{"name": "odd"}}, "spec": 7, "status": {{"replicas": "many"}}}},
                {{"metadata": {{"name": "sound"}}, "spec": {sound}}}]}}"#
        );
        let routes = serde_json::from_str::<ObjectList<Stored<Route>>>(&list).unwrap().items;
        assert_eq!(routes[1].status::<RouteStatus>(), RouteStatus::default());
        assert!(routes[0].spec()["a"].is_object());
        assert_eq!(routes[2].spec(), sound);
        assert_eq!(routes[2].scalars, json!({"replicas": 2}));
    }
}
