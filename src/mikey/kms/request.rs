//! Writes a client's requests (TS 33.180 D.2).

use std::time::SystemTime;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::choice::{EXTENSIONS, SIGNATURE_ID, TRK_ID};
use super::transport_key::TransportKey;
use super::write::signed;
use crate::budget::Budget;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::Limits;
use crate::mikey::time::Seconds;
use crate::model::kms::KmsResponse;
use crate::model::{DateTime, KmsRedirectResponse};
use crate::sip::check_uri;
use crate::xml::Tree;
use crate::xml::text::{DECLARATION, escape_text};

const ROOT_PATH: &str = "/keymanagement/identity/v1";

/// The name by which the signature refers to the request.
const ID: &str = "kmsRequest";

/// All but the unreserved characters of RFC 3986.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b'~');

/// Writes one user's requests to one KMS. It sends nothing.
///
/// A KMS may refuse a request whose `now` is more than a few seconds old (D.2.2).
///
/// ```
/// use std::time::SystemTime;
/// use mcptt_codec::KeyId;
/// use mcptt_codec::mikey::{KmsClient, TransportKey};
///
/// let user = "sip:alice@mcptt.example";
/// let keys = [TransportKey::new(&[7; 32], KeyId::new(0x7f00_0001), user)?];
/// let kms = KmsClient::new("https://kms.mcptt.example", "kms.mcptt.example", user, &keys)?;
///
/// let request = kms.key_prov(SystemTime::now())?;
/// assert_eq!(request.url(), "https://kms.mcptt.example/keymanagement/identity/v1/keyprov");
/// assert!(request.body().contains("<SignedKmsRequest"));
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct KmsClient {
    base_url: String,
    kms_uri: String,
    user: String,
    trk: Option<TransportKey>,
    ink: Option<TransportKey>,
}

/// What to POST to a KMS, with the user's access token as a bearer token.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct KmsRequest {
    url: String,
    body: String,
}

impl KmsRequest {
    /// Where it goes. The body names this URL, and the KMS may compare the two.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The value for the `Content-Type` header.
    pub fn content_type(&self) -> &str {
        "application/xml"
    }

    /// The `KmsRequest` or `SignedKmsRequest` document.
    pub fn body(&self) -> &str {
        &self.body
    }
}

impl KmsClient {
    /// `base_url` is what precedes `/keymanagement`, such as `https://kms.example.org:8443`.
    ///
    /// Requests name the first TrK of `keys`. The first InK signs them, or else that TrK; with no keys they are unsigned.
    ///
    /// # Errors
    /// If `base_url` is more or less than an HTTP scheme, a host, a port and a plain path, or a URI is malformed.
    pub fn new(base_url: &str, kms_uri: &str, user: &str, keys: &[TransportKey]) -> Result<Self> {
        check_base_url(base_url)?;
        check_uri(kms_uri)?;
        check_uri(user)?;
        Ok(Self {
            base_url: base_url.trim_end_matches('/').to_owned(),
            kms_uri: kms_uri.to_owned(),
            user: user.to_owned(),
            trk: keys.iter().find(|key| !key.is_ink()).cloned(),
            ink: keys.iter().find(|key| key.is_ink()).cloned(),
        })
    }

    /// Asks for the KMS's own certificate (D.2.3).
    ///
    /// # Errors
    /// If a value cannot be written in XML.
    pub fn init(&self, now: SystemTime) -> Result<KmsRequest> {
        self.request(&["init"], "", now)
    }

    /// Asks for the user's key sets (D.2.4).
    ///
    /// # Errors
    /// As for [`Self::init`].
    pub fn key_prov(&self, now: SystemTime) -> Result<KmsRequest> {
        self.request(&["keyprov"], "", now)
    }

    /// Asks for the key set of one user or group, and if given for the time `at` (D.2.4).
    ///
    /// # Errors
    /// As for [`Self::init`], or if `identity` is empty, `.` or `..`.
    pub fn key_prov_for(
        &self,
        identity: &str,
        at: Option<SystemTime>,
        now: SystemTime,
    ) -> Result<KmsRequest> {
        let timestamp = at.map(|at| format!("{:08X}00000000", Seconds::from(at).ntp()));
        let mut path = vec!["keyprov", identity];
        path.extend(timestamp.as_deref());
        self.request(&path, "", now)
    }

    /// Asks for other KMSs' certificates. `held` is the number of the latest cache that has come (D.2.5).
    ///
    /// # Errors
    /// As for [`Self::init`].
    pub fn cert_cache(&self, held: Option<i64>, now: SystemTime) -> Result<KmsRequest> {
        let number = held.map(|number| number.to_string());
        let mut path = vec!["certcache"];
        path.extend(number.as_deref());
        self.request(&path, "", now)
    }

