//! Splits a received form into a message's body and headers, and puts it together again.
//!
//! The body holds the uploads. All else is in the header [`FORM`], so that it goes wherever the message goes, also
//! into a dead letter's record, and no upload is held twice.

use std::ops::Range;

use bytes::Bytes;
use indexmap::IndexMap;
use sarban_engine::convert::Charset;
use sarban_engine::{FromText, Message, Text, Value};

use super::syntax::{self, Part};
use crate::content_type::parameter;
use crate::http_wire::headers::{each, is_control};

/// A map of:
/// - `fields`: the values by name. A dead letter's record goes by these names to leave out a credential.
/// - `uploads`: the `name`, `fileName`, `contentType` and `size` of each.
/// - `boundary`, and `frame`: the request's bytes before, between and after the uploads.
/// - `checksum`: that of the upload, if there is just one.
pub(crate) const FORM: &str = "CamelMultipartForm";

pub(crate) const UPLOAD_COUNT: &str = "CamelAttachmentsSize";
pub(crate) const FILE_NAME: &str = "CamelFileName";
pub(crate) const FILE_CONTENT_TYPE: &str = "CamelFileContentType";

/// The field in which a browser names the charset of the others, by RFC 7578.
const CHARSET_FIELD: &str = "_charset_";

type Map = IndexMap<Text, Value>;

/// The name and the text of each part that is not an upload. The names of control headers are left out.
pub(crate) fn fields(parts: &[(Part, Range<usize>)]) -> impl Iterator<Item = (&Text, Text)> {
    let fields =
        parts.iter().map(|(part, _)| part).filter(|it| it.file_name.is_none() && !is_control(&it.name));
    let named = fields.clone().find(|field| field.name == CHARSET_FIELD);
    let usual = named.and_then(|field| Charset::from_text(str::from_utf8(&field.content).ok()?).ok());
    fields.map(move |field| {
        let charset =
            field.content_type.as_ref().and_then(|it| Charset::from_text(parameter(it, "charset")?).ok());
        (&field.name, charset.or(usual).unwrap_or_default().decode(&field.content).into())
    })
}

/// Makes the only upload the body. Otherwise the body becomes a map of the fields and uploads if `as_map` is set, and
/// else stays `whole`.
pub(crate) fn put_into(
    message: &mut Message,
    whole: &Bytes,
    boundary: &str,
    parts: &[(Part, Range<usize>)],
    as_map: bool,
) {
    let uploads = Vec::from_iter(parts.iter().filter(|(part, _)| part.file_name.is_some()));
    message.headers.set(UPLOAD_COUNT, Value::integer(uploads.len() as i64));
    let fields = grouped(fields(parts).map(|(name, text)| (name, text.into())));
    let mut form = Map::new();
    if let [(upload, _)] = uploads[..] {
        message.headers.set(FILE_NAME, upload.file_name.as_deref().map(last_segment));
        message.headers.set("CamelFileLength", Value::Long(upload.content.len() as i64));
        message
            .headers
            .set(FILE_CONTENT_TYPE, upload.content_type.as_deref().unwrap_or("application/octet-stream"));
        message.body = upload.content.clone().into();
        form.insert("checksum".into(), checksum(&upload.content));
    } else if as_map {
        let contents = uploads.iter().map(|(upload, _)| (&upload.name, upload.content.clone().into()));
        message.body =
            grouped(flattened(&fields).map(|(name, it)| (name, it.clone())).chain(contents)).into();
    } else {
        return;
    }
    let starts = [0].into_iter().chain(uploads.iter().map(|(_, place)| place.end));
    let ends = uploads.iter().map(|(_, place)| place.start).chain([whole.len()]);
    // Copied, so that the header does not keep the uploads in memory.
    let frame = starts.zip(ends).map(|(start, end)| Value::from(whole[start..end].to_vec()));
    form.extend([
        ("fields".into(), fields.into()),
        ("uploads".into(), Vec::from_iter(uploads.iter().map(|(upload, _)| description(upload))).into()),
        ("boundary".into(), boundary.into()),
        ("frame".into(), Vec::from_iter(frame).into()),
    ]);
    message.headers.set(FORM, form);
}

fn description(upload: &Part) -> Value {
    Value::from(Map::from([
        ("name".into(), upload.name.clone().into()),
        ("fileName".into(), upload.file_name.as_deref().map(last_segment).into()),
        ("contentType".into(), upload.content_type.clone().into()),
        ("size".into(), Value::Long(upload.content.len() as i64)),
    ]))
}

