// Generated from schema/kms.xsd by `cargo run -p mcptt-codegen`. Do not edit.

//! The responses of a key management server (TS 33.180 annex D).

use super::prelude::*;

pub(in crate::model) const KMS_RESPONSE_SCHEMA: Schema = Schema {
    media_type: "application/xml",
    other_media_types: &[],
    root: "KmsResponse",
    namespaces: &[KMS],
    sensitive: Rules::new(&[
    ]),
    borrowed: &UNMISTAKABLE,
    exposed: Rules::new(&[
    ]),
    clear: &[],
    namesakes: &[],
    vital: &[],
    value_elements: &[],
    outline: &[
        ("KmsCertCache", &["@Version", "@CacheNum", "SignedKmsCertificate", "KmsCertificate"]),
        ("KmsCertificate", &["@Version", "@Role", "@IsSecurityGateway", "CertUri", "KmsUri", "Issuer", "ValidFrom", "ValidTo", "Revoked", "UserIdFormat", "UserKeyPeriod", "UserKeyOffset", "PubEncKey", "PubAuthKey", "ParameterSet", "KmsDomainList"]),
        ("KmsDomainList", &["KmsDomain"]),
        ("KmsError", &["ErrorCode", "ErrorMsg"]),
        ("KmsInit", &["@Version", "SignedKmsCertificate", "KmsCertificate", "NewTransportKey", "NewIntegrityKey"]),
        ("KmsKeyProv", &["@Version", "KmsKeySet", "NewTransportKey", "NewIntegrityKey"]),
        ("KmsKeySet", &["@Version", "KmsUri", "CertUri", "Issuer", "UserUri", "UserID", "ValidFrom", "ValidTo", "KeyPeriodNo", "Revoked", "UserDecryptKey", "UserSigningKeySSK", "UserPubTokenPVT"]),
        ("KmsMessage", &["KmsInit", "KmsKeyProv", "KmsCertCache"]),
        ("KmsResponse", &["@Id", "@Version", "UserUri", "KmsUri", "Time", "KmsId", "ClientReqUrl", "KmsMessage", "KmsError"]),
        ("NewIntegrityKey", &["@CarriedKeyName"]),
        ("NewTransportKey", &["@CarriedKeyName"]),
        ("SignedKmsCertificate", &["KmsCertificate"]),
    ],
    choice_keys: &[],
    has_selectors: false,
    keeps_octets: false,
};

