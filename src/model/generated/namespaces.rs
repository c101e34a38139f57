// Generated from schema/ by `cargo run -p mcptt-codegen`. Do not edit.

use crate::schema::Namespace;

pub(super) const AFFILIATION_COMMAND: Namespace = Namespace { name: "urn:3gpp:ns:affiliationCommand:1.0", prefix: "", misspelt: &[] };
pub(super) const CONFERENCE: Namespace = Namespace { name: "urn:ietf:params:xml:ns:conference-info", prefix: "", misspelt: &[] };
pub(super) const CONFERENCE_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcpttConfInfo:1.0", prefix: "mcpttConfInfo", misspelt: &[] };
pub(super) const COPY_CONTROL: Namespace = Namespace { name: "urn:ietf:params:xml:ns:copycontrol", prefix: "cp", misspelt: &["urn:ietf:params:xml:ns:copyControl"] };
pub(super) const FLOOR_REQUEST: Namespace = Namespace { name: "urn:3gpp:ns:mcpttFloorRequest:1.0", prefix: "", misspelt: &[] };
pub(super) const GKTP: Namespace = Namespace { name: "urn:3gpp:ns:mcpttGKTP:1.0", prefix: "mgktp", misspelt: &["urn:3gpp:ns:mcvideoGKTP:1.0"] };
#[cfg(feature = "mikey")]
pub(super) const GKTP_DOCUMENT: Namespace = Namespace { name: "urn:oma:xml:poc:list-service", prefix: "", misspelt: &[] };
#[cfg(feature = "mikey")]
pub(super) const KMS: Namespace = Namespace { name: "urn:3gpp:ns:mcsecKMSInterface:1.0", prefix: "", misspelt: &[] };
pub(super) const KMS_REDIRECT: Namespace = Namespace { name: "urn:3gpp:ns:mcsecKMSKRR:1.0", prefix: "", misspelt: &[] };
pub(super) const LIST_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcpttResLists:1.0", prefix: "mcpttResLists", misspelt: &[] };
pub(super) const LOCATION: Namespace = Namespace { name: "urn:3gpp:ns:mcpttLocationInfo:1.0", prefix: "", misspelt: &["urn:3gpp:ns:mcpttILocationInfo:1.0"] };
pub(super) const MBMS_USAGE: Namespace = Namespace { name: "urn:3gpp:ns:mcpttMbmsUsage:1.0", prefix: "", misspelt: &[] };
pub(super) const MBS_USAGE: Namespace = Namespace { name: "urn:3gpp:ns:mcpttMbsUsage:1.0", prefix: "", misspelt: &[] };
pub(super) const MCDATA_CONFERENCE_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcdataConfInfo:1.0", prefix: "mcdataConfInfo", misspelt: &[] };
pub(super) const MCDATA_INFO: Namespace = Namespace { name: "urn:3gpp:ns:mcdataInfo:1.0", prefix: "", misspelt: &[] };
pub(super) const MCDATA_LOCATION: Namespace = Namespace { name: "urn:3gpp:ns:mcdataLocationInfo:1.0", prefix: "", misspelt: &[] };
pub(super) const MCDATA_MBMS_USAGE: Namespace = Namespace { name: "urn:3gpp:ns:mcdataMbmsUsage:1.0", prefix: "", misspelt: &[] };
pub(super) const MCDATA_MBS_USAGE: Namespace = Namespace { name: "urn:3gpp:ns:mvdataMbsUsage:1.0", prefix: "", misspelt: &[] };
pub(super) const MCDATA_PIDF_AFFILIATION: Namespace = Namespace { name: "urn:3gpp:ns:mcdataPresInfo:1.0", prefix: "mcdataPI10", misspelt: &[] };
pub(super) const MCDATA_PIDF_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcdataPresInfoFA:1.0", prefix: "mcdataPIFA10", misspelt: &[] };
pub(super) const MCPTT_INFO: Namespace = Namespace { name: "urn:3gpp:ns:mcpttInfo:1.0", prefix: "", misspelt: &[] };
pub(super) const MCS_SETTINGS: Namespace = Namespace { name: "urn:3gpp:mcsSettings:1.0", prefix: "mcs10Set", misspelt: &[] };
pub(super) const MCVIDEO_CONFERENCE_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoConfInfo:1.0", prefix: "mcvideoConfInfo", misspelt: &[] };
pub(super) const MCVIDEO_INFO: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoInfo:1.0", prefix: "", misspelt: &[] };
pub(super) const MCVIDEO_LOCATION: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoLocationInfo:1.0", prefix: "", misspelt: &[] };
pub(super) const MCVIDEO_MBMS_USAGE: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoMbmsUsage:1.0", prefix: "", misspelt: &[] };
pub(super) const MCVIDEO_MBS_USAGE: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoMbsUsage:1.0", prefix: "", misspelt: &[] };
pub(super) const MCVIDEO_PIDF_AFFILIATION: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoPresInfo:1.0", prefix: "mcvideoPI10", misspelt: &[] };
pub(super) const MCVIDEO_PIDF_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcvideoPresInfoFA:1.0", prefix: "mcvideoPIFA10", misspelt: &[] };
pub(super) const MESSAGE_STORE: Namespace = Namespace { name: "urn:3gpp:ns:msgstoreControlRequest:1.0", prefix: "", misspelt: &[] };
pub(super) const PIDF: Namespace = Namespace { name: "urn:ietf:params:xml:ns:pidf", prefix: "", misspelt: &["urn:ietf:params:xml:ns:cpim-pidf", "urn:ietf:params:xml:ns:cpim-pidf:"] };
pub(super) const PIDF_AFFILIATION: Namespace = Namespace { name: "urn:3gpp:ns:mcpttPresInfo:1.0", prefix: "mcpttPI10", misspelt: &[] };
pub(super) const PIDF_ALIAS: Namespace = Namespace { name: "urn:3gpp:ns:mcpttPresInfoFA:1.0", prefix: "mcpttPIFA10", misspelt: &[] };
pub(super) const POC_SETTINGS: Namespace = Namespace { name: "urn:oma:params:xml:ns:poc:poc-settings", prefix: "", misspelt: &[] };
pub(super) const REGROUP: Namespace = Namespace { name: "urn:3gpp:ns:preconfiguredRegroup:1.0", prefix: "", misspelt: &[] };
pub(super) const RESOURCE_LISTS: Namespace = Namespace { name: "urn:ietf:params:xml:ns:resource-lists", prefix: "", misspelt: &[] };
pub(super) const SIMPLE_FILTER: Namespace = Namespace { name: "urn:ietf:params:xml:ns:simple-filter", prefix: "", misspelt: &[] };
pub(super) const TRANSMISSION_REQUEST: Namespace = Namespace { name: "urn:3gpp:ns:transmissionRequest:1.0", prefix: "", misspelt: &[] };
pub(super) const XCAP_DIFF: Namespace = Namespace { name: "urn:ietf:params:xml:ns:xcap-diff", prefix: "", misspelt: &[] };
pub(super) const XML: Namespace = Namespace { name: "http://www.w3.org/XML/1998/namespace", prefix: "xml", misspelt: &[] };
