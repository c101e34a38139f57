//! What a sender applies.

use super::paths;
use crate::error::{Error, ErrorKind, Result, Shown};
use crate::limits::Limits;
use crate::mime::{ContentType, MediaType};
use crate::model::document::DocumentType;
use crate::protect::Xpk;
use crate::protect::sensitive::Selection;
use crate::protect::uri::Host;
use crate::schema::Release;

/// How bodies are written for a peer, apart from the key. The default encrypts and signs.
///
/// ```
/// use mcptt_codec::{Profile, Release};
///
/// let profile = Profile::default()
///     .with_release(Release::V18_8)
///     .also_encrypt("mcptt-Params/mc-org")?
///     .exempt("tuple/@id")?;
/// # Ok::<(), mcptt_codec::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct Profile {
    pub(crate) encrypt: bool,
    pub(crate) sign: bool,
    pub(crate) limits: Limits,
    pub(super) selection: Selection,
    passed_through: Vec<String>,
    unknown_paths: Vec<String>,
}

macro_rules! profile {
    (encrypt: $encrypt:literal, sign: $sign:literal) => {
        Profile {
            encrypt: $encrypt,
            sign: $sign,
            limits: Limits::DEFAULT,
            selection: Selection::BY_RULES,
            passed_through: Vec::new(),
            unknown_paths: Vec::new(),
        }
    };
}

static FULL: Profile = profile!(encrypt: true, sign: true);
static ENCRYPTED: Profile = profile!(encrypt: true, sign: false);
static SIGNED: Profile = profile!(encrypt: false, sign: true);
static CLEAR: Profile = profile!(encrypt: false, sign: false);

impl Profile {
    /// Leaves sensitive items in clear.
    pub fn without_encryption(self) -> Self {
        Self {
            encrypt: false,
            ..self
        }
    }

    /// Adds no signatures.
    pub fn without_signatures(self) -> Self {
        Self {
            sign: false,
            ..self
        }
    }

    /// Writes models in the form of an older release.
    pub fn with_release(mut self, release: Release) -> Self {
        self.selection.release = release;
        self
    }

    /// Replaces the default limits, which apply to what is written too.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self {
            limits: limits.capped(),
            ..self
        }
    }

    /// Encrypts a resource list as one piece, display names included, in place of each entry's URI.
    pub fn whole_lists(mut self) -> Self {
        self.selection.whole_lists = true;
        self
    }

    /// Puts encrypted URIs at `mc1-encrypted.3gppnetwork.org`, the host that TS 23.003 26.2 defines.
    ///
    /// The default is `mc1-encryption.3gppnetwork.org`, which the examples of TS 24.379 and TS 33.180 have and
    /// the conformance suite demands. Both are always read.
    pub fn mc1_encrypted_host(mut self) -> Self {
        self.selection.host = Host::Encrypted;
        self
    }

    /// Encrypts one more item, in every XML part that has it.
    ///
    /// A path is local names joined by `/`, such as `mc-org`, `anyExt/binding-fa-uri` or
    /// `endpoint/@entity`. It matches at any depth, or from the root if it starts with `/`.
    /// The names are the XML's, in their exact case, and `anyExt` may be left out. The keys of the JSON form
    /// make a path too. A name that no schema has is taken for an extension's, and is listed by
    /// [`Self::unknown_paths`].
    ///
    /// # Errors
    /// If `path` does not have that form, or is a mistake for an item of a known document.
    pub fn also_encrypt(mut self, path: &str) -> Result<Self> {
        let resolved = paths::resolve(path)?;
        self.unknown_paths
            .extend((!resolved.is_known).then(|| path.to_owned()));
        self.selection.added.extend(resolved.paths);
        Ok(self)
    }

    /// Leaves an item in clear, even one that arrived encrypted. Paths are as for [`Self::also_encrypt`].
    ///
    /// A server refuses an access token and a client ID of which only one is encrypted (TS 24.379 7.3.1A).
    ///
    /// # Errors
    /// As there.
    pub fn exempt(mut self, path: &str) -> Result<Self> {
        let resolved = paths::resolve(path)?;
        self.unknown_paths
            .extend((!resolved.is_known).then(|| path.to_owned()));
        self.selection.exempt.extend(resolved.paths);
        Ok(self)
    }

    /// The added and exempted paths that name nothing in any known document.
    ///
    /// Each can match only an extension, or XML that has no model. If you meant neither, it does nothing.
    pub fn unknown_paths(&self) -> impl Iterator<Item = &str> {
        self.unknown_paths.iter().map(String::as_str)
    }

    /// Sends parts of this media type as they are, **even if they hold a document in clear**.
    ///
    /// Without it, a sensitive item or a known document under another media type is refused: see [`ErrorKind::WouldLeak`].
    ///
    /// # Errors
    /// If it is no media type, or is one whose content the codec reads and protects.
    pub fn pass_through(mut self, media_type: &str) -> Result<Self> {
        let content_type = ContentType::new(media_type);
        let media = content_type.media();
        let is_read = media.is_composite()
            || DocumentType::of_media_type(media).is_some_and(|kind| !kind.schema.keeps_octets);
        if media.essence.is_empty() || !media.is_well_formed() || is_read {
            let cause = format!(
                "`{}` is no media type that can pass through",
                Shown(media_type)
            );
            return Err(Error::new(ErrorKind::InvalidValue, cause));
        }
        self.passed_through.push(media.essence.to_owned());
        Ok(self)
    }

    pub(super) fn passes_through(&self, media: MediaType<'_>) -> bool {
        self.passed_through.iter().any(|passed| media.is(passed))
    }
}

impl Default for Profile {
    fn default() -> Self {
        FULL.clone()
    }
}

/// A key, and the [`Profile`] that says what to do with it.
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Protection<'a> {
    pub(crate) key: Option<&'a Xpk>,
    pub(crate) profile: &'a Profile,
}

impl<'a> Protection<'a> {
    /// Encrypts and signs.
    pub fn full(key: &'a Xpk) -> Self {
        Self::new(key, &FULL)
    }

    /// Encrypts, and does not sign.
    pub fn encrypted_only(key: &'a Xpk) -> Self {
        Self::new(key, &ENCRYPTED)
    }

    /// Signs, and does not encrypt.
    pub fn signed_only(key: &'a Xpk) -> Self {
        Self::new(key, &SIGNED)
    }

    /// Neither encrypts nor signs.
    pub fn none() -> Self {
        Self::keyless(&CLEAR)
    }

    /// Does what `profile` says.
    pub fn new(key: &'a Xpk, profile: &'a Profile) -> Self {
        Self {
            key: Some(key),
            profile,
        }
    }

    /// For a profile with both protections switched off. With either on, encoding is an error.
    pub fn keyless(profile: &'a Profile) -> Self {
        Self { key: None, profile }
    }

    pub(crate) fn key(&self) -> Result<&'a Xpk> {
        self.key.ok_or_else(Xpk::missing)
    }
}
