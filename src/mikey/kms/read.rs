//! Verifies a response, unwraps its keys and reads its model.

use zeroize::Zeroizing;

use super::transport_key::{self, TransportKey};
use super::{WipedTree, key_in};
use crate::body::Received;
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::error::{ErrorKind, Result};
use crate::model::kms::KmsResponse;
use crate::protect::enveloped;
use crate::protect::syntax::{XMLDSIG, XMLENC, only_child, sort};
use crate::receive::Policy;
use crate::xml::charset::Charset;
use crate::xml::text::push_canonical_attribute;
use crate::xml::{Element, Splice, Tree, no_shortcut};

impl KmsResponse {
    /// Reads a response that came from the KMS over HTTPS and has no protection of its own.
    ///
    /// Whoever can change a certificate on its way can pose as any user, so the channel must be trusted.
    ///
    /// # Errors
    /// If the document is malformed or no `KmsResponse`, or is wrapped or signed.
    pub fn from_xml(xml: &[u8]) -> Result<Self> {
        Ok(Self::decode(xml, &[], &Policy::unprotected())?.into_inner())
    }

    /// Verifies a response, unwraps its keys and reads it.
    ///
    /// The default policy demands a signature and wrapped keys. A signature that is present is always verified.
    /// Check that its `time` is recent, or an old response could undo a revocation. `xml` is the caller's to wipe.
    ///
    /// # Errors
    /// If the document is malformed, fails verification or unwrapping, or falls short of the policy.
    pub fn decode(xml: &[u8], keys: &[TransportKey], policy: &Policy) -> Result<Received<Self>> {
        let (budget, mut notes) = (&Budget::new(policy.limits.capped()), Notes::default());
        budget.limits.check_size(xml.len())?;
        budget.admit(xml.len());
        let text = Charset::detect(xml, None, &mut notes)?.decode(xml)?;
        let received = WipedTree::new(Tree::parse(text, budget)?);

        let (response, signature) = response_and_signature(&received)?;
        if let Some(signature) = signature {
            let key_named = |id| TransportKey::find(keys, id).map(TransportKey::signing);
            enveloped::verify(&received, [response, signature], key_named, budget)?;
        } else if !policy.allow_unsigned {
            return Err(response.error(ErrorKind::Unsigned, "the KMS's response is not signed"));
        }

        let unwrapped = unwrap_keys(&received, response, keys, policy, budget)?;
        let clear = unwrapped.as_deref().unwrap_or(&received);
        let (response, _) = response_and_signature(clear)?;
        let content = Self::from_element(clear, response, budget, &mut notes)?;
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

/// The document with each wrapped key in hexadecimal; `None` if it has none.
///
/// It goes by an element's content, since some KMSs write no `xsi:type`.
fn unwrap_keys<'t>(
    tree: &'t Tree<'t>,
    response: Element<'t>,
    keys: &[TransportKey],
    policy: &Policy,
    budget: &Budget,
) -> Result<Option<WipedTree<'static>>> {
    let mut unwrapped = Vec::new();
    for element in response.descendants() {
        let Some((_, length)) = key_in(element) else {
            continue;
        };
        match only_child(
            Some(element),
            (XMLENC, "EncryptedKey"),
            ErrorKind::Undecryptable,
        )? {
            Some(wrapped) => {
                unwrapped.push((element, transport_key::unwrap(wrapped, length, keys)?))
            }
            None if policy.allow_clear => {}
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
    Ok(splice.finish(budget, no_shortcut)?.map(WipedTree::new))
}
