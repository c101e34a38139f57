//! The serialised form of a [`Part`].

use std::borrow::Cow;

use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::part::{Octets, Part, Payload};
use super::parts::Body;
use crate::error::{Error, ErrorKind, Result};
use crate::mime::{ContentType, Headers, Transfer};
use crate::model::AnyDocument;
use crate::schema::Marks;

type Pairs<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// Exactly one of `document`, `text`, `base64`, `body` and `message` is there, but a document that keeps its
/// octets may have `text` or `base64` beside it.
#[derive(Default, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
struct Serialised<'a> {
    content_type: Cow<'a, str>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    headers: Pairs<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    document: Option<Cow<'a, AnyDocument>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<Cow<'a, str>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    base64: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    body: Option<Cow<'a, Body>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message: Option<SerialisedMessage<'a>>,
    #[serde(skip_serializing_if = "Marks::is_empty")]
    encrypted: Marks,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct SerialisedMessage<'a> {
    start_line: Cow<'a, str>,
    headers: Pairs<'a>,
    body: Cow<'a, Body>,
}

fn invalid(cause: &'static str) -> Error {
    Error::new(ErrorKind::InvalidValue, cause)
}

fn to_pairs<'a>(headers: &'a Headers<'_>) -> Result<Pairs<'a>> {
    str::from_utf8(headers.as_bytes()).map_err(|_| invalid("a part's headers are not UTF-8"))?;
    Ok(headers
        .fields()
        .map(|field| (field.name(), field.value()))
        .collect())
}

fn from_pairs(pairs: &Pairs<'_>) -> Result<Headers<'static>> {
    let mut headers = Headers::default();
    pairs
        .iter()
        .try_for_each(|(name, value)| headers.push(name, value))?;
    if headers.fields().any(|field| field.is_derived()) {
        return Err(invalid(
            "Content-Type and Content-Length do not belong among the headers",
        ));
    }
    Ok(headers)
}

/// Whether `content_type` is one that the document's octets may have come with, before they were left out.
fn is_label_of_octets(content_type: &str, document: &AnyDocument) -> bool {
    let kind = document.kind();
    kind.schema.keeps_octets && kind.goes_by(ContentType::new(content_type).media())
}

impl<'a> Serialised<'a> {
    fn of(part: &'a Part) -> Result<Self> {
        let mut out = Self {
            content_type: part.content_type().into(),
            headers: to_pairs(&part.headers)?,
            ..Self::default()
        };
        match &part.payload {
            Payload::Document(document) => out.document = Some(Cow::Borrowed(document)),
            Payload::Multipart(body) => out.body = Some(Cow::Borrowed(body)),
            Payload::Message(message) => {
                let (start_line, body) = (
                    message.start_line.trim_ascii().into(),
                    Cow::Borrowed(&message.body),
                );
                out.message = Some(SerialisedMessage {
                    start_line,
                    headers: to_pairs(&message.headers)?,
                    body,
                });
            }
            Payload::Octets(Octets {
                wire,
                marks,
                document,
                ..
            }) => {
                out.document = document.as_ref().map(Cow::Borrowed);
                let is_text = |text: &&str| {
                    !text.contains(|c: char| c.is_control() && !c.is_ascii_whitespace())
                };
                out.text = str::from_utf8(wire).ok().filter(is_text).map(Cow::Borrowed);
                out.base64 = out.text.is_none().then(|| {
                    String::from_utf8_lossy(&crate::base64::lines(wire, b"")).into_owned()
                });
                out.encrypted = marks.clone();
            }
        }
        Ok(out)
    }

    fn into_part(self) -> Result<Part> {
        let mut headers = from_pairs(&self.headers)?;
        let transfer = Transfer::named(headers.get("Content-Transfer-Encoding").as_deref());
        let one_form = || {
            invalid("a part has exactly one of `document`, `text`, `base64`, `body` and `message`")
        };
        let wire = match (self.text, self.base64) {
            (Some(text), None) => Some(text.into_owned().into()),
            (None, Some(text)) => Some(
                crate::base64::decode(text.as_bytes())
                    .ok_or_else(|| invalid("`base64` is not base64"))?,
            ),
            (None, None) => None,
            (Some(_), Some(_)) => return Err(one_form()),
        };
        let document = self.document.map(Cow::into_owned);
        let kind = document.as_ref().map(AnyDocument::kind);
        let payload = match (document, wire, self.body, self.message) {
            (Some(document), None, None, None)
                if is_label_of_octets(&self.content_type, &document) =>
            {
                headers = headers.filter(|field| !field.names_encoding());
                let payload = Payload::Document(document);
                return Ok(Part { headers, payload });
            }
            (Some(document), None, None, None) => Payload::Document(document),
            (document, Some(wire), None, None)
                if kind.is_none_or(|kind| kind.schema.keeps_octets) =>
            {
                let mut octets = Octets::new(&self.content_type, wire, transfer, self.encrypted)?;
                octets.document = document;
                Payload::Octets(octets)
            }
            (None, None, Some(body), None) => Payload::Multipart(body.into_owned()),
            (None, None, None, Some(message)) => Payload::message(
                &message.start_line,
                from_pairs(&message.headers)?,
                message.body.into_owned(),
            )?,
            _ => return Err(one_form()),
        };
        let part = Part { headers, payload };
        if self.content_type.is_empty() || part.content_type() == self.content_type {
            Ok(part)
        } else {
            Err(invalid(
                "the part's `content-type` is not that of its content",
            ))
        }
    }
}

impl Serialize for Part {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Serialised::of(self)
            .map_err(serde::ser::Error::custom)?
            .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Part {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Serialised::deserialize(deserializer)?
            .into_part()
            .map_err(serde::de::Error::custom)
    }
}
