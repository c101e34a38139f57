//! The last stage: encrypts, signs and frames a planned message under one key.

use std::ops::Range;

use super::parse::parse;
use super::plan::{Planned, PlannedXml, plan, plan_encryption};
use super::profile::Protection;
use super::write::{check_no_ciphertext, write_document};
use crate::body::Wire;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{
    Content, Entity, Envelope, Multipart, Origin, UriBody, XmlPart, convert_uri_bodies,
};
use crate::error::Result;
use crate::limits;
use crate::mime::{CRLF, Role, cid, multipart};
use crate::protect::encrypt::Plan;
use crate::protect::{Randomness, sign};
use crate::schema::{Marks, Release};
use crate::sip::SIGNATURES;
use crate::xml::charset::Charset;

type PlannedEntity<'a> = Entity<'a, PlannedXml<'a>>;

/// Appends the body to `out`, all or nothing, and returns its `Content-Type`. `values` fill a fan-out's gaps.
pub(crate) fn seal(
    planned: &Planned<'_>,
    protection: &Protection<'_>,
    values: &[&str],
    budget: &Budget,
    out: &mut Vec<u8>,
) -> Result<String> {
    let start = out.len();
    let new_type = Sealer::new(planned, protection, values, budget, out)?.body(&planned.entity);
    let new_type = new_type.inspect_err(|_| out.truncate(start))?;
    Ok(new_type.unwrap_or_else(|| planned.entity.envelope.content_type.as_str().to_owned()))
}

/// The whole message, with its headers. A bare document stays bare unless it has become a multipart.
pub(crate) fn seal_message(
    planned: &Planned<'_>,
    protection: &Protection<'_>,
    budget: &Budget,
) -> Result<Vec<u8>> {
    let (mut out, entity) = (Vec::new(), &planned.entity);
    let mut sealer = Sealer::new(planned, protection, &[], budget, &mut out)?;
    if entity.envelope.head.role == Role::Bare && entity.is_xml() {
        sealer.body(entity)?;
    } else {
        sealer.entity(entity, None)?;
    }
    Ok(out)
}

struct Sealer<'s> {
    protection: &'s Protection<'s>,
    randomness: Randomness,
    values: &'s [&'s str],
    /// How many boundaries and Content-IDs have been made from the random token.
    invented: usize,
    budget: &'s Budget,
    out: &'s mut Vec<u8>,
}