/// A file's name without its folders.
pub(crate) fn last_segment(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

/// FNV-1a, which is the same in every release. It only has to notice that a route has replaced the body.
fn checksum(content: &[u8]) -> Value {
    let step = |hash: u64, byte: &u8| (hash ^ u64::from(*byte)).wrapping_mul(0x100_0000_01b3);
    Value::Long(content.iter().fold(0xcbf2_9ce4_8422_2325, step).cast_signed())
}

/// A repeated name gets a list.
pub(crate) fn grouped<'a>(pairs: impl Iterator<Item = (&'a Text, Value)>) -> Map {
    let mut lists = IndexMap::<Text, Vec<Value>>::new();
    pairs.for_each(|(name, value)| lists.entry(name.clone()).or_default().push(value));
    let value = |list: Vec<Value>| <[Value; 1]>::try_from(list).map_or_else(Value::from, |[only]| only);
    lists.into_iter().map(|(name, list)| (name, value(list))).collect()
}

fn flattened(map: &Map) -> impl Iterator<Item = (&Text, &Value)> {
    map.iter().flat_map(|(name, values)| each(values).iter().map(move |value| (name, value)))
}

fn as_map(value: &Value) -> Option<&Map> {
    if let Value::Map(map) = value { Some(map) } else { None }
}

fn as_bytes(value: &Value) -> Option<&[u8]> {
    if let Value::Bytes(bytes) = value { Some(bytes) } else { None }
}

fn described_uploads(message: &Message) -> Vec<&Map> {
    let uploads = message.headers.get(FORM).and_then(as_map).and_then(|form| form.get("uploads"));
    uploads.map(each).unwrap_or_default().iter().filter_map(as_map).collect()
}

/// The form as it came with `content_type`. `None` if the route has changed the body.
pub(crate) fn whole(message: &Message, content_type: &str) -> Option<Bytes> {
    let boundary = syntax::boundary(content_type)?;
    let form =
        as_map(message.headers.get(FORM)?).filter(|form| form.get("boundary") == Some(&boundary.into()))?;
    let contents = match (&message.body, form.get("checksum")) {
        (Value::Map(body), None) => {
            unchanged_uploads(body, as_map(form.get("fields")?)?, &described_uploads(message))?
        }
        (Value::Bytes(body), Some(sum)) if checksum(body) == *sum => vec![&body[..]],
        (Value::Text(body), Some(sum)) if checksum(body.as_bytes()) == *sum => vec![body.as_bytes()],
        _ => return None,
    };
    let frame = each(form.get("frame")?).iter().map(as_bytes).collect::<Option<Vec<_>>>()?;
    let pieces = frame.into_iter().zip(contents.into_iter().chain([&[][..]]));
    Some(Vec::from_iter(pieces.flat_map(|(before, content)| [before, content])).concat().into())
}

/// The uploads' contents in the order in which they came, if `body` has just those uploads and `fields`.
fn unchanged_uploads<'a>(body: &'a Map, fields: &Map, uploads: &[&Map]) -> Option<Vec<&'a [u8]>> {
    let (mut contents, texts): (Vec<_>, Vec<_>) = flattened(body).partition(|(_, it)| as_bytes(it).is_some());
    (contents.len() == uploads.len() && texts.into_iter().eq(flattened(fields))).then_some(())?;
    let take = |upload: &&Map| {
        let name = upload.get("name")?.to_text()?;
        as_bytes(contents.remove(contents.iter().position(|(known, _)| **known == name)?).1)
    };
    uploads.iter().map(take).collect()
}

/// The `Content-Type` and the bytes of the form that the body stands for, if that is a map and `content_type` is a
/// form's. It is the form that came in, unless the route has changed the map.
pub(crate) fn map_as_form(message: &Message, content_type: &Text) -> Option<(Text, Bytes)> {
    let body = as_map(&message.body).filter(|_| syntax::is_form(content_type))?;
    Some(match whole(message, content_type) {
        Some(whole) => (content_type.clone(), whole),
        None => syntax::write(&parts_of(body, message)),
    })
}

/// The parts of a new form for the map `body`: an upload for each byte array, and a field for each other value. An
/// upload that was received keeps its file name and type.
fn parts_of(body: &Map, message: &Message) -> Vec<Part> {
    let mut described = described_uploads(message);
    let part = |(name, value): (&Text, &Value)| {
        let Value::Bytes(content) = value else {
            let text = if name == CHARSET_FIELD { Some("UTF-8".into()) } else { value.to_text() };
            let content = Bytes::copy_from_slice(text.unwrap_or_default().as_bytes());
            return Part { name: name.clone(), content, ..Part::default() };
        };
        let place = described.iter().position(|upload| upload.get("name") == Some(&name.clone().into()));
        let upload = place.map(|place| described.remove(place));
        let detail = |key: &str| upload?.get(key)?.to_text();
        Part {
            name: name.clone(),
            file_name: detail("fileName").or(Some(name.clone())),
            content_type: detail("contentType").or(Some("application/octet-stream".into())),
            content: content.clone(),
        }
    };
    flattened(body).map(part).collect()
}
