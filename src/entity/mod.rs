//! The MIME structure of a message: the form in which it goes through every stage of both pipelines.

mod envelope;
mod frame;
pub(crate) mod stray;
mod tree;
mod uri_bodies;
mod xml_part;

pub(crate) use envelope::Envelope;
pub(crate) use frame::{Unparsed, frame};
pub(crate) use tree::{Content, Entity, Multipart, check_content_ids};
pub(crate) use uri_bodies::{UriBody, convert_uri_bodies, each_uri_body};
pub(crate) use xml_part::{Origin, XmlPart, parse_xml};