impl<'s> Sealer<'s> {
    fn new(
        planned: &Planned<'_>,
        protection: &'s Protection<'s>,
        values: &'s [&'s str],
        budget: &'s Budget,
        out: &'s mut Vec<u8>,
    ) -> Result<Self> {
        let needs_key = protection.profile.encrypt || protection.profile.sign;
        let randomness = Randomness::draw(
            needs_key.then(|| protection.key()).transpose()?,
            planned.needs.ivs,
        )?;
        // The estimate is never a third too high, so this refuses only what could not fit.
        budget
            .limits
            .check_size(planned.needs.octets.saturating_sub(1 << 20) / 4 * 3)?;
        out.reserve(planned.needs.octets);
        Ok(Self {
            protection,
            randomness,
            values,
            invented: 0,
            budget,
            out,
        })
    }

    /// Writes headers and body, and returns where the body lies.
    fn entity(&mut self, entity: &PlannedEntity<'_>, new_id: Option<&str>) -> Result<Range<usize>> {
        let (envelope, start) = (&entity.envelope, self.out.len());
        let has_length = envelope.has_length || envelope.head.role == Role::SipMessage;
        let head_length = if has_length || envelope.is_composite() {
            // The headers depend on the body, so they are put in front of it afterwards.
            let new_type = self.body(entity)?;
            let body = &self.out[start..];
            let new_length = (has_length && (body != envelope.octets || !envelope.is_part()))
                .then_some(body.len());
            let mut head = Vec::new();
            write_head(envelope, new_type.as_deref(), new_length, new_id, &mut head)?;
            self.out
                .reserve_exact(head.len() + envelope.head.trail.len());
            self.out.splice(start..start, head.iter().copied());
            head.len()
        } else {
            write_head(envelope, None, None, new_id, self.out)?;
            let head_length = self.out.len() - start;
            self.body(entity)?;
            head_length
        };
        let body = start + head_length..self.out.len();
        self.out.extend_from_slice(envelope.head.trail);
        Ok(body)
    }

    /// Returns the `Content-Type` if it has changed.
    fn body(&mut self, Entity { envelope, content }: &PlannedEntity<'_>) -> Result<Option<String>> {
        let start = self.out.len();
        let new_type = match content {
            Content::Multipart(multipart) => self.multipart(envelope, multipart),
            Content::Message(message) => self.entity(message, None).map(|_| None),
            Content::Xml(xml) => self.xml(envelope, xml).map(|()| None),
            Content::Opaque | Content::Unreadable => {
                self.out.extend_from_slice(envelope.octets);
                Ok(None)
            }
        };
        let size = self.budget.limits.check_size(self.out.len() - start);
        new_type
            .and_then(|new_type| size.map(|()| new_type))
            .map_err(|error| envelope.locate(error))
    }

    fn multipart(
        &mut self,
        envelope: &Envelope<'_>,
        multipart: &Multipart<'_, PlannedXml<'_>>,
    ) -> Result<Option<String>> {
        let is_safe = |boundary: &&str| {
            !multipart
                .parts
                .iter()
                .any(|part| imitates(part, boundary, self.budget))
        };
        if let Some(boundary) = multipart.boundary.as_deref().filter(is_safe) {
            return self.parts(multipart, boundary.as_bytes()).map(|()| None);
        }
        let mut content_type = String::with_capacity(64);
        envelope.media().push_without("boundary", &mut content_type);
        content_type.push_str(";boundary=");
        let start = content_type.len();
        // With the number in front, no boundary of a message is the start of another.
        self.invented += 1;
        cid::push_number(&mut content_type, self.invented);
        content_type.extend([".", self.randomness.token()]);
        self.parts(multipart, &content_type.as_bytes()[start..])?;
        Ok(Some(content_type))
    }

    fn parts(&mut self, multipart: &Multipart<'_, PlannedXml<'_>>, boundary: &[u8]) -> Result<()> {
        self.out.extend_from_slice(multipart.preamble);
        let mut references = Vec::new();
        for part in &multipart.parts {
            let is_signed = self.protection.profile.sign && part.is_xml();
            let new_id = (is_signed && part.content_id().is_none()).then(|| {
                self.invented += 1;
                cid::for_signature(self.randomness.token(), self.invented)
            });
            extend(self.out, [b"--", boundary]);
            let body = self.entity(part, new_id.as_deref())?;
            if is_signed {
                let id = new_id.unwrap_or_else(|| {
                    cid::escape(part.content_id().unwrap_or_default()).into_owned()
                });
                references.push(sign::Reference::new(id, &self.out[body]));
            }
        }
        let count = multipart.parts.len() + usize::from(!references.is_empty());
        limits::check(count, self.budget.limits.parts, "parts in a multipart")?;
        if !references.is_empty() {
            let has_line_feeds = multipart
                .parts
                .iter()
                .any(|part| part.envelope.head.has_bare_line_feeds());
            let line_end = if has_line_feeds { b"\n" } else { CRLF };
            extend(
                self.out,
                [
                    b"--",
                    boundary,
                    line_end,
                    b"Content-Type: ",
                    SIGNATURES.as_bytes(),
                    line_end,
                    line_end,
                ],
            );
            sign::write(self.out, self.protection.key()?, &references);
            self.out.extend_from_slice(line_end);
        }
        extend(self.out, [b"--", boundary, b"--", multipart.epilogue]);
        Ok(())
    }

    fn xml(
        &mut self,
        envelope: &Envelope<'_>,
        PlannedXml { xml, plan }: &PlannedXml<'_>,
    ) -> Result<()> {
        let start = self.out.len();
        // No signature covers a `charset` parameter, so the signed octets must not depend on one.
        let may_depend = self.protection.profile.sign && envelope.media().has_parameters();
        let is_unchanged =
            xml.origin == Origin::Octets && plan.as_ref().is_some_and(Plan::is_empty);
        if is_unchanged && (!may_depend || xml.charset.is_evident_in(&envelope.decoded()?)) {
            self.out.extend_from_slice(envelope.octets);
            return Ok(());
        }
        match plan {
            Some(plan) => plan.apply(
                xml.tree.text(),
                &mut self.randomness,
                self.protection.key,
                self.values,
                self.out,
            )?,
            None => self.list_with_bodies(xml, envelope)?,
        }
        if xml.charset != Charset::Utf8 {
            let text = self.out.split_off(start);
            self.out.extend(
                xml.charset
                    .encode(&String::from_utf8_lossy(&text), self.budget)?,
            );
        }
        if may_depend && !xml.charset.is_evident_in(&self.out[start..]) {
            let octets = self.out.split_off(start);
            self.budget.spend(2 * octets.len())?;
            self.out.extend(xml.charset.declared_in(&octets));
        }
        if envelope.is_base64() {
            let octets = self.out.split_off(start);
            self.budget.spend(2 * octets.len())?;
            self.out
                .extend(crate::base64::lines(&octets, envelope.head.empty_line));
        }
        Ok(())
    }

    /// The bodies in its URIs are encrypted and signed first, then the list around them (TS 24.379 6.6.2.1).
    fn list_with_bodies(&mut self, list: &XmlPart<'_>, envelope: &Envelope<'_>) -> Result<()> {
        let (Protection { key, profile }, marks) = (*self.protection, list.all_marks());
        let sealed = convert_uri_bodies(list, self.budget, |body| {
            self.uri_body(body, list.origin, &marks, envelope.level)
        })?;
        let tree = sealed.as_ref().unwrap_or(&list.tree);
        let plan = plan_encryption(list, tree, &marks, envelope, profile, self.budget)?;
        plan.apply(
            tree.text(),
            &mut Randomness::draw(key, plan.ivs())?,
            key,
            &[],
            self.out,
        )
    }

    /// Encrypts those of the list's marked items that the body has, too.
    fn uri_body(
        &self,
        body: &UriBody<'_>,
        origin: Origin,
        marks: &Marks,
        level: usize,
    ) -> Result<Wire> {
        let Self {
            protection, budget, ..
        } = *self;
        let mut clear = parse(body.envelope(level, budget)?, protection.profile, budget)?;
        if origin == Origin::Model {
            clear.each_xml(&mut |xml| match xml.kind {
                // A model's URI holds its body in the newest release's form.
                Some(kind) if protection.profile.selection.release != Release::NEWEST => {
                    let document =
                        kind.read(&xml.tree, &xml.marks, &[], budget, &mut Notes::default())?;
                    write_document(&document, protection.profile, budget)
                        .map(|rewritten| *xml = rewritten)
                }
                _ => check_no_ciphertext(xml, protection.profile),
            })?;
        }
        clear.add_marks(marks)?;
        let planned = plan(clear, protection.profile, budget)?;
        Wire::written(|out| seal(&planned, protection, &[], budget, out))
    }
}

