//! Goes through the signatures of a multipart that has failed, to say how each part stands.

use std::collections::BTreeSet;

use super::findings::{Evidence, Signed, Survey};
use crate::budget::Budget;
use crate::deviation::Notes;
use crate::entity::{Entity, Unparsed};
use crate::error::Result;
use crate::mime::cid::ContentIds;
use crate::protect::signature::{Reference, Signature};
use crate::protect::verify::{Signable, check_digest, find_signatures, referent};
use crate::protect::{KeyStore, Keyring};
use crate::xml::canonical::{EXCLUSIVE, Method};

type Framed<'a> = Entity<'a, Unparsed>;

pub(super) fn signature_states(
    parts: &[Framed<'_>],
    keys: &dyn KeyStore,
    budget: &Budget,
    survey: &mut Survey,
) -> Vec<Signed> {
    let states = parts
        .iter()
        .map(|part| {
            if part.is_xml() {
                Signed::Unsigned
            } else {
                Signed::NotNeeded
            }
        })
        .collect();
    let mut examiner = Examiner {
        parts,
        states,
        keys: Keyring::new(keys),
        budget,
        survey,
    };
    let outcome = find_signatures(parts)
        .and_then(|at| at.map_or(Ok(()), |at| examiner.signatures(&parts[at])));
    let is_in_doubt = |state: &&mut Signed| outcome.is_err() && **state == Signed::Unsigned;
    examiner
        .states
        .iter_mut()
        .filter(is_in_doubt)
        .for_each(|state| *state = Signed::Failed);
    examiner.states
}

struct Examiner<'e> {
    parts: &'e [Framed<'e>],
    states: Vec<Signed>,
    keys: Keyring<'e>,
    budget: &'e Budget,
    survey: &'e mut Survey,
}

impl Examiner<'_> {
    fn signatures(&mut self, signatures: &Framed<'_>) -> Result<()> {
        let (budget, notes) = (self.budget, &mut Notes::default());
        let tree = signatures.tree(budget, notes)?;
        let (ids, mut checked) = (
            ContentIds::new(self.parts, Entity::content_id),
            BTreeSet::new(),
        );
        for signature in Signature::all(&tree, &budget.limits, notes)? {
            self.survey.key_ids.extend(signature.key_id);
            let state = match self
                .keys
                .get(signature.key_id)
                .map(|key| signature.authenticate(&key.receiving().mac, budget))
            {
                Ok(Ok(authentic)) => {
                    for reference in authentic.references() {
                        let reference = reference?;
                        let at = referent(&ids, &reference)?;
                        if checked.insert(at) {
                            self.states[at] = self.states[at].max(self.digest(at, &reference));
                        }
                    }
                    continue;
                }
                Ok(Err(_)) => Signed::Failed,
                Err(_) => Signed::Unchecked,
            };
            self.survey.evidence.get_or_insert_with(|| Evidence::Mac {
                key_id: signature.key_id,
                signed_forms: signature.signed_forms(budget).flatten().collect(),
                mac: signature.mac.clone(),
            });
            for at in signature.claimed_ids().filter_map(|id| ids.first(&id)) {
                self.states[at] = self.states[at].max(state);
            }
        }
        Ok(())
    }

    fn digest(&mut self, at: usize, reference: &Reference) -> Signed {
        let (part, budget) = (&self.parts[at], self.budget);
        if check_digest(part, reference, budget).is_ok() {
            return Signed::Verified;
        }
        self.survey.evidence.get_or_insert_with(|| {
            let tree = part.tree(budget, &mut Notes::default());
            let methods = [Some(Method::INCLUSIVE), Method::named(EXCLUSIVE)]
                .into_iter()
                .flatten();
            let canonical_forms = methods
                .filter_map(|method| method.document(tree.as_ref().ok()?, budget).ok())
                .collect();
            Evidence::Digest {
                octets: part.octets().to_vec(),
                canonical_forms,
                digest: reference.digest,
            }
        });
        Signed::Failed
    }
}
