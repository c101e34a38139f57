//! Verifies a response, decrypts it, unwraps its keys and reads its model.

use zeroize::Zeroizing;

use super::choice::Choice;
use super::transport_key::TransportKey;
use super::{WipedTree, encrypted, key_in};
use crate::body::Received;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{Error, ErrorKind, Result};
use crate::model::kms::KmsResponse;
use crate::protect::element::is_encrypted_data;
use crate::protect::enveloped::Enveloped;
use crate::protect::syntax::{XMLDSIG, XMLENC, only_child, sort};
use crate::receive::Policy;
use crate::xml::text::push_canonical_attribute;
use crate::xml::{Element, Splice, Tree};

/// The elements in which an `EncryptedData` hides a message or a part of one. Elsewhere it is a vendor's.
const MESSAGE_HOLDERS: [&str; 5] = [
    "KmsResponse",
    "KmsMessage",
    "KmsInit",
    "KmsKeyProv",
    "KmsCertCache",
];

impl KmsResponse {
    /// Reads a response that came from the KMS over HTTPS and has no protection of its own.
    ///
    /// Whoever can change a certificate on its way can pose as any user, so the channel must be trusted.
    ///
    /// # Errors
    /// If the document is malformed or no `KmsResponse`, or is encrypted or signed.
    pub fn from_xml(xml: &[u8]) -> Result<Self> {
        Ok(Self::decode(xml, &[], &Policy::unprotected())?.into_inner())
    }

    /// Verifies a response, decrypts it, unwraps its keys and reads it.
    ///
    /// The default policy demands a signature, and keys that are wrapped or in an encrypted message. A signature that
    /// is present is always verified, and must be an InK's if `keys` has one. The key is the one whose ID is in the
    /// `KeyName`, or else in `TrK-ID` or `Signature-ID`; without an ID, each is tried.
    ///
    /// Check that its `time` is recent, or an old response could undo a revocation. `xml` is the caller's to wipe.
    ///
    /// # Errors
    /// If the document is malformed, fails verification or decryption, or falls short of the policy.
    pub fn decode(xml: &[u8], keys: &[TransportKey], policy: &Policy) -> Result<Received<Self>> {
        let (budget, mut notes) = (&Budget::new(policy.limits.capped()), Notes::default());
        let received = WipedTree::new(Tree::parse_standalone(xml, budget, &mut notes)?);
        let (response, signature) = response_and_signature(&received)?;
        let keys = &Choice::new(keys, response);
        if let Some(signature) = signature {
            verify(&received, [response, signature], keys, budget)?;
        } else if !policy.allow_unsigned {
            return Err(response.error(ErrorKind::Unsigned, "the KMS's response is not signed"));
        }

        let decrypted = decrypt_message(&received, keys, budget)?;
        let opened = decrypted.as_deref().unwrap_or(&received);
        let unwrapped = unwrap_keys(opened, keys, policy, budget)?;
        let clear = unwrapped.as_deref().unwrap_or(opened);
        let (response, _) = response_and_signature(clear)?;
        let content = Self::from_element(clear, response, budget, &mut notes)?;
        if decrypted.is_some() && !has_answer(&content, response) {
            let cause = "the encrypted content is no message of a KMS";
            return Err(response.error(ErrorKind::Undecryptable, cause));
        }
        if response.descendants().filter_map(key_in).count() != key_count(&content) {
            // It would be kept as unknown text, which is neither hidden nor wiped.
            return Err(response.error(
                ErrorKind::InvalidValue,
                "a key is repeated, or stands where none belongs",
            ));
        }
        if let Some(deviation) = notes.deviations.first().filter(|_| policy.strict) {
            return Err(deviation.to_error());
        }
        Ok(Received {
            content,
            key_ids: Vec::new(),
            signed: signature.is_some(),
            deviations: notes.deviations,
        })
    }
}

fn has_answer(content: &KmsResponse, response: Element<'_>) -> bool {
    let is_modelled = content.message.as_ref().is_some_and(|message| {
        message.init.is_some() || message.key_prov.is_some() || message.cert_cache.is_some()
    });
    // D.3.1 names KmsLookup, but no schema has it.
    is_modelled
        || content.error.is_some()
        || response.descendants().any(|it| it.has_name("KmsLookup"))
}

fn key_count(response: &KmsResponse) -> usize {
    let Some(message) = &response.message else {
        return 0;
    };
    let in_init = message
        .init
        .iter()
        .map(|init| init.new_transport_keys.len() + init.new_integrity_keys.len());
    let in_key_prov = message.key_prov.iter().map(|it| {
        3 * it.key_sets.len() + it.new_transport_keys.len() + it.new_integrity_keys.len()
    });
    in_init.chain(in_key_prov).sum()
}

fn response_and_signature<'t>(tree: &'t Tree<'_>) -> Result<(Element<'t>, Option<Element<'t>>)> {
    let (root, namespace) = (tree.root(), KmsResponse::NAMESPACE);
    if root.is(namespace, "KmsResponse") {
        return match root.children().find(|child| child.is(XMLDSIG, "Signature")) {
            Some(signature) => Err(signature.error(
                ErrorKind::InvalidSignature,
                "this Signature is not in a SignedKmsResponse",
            )),
            None => Ok((root, None)),
        };
    }
    if !root.is(namespace, "SignedKmsResponse") {
        let cause = format!("the root is not `KmsResponse` or `SignedKmsResponse` in {namespace}");
        return Err(root.error(ErrorKind::UnexpectedRoot, cause));
    }
    let names = [(namespace, "KmsResponse"), (XMLDSIG, "Signature")];
    let [response, signature] = sort(root.children(), names, ErrorKind::InvalidSignature)?;
    let response =
        response.ok_or_else(|| root.error(ErrorKind::MissingValue, "KmsResponse is missing"))?;
    Ok((response, signature))
}