/// Writes all that stands before the body, with the values that sealing has changed.
fn write_head(
    envelope: &Envelope<'_>,
    new_type: Option<&str>,
    new_length: Option<usize>,
    new_id: Option<&str>,
    out: &mut Vec<u8>,
) -> Result<()> {
    let (head, content_type) = (
        &envelope.head,
        new_type.unwrap_or(envelope.content_type.as_str()),
    );
    let mut headers = head.headers.borrowed();
    if new_type.is_some() && !head.lacks_content_type {
        headers.set("Content-Type", content_type)?;
    }
    if let Some(length) = new_length {
        headers.set("Content-Length", &length.to_string())?;
    }
    let line_end = if head.empty_line.is_empty() {
        CRLF
    } else {
        head.empty_line
    };
    out.extend_from_slice(head.lead);
    if head.lacks_content_type && !content_type.is_empty() {
        extend(out, [b"Content-Type: ", content_type.as_bytes(), line_end]);
    }
    out.extend_from_slice(headers.as_bytes());
    if let Some(id) = new_id {
        extend(out, [b"Content-ID: <", id.as_bytes(), b">", line_end]);
    }
    out.extend_from_slice(head.empty_line);
    Ok(())
}

/// Whether decrypted content has a line that could be taken for a delimiter of `boundary`.
fn imitates(entity: &PlannedEntity<'_>, boundary: &str, budget: &Budget) -> bool {
    match &entity.content {
        Content::Xml(PlannedXml { xml, .. }) if xml.origin == Origin::Octets => false,
        Content::Xml(PlannedXml { xml, .. }) if xml.charset == Charset::Utf8 => {
            multipart::has_boundary_line(xml.tree.text().as_bytes(), boundary)
        }
        Content::Xml(PlannedXml { xml, .. }) => xml
            .charset
            .encode(xml.tree.text(), budget)
            .is_ok_and(|octets| multipart::has_boundary_line(&octets, boundary)),
        other => other
            .inner()
            .iter()
            .any(|inner| imitates(inner, boundary, budget)),
    }
}

#[inline]
fn extend<const N: usize>(out: &mut Vec<u8>, pieces: [&[u8]; N]) {
    for piece in pieces {
        out.extend_from_slice(piece);
    }
}