    /// Asks for the certificate of one other KMS (D.2.6).
    ///
    /// # Errors
    /// As for [`Self::key_prov_for`].
    pub fn cert(&self, kms_uri: &str, now: SystemTime) -> Result<KmsRequest> {
        self.request(&["cert", kms_uri], "", now)
    }

    /// Asks which KMSs may be used for `identity` (D.2.7). The answer has no schema, and stays among the extensions.
    ///
    /// # Errors
    /// As for [`Self::key_prov_for`].
    pub fn lookup(&self, identity: &str, now: SystemTime) -> Result<KmsRequest> {
        self.request(&["lookup", identity], "", now)
    }

    /// Reports the redirect response that a message to `identity` has met (D.2.8).
    ///
    /// The schema renames its root, so a signature of its own no longer holds.
    ///
    /// # Errors
    /// As for [`Self::key_prov_for`].
    pub fn redirect(
        &self,
        identity: &str,
        response: &KmsRedirectResponse,
        now: SystemTime,
    ) -> Result<KmsRequest> {
        self.request(&["redirect", identity], &krr_list(response)?, now)
    }

    fn request(&self, path: &[&str], krr_list: &str, now: SystemTime) -> Result<KmsRequest> {
        let url = self.url(path)?;
        let time = DateTime::from_unix_seconds(Seconds::from(now).unix())?;
        let (namespace, signer) = (
            KmsResponse::NAMESPACE,
            self.ink.as_ref().or(self.trk.as_ref()),
        );
        let mut xml = format!(
            "{DECLARATION}<KmsRequest xmlns=\"{namespace}\" Id=\"{ID}\" Version=\"1.1.0\">"
        );
        for (name, value) in [
            ("UserUri", self.user.as_str()),
            ("KmsUri", &self.kms_uri),
            ("Time", time.as_str()),
            ("ClientReqUrl", &url),
        ] {
            xml.extend(["<", name, ">"]);
            escape_text(&mut xml, value)?;
            xml.extend(["</", name, ">"]);
        }
        xml.push_str(krr_list);
        for (name, key) in [(TRK_ID, self.trk.as_ref()), (SIGNATURE_ID, signer)] {
            // No standard gives the form. This is that of a KeyName (D.3.1).
            if let Some(id) = key.map(|key| key.id().to_base64()) {
                xml.push_str(&format!("<{name} xmlns=\"{EXTENSIONS}\">{id}</{name}>"));
            }
        }
        xml.push_str("</KmsRequest>");

        let budget = &Budget::new(Limits::DEFAULT);
        let body = match signer {
            Some(key) => signed(&Tree::parse(xml.into(), budget)?, ID, key, budget)?,
            None => xml,
        };
        Ok(KmsRequest { url, body })
    }

    fn url(&self, path: &[&str]) -> Result<String> {
        let mut url = format!("{}{ROOT_PATH}", self.base_url);
        for segment in path {
            // Escaped or not, these would lead to another resource (RFC 3986 6.2.2).
            if matches!(*segment, "" | "." | "..") {
                let cause = "a URI in a KMS request is empty, `.` or `..`";
                return Err(Error::new(ErrorKind::InvalidValue, cause));
            }
            url.push('/');
            url.extend(utf8_percent_encode(segment, ESCAPED));
        }
        Ok(url)
    }
}

fn check_base_url(url: &str) -> Result<()> {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-._~:/[]".contains(c);
    let is_valid = ["https://", "http://"]
        .iter()
        .find_map(|scheme| url.strip_prefix(scheme))
        .is_some_and(|rest| {
            rest.starts_with(|c| c != '/' && c != ':') && rest.chars().all(is_plain)
        });
    is_valid.then_some(()).ok_or_else(|| {
        let cause =
            "a KMS's URL is https:// or http://, a host, and at most a port and a plain path";
        Error::new(ErrorKind::InvalidValue, cause)
    })
}

/// Despite its name, `KrrList` has the type of one redirect response (D.3.5.1).
fn krr_list(response: &KmsRedirectResponse) -> Result<String> {
    let xml = crate::api::to_xml(response)?;
    let tree = Tree::parse(xml.as_str().into(), &Budget::new(Limits::DEFAULT))?;
    for id in tree.elements().filter_map(|it| it.attribute("Id")) {
        if id.has_value(ID) {
            let cause = "the redirect response has the Id of the request that would carry it";
            return Err(Error::new(ErrorKind::InvalidValue, cause));
        }
    }
    let root = tree.root();
    let mut prefix = "kms".to_owned();
    while root.declarations().any(|(taken, _)| taken == prefix) {
        prefix.push('_');
    }
    let (namespace, rest) = (
        KmsResponse::NAMESPACE,
        &xml[root.name_end()..root.content_span().end],
    );
    Ok(format!(
        "<{prefix}:KrrList xmlns:{prefix}=\"{namespace}\"{rest}</{prefix}:KrrList>"
    ))
}
