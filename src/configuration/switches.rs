//! Reads the switches of protection (TS 24.379 6.6.2.3, 6.6.3.3; TS 24.281 6.6; TS 24.282 6.5).

use super::document::{Document, simple_value};
use super::hop::HopProtection;
use crate::error::{ErrorKind, Result};
use crate::xml::Element;

pub(super) fn client_hop(document: &Document<'_>) -> Result<HopProtection> {
    let section = "signalling-protection";
    Ok(HopProtection {
        encrypts: is_on(document, section, "confidentiality-protection")?,
        signs: is_on(document, section, "integrity-protection")?,
    })
}

pub(super) fn server_hop(document: &Document<'_>) -> Result<HopProtection> {
    let section = document.service.between_servers;
    let protects = is_on(document, section, "allow-signalling-protection")?;
    Ok(HopProtection {
        encrypts: protects,
        signs: protects,
    })
}

fn is_on(document: &Document<'_>, section: &str, switch: &str) -> Result<bool> {
    // Whoever wrote `false` in the section itself meant something, and it must not pass for absent.
    if let Some(with_text) = document.sections(section).find(|it| it.has_visible_text()) {
        return Err(with_text.error(ErrorKind::InvalidValue, "switches were expected, not text"));
    }
    let is_its_parent = |parent: Element<'_>| document.is_section(parent, section);
    let stated = document.setting(switch, is_its_parent, boolean)?;
    Ok(stated.unwrap_or(true))
}

fn boolean(switch: Element<'_>) -> Result<bool> {
    match &*simple_value(switch)? {
        // The schemas have `default="true"`, which is the value of an empty element.
        "true" | "1" | "" => Ok(true),
        "false" | "0" => Ok(false),
        _ => Err(switch.error(ErrorKind::InvalidValue, "true, false, 1 or 0 was expected")),
    }
}