/// What a KMS answers to one request (D.3.5).
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsResponse {
    /// `@Id`: The name by which a signature refers to the response.
    #[cfg_attr(feature = "serde", serde(rename = "Id", default, skip_serializing_if = "Option::is_none"))]
    pub id: Option<String>,
    /// `@Version`: The version of the format.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `UserUri`: Who asked.
    #[cfg_attr(feature = "serde", serde(rename = "UserUri"))]
    pub user_uri: Uri,
    /// `KmsUri`: The KMS that answers.
    #[cfg_attr(feature = "serde", serde(rename = "KmsUri"))]
    pub kms_uri: Uri,
    /// `Time`: When it answered.
    #[cfg_attr(feature = "serde", serde(rename = "Time"))]
    pub time: DateTime,
    /// `KmsId`: The machine that answered.
    #[cfg_attr(feature = "serde", serde(rename = "KmsId", default, skip_serializing_if = "Option::is_none"))]
    pub kms_id: Option<String>,
    /// `ClientReqUrl`: What was asked for.
    #[cfg_attr(feature = "serde", serde(rename = "ClientReqUrl"))]
    pub request_url: Uri,
    /// `KmsMessage`: The keys.
    #[cfg_attr(feature = "serde", serde(rename = "KmsMessage", default, skip_serializing_if = "Option::is_none"))]
    pub message: Option<KmsMessage>,
    /// `KmsError`: Why the request was refused.
    #[cfg_attr(feature = "serde", serde(rename = "KmsError", default, skip_serializing_if = "Option::is_none"))]
    pub error: Option<KmsError>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsResponse {
    /// One with its mandatory values, and no others.
    pub fn new(user_uri: impl Into<Uri>, kms_uri: impl Into<Uri>, time: DateTime, request_url: impl Into<Uri>) -> Self {
        Self { user_uri: user_uri.into(), kms_uri: kms_uri.into(), time, request_url: request_url.into(), ..Self::blank() }
    }
}

complex!(KmsResponse, Foreign::Before(9), any_ext: false, open: false, {
    id: Field::attribute("Id"),
    version: Field::attribute("Version"),
    user_uri: Field::element("UserUri").min(1),
    kms_uri: Field::element("KmsUri").min(1),
    time: Field::element("Time").min(1),
    kms_id: Field::element("KmsId"),
    request_url: Field::element("ClientReqUrl").min(1),
    message: Field::element("KmsMessage"),
    error: Field::element("KmsError"),
});

/// A refusal.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsError {
    /// `ErrorCode`: The KMS's number for it.
    #[cfg_attr(feature = "serde", serde(rename = "ErrorCode"))]
    pub code: i64,
    /// `ErrorMsg`: The KMS's words for it.
    #[cfg_attr(feature = "serde", serde(rename = "ErrorMsg"))]
    pub text: String,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsError {
    /// One with its mandatory values, and no others.
    pub fn new(code: i64, text: impl Into<String>) -> Self {
        Self { code, text: text.into(), ..Self::blank() }
    }
}

complex!(KmsError, Foreign::Before(2), any_ext: false, open: false, {
    code: Field::element("ErrorCode").min(1),
    text: Field::element("ErrorMsg").min(1),
});

/// One of the three kinds of answer.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsMessage {
    /// `KmsInit`: The KMS's own certificate.
    #[cfg_attr(feature = "serde", serde(rename = "KmsInit", default, skip_serializing_if = "Option::is_none"))]
    pub init: Option<KmsInit>,
    /// `KmsKeyProv`: Key sets.
    #[cfg_attr(feature = "serde", serde(rename = "KmsKeyProv", default, skip_serializing_if = "Option::is_none"))]
    pub key_prov: Option<KmsKeyProv>,
    /// `KmsCertCache`: The certificates of the other KMSs that it trusts.
    #[cfg_attr(feature = "serde", serde(rename = "KmsCertCache", default, skip_serializing_if = "Option::is_none"))]
    pub cert_cache: Option<KmsCertCache>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(KmsMessage, Foreign::Before(3), any_ext: false, open: false, {
    init: Field::element("KmsInit"),
    key_prov: Field::element("KmsKeyProv"),
    cert_cache: Field::element("KmsCertCache"),
});

/// The answer to a client's first request.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsInit {
    /// `@Version`: The version of the format.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `SignedKmsCertificate`: The certificate, if it has a signature of its own.
    #[cfg_attr(feature = "serde", serde(rename = "SignedKmsCertificate", default, skip_serializing_if = "Option::is_none"))]
    pub signed_certificate: Option<SignedKmsCertificate>,
    /// `KmsCertificate`: The certificate, if it has none.
    #[cfg_attr(feature = "serde", serde(rename = "KmsCertificate", default, skip_serializing_if = "Option::is_none"))]
    pub certificate: Option<KmsCertificate>,
    /// `NewTransportKey`: The TrKs for later responses.
    #[cfg_attr(feature = "serde", serde(rename = "NewTransportKey", default, skip_serializing_if = "Vec::is_empty"))]
    pub new_transport_keys: Vec<NewKey>,
    /// `NewIntegrityKey`: The InKs for later responses.
    #[cfg_attr(feature = "serde", serde(rename = "NewIntegrityKey", default, skip_serializing_if = "Vec::is_empty"))]
    pub new_integrity_keys: Vec<NewKey>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(KmsInit, Foreign::Before(3), any_ext: false, open: false, {
    version: Field::attribute("Version"),
    signed_certificate: Field::element("SignedKmsCertificate"),
    certificate: Field::element("KmsCertificate"),
    new_transport_keys: Field::element("NewTransportKey"),
    new_integrity_keys: Field::element("NewIntegrityKey"),
});

/// The answer to a request for key sets.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsKeyProv {
    /// `@Version`: The version of the format.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `KmsKeySet`: One for each identity and key period.
    #[cfg_attr(feature = "serde", serde(rename = "KmsKeySet", default, skip_serializing_if = "Vec::is_empty"))]
    pub key_sets: Vec<KmsKeySet>,
    /// `NewTransportKey`: The TrKs for later responses.
    #[cfg_attr(feature = "serde", serde(rename = "NewTransportKey", default, skip_serializing_if = "Vec::is_empty"))]
    pub new_transport_keys: Vec<NewKey>,
    /// `NewIntegrityKey`: The InKs for later responses.
    #[cfg_attr(feature = "serde", serde(rename = "NewIntegrityKey", default, skip_serializing_if = "Vec::is_empty"))]
    pub new_integrity_keys: Vec<NewKey>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(KmsKeyProv, Foreign::Before(2), any_ext: false, open: false, {
    version: Field::attribute("Version"),
    key_sets: Field::element("KmsKeySet"),
    new_transport_keys: Field::element("NewTransportKey"),
    new_integrity_keys: Field::element("NewIntegrityKey"),
});

/// The answer to a request for other KMSs' certificates.
#[derive(Clone, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsCertCache {
    /// `@Version`: The version of the format.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `@CacheNum`: Rises whenever the cache changes.
    #[cfg_attr(feature = "serde", serde(rename = "CacheNum", default, skip_serializing_if = "Option::is_none"))]
    pub number: Option<i64>,
    /// `SignedKmsCertificate`: Those with a signature of their own.
    #[cfg_attr(feature = "serde", serde(rename = "SignedKmsCertificate", default, skip_serializing_if = "Vec::is_empty"))]
    pub signed_certificates: Vec<SignedKmsCertificate>,
    /// `KmsCertificate`: The others.
    #[cfg_attr(feature = "serde", serde(rename = "KmsCertificate", default, skip_serializing_if = "Vec::is_empty"))]
    pub certificates: Vec<KmsCertificate>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

complex!(KmsCertCache, Foreign::Before(4), any_ext: false, open: false, {
    version: Field::attribute("Version"),
    number: Field::attribute("CacheNum"),
    signed_certificates: Field::element("SignedKmsCertificate"),
    certificates: Field::element("KmsCertificate"),
});

/// A certificate with its issuer's signature, which is kept among the extensions and not checked.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct SignedKmsCertificate {
    /// `KmsCertificate`: The certificate.
    #[cfg_attr(feature = "serde", serde(rename = "KmsCertificate"))]
    pub certificate: KmsCertificate,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl SignedKmsCertificate {
    /// One with its mandatory values, and no others.
    pub fn new(certificate: KmsCertificate) -> Self {
        Self { certificate, ..Self::blank() }
    }
}

complex!(SignedKmsCertificate, Foreign::Before(1), any_ext: false, open: false, {
    certificate: Field::element("KmsCertificate").min(1),
});

/// The public keys of a KMS (D.3.2).
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsCertificate {
    /// `@Version`: The version of the format.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `@Role`: Whether it is that of the KMS that answers.
    #[cfg_attr(feature = "serde", serde(rename = "Role", default, skip_serializing_if = "Option::is_none"))]
    pub role: Option<Role>,
    /// `@IsSecurityGateway`: Whether it stands for a security gateway, which can read what is sent to its users.
    #[cfg_attr(feature = "serde", serde(rename = "IsSecurityGateway", default, skip_serializing_if = "Option::is_none"))]
    pub is_security_gateway: Option<bool>,
    /// `CertUri`: Tells it from the KMS's other certificates.
    #[cfg_attr(feature = "serde", serde(rename = "CertUri", default, skip_serializing_if = "Option::is_none"))]
    pub cert_uri: Option<Uri>,
    /// `KmsUri`: The KMS.
    #[cfg_attr(feature = "serde", serde(rename = "KmsUri"))]
    pub kms_uri: Uri,
    /// `Issuer`: Who issued it.
    #[cfg_attr(feature = "serde", serde(rename = "Issuer", default, skip_serializing_if = "Option::is_none"))]
    pub issuer: Option<String>,
    /// `ValidFrom`: The start of its use.
    #[cfg_attr(feature = "serde", serde(rename = "ValidFrom", default, skip_serializing_if = "Option::is_none"))]
    pub valid_from: Option<DateTime>,
    /// `ValidTo`: The end of its use.
    #[cfg_attr(feature = "serde", serde(rename = "ValidTo", default, skip_serializing_if = "Option::is_none"))]
    pub valid_to: Option<DateTime>,
    /// `Revoked`: Whether it has been withdrawn.
    #[cfg_attr(feature = "serde", serde(rename = "Revoked", default, skip_serializing_if = "Option::is_none"))]
    pub revoked: Option<bool>,
    /// `UserIdFormat`: How a URI becomes an identity; 2 is the UID of F.2.1.
    #[cfg_attr(feature = "serde", serde(rename = "UserIdFormat"))]
    pub user_id_format: String,
    /// `UserKeyPeriod`: The seconds that one key set lasts.
    #[cfg_attr(feature = "serde", serde(rename = "UserKeyPeriod"))]
    pub key_period: u64,
    /// `UserKeyOffset`: The seconds from the start of 1900 to that of period 0.
    #[cfg_attr(feature = "serde", serde(rename = "UserKeyOffset"))]
    pub key_offset: u64,
    /// `PubEncKey`: SAKKE's Z, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "PubEncKey"))]
    pub encryption_key: String,
    /// `PubAuthKey`: ECCSI's KPAK, in hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "PubAuthKey"))]
    pub authentication_key: String,
    /// `ParameterSet`: SAKKE's parameter set; 1 if absent.
    #[cfg_attr(feature = "serde", serde(rename = "ParameterSet", default, skip_serializing_if = "Option::is_none"))]
    pub parameter_set: Option<i64>,
    /// `KmsDomainList`: The domains whose users it serves.
    #[cfg_attr(feature = "serde", serde(rename = "KmsDomainList", default, skip_serializing_if = "Option::is_none"))]
    pub domain_list: Option<KmsDomainList>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsCertificate {
    /// One with its mandatory values, and no others.
    pub fn new(kms_uri: impl Into<Uri>, user_id_format: impl Into<String>, key_period: u64, key_offset: u64, encryption_key: impl Into<String>, authentication_key: impl Into<String>) -> Self {
        Self { kms_uri: kms_uri.into(), user_id_format: user_id_format.into(), key_period, key_offset, encryption_key: encryption_key.into(), authentication_key: authentication_key.into(), ..Self::blank() }
    }
}

complex!(KmsCertificate, Foreign::Before(16), any_ext: false, open: false, {
    version: Field::attribute("Version"),
    role: Field::attribute("Role"),
    is_security_gateway: Field::attribute("IsSecurityGateway"),
    cert_uri: Field::element("CertUri"),
    kms_uri: Field::element("KmsUri").min(1),
    issuer: Field::element("Issuer"),
    valid_from: Field::element("ValidFrom"),
    valid_to: Field::element("ValidTo"),
    revoked: Field::element("Revoked"),
    user_id_format: Field::element("UserIdFormat").min(1),
    key_period: Field::element("UserKeyPeriod").min(1),
    key_offset: Field::element("UserKeyOffset").min(1),
    encryption_key: Field::element("PubEncKey").min(1),
    authentication_key: Field::element("PubAuthKey").min(1),
    parameter_set: Field::element("ParameterSet"),
    domain_list: Field::element("KmsDomainList"),
});

/// The domains of a KMS.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsDomainList {
    /// `KmsDomain`: A domain.
    #[cfg_attr(feature = "serde", serde(rename = "KmsDomain", default, skip_serializing_if = "Vec::is_empty"))]
    pub domains: Vec<Uri>,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsDomainList {
    /// One with its mandatory values, and no others.
    pub fn new(domains: impl IntoIterator<Item = impl Into<Uri>>) -> Self {
        Self { domains: domains.into_iter().map(Into::into).collect(), ..Self::blank() }
    }
}

complex!(KmsDomainList, Foreign::Before(1), any_ext: false, open: false, {
    domains: Field::element("KmsDomain").min(1),
});

/// The keys of one identity in one key period (D.3.3).
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct KmsKeySet {
    /// `@Version`: The version of the format.
    #[cfg_attr(feature = "serde", serde(rename = "Version", default, skip_serializing_if = "Option::is_none"))]
    pub version: Option<String>,
    /// `KmsUri`: The KMS that issued it.
    #[cfg_attr(feature = "serde", serde(rename = "KmsUri"))]
    pub kms_uri: Uri,
    /// `CertUri`: The certificate that it goes with.
    #[cfg_attr(feature = "serde", serde(rename = "CertUri", default, skip_serializing_if = "Option::is_none"))]
    pub cert_uri: Option<Uri>,
    /// `Issuer`: Who issued it.
    #[cfg_attr(feature = "serde", serde(rename = "Issuer", default, skip_serializing_if = "Option::is_none"))]
    pub issuer: Option<String>,
    /// `UserUri`: The user or server that it belongs to.
    #[cfg_attr(feature = "serde", serde(rename = "UserUri"))]
    pub user_uri: Uri,
    /// `UserID`: The UID, in base64 or hexadecimal.
    #[cfg_attr(feature = "serde", serde(rename = "UserID"))]
    pub uid: String,
    /// `ValidFrom`: The start of its use.
    #[cfg_attr(feature = "serde", serde(rename = "ValidFrom", default, skip_serializing_if = "Option::is_none"))]
    pub valid_from: Option<DateTime>,
    /// `ValidTo`: The end of its use.
    #[cfg_attr(feature = "serde", serde(rename = "ValidTo", default, skip_serializing_if = "Option::is_none"))]
    pub valid_to: Option<DateTime>,
    /// `KeyPeriodNo`: The number of its key period.
    #[cfg_attr(feature = "serde", serde(rename = "KeyPeriodNo"))]
    pub period_number: u64,
    /// `Revoked`: Whether it has been withdrawn.
    #[cfg_attr(feature = "serde", serde(rename = "Revoked", default, skip_serializing_if = "Option::is_none"))]
    pub revoked: Option<bool>,
    /// `UserDecryptKey`: SAKKE's receiver secret key.
    #[cfg_attr(feature = "serde", serde(rename = "UserDecryptKey"))]
    pub rsk: Secret,
    /// `UserSigningKeySSK`: ECCSI's secret signing key.
    #[cfg_attr(feature = "serde", serde(rename = "UserSigningKeySSK"))]
    pub ssk: Secret,
    /// `UserPubTokenPVT`: ECCSI's public validation token.
    #[cfg_attr(feature = "serde", serde(rename = "UserPubTokenPVT"))]
    pub pvt: Secret,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl KmsKeySet {
    /// One with its mandatory values, and no others.
    pub fn new(kms_uri: impl Into<Uri>, user_uri: impl Into<Uri>, uid: impl Into<String>, period_number: u64, rsk: Secret, ssk: Secret, pvt: Secret) -> Self {
        Self { kms_uri: kms_uri.into(), user_uri: user_uri.into(), uid: uid.into(), period_number, rsk, ssk, pvt, ..Self::blank() }
    }
}

complex!(KmsKeySet, Foreign::Before(13), any_ext: false, open: false, {
    version: Field::attribute("Version"),
    kms_uri: Field::element("KmsUri").min(1),
    cert_uri: Field::element("CertUri"),
    issuer: Field::element("Issuer"),
    user_uri: Field::element("UserUri").min(1),
    uid: Field::element("UserID").min(1),
    valid_from: Field::element("ValidFrom"),
    valid_to: Field::element("ValidTo"),
    period_number: Field::element("KeyPeriodNo").min(1),
    revoked: Field::element("Revoked"),
    rsk: Field::element("UserDecryptKey").min(1),
    ssk: Field::element("UserSigningKeySSK").min(1),
    pvt: Field::element("UserPubTokenPVT").min(1),
});

/// A TrK or InK that replaces the present one.
#[derive(Clone, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(deny_unknown_fields))]
#[non_exhaustive]
pub struct NewKey {
    /// `@CarriedKeyName`: Its name, from the `EncryptedKey` that carried it.
    #[cfg_attr(feature = "serde", serde(rename = "CarriedKeyName", default, skip_serializing_if = "Option::is_none"))]
    pub name: Option<String>,
    /// The key.
    #[cfg_attr(feature = "serde", serde(rename = "#text"))]
    pub key: Secret,
    /// What the schema does not know.
    #[cfg_attr(feature = "serde", serde(rename = "#extensions", default, skip_serializing_if = "Extensions::is_unused"))]
    pub extensions: Extensions,
}

impl NewKey {
    /// One with its mandatory values, and no others.
    pub fn new(key: Secret) -> Self {
        Self { key, ..Self::blank() }
    }
}

complex!(NewKey, Foreign::Before(2), any_ext: false, open: false, {
    name: Field::attribute("CarriedKeyName"),
    key: Field::text(),
});

enumeration! {
    /// Whose certificate it is.
    Role, closed: true, {
        Root = "Root",
        External = "External",
    }
}
