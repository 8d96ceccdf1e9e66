use crate::*;
use bytes::Bytes;
#[derive(Clone, Copy)]
pub struct JavaType;
#[derive(Clone, Copy)]
pub struct Charset;
impl FromText for JavaType {
    fn from_text(_: &str) -> Result<Self, Problem> {
        panic!()
    }
}
impl FromText for Charset {
    fn from_text(_: &str) -> Result<Self, Problem> {
        panic!()
    }
}
impl Charset {
    pub fn of(_: &Exchange) -> Option<Charset> {
        None
    }
}
pub fn convert(_: &Value, _: JavaType, _: Option<Charset>) -> Result<Value, Exception> {
    panic!()
}
pub fn body_text(_: &Exchange) -> Option<Text> {
    None
}
pub fn to_json(_: &Value, _: bool) -> Result<Bytes, Exception> {
    panic!()
}
pub fn from_json(_: &[u8]) -> Result<Value, Exception> {
    panic!()
}
pub fn body_bytes(_: &Exchange) -> Option<Bytes> {
    None
}
