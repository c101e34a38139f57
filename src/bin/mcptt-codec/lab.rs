//! `mcptt-codec kms`, and its file of master secrets.

use std::num::NonZeroU64;
use std::path::Path;
use std::time::SystemTime;

use mcptt_codec::mikey::LabKms;

use crate::args::Kms;
use crate::failure::Failure;
use crate::toml_file::{self, Fields};

pub fn run(command: &Kms) -> Result<String, Failure> {
    let response = match command {
        Kms::New {
            uri,
            period,
            offset,
        } => return generate(uri, *period, *offset),
        Kms::Certificate { secrets } => read(secrets)?.certificate(SystemTime::now()),
        Kms::Issue {
            secrets,
            identity,
            at,
        } => read(secrets)?.issue(identity.trim(), at.unwrap_or_else(SystemTime::now)),
    };
    let xml = response
        .and_then(|response| response.to_xml())
        .map_err(Failure::of_call)?;
    Ok(xml + "\n")
}

fn generate(uri: &str, period: NonZeroU64, offset: u32) -> Result<String, Failure> {
    if i64::try_from(period.get()).is_err() {
        return Err(Failure::Usage("the period is too long".into()));
    }
    let kms = LabKms::generate(uri.trim()).map_err(Failure::of_call)?;
    // A URI that cannot be written in XML is refused now, not at the first use.
    kms.certificate(SystemTime::now())
        .and_then(|response| response.to_xml())
        .map_err(Failure::of_call)?;
    let (z, ksak) = kms.secrets();
    let (uri, z, ksak) = (
        toml::Value::from(uri.trim()),
        String::from(z),
        String::from(ksak),
    );
    Ok(format!(
        "# Whoever has this file can read and sign as any user of this KMS.\n\
         uri = {uri}\nperiod = {period}\noffset = {offset}\nz = \"{z}\"\nksak = \"{ksak}\"\n"
    ))
}

fn read(path: &Path) -> Result<LabKms, Failure> {
    from_fields(Fields(toml_file::read(path)?)).map_err(|cause| toml_file::invalid(path, cause))
}

fn from_fields(mut fields: Fields) -> Result<LabKms, String> {
    let (uri, z, ksak) = (
        fields.text("uri")?,
        fields.secret("z", 128)?,
        fields.secret("ksak", 32)?,
    );
    let period = NonZeroU64::new(fields.number("period")?).ok_or("`period` must not be 0")?;
    let offset = fields.number("offset")?;
    fields.finish("uri, period, offset, z and ksak")?;
    let kms = LabKms::from_secrets(&uri, &z, &ksak).map_err(|error| error.to_string())?;
    Ok(kms.with_key_periods(period, offset))
}