fn verify(
    tree: &Tree<'_>,
    [response, signature]: [Element<'_>; 2],
    keys: &Choice<'_>,
    budget: &Budget,
) -> Result<()> {
    let enveloped = Enveloped::read(signature)?;
    let (signer, authentic) = keys.signer(enveloped.key_id(), |key| {
        enveloped.authenticate(key.signing(), budget)
    })?;
    if keys.has_ink() && !signer.is_ink() {
        let cause = format!(
            "the response is signed with TrK {}, but an InK is held and must be used",
            signer.id()
        );
        return Err(signature.error(ErrorKind::InvalidSignature, cause));
    }
    enveloped.check_digest(&authentic, tree, response, budget)
}

fn encrypted_parts<'t>(tree: &'t Tree<'_>) -> Result<impl Iterator<Item = Element<'t>>> {
    let holds_message = |it: Element<'_>| MESSAGE_HOLDERS.contains(&it.name());
    let (response, _) = response_and_signature(tree)?;
    Ok(response
        .descendants()
        .filter(move |&it| is_encrypted_data(it) && it.parent().is_some_and(holds_message)))
}

/// The document with its message in clear (D.3.1); `None` if that is not encrypted.
fn decrypt_message<'t>(
    tree: &'t Tree<'t>,
    keys: &Choice<'_>,
    budget: &Budget,
) -> Result<Option<WipedTree<'static>>> {
    let not_xml = || {
        let cause = "the decrypted message is not balanced, well-formed XML content in UTF-8";
        Error::new(ErrorKind::Undecryptable, cause)
    };
    let (mut plaintexts, mut done) = (Vec::new(), 0);
    for data in encrypted_parts(tree)? {
        if data.span().start < done {
            return Err(data.error(
                ErrorKind::Undecryptable,
                "an EncryptedData stands inside another",
            ));
        }
        done = data.span().end;
        plaintexts.push((data, encrypted::decrypt(data, keys)?));
    }

    let mut splice = Splice::new(tree);
    for (number, (data, plaintext)) in plaintexts.iter().enumerate() {
        let out = splice.replace(data.span());
        if number == 0 {
            // Growing later would leave a copy of the keys behind.
            out.reserve(tree.text().len());
        }
        out.push_str(str::from_utf8(plaintext).map_err(|_| not_xml())?);
    }
    let clear = match splice.finish(budget, None) {
        Ok(Some(clear)) => WipedTree::new(clear),
        Ok(None) => return Ok(None),
        // The parser's own words could quote the plaintext.
        Err(error) if error.kind() == ErrorKind::MalformedXml => return Err(not_xml()),
        Err(error) => return Err(error),
    };
    if let Some(inner) = encrypted_parts(&clear)?.next() {
        return Err(inner.error(ErrorKind::Undecryptable, "the message is encrypted twice"));
    }
    Ok(Some(clear))
}

/// The document with each wrapped key in hexadecimal; `None` if it has none.
///
/// It goes by an element's content, since some KMSs write no `xsi:type`.
fn unwrap_keys<'t>(
    tree: &'t Tree<'t>,
    keys: &Choice<'_>,
    policy: &Policy,
    budget: &Budget,
) -> Result<Option<WipedTree<'static>>> {
    let (response, _) = response_and_signature(tree)?;
    let mut unwrapped = Vec::new();
    for element in response.descendants() {
        let Some((_, lengths)) = key_in(element) else {
            continue;
        };
        match only_child(
            Some(element),
            (XMLENC, "EncryptedKey"),
            ErrorKind::Undecryptable,
        )? {
            Some(wrapped) => unwrapped.push((element, encrypted::unwrap(wrapped, lengths, keys)?)),
            // What is spliced has come out of an encrypted message.
            None if policy.allow_clear || element.is_spliced() => {}
            None => return Err(element.error(ErrorKind::NotEncrypted, "the key is not wrapped")),
        }
    }

    let mut splice = Splice::new(tree);
    let mut done = 0;
    for (element, (key, carried_name)) in unwrapped {
        if element.span().start < done {
            return Err(element.error(ErrorKind::Undecryptable, "a key stands inside another"));
        }
        let out = splice.replace(element.span());
        if done == 0 {
            // Growing later would leave a copy of the keys behind.
            out.reserve(6 * tree.text().len());
        }
        done = element.span().end;
        let name = element.name();
        out.push_str(&format!("<{name} xmlns=\"{}\"", KmsResponse::NAMESPACE));
        if let Some(carried_name) = carried_name.filter(|_| name.starts_with("New")) {
            out.push_str(" CarriedKeyName=\"");
            push_canonical_attribute(out, &carried_name.text());
            out.push('"');
        }
        let digits = Zeroizing::new(base16ct::upper::encode_string(&key));
        out.extend([">", &digits, "</", name, ">"]);
    }
    Ok(splice.finish(budget, None)?.map(WipedTree::new))
}
